using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>
/// What a figure shows, by its values, so that it can be framed and drawn again with additions. Lines differ in more
/// than colour, so that they read in grey.
/// </summary>
internal sealed record Chart(Framing Framing)
{
    /// <summary>The least points of a curve that is drawn, which then shows no corners.</summary>
    public const int OutlinePoints = 200;

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    public static readonly OxyColor Blue = OxyColor.FromRgb(0, 114, 178);
    public static readonly OxyColor Red = OxyColor.FromRgb(213, 94, 0);
    public static readonly OxyColor Grey = OxyColor.FromRgb(175, 175, 175);
    public static readonly OxyColor PaleBlue = OxyColor.FromRgb(229, 241, 249);
    public static readonly OxyColor PaleRed = OxyColor.FromRgb(240, 198, 164);
    public static readonly OxyColor Ink = OxyColor.FromRgb(25, 25, 25);

    private static readonly OxyColor Green = OxyColor.FromRgb(0, 158, 115), Purple = OxyColor.FromRgb(204, 121, 167);

    private static readonly OxyColor[] Colours = [Blue, Red, Green, Purple, Ink];

    private static readonly double[]?[] Patterns =
    [
        null, [4, 2], [1.4, 1.4], [6, 1.5, 1, 1.5], [9, 3], [4, 1.5, 1, 1.5, 1, 1.5], [2.5, 1], [1, 3],
        [9, 1.5, 3, 1.5], [4, 4], [1, 1, 1, 4], [14, 2],
    ];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public Chart(Scale across, Scale up)
        : this((added, acrossName, upName) => new(
            across.Including(added.Select(point => point.X), acrossName),
            up.Including(added.Select(point => point.Y), upName), ChartLayout.UsualHeight))
    {
    }

    /// <summary>The lines of one figure that can be told apart.</summary>
    public static int MostPens => Patterns.Length;

    public List<Line> Lines { get; init; } = [];

    /// <summary>Filled outlines, the lowest first. Tiles get a thin line of their own colour, to hide seams.</summary>
    public List<(DataPoint[] Outline, OxyColor Fill, bool IsTile)> Regions { get; init; } = [];

    public List<ChartText> Texts { get; init; } = [];

    /// <summary>The points that the frame must hold besides its own.</summary>
    public IReadOnlyList<DataPoint> Added { get; init; } = [];

    public (string? Across, string? Up) AxisNames { get; init; }

    public (Scale Scale, OxyColor[] Colours)? ColourBar { get; set; }

    /// <summary>Whether it shows a plane, with equal axes and no grid.</summary>
    public bool IsPlane { get; init; }

    /// <summary>Whether the second coordinate of a point lies along the bottom.</summary>
    public bool IsTurned { get; init; }

    /// <summary>Whether it is a view of space, which draws its own axes and fills the whole width.</summary>
    public bool IsView { get; set; }

    public static (OxyColor Colour, double[]? Dashes) Pen(int index) =>
        (Colours[index % Colours.Length], Patterns[index % Patterns.Length]);

    /// <summary>The marker of a pen, for a line of so many points.</summary>
    public static MarkerType MarkerOf(int pen, int points)
    {
        const int MostMarked = 30;
        return points > MostMarked ? MarkerType.None : Markers[pen % Markers.Length];
    }

    public DataPoint Turned(Point point) => IsTurned ? new(point.X2, point.X1) : new(point.X1, point.X2);

    /// <summary>Points that the axes cannot show, such as zero on a logarithmic one, are left out.</summary>
    public Line AddLine(IEnumerable<DataPoint> points, OxyColor colour, double thickness, string? title = null,
        LineStyle style = LineStyle.Solid)
    {
        Lines.Add(new([.. points], colour, thickness, title, style));
        return Lines[^1];
    }

    /// <summary>One of a family of lines, each with its own dashes.</summary>
    public Line AddLine(IEnumerable<DataPoint> points, int pen, double thickness, string? title)
    {
        Line line = AddLine(points, Pen(pen).Colour, thickness, title);
        line.Dashes = Pen(pen).Dashes;
        return line;
    }

    /// <summary>The chart must not change after this.</summary>
    public Figure ToFigure(string name, string caption) => new(name, caption, this);
}
