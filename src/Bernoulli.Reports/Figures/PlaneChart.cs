using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bernoulli.Reports;

/// <summary>The plane of the problem with equal axes. The wall lies along the bottom, since domains are long that way.</summary>
internal sealed class PlaneChart
{
    private const double MostWidth = 560, MostHeight = 440, LeastHeight = 170, Border = 30;

    /// <summary>Frames the points.</summary>
    public PlaneChart(IReadOnlyCollection<Point> extent, double rightMargin = 12, double leastHeight = LeastHeight)
    {
        double left = extent.Min(point => point.X2), right = extent.Max(point => point.X2), top = extent.Max(point => point.X1);
        double scale = Math.Min((MostWidth - (2 * Border)) / (right - left), (MostHeight - (2 * Border)) / top);
        double width = Math.Round(((right - left) * scale) + (2 * Border));
        double height = Math.Round(Math.Max(leastHeight, (top * scale) + (2 * Border)));
        double step = Chart.RoundStep(50 / scale), margin = Border / scale;
        Chart = new Chart(width, height, rightMargin);
        Chart.AddAxis(AxisPosition.Bottom, "x₂", left - margin, left - margin + (width / scale), step);
        Chart.AddAxis(AxisPosition.Left, "x₁", -margin, (height / scale) - margin, step);
    }

    public Chart Chart { get; }

    public static IReadOnlyList<Point> Outline(Shape shape) => shape.Sample(301);

    public static Point[] Wall(double from, double to) => [new(0, from), new(0, to)];

    public LineSeries AddLine(IEnumerable<Point> points, OxyColor colour, double thickness, string? title = null, LineStyle style = LineStyle.Solid) =>
        Chart.AddLine(points.Select(Place), colour, thickness, title, style);

    public void AddK(Problem problem, string? title = null) =>
        AddLine(Wall(problem.Centre - problem.HalfLength, problem.Centre + problem.HalfLength), Chart.Red, 4, title);

    public void AddRegion(IEnumerable<Point> outline, OxyColor fill)
    {
        var region = new PolygonAnnotation
        {
            Fill = fill,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        region.Points.AddRange(outline.Select(Place));
        Chart.Model.Annotations.Add(region);
    }

    /// <summary>A letter centred some pixels above a point, or below it.</summary>
    public void AddLabel(string text, Point point, double pixelsAbove, OxyColor colour) => Chart.Model.Annotations.Add(new TextAnnotation
    {
        Text = text,
        TextPosition = Place(point),
        Offset = new ScreenVector(0, -pixelsAbove),
        TextVerticalAlignment = VerticalAlignment.Middle,
        TextColor = colour,
        FontSize = 18,
        StrokeThickness = 0,
    });

    private static DataPoint Place(Point point) => new(point.X2, point.X1);
}
