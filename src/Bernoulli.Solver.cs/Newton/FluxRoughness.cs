namespace Bernoulli.Core;

/// <summary>Looks between the Gauss points for features of Q that the mesh has missed.</summary>
internal static class FluxRoughness
{
    // Each level looks at other points, and the finer ones look closer.
    private const int SamplesPerOrder = 48;

    /// <summary>For each panel, ∫ |Q − its interpolant| / Q ds, damped as a leftover residual is. An unusable Q counts in full.</summary>
    public static double[] ByPanel(FluxResidual residual)
    {
        var (level, curve) = (residual.Level, residual.Curve);
        var roughness = new double[level.Panels];
        if (residual.Problem.Flux.IsConstant)
        {
            return roughness;
        }

        var interpolants = (level with { Degree = level.Order + 4 }).Interpolate(FluxAt);
        for (var panel = 0; panel < level.Panels; panel++)
        {
            var (low, width) = (level.Knots[panel], level.Knots[panel + 1] - level.Knots[panel]);
            var count = Math.Max(2 * level.Order, (int)(SamplesPerOrder * level.Order * width / (1 - level.Knots[0])));
            var length = 0.0;
            for (var k = 0; k < count; k++)
            {
                var share = (k + 0.5) / count;
                var (flux, arc) = (FluxAt(low + (share * width)), curve.StretchAt(low + (share * width)) * width / count);
                var defect = Math.Abs(flux - Chebyshev.evaluate(interpolants[panel], (2 * share) - 1)) / flux;
                roughness[panel] += flux > 0 && double.IsFinite(defect) ? arc * Math.Min(defect, 1) : arc;
                length += arc;
            }

            roughness[panel] *= Math.Min(1, residual.Apex / length);
        }

        return roughness;

        double FluxAt(double tau) => curve.PositionAt(tau) is var point ? residual.FluxAt(new Complex(point.X1, point.X2)) : 0;
    }
}
