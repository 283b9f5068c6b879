using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The closed form, with the three points that a proof on the wall encloses.</summary>
internal static class WallProofFigure
{
    public static Figure Of(WallProof proof)
    {
        Problem problem = proof.Problem;
        IReadOnlyList<Point> curve = Exact.Of(problem).Shape.Sample(2 * Chart.OutlinePoints);
        var plane = new PlaneChart(curve, isTurned: true);
        plane.AddRegion(curve, Chart.PaleBlue);
        plane.AddLine(curve, Chart.Blue, 2.4, "free boundary Γ");
        plane.AddK(problem, "K");
        var dots = plane.AddLine(
            [new(0, proof.LowerTip.Lower), new(proof.Apex.Upper, problem.Centre), new(0, proof.UpperTip.Upper)],
            Chart.Ink, 0, "enclosed points", LineStyle.None);
        (dots.MarkerType, dots.MarkerSize) = (MarkerType.Circle, 3);
        return plane.Chart.ToFigure("proof", "The convex solution on the wall, with its tips and its apex.");
    }
}
