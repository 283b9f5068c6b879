using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>A user's changes to a finished chart. Each checks its input and gives a copy.</summary>
internal static class ChartEdits
{
    /// <summary>A longer text would not fit across a figure.</summary>
    private const int MostLetters = 40;

    private const double AddedThickness = 1.6;

    public static string Text(string name, string text) => Require.notNull(name, text).Length <= MostLetters
        ? Printable.line(text)
        : throw new InvalidInputException(name,
            $"The {name} {Words.Quote(text, 2 * MostLetters)} has {Numbers.Whole(text.Length)} "
            + $"characters; give at most {Numbers.Whole(MostLetters)}.");

    public static Chart WithCurves(
        this Chart chart, IEnumerable<IEnumerable<Point>> curves, string? label, CurveStyle? style)
    {
        string? title = label is null ? null : Text("label", label);
        Line look = chart.Lines.Find(line => title is not null && line.Title == title) ?? NewLook(chart, title);
        Line Styled(DataPoint[] points) => (style ?? CurveStyle.Default).Apply(
            look with { Points = points, MarkerType = points.Length == 1 ? MarkerType.Circle : look.MarkerType });
        Line[] lines = [.. curves.Select(curve => Styled(Placed(chart, curve)))];
        return chart with
        {
            Lines = [.. chart.Lines, .. lines],
            Added = [.. chart.Added, .. lines.SelectMany(line => line.Points)],
        };
    }

    public static Chart WithText(this Chart chart, string text, Point point)
    {
        DataPoint place = Placed(chart, [point])[0];
        return chart with
        {
            Texts = [.. chart.Texts, new(Text("text", text), place, default, Chart.Ink, ChartLayout.TextSize)],
            Added = [.. chart.Added, place],
        };
    }

    public static Chart WithAxes(this Chart chart, string horizontal, string vertical) =>
        Flat(chart) with { AxisNames = (Text("axis", horizontal), Text("axis", vertical)) };

    public static Chart Changing(this Chart chart, string label, Func<Line, Line> change)
    {
        string title = Printable.line(Require.notNull("label", label));
        string[] known = [.. chart.Lines.Select(line => line.Title).OfType<string>().Distinct()];
        string remedy = known.Length == 0
            ? "add one with WithCurve" : $"give one of {string.Join(", ", known.Select(each => Words.Quote(each)))}";
        return known.Contains(title)
            ? chart with { Lines = chart.Lines.ConvertAll(line => line.Title == title ? change(line) : line) }
            : throw new InvalidInputException("label", $"No curve has the label {Words.Quote(label)}; {remedy}.");
    }

    /// <summary>The pen whose dashes are used least, and of those one whose colour is.</summary>
    private static Line NewLook(Chart chart, string? title)
    {
        var (colour, dashes) = Enumerable.Range(0, Chart.MostPens).Select(Chart.Pen).MinBy(pen => (
            chart.Lines.Count(line => line.Dashes == pen.Dashes),
            chart.Lines.Exists(line => line.Colour == pen.Colour)));
        return new([], colour, AddedThickness, title, LineStyle.Solid) { Dashes = dashes };
    }

    private static DataPoint[] Placed(Chart chart, IEnumerable<Point> points) =>
        Array.ConvertAll(Points.require(new(1, Limits.points.Most), "points", points), Flat(chart).Turned);

    private static Chart Flat(Chart chart) => !chart.IsView ? chart : throw new InvalidInputException(
        "figure", "The figure is a view of space, which takes no points of the plane; change the rim or the sections.");
}
