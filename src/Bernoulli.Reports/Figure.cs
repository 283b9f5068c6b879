namespace Bernoulli.Reports;

/// <summary>A figure as a self-contained SVG document, made for the width of one column.
/// Its static members draw the problem on a wall, or begin an empty figure. Each With member gives a changed copy.
/// </summary>
public sealed class Figure
{
    private readonly Chart chart;
    private readonly Lazy<string> svg;

    internal Figure(string name, string caption, Chart chart) =>
        (Name, Caption, this.chart, svg) = (name, caption, chart, new(() => ChartLayout.Draw(chart, caption)));

    /// <summary>The name of its file without ".svg", such as "potential".</summary>
    public string Name { get; }

    /// <summary>What it shows.</summary>
    public string Caption { get; }

    /// <summary>The SVG document.</summary>
    public string Svg => svg.Value;

    /// <summary>The labels of its curves, as the legend has them.</summary>
    public IReadOnlyList<string> Labels => [.. chart.Lines.Select(line => line.Title).OfType<string>().Distinct()];

    /// <summary>An empty plane with equal axes, x₁ along the bottom.</summary>
    public static Figure Plane() => new PlaneChart([], isTurned: false).Chart.ToFigure("plane", "");

    /// <summary>An empty graph with these axes. A point's X1 lies along the bottom. A logarithmic axis leaves out the
    /// points that are not positive.</summary>
    public static Figure Graph(string horizontal, string vertical, bool logHorizontal = false,
        bool logVertical = false) =>
        new Chart(
            Scale.Blank(ChartEdits.Text("axis", horizontal), logHorizontal),
            Scale.Blank(ChartEdits.Text("axis", vertical), logVertical)).ToFigure("graph", "");

    /// <summary>
    /// "domain", "potential" and "convergence"; for the gradient and L-BFGS methods also "boundaries", "u1", "u2",
    /// "difference", "p1" and "p2". A field that cannot be computed on the shape has no figure.
    /// </summary>
    public static IReadOnlyList<Figure> Of(Outcome outcome) =>
        new WallReport(Require.notNull("outcome", outcome)).Figures();

    /// <summary>Ω, with Γ and the parts K and L of the wall.</summary>
    public static Figure Domain(Outcome outcome) => ShapeFigures.Domain(Require.notNull("outcome", outcome));

    /// <summary>u as filled contours.</summary>
    public static Figure Potential(Outcome outcome) => State(outcome, "u");

    /// <summary>One field as filled contours: "u", or after the gradient and L-BFGS methods "u1", "u2", "difference",
    /// "p1" or "p2".</summary>
    public static Figure State(Outcome outcome, string name) =>
        new WallReport(Require.notNull("outcome", outcome)).FigureOf(Require.notNull("name", name));

    /// <summary>The history of the solve.</summary>
    public static Figure Convergence(Outcome outcome) => ShapeFigures.Convergence(Require.notNull("outcome", outcome));

    /// <summary>The first and the last boundary, with any control points and any exact boundary.</summary>
    public static Figure Boundaries(Outcome outcome) => ShapeFigures.Boundaries(Require.notNull("outcome", outcome));

    /// <summary>From 2 to 12 iterates of any method, the first and the last among them.</summary>
    public static Figure Iterates(Outcome outcome, int count = 6) => ShapeFigures.Iterates(
        Require.notNull("outcome", outcome), Require.count(new(2, Chart.MostPens), "number of iterates", count));

    /// <summary>The objectives of 1 to 12 runs against the iteration, each by the name of its method.</summary>
    public static Figure Histories(IEnumerable<Outcome> outcomes) =>
        ShapeFigures.Histories(Lists.Require("outcomes", outcomes, Chart.MostPens));

    /// <summary>A copy with a line through 1 to 200,000 points, and with axes that hold it.
    /// Curves with the same label share their look.</summary>
    public Figure WithCurve(IEnumerable<Point> points, string? label = null, CurveStyle? style = null) =>
        With(chart.WithCurves([points], label, style));

    /// <summary>The same with the free boundary of a shape on the wall.</summary>
    public Figure WithCurve(Shape shape, string? label = null, CurveStyle? style = null) =>
        WithCurve(WallChart.Outline(Require.notNull("shape", shape)), label, style);

    /// <summary>The same with the boundary of a region.</summary>
    public Figure WithCurve(Region region, string? label = null, CurveStyle? style = null) =>
        With(chart.WithCurves(Require.notNull("region", region).Sample(Chart.OutlinePoints), label, style));

    /// <summary>A copy in which the curves with one of the <see cref="Labels"/> have another style.</summary>
    public Figure WithStyle(string label, CurveStyle style) =>
        With(chart.Changing(label, Require.notNull("style", style).Apply));

    /// <summary>A copy in which they have another label, or with null none.</summary>
    public Figure WithLabel(string label, string? newLabel)
    {
        string? title = newLabel is null ? null : ChartEdits.Text("label", newLabel);
        return With(chart.Changing(label, line => line with { Title = title }));
    }

    /// <summary>A copy with a text that is centred on a point. Unicode's indices and exponents are set as
    /// such.</summary>
    public Figure WithText(string text, Point point) => With(chart.WithText(text, point));

    /// <summary>A copy with other names for its axes.</summary>
    public Figure WithAxes(string horizontal, string vertical) => With(chart.WithAxes(horizontal, vertical));

    /// <summary>A copy with another caption.</summary>
    public Figure WithCaption(string caption) => new(Name, Printable.line(Require.notNull("caption", caption)), chart);

    /// <summary>Writes the SVG document, in place of any file of that name.
    /// A file that cannot be written throws <see cref="InvalidInputException"/>.</summary>
    public void Save(string path)
    {
        string extension = Path.GetExtension(Require.notNull("path", path));
        if (extension.ToLowerInvariant() is ".pdf" or ".png" or ".eps" or ".jpg")
        {
            throw new InvalidInputException("path", $"{InputFile.NameOf(path)} would hold SVG; "
                + $"end its name in .svg, and make the {extension} from that, as with rsvg-convert.");
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            File.WriteAllText(path, Svg);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                "path", $"{InputFile.NameOf(path)} cannot be written ({Words.Cause(error)}); choose another.");
        }
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    private Figure With(Chart changed) => new(Name, Caption, changed);
}
