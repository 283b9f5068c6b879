using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The figures of a surface over a patch.</summary>
public static class PatchFigure
{
    /// <summary>The share of the surface's size by which a drawn line may stray.</summary>
    private const double Sag = 3e-4;

    /// <summary>Contours cut the height into at most so many bands.</summary>
    private const int MostBands = 6;

    /// <summary>"surface", "rim", "sections" and "convergence".</summary>
    public static IReadOnlyList<Figure> Of(PatchOutcome outcome) =>
        [Surface(outcome), Rim(outcome), Sections(outcome), Convergence(outcome)];

    /// <summary>A shaded view of Γ, standing on the wall.</summary>
    public static Figure Surface(PatchOutcome outcome) => ShadedView.Of(Require.notNull("outcome", outcome));

    /// <summary>The history of the solve.</summary>
    public static Figure Convergence(PatchOutcome outcome) => ConvergenceFigure.OfNewton(outcome);

    /// <summary>K, the rim and contours of height, from above.</summary>
    public static Figure Rim(PatchOutcome outcome)
    {
        Surface surface = Require.notNull("outcome", outcome).Shape;
        double step = Scale.RoundStep(surface.Apex / MostBands);
        double[] heights = [.. Enumerable.Range(1, MostBands - 1).Select(level => level * step)
            .Where(height => height < 0.999 * surface.Apex)];
        IReadOnlyList<Point> rim = surface.Rim.Sample(Chart.OutlinePoints)[0];
        IReadOnlyList<Point> patch = outcome.Problem.Region.Sample(3)[0];
        Point[][] contours = Array.ConvertAll(
            heights, height => Array.ConvertAll(surface.Contour(height, Sag), surface.Rim.loops[0].Place));
        var plane = new PlaneChart(contours.SelectMany(contour => contour).Concat(rim), isTurned: false, "x₂", "x₃");
        plane.AddRegion(rim, Chart.PaleBlue);
        plane.AddRegion(patch, Chart.PaleRed);
        plane.AddLine(patch, Chart.Red, 1.1, "edge of K");
        plane.AddLine(rim, Chart.Blue, 2.4, "rim");
        foreach (var (level, contour) in contours.Index())
        {
            plane.AddLines([contour], level + 1, 1.1, $"x₁ = {Lettering.Number(heights[level], 3)}");
        }

        return plane.Chart.ToFigure("rim", "The patch K, the rim around it and contours of height, seen from above. "
            + "The low contours overhang the rim.");
    }

    /// <summary>Upright sections through the centroid of K, along it and across it.</summary>
    public static Figure Sections(PatchOutcome outcome)
    {
        Loop loop = Require.notNull("outcome", outcome).Problem.Region.loops[0];
        Point centre = loop.Place(Points.ofComplex(Moments.centroid(loop)));
        double along = Symmetries.longAxis(loop), across = along + (Math.PI / 2);
        IReadOnlyList<Point>[] cuts = [outcome.Shape.Profile(centre, along), outcome.Shape.Profile(centre, across)];
        Point[] both = [.. cuts[0], .. cuts[1]];
        var plane = new PlaneChart(both, isTurned: true, second: "distance from the centroid of K");
        plane.AddLine([new(0, both.Min(point => point.X2)), new(0, both.Max(point => point.X2))], Chart.Grey, 1);
        plane.AddLine(cuts[0], Chart.Blue, 2, $"at {Degrees(along)}°");
        plane.AddLine(cuts[1], Chart.Red, 2, $"at {Degrees(across)}°", LineStyle.Dash);
        return plane.Chart.ToFigure("sections",
            "Upright sections through the centroid of K, along it and across it, by their angles to the x₂ axis.");
    }

    private static string Degrees(double angle) =>
        Numbers.Whole((long)Math.Round(double.RadiansToDegrees(angle))).Replace('-', '−');
}
