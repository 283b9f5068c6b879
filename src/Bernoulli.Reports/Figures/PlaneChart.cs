using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bernoulli.Reports;

/// <summary>The plane of a problem with equal axes.</summary>
internal sealed class PlaneChart
{
    public const double LeastHeight = 170;

    private const double MostWidth = 560, MostHeight = 440, Border = 30;

    private readonly bool isTurned;

    /// <summary>Frames the points. A turned chart has their second coordinate along the bottom. The coordinates are x₁ and x₂ unless they are named.</summary>
    public PlaneChart(IEnumerable<Point> extent, bool isTurned, double rightMargin = 12, double leastHeight = LeastHeight, string first = "x₁", string second = "x₂")
    {
        this.isTurned = isTurned;
        DataPoint[] placed = [.. extent.Select(Place)];
        var (left, right) = (placed.Min(point => point.X), placed.Max(point => point.X));
        var (bottom, top) = (placed.Min(point => point.Y), placed.Max(point => point.Y));
        double scale = Math.Min((MostWidth - (2 * Border)) / (right - left), (MostHeight - (2 * Border)) / (top - bottom));
        double width = Math.Round(((right - left) * scale) + (2 * Border));
        double height = Math.Round(Math.Max(leastHeight, ((top - bottom) * scale) + (2 * Border)));
        double step = Chart.RoundStep(50 / scale), margin = Border / scale;
        Chart = new Chart(width, height, rightMargin);
        Chart.AddAxis(AxisPosition.Bottom, isTurned ? second : first, left - margin, left - margin + (width / scale), step);
        Chart.AddAxis(AxisPosition.Left, isTurned ? first : second, bottom - margin, bottom - margin + (height / scale), step);
    }

    public Chart Chart { get; }

    public void HideAxes()
    {
        Chart.Model.PlotAreaBorderThickness = default;
        foreach (Axis axis in Chart.Model.Axes)
        {
            axis.IsAxisVisible = false;
        }
    }

    public LineSeries AddLine(IEnumerable<Point> points, OxyColor colour, double thickness, string? title = null, LineStyle style = LineStyle.Solid) =>
        Chart.AddLine(points.Select(Place), colour, thickness, title, style);

    /// <summary>Tiles get a thin line of their own colour, so that no seam shows between them.</summary>
    public void AddRegion(IEnumerable<Point> outline, OxyColor fill, bool isTile = false)
    {
        var region = new PolygonAnnotation
        {
            Fill = fill,
            Stroke = fill,
            StrokeThickness = isTile ? 0.7 : 0,
            LineJoin = LineJoin.Round,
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

    private DataPoint Place(Point point) => isTurned ? new(point.X2, point.X1) : new(point.X1, point.X2);
}
