using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The figures of a ring.</summary>
public static class RingFigure
{
    /// <summary>"domain", "potential" and "convergence".
    /// A field that cannot be computed on the shape has no figure.</summary>
    public static IReadOnlyList<Figure> Of(RingOutcome outcome) =>
        new RingReport(Require.notNull("outcome", outcome)).Figures();

    /// <summary>"branch-diagram" and "branch-curves", of the converged solutions of
    /// <see cref="RingSolver.Branch(Region)"/>; none if there are none.</summary>
    public static IReadOnlyList<Figure> OfBranch(IEnumerable<RingOutcome> branch) =>
        BranchFigures.Converged(branch) is { Length: > 0 } solutions
            ? [BranchFigures.Diagram(solutions), BranchFigures.Curves(solutions)] : [];

    /// <summary>The area of the hole against the flux, along a branch.</summary>
    public static Figure BranchDiagram(IEnumerable<RingOutcome> branch) =>
        BranchFigures.Diagram(BranchFigures.Some(branch));

    /// <summary>Free boundaries along a branch, in their container.</summary>
    public static Figure BranchCurves(IEnumerable<RingOutcome> branch) =>
        BranchFigures.Curves(BranchFigures.Some(branch));

    /// <summary>u as filled contours.</summary>
    public static Figure Potential(RingOutcome outcome)
    {
        FieldSamples samples = new RingReport(Require.notNull("outcome", outcome)).Fields;
        return OfField(outcome, samples.Mesh, samples["u"]);
    }

    /// <summary>The history of the solve.</summary>
    public static Figure Convergence(RingOutcome outcome) => ConvergenceFigure.OfNewton(outcome);

    /// <summary>The region, Γ, and the ring between them.</summary>
    public static Figure Domain(RingOutcome outcome)
    {
        bool isInterior = Require.notNull("outcome", outcome).Problem.IsInterior;
        PlaneChart plane = Ring(outcome.Problem, outcome.Shape, "free boundary Γ", []);
        return plane.Chart.ToFigure("domain",
            $"The {(isInterior ? "container" : "region K")}, the free boundary Γ, and the ring Ω between them.");
    }

    internal static Figure OfField(RingOutcome outcome, DisplayMesh mesh, SampledField field)
    {
        bool isInterior = outcome.Problem.IsInterior;
        var (curves, region) = (outcome.Shape.Sample(Chart.OutlinePoints), outcome.Problem.Region.Sample(3));
        var plane = new PlaneChart((isInterior ? region : curves).SelectMany(curve => curve), isTurned: false);
        plane.AddContours(mesh, field, isInterior ? region : curves);
        plane.AddRegions(isInterior ? curves : region, OxyColors.White);
        plane.AddLines(curves, Chart.Ink, 1);
        plane.AddLines(region, Chart.Red, 2);
        if (!isInterior)
        {
            plane.AddLabel("Γ", curves.SelectMany(curve => curve).MaxBy(point => point.X2), 12, Chart.Ink);
        }

        return plane.Chart.ToFigure(field.FigureName, field.Caption);
    }

    /// <summary>A ring with both its boundaries, on axes that also hold some further points.</summary>
    internal static PlaneChart Ring(RingProblem problem, Region shape, string label, Point[] further)
    {
        var (curves, region) = (shape.Sample(Chart.OutlinePoints), problem.Region.Sample(3));
        var (outer, inner) = problem.IsInterior ? (region, curves) : (curves, region);
        var plane = new PlaneChart(outer.SelectMany(line => line).Concat(further), isTurned: false);
        plane.AddRegions(outer, Chart.PaleBlue);
        plane.AddRegions(inner, Chart.PaleRed);
        plane.AddLines(curves, Chart.Blue, 2.4, label);
        plane.AddLines(region, Chart.Red, 1.1, problem.IsInterior ? "container" : "boundary of K");
        return plane;
    }
}
