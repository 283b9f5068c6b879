using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The axes of a view of space. A label that would meet an earlier one is left out.</summary>
internal sealed class ViewAxes(PlaneChart plane)
{
    // In pixels.
    private const double TickLength = 4, TickSpacing = 45, Gap = 3;

    /// <summary>Rounded up, a step of this share of an axis still leaves it two ticks.</summary>
    private const double LongestStep = 0.2;

    private readonly double pixels = plane.PixelsPerUnit * ChartLayout.Width / ChartLayout.PlotWidth;
    private readonly List<(Point Centre, Point Half)> taken = [];

    /// <summary>An axis between two places of the view, over some values, with its ticks to one side.</summary>
    public void Add(string name, Point from, Point to, double least, double width, Point side)
    {
        double length = pixels * (to - from).Norm;
        Scale scale = Scale.Linear(name, least + (width / 2), width,
            Scale.RoundStep(width * Math.Min(LongestStep, TickSpacing / length)));
        Point outward = (1 / side.Norm) * side, reach = default;
        plane.AddLine([from, to], Chart.Ink, 1);
        for (double tick = Math.Ceiling((scale.Least / scale.Step) - 1e-9); tick * scale.Step <= scale.Most; tick++)
        {
            Point foot = from + (((tick * scale.Step) - scale.Least) / (scale.Most - scale.Least) * (to - from));
            plane.AddLine([foot, foot + (TickLength / pixels * outward)], Chart.Ink, 1);
            Point half = Half(scale.Tick(tick * scale.Step), ChartLayout.TextSize);
            reach = new(Math.Max(reach.X1, 2 * half.X1), 2 * half.X2);
            TryPlace(scale.Tick(tick * scale.Step), ChartLayout.TextSize, foot, Beyond(outward, half));
        }

        // A long title has no room beside a steep axis, so it stands above the end.
        Point size = Half(scale.Title, ChartLayout.TitleSize);
        bool isFlat = Math.Abs(to.X2 - from.X2) < 0.5 * Math.Abs(to.X1 - from.X1);
        Point anchor = isFlat ? 0.5 * (from + to) : to;
        Point offset = isFlat ? new(0, -(reach.X2 + size.X2 + (4 * TickLength)))
            : new(Math.Sign(outward.X1) * Math.Min(size.X1 + Gap, 30 - size.X1), 2 * size.X2 + Gap);
        while (!TryPlace(scale.Title, ChartLayout.TitleSize, anchor, offset))
        {
            offset += new Point(0, Math.Sign(offset.X2) * Gap);
        }
    }

    private static Point Half(string text, double size) => new(Lettering.Width(text, size) / 2, 0.6 * size);

    /// <summary>The centre of a text that stands just beyond a tick.</summary>
    private static Point Beyond(Point outward, Point half) =>
        (TickLength + Gap + Math.Min(half.X1 / Math.Abs(outward.X1), half.X2 / Math.Abs(outward.X2))) * outward;

    private bool TryPlace(string text, double size, Point anchor, Point offset)
    {
        var (centre, half) = ((pixels * anchor) + offset, Half(text, size));
        bool isFree = taken.TrueForAll(other => Math.Abs(centre.X1 - other.Centre.X1) > half.X1 + other.Half.X1
            || Math.Abs(centre.X2 - other.Centre.X2) > half.X2 + other.Half.X2);
        if (isFree)
        {
            taken.Add((centre, half));
            plane.Chart.Texts.Add(
                new(text, plane.Chart.Turned(anchor), new ScreenVector(offset.X1, -offset.X2), Chart.Ink, size));
        }

        return isFree;
    }
}
