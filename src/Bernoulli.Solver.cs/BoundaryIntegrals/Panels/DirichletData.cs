namespace Bernoulli.Core;

/// <summary>The values that a potential must take on some loops. They are of size 1.</summary>
/// <param name="value">The value at a point of the loops; null for the constant 1.</param>
/// <param name="spacing">Samples this far apart show all of it but the features.</param>
/// <param name="features">The places and the widths of narrower peaks.</param>
/// <param name="length">The length of the loops.</param>
internal sealed class DirichletData(
    Func<Complex, double>? value, double spacing, (Complex Place, double Width)[] features, double length)
{
    // Interpolated at so many nodes, the values may miss by the first error, or by any that is below the second once it
    // is weighted by the panel's share of the length.
    private const int TestOrder = 12;
    private const double ValueError = 1e-7, WeightedError = 1e-14;

    // Below this share the first error shrinks with the panel, so that the slope keeps its digits.
    private const double ShortShare = 0.02;

    // A panel shows a feature if it is at most so many of its widths long. It has at least so many samples.
    private const int FeatureWidths = 8, LeastSamples = 8;

    // Smoothness is tested over at most so many spacings, which bounds the samples.
    private const int SmoothSpacings = 64;

    public static DirichletData One { get; } = new(null, 0, [], 0);

    public bool IsConstant => value is null;

    public double At(Complex z) => value?.Invoke(z) ?? 1;

    /// <summary>The same, but zero on some further loops. The length is that of all the loops.</summary>
    public DirichletData ZeroWhere(Predicate<Complex> isOnFurther, double totalLength) => new(
        z => isOnFurther(z) ? 0 : At(z), IsConstant ? totalLength : spacing, features, totalLength);

    public bool IsResolvedOn(Panel panel)
    {
        var share = panel.Radius / length;
        if (value is null || share <= WeightedError)
        {
            return true;
        }

        var miss = Miss(panel.At, panel.Radius);
        return !(miss > ValueError * Math.Min(1, share / ShortShare) && miss * share > WeightedError)
            && !Hides(panel.Centre, panel.Reach, panel.Radius);
    }

    /// <summary>
    /// How far to either side of a point of the loops the values are smooth, up to a given length within which the loop
    /// is. Beside a kink it is about the distance to the kink, and at one about the rounding.
    /// </summary>
    public double SmoothLength(PlacedLoops loops, int loop, double parameter, double most)
    {
        if (IsConstant)
        {
            return most;
        }

        Complex centre = loops.PointAt(loop, parameter);
        Complex tangent = Complex.ImaginaryOne * loops.NormalAt(loop, parameter);
        bool IsSmooth(double radius)
        {
            // Feet of the tangent line have a smooth parameter even where two arcs meet.
            Complex Foot(double s) => loops.PointAt(loop, loops.Loops[loop]
                .Nearest(Points.ofComplex(centre + (s * radius * tangent) - loops.Shift(loop))).Item1);
            return !Hides(centre, 2 * radius, radius)
                && Miss(Foot, radius) <= (ValueError * radius / length) + WeightedError;
        }

        var smooth = Math.Min(most, SmoothSpacings * spacing);
        while (smooth > WeightedError * length && !IsSmooth(smooth / 2))
        {
            smooth /= 2;
        }

        return smooth;
    }

    // How far the interpolant misses the values on a curve of about this radius, whose parameter goes from −1 to 1.
    private double Miss(Func<double, Complex> curve, double radius)
    {
        var (rule, samples) = (PanelRule.OfOrder(TestOrder), LeastSamples + (int)(2 * radius / spacing));
        Complex[] values = Array.ConvertAll(rule.Nodes, s => (Complex)At(curve(s)));
        return Enumerable.Range(0, samples + 1).Select(k => (2.0 * k / samples) - 1)
            .Max(s => Math.Abs(rule.Interpolate(values, s).Real - At(curve(s))));
    }

    private bool Hides(Complex centre, double reach, double radius) => Array.Exists(
        features, feature => 2 * radius > FeatureWidths * feature.Width && Plane.Norm(feature.Place - centre) < reach);
}
