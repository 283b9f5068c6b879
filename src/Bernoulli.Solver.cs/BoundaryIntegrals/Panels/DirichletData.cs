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

    // A panel shows a feature if it is at most so many of its widths long. It has at least so many samples.
    private const int FeatureWidths = 8, LeastSamples = 8;

    public static DirichletData One { get; } = new(null, 0, [], 0);

    public bool IsConstant => value is null;

    public double At(Complex z) => value?.Invoke(z) ?? 1;

    public bool IsResolvedOn(Panel panel)
    {
        var share = panel.Radius / length;
        if (value is null || share <= WeightedError)
        {
            return true;
        }

        var rule = PanelRule.OfOrder(TestOrder);
        var samples = LeastSamples + (int)(2 * panel.Radius / spacing);
        Complex[] values = Array.ConvertAll(rule.Nodes, s => (Complex)value(panel.At(s)));
        var miss = Enumerable.Range(0, samples + 1).Select(k => (2.0 * k / samples) - 1)
            .Max(s => Math.Abs(rule.Interpolate(values, s).Real - value(panel.At(s))));
        bool IsHidden((Complex Place, double Width) feature) => 2 * panel.Radius > FeatureWidths * feature.Width
            && Plane.Norm(feature.Place - panel.Centre) < panel.Reach;
        return !(miss > ValueError && miss * share > WeightedError) && !Array.Exists(features, IsHidden);
    }
}
