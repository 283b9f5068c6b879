namespace Bernoulli.Core;

/// <summary>
/// The mesh for u₁: one column for each panel of Γ. Since v = u₀ − u₁ does not feel the ends of K, the feet follow Γ
/// alone: a fan under each overhang, and upright columns between.
/// </summary>
internal static class PanelMesher
{
    private const int MostLayers = 4;

    /// <param name="problem">Gives the dimension and the tags.</param>
    /// <param name="element">The element, whose nodes are spread over each panel.</param>
    /// <param name="rim">Γ at those nodes, measured from the centre of K.</param>
    /// <param name="half">Whether the rim starts on the axis.</param>
    public static Mesh Mesh(Problem problem, Element element, Complex[] rim, bool half)
    {
        var feet = Feet(rim, element.Order, half);
        return new RuledLayout(element, feet, Layers(rim, feet, element.Order, half), problem.HalfLength, half).Place(rim, problem.Dimension);
    }

    private static double[] Feet(Complex[] rim, int order, bool half)
    {
        var (lowest, highest) = (rim[0], rim[^1]);
        foreach (var point in rim)
        {
            (lowest, highest) = (point.Imaginary < lowest.Imaginary ? point : lowest, point.Imaginary > highest.Imaginary ? point : highest);
        }

        // A fan sees its overhang well from about as far inside the tip as the domain is high there.
        var (lowReach, highReach) = (Reach(lowest), Reach(highest));
        var shrink = half ? 1 : Math.Min(1, (rim[^1].Imaginary - rim[0].Imaginary) / (lowReach + highReach));
        var low = half ? 0 : rim[0].Imaginary + (shrink * lowReach);
        var high = shrink < 1 ? low : Math.Max(low, rim[^1].Imaginary - highReach);
        var feet = new double[((rim.Length - 1) / order) + 1];
        feet[0] = low;
        for (var k = 1; k < feet.Length; k++)
        {
            feet[k] = Math.Clamp(rim[k * order].Imaginary, feet[k - 1], high);
        }

        return feet;

        double Reach(Complex overhang) => Math.Max(2.5 * overhang.Real, 1e-3 * (rim[^1].Imaginary - rim[0].Imaginary));
    }

    // A narrow panel stands for a small feature of Γ, whose field dies out within a few widths of it.
    private static double[] Layers(Complex[] rim, double[] feet, int order, bool half)
    {
        var chart = TipChart.Between(half ? -rim[^1].Imaginary : rim[0].Imaginary, rim[^1].Imaginary);
        var narrowest = 1.0;
        for (var k = 0; k < feet.Length - 1; k++)
        {
            var (start, end) = (chart.FromPlane(rim[k * order]), chart.FromPlane(rim[(k + 1) * order]));
            narrowest = Math.Min(narrowest, Plane.Norm(end - start) / Plane.Norm(start - new Complex(0, chart.Foot(feet[k]))));
        }

        var layers = new List<double> { 0 };
        for (var thickness = 1.0; thickness > 6 * narrowest && layers.Count < MostLayers;)
        {
            thickness /= 6;
            layers.Add(1 - thickness);
        }

        return [.. layers, 1];
    }
}
