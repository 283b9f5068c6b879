using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The plane of a problem with equal axes.</summary>
internal sealed class PlaneChart
{
    private const double LeastHeight = 120, MostHeight = ChartLayout.PlotWidth, Border = 14, LabelRoom = 26;

    /// <summary>Frames the points. A turned chart has their second coordinate along the bottom.
    /// The coordinates are x₁ and x₂ unless they are named.</summary>
    public PlaneChart(IEnumerable<Point> extent, bool isTurned, string first = "x₁", string second = "x₂")
    {
        DataPoint[] corners = Corners(
            [.. extent.Select(point => isTurned ? new DataPoint(point.X2, point.X1) : new(point.X1, point.X2))]);
        var (across, up) = isTurned ? (second, first) : (first, second);
        Chart = new((added, acrossName, upName) =>
            FrameOf(Corners([.. corners, .. added]), acrossName ?? across, upName ?? up))
        {
            IsPlane = true,
            IsTurned = isTurned,
        };
        PixelsPerUnit = corners.Length == 0 ? 1 : Magnification(corners);
    }

    public Chart Chart { get; }

    public double PixelsPerUnit { get; }

    public Line AddLine(IEnumerable<Point> points, OxyColor colour, double thickness, string? title = null,
        LineStyle style = LineStyle.Solid) =>
        Chart.AddLine(points.Select(Chart.Turned), colour, thickness, title, style);

    public void AddLines(IEnumerable<IEnumerable<Point>> lines, OxyColor colour, double thickness, string? title = null,
        LineStyle style = LineStyle.Solid)
    {
        foreach (IEnumerable<Point> line in lines)
        {
            AddLine(line, colour, thickness, title, style);
        }
    }

    public void AddLines(IEnumerable<IEnumerable<Point>> lines, int pen, double thickness, string title)
    {
        foreach (IEnumerable<Point> line in lines)
        {
            Chart.AddLine(line.Select(Chart.Turned), pen, thickness, title);
        }
    }

    public void AddRegion(IEnumerable<Point> outline, OxyColor fill, bool isTile = false) =>
        Chart.Regions.Add(([.. outline.Select(Chart.Turned)], fill, isTile));

    public void AddRegions(IEnumerable<IEnumerable<Point>> outlines, OxyColor fill)
    {
        foreach (IEnumerable<Point> outline in outlines)
        {
            AddRegion(outline, fill);
        }
    }

    /// <summary>A letter centred some pixels above a point, or below it.</summary>
    public void AddLabel(string text, Point point, double pixelsAbove, OxyColor colour) =>
        Chart.Texts.Add(new(text, Chart.Turned(point), new(0, -pixelsAbove), colour, ChartLayout.LetterSize));

    /// <summary>The lower left and the upper right corner of some points, if there are any.</summary>
    private static DataPoint[] Corners(DataPoint[] points) => points.Length == 0 ? [] :
    [
        new(points.Min(point => point.X), points.Min(point => point.Y)),
        new(points.Max(point => point.X), points.Max(point => point.Y)),
    ];

    /// <summary>Pixels for each unit. A single point is shown in a square of about its own size.</summary>
    private static double Magnification(DataPoint[] corners)
    {
        var (width, height) = (corners[1].X - corners[0].X, corners[1].Y - corners[0].Y);
        double pixels =
            Math.Min((ChartLayout.PlotWidth - (2 * Border)) / width, (MostHeight - (2 * LabelRoom)) / height);
        return double.IsFinite(pixels)
            ? pixels : ChartLayout.PlotWidth / double.Hypot(1, double.Hypot(corners[0].X, corners[0].Y));
    }

    private static Frame FrameOf(DataPoint[] extent, string across, string up)
    {
        DataPoint[] corners = extent.Length == 0 ? [default, default] : extent;
        var (low, high, perUnit) = (corners[0], corners[1], Magnification(corners));
        Scale Axis(string name, double centre, double pixels, double apart) =>
            Scale.Linear(name, centre, pixels / perUnit, Scale.RoundStep(apart / perUnit));
        Scale Up(double pixels) => Axis(up, (low.Y + high.Y) / 2, pixels, Math.Min(56, pixels / 5.2));

        // A title with an offset may be longer than a flat figure is high.
        double height = Math.Max(LeastHeight, ((high.Y - low.Y) * perUnit) + (2 * LabelRoom));
        height = Math.Round(Math.Max(height, Lettering.Width(Up(height).Title, ChartLayout.TitleSize)));
        return new(Axis(across, (low.X + high.X) / 2, ChartLayout.PlotWidth, 56), Up(height), height);
    }
}
