namespace Bernoulli.Core;

/// <summary>The mesh for u₁: a column for each panel of Γ. It ignores the ends of K, where u₀ − u₁ is smooth.</summary>
internal static class PanelMesher
{
    // The usual ratio of a geometric mesh for elements of high order, and a bound on the work.
    private const double Grading = 6, MostLayers = 4;

    // The error of the flux is that of v times that of the test function, continued into Ω. In a thin upper layer the
    // first is small, and below it the second. So two layers of half the order do the work of one, for half the cost.
    private const double UpperShare = 0.3;

    /// <summary>For Γ at the nodes of each panel, measured from the centre of K; if half, from the axis on.</summary>
    public static Mesh Mesh(Problem problem, Quadrilateral cell, Complex[] rim, bool half)
    {
        var chart = TipChart.Of(rim, half);
        var feet = Feet.Under(rim, cell.Along.Order, half, chart);
        var layers = Layers(rim, feet, cell.Along.Order, chart, cell.Across.Order < cell.Along.Order);
        return new RuledLayout(cell, feet, layers, problem.HalfLength, half).Place(rim, problem.Dimension);
    }

    // A narrow panel stands for a small feature of Γ, whose field dies out within a few widths of it.
    private static double[] Layers(Complex[] rim, double[] feet, int order, TipChart chart, bool isHalved)
    {
        var narrowest = 1.0;
        for (var k = 0; k < feet.Length - 1; k++)
        {
            var (start, end) = (chart.FromPlane(rim[k * order]), chart.FromPlane(rim[(k + 1) * order]));
            var ruling = Plane.Norm(start - new Complex(0, chart.Foot(feet[k])));
            narrowest = Math.Min(narrowest, Plane.Norm(end - start) / ruling);
        }

        var layers = new List<double> { 0 };
        for (var thickness = 1.0; thickness > Grading * narrowest && layers.Count < MostLayers;)
        {
            thickness /= Grading;
            layers.Add(1 - thickness);
        }

        return isHalved
            ? [.. layers.SelectMany(bottom => new[] { bottom, 1 - (UpperShare * (1 - bottom)) }), 1] : [.. layers, 1];
    }
}
