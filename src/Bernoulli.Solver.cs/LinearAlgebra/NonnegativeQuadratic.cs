namespace Bernoulli.Core;

/// <summary>
/// Minimises ½·xᵀAx + c·x over x ≥ 0, for a positive definite A, by the active-set method of C. L. Lawson and
/// R. J. Hanson, "Solving least squares problems", Prentice-Hall (1974), chapter 23.
/// </summary>
internal static class NonnegativeQuadratic
{
    /// <summary>The most entries that are freed, for each unknown. It only guards against cycling.</summary>
    private const int MostChanges = 3;

    /// <param name="column">A column of A. Only those of entries that become positive are asked for, once each.</param>
    /// <param name="linear">c.</param>
    /// <param name="start">A guess that is not negative.</param>
    public static double[] Minimise(Func<int, double[]> column, double[] linear, double[] start)
    {
        var (x, known) = ((double[])start.Clone(), new double[]?[linear.Length]);
        double[] Column(int j) => known[j] ??= column(j);
        List<int> free = [.. Enumerable.Range(0, x.Length).Where(j => x[j] > 0)];
        Descend(x, free, Column, linear);
        for (var change = 0; change < MostChanges * x.Length; change++)
        {
            double[] slope = [.. linear];
            free.ForEach(j => Kernels.AddScaled(slope, x[j], Column(j)));
            free.ForEach(j => slope[j] = 0);
            var steepest = Array.IndexOf(slope, slope.Min());
            if (!(slope[steepest] < 0))
            {
                break;
            }

            free.Add(steepest);
            Descend(x, free, Column, linear);
            if (x[steepest] == 0)
            {
                break; // Its slope was only rounding.
            }
        }

        return x;
    }

    // Moves towards the minimum over the free entries, and holds at zero each one that reaches it on the way.
    private static void Descend(double[] x, List<int> free, Func<int, double[]> column, double[] linear)
    {
        while (free.Count > 0
            && PartialCholesky.Factor(Matrix.Of(free.Count, free.Count, (i, j) => column(free[j])[free[i]]), free.Count)
                is { } factor)
        {
            var target = factor.Solve([.. free.Select(j => -linear[j])]);
            double[] reach = [.. free.Select((j, i) => target[i] < 0 ? x[j] / (x[j] - target[i]) : 1)];
            var share = reach.Min();
            for (var i = 0; i < free.Count; i++)
            {
                x[free[i]] = share == 1 ? target[i] : reach[i] == share ? 0 : double.Lerp(x[free[i]], target[i], share);
            }

            if (free.RemoveAll(j => !(x[j] > 0)) == 0)
            {
                return;
            }
        }
    }
}
