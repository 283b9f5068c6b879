using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The figures of a ring.</summary>
public static class RingFigure
{
    private const int OutlinePoints = 200;

    /// <summary>"domain", "potential" and "convergence". A field that cannot be computed on the shape has no figure.</summary>
    public static IReadOnlyList<Figure> Of(RingOutcome outcome) => new RingReport(Require.notNull("outcome", outcome)).Figures();

    /// <summary>"branch-diagram" and "branch-curves", of the converged solutions of <see cref="RingSolver.Branch(Region)"/>; none if there are none.</summary>
    public static IReadOnlyList<Figure> OfBranch(IEnumerable<RingOutcome> branch) =>
        BranchFigures.Of([.. Require.notNull("branch", branch).Where(outcome => Require.notNull("outcome", outcome).IsConverged)]);

    internal static Figure Domain(RingOutcome outcome)
    {
        var (curves, region, isInterior) = (outcome.Shape.Sample(OutlinePoints), outcome.Problem.Region.Sample(3), outcome.Problem.IsInterior);
        var plane = new PlaneChart((isInterior ? region : curves).SelectMany(curve => curve), isTurned: false);
        Fill(plane, isInterior ? region : curves, Chart.PaleBlue);
        Fill(plane, isInterior ? curves : region, Chart.PaleRed);
        Outline(plane, curves, Chart.Blue, 2, "free boundary Γ");
        Outline(plane, region, Chart.Red, 2, isInterior ? "container" : "boundary of K");
        plane.Chart.AddLegend();
        return plane.Chart.ToFigure("domain", $"The {(isInterior ? "container" : "region K")}, the free boundary Γ, and the ring Ω between them.");
    }

    internal static Figure OfField(RingOutcome outcome, DisplayMesh mesh, SampledField field)
    {
        var (curves, region, isInterior) = (outcome.Shape.Sample(OutlinePoints), outcome.Problem.Region.Sample(3), outcome.Problem.IsInterior);
        var plane = new PlaneChart((isInterior ? region : curves).SelectMany(curve => curve), isTurned: false, Contours.BarRoom);
        plane.AddContours(mesh, field, isInterior ? region : curves);
        Fill(plane, isInterior ? curves : region, OxyColors.White);
        Outline(plane, curves, Chart.Ink, 1, null);
        Outline(plane, region, Chart.Red, 2, null);
        if (!isInterior)
        {
            plane.AddLabel("Γ", curves.SelectMany(curve => curve).MaxBy(point => point.X2), 14, Chart.Ink);
        }

        return plane.Chart.ToFigure(field.FigureName, field.Caption);
    }

    /// <summary>Lines with one entry in the legend.</summary>
    internal static void Outline(PlaneChart plane, IEnumerable<IEnumerable<Point>> lines, OxyColor colour, double thickness, string? title, LineStyle style = LineStyle.Solid)
    {
        foreach (var (index, line) in lines.Index())
        {
            plane.AddLine(line, colour, thickness, index == 0 ? title : null, style);
        }
    }

    private static void Fill(PlaneChart plane, IEnumerable<IEnumerable<Point>> outlines, OxyColor fill)
    {
        foreach (IEnumerable<Point> outline in outlines)
        {
            plane.AddRegion(outline, fill);
        }
    }
}
