using System.Numerics;
using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>A surface as a lit solid standing on the wall, seen from far off.
/// It is convex, so what faces the eye is in view.</summary>
internal static class ShadedView
{
    private const int Rings = 28;

    /// <summary>The room for the labels of an axis, as a share of the width of the wall.</summary>
    private const double AxisRoom = 0.16;

    // In the chart's axes: the eye is 25° above the wall, and sees the first axis at a slant.
    private static readonly SpacePoint Eye = Direction(25, -65), Light = Direction(55, -115);
    private static readonly SpacePoint Right = Direction(0, 25), Up = Eye.Cross(Right);

    public static Figure Of(PatchOutcome outcome)
    {
        // Points are taken from the centre of the surface's chart, so that no digits are lost far from (0, 0).
        var (mesh, chart) = (new SurfaceMesh(outcome.Shape, Rings), outcome.Shape.Graph.Chart);
        SpacePoint Unturned(SpacePoint local) => SpacePoints.above(local.X1, chart.Axis * SpacePoints.foot(local));
        SpacePoint[] points = Array.ConvertAll(mesh.Points, Unturned);
        double margin = 0.25 * Math.Max(chart.Height, Math.Min(chart.First, chart.Second));
        var low = new SpacePoint(0, points.Min(point => point.X2) - margin, points.Min(point => point.X3) - margin);
        var high = new SpacePoint(
            outcome.Shape.Apex, points.Max(point => point.X2) + margin, points.Max(point => point.X3) + margin);
        Point[] wall =
            [Seen(low), Seen(new(0, high.X2, low.X3)), Seen(new(0, high.X2, high.X3)), Seen(new(0, low.X2, high.X3))];
        Point top = Seen(new(high.X1, low.X2, low.X3));

        Point[] extent = [.. points.Select(Seen), .. wall, top];
        double room = AxisRoom * (wall[2].X1 - wall[0].X1);
        var plane = new PlaneChart(
            [.. extent, wall[0] - new Point(1.3 * room, 0), wall[1] - new Point(0, room / 2),
                wall[2] + new Point(room, 0)],
            isTurned: false);
        plane.Chart.IsView = true;
        plane.AddRegion(wall, OxyColor.FromRgb(238, 238, 238));
        foreach (int[] cell in mesh.Cells)
        {
            SpacePoint normal =
                Unturned(cell.Aggregate(default(SpacePoint), (sum, corner) => sum + mesh.Normals[corner]));
            if (normal.Dot(Eye) > 0)
            {
                plane.AddRegion(cell.Select(corner => Seen(points[corner])), Shade(normal.Dot(Light) / normal.Norm),
                    isTile: true);
            }
        }

        Loop patch = outcome.Problem.Region.loops[0];
        Point OnWall(Point point) =>
            Seen(Unturned(SpacePoints.above(0, chart.Local(patch.Origin, Points.toComplex(point)))));
        plane.AddLine(patch.Outline.Select(OnWall), Chart.Red, 1.5, style: LineStyle.Dash);
        Complex centre = chart.Origin + chart.Centre;
        var axes = new ViewAxes(plane);
        axes.Add("x₁", wall[0], top, 0, high.X1, new(-1, 0));
        axes.Add("x₃", wall[1], wall[2], centre.Imaginary + low.X3, high.X3 - low.X3, Seen(new(0, 1, 0)));
        axes.Add("x₂", wall[0], wall[1], centre.Real + low.X2, high.X2 - low.X2, Seen(new(0, 0, -1)));
        return plane.Chart.ToFigure(
            "surface", "The free boundary Γ, standing on the wall. The dashed line is the edge of K, under it.");
    }

    private static SpacePoint Direction(double elevation, double azimuth) =>
        SpacePoints.above(double.SinPi(elevation / 180),
            Complex.FromPolarCoordinates(double.CosPi(elevation / 180), double.DegreesToRadians(azimuth)));

    private static Point Seen(SpacePoint point) => new(point.Dot(Right), point.Dot(Up));

    // The light wraps round a little, so that the overhang is not black.
    private static OxyColor Shade(double facing) => OxyColor.Interpolate(
        OxyColor.FromRgb(10, 55, 95), OxyColor.FromRgb(205, 230, 248), Math.Pow((1 + facing) / 2, 2));
}
