namespace Bernoulli.Reports;

/// <summary>Two runs that start at the same end of an outline and follow its two sides, as in Lednicer's layout
/// of an airfoil.</summary>
internal static class Sides
{
    /// <summary>As shares of the distance from end to end: how near two sides come at one end, how far apart they are
    /// at both together, and how far each may run backwards, as at an overhanging nose.</summary>
    private const double Meeting = 0.06, Openings = 0.6, Overhang = 0.05;

    /// <summary>With no mark between them, fewer points may well be a closed piece and an open one.</summary>
    private const int LeastUnmarked = 5;

    /// <summary>Whether two runs nearly meet at one end, and are close together at the other.</summary>
    public static bool AreAlike(Vertex[] first, Vertex[] second) => AreParallel(first, second)
        && EndGaps(first, second).Min() <= Meeting * first.Opening();

    /// <summary>Whether the ends of two runs are far nearer to those of the other run than to each other.</summary>
    public static bool AreParallel(Vertex[] first, Vertex[] second) =>
        Math.Min(first.Length, second.Length) >= Limits.points.Least
        && EndGaps(first, second).Sum() < Openings * Math.Min(first.Opening(), second.Opening());

    /// <summary>Where the second side would begin if nothing marks it: after the longest step.</summary>
    public static int AfterLeap(Vertex[] run) => run.Steps() is var steps ? Array.IndexOf(steps, steps.Max()) + 1 : 0;

    /// <summary>Along the first side, and back along the second from whichever end is nearer.</summary>
    public static Vertex[] Join(Vertex[] first, Vertex[] second) =>
        EndGaps(first, second).Sum() <= Runs.Distance(first[^1], second[0]) + Runs.Distance(first[0], second[^1])
            ? [.. first, .. Enumerable.Reverse(second)] : [.. first, .. second];

    /// <summary>Where the second side begins, if the run is two sides; null if it is not. A doubt is refused.</summary>
    /// <param name="run">The points.</param>
    /// <param name="marks">The points before which the file has a gap, or at which a label changes.</param>
    /// <param name="doubt">Makes the refusal.</param>
    public static int? Find(Vertex[] run, HashSet<int> marks, Func<Vertex, Exception> doubt)
    {
        if (Array.FindIndex(run, each => each.Gap == Gap.SecondSide) is > 0 and var counted)
        {
            return counted;
        }

        int start = AfterLeap(run);
        var (first, second) = (run[..start], run[start..]);
        bool isMarked = marks.Contains(start), closes = second[0].At == first[0].At;
        if (!AreAlike(first, second) || (closes && !isMarked && marks.Contains(start + 1)))
        {
            return null;
        }

        bool advance = Advances(first) && Advances(second), touch = EndGaps(first, second).Min() == 0;
        if (!advance && !(isMarked && touch))
        {
            return null;
        }

        // The other readings are a closed piece and an open one, two open pieces, and one outline in this order.
        bool isSettled = closes
            ? isMarked || first[^1].At == second[^1].At || Math.Min(first.Length, second.Length) >= LeastUnmarked
            : Runs.AsRegion(run) is null && !(isMarked && Runs.AsRegion(first, second) is not null);
        return isSettled ? start : throw doubt(run[start]);
    }

    private static double[] EndGaps(Vertex[] first, Vertex[] second) =>
        [Runs.Distance(first[0], second[0]), Runs.Distance(first[^1], second[^1])];

    private static bool Advances(Vertex[] side)
    {
        Point chord = side[^1].At - side[0].At;
        return side.Zip(side.Skip(1), (from, to) => Math.Max(0, (from.At - to.At).Dot(chord))).Sum()
            <= Overhang * chord.Dot(chord);
    }
}
