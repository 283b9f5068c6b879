using Bernoulli.Checker;
using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The first barrier of a proof: its curves and its singularities. The others would look the same.</summary>
internal static class BarrierFigure
{
    public static Figure Of(RingProblem problem, Witness witness)
    {
        Loop[] loops = problem.Region.loops;
        Point[] vertices = [.. loops.Where(loop => loop.Kind != LoopKind.Fourier)
            .SelectMany(loop => loop.Data.Select(vertex => loop.Place(Points.ofComplex(vertex))))];
        Point Place(Site site) => (site.Vertex < 0 ? Points.ofComplex(loops[0].Origin) : vertices[site.Vertex])
            + new Point(site.Offset.X, site.Offset.Y);
        var barrier = witness.Barriers.Head;
        Point[] singularities = [.. barrier.Poles.Select(pole => pole.Site)
            .Concat(barrier.Sources.Select(source => source.Site)).Select(Place)];
        PlaneChart plane = RingFigure.Ring(problem, witness.Shape, "curve of the barrier", singularities);
        var dots = plane.AddLine(singularities, Chart.Ink, 0, "singularities", LineStyle.None);
        (dots.MarkerType, dots.MarkerSize) = (MarkerType.Circle, 1.1);
        return plane.Chart.ToFigure("proof", "A barrier of the proof. It is harmonic in the ring, about 1 on the fixed "
            + "boundary and about 0 on its curve, and all its singularities lie outside the ring.");
    }
}
