namespace Bernoulli.Reports;

/// <summary>The order of convergence that two errors show.</summary>
public static class ObservedOrder
{
    /// <summary>
    /// p in error ∝ hᵖ, from the errors at two values of a parameter h. Its own error follows from theirs, and is
    /// infinite if either may be zero. It is null unless all four are positive and the two h differ by 1% or more.
    /// </summary>
    public static Measured? Between(double firstSize, Measured firstError, double secondSize, Measured secondError)
    {
        const double LeastLogRatio = 0.00995;
        double logRatio = Math.Log(firstSize / secondSize);
        bool isPositive = firstSize > 0 && firstError.Value > 0 && secondError.Value > 0;
        if (!(isPositive && Math.Abs(logRatio) >= LeastLogRatio && double.IsFinite(logRatio)))
        {
            return null;
        }

        static double ErrorOfLogarithm(Measured error) => -Math.Log(Math.Max(0, 1 - (error.Error / error.Value)));
        return new(
            Math.Log(firstError.Value / secondError.Value) / logRatio,
            (ErrorOfLogarithm(firstError) + ErrorOfLogarithm(secondError)) / Math.Abs(logRatio));
    }
}
