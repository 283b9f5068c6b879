namespace Bernoulli.Reports;

/// <summary>The CSV that we write.</summary>
internal static class Csv
{
    public static string Cells(params double?[] values) => string.Join(',', values.Select(Numbers.Full));

    /// <summary>A number, one of our words or a text.</summary>
    public static string Cell(object? value) => value switch
    {
        double number => Numbers.Full(number),
        int count => Numbers.Whole(count),
        Enum choice => Words.Of(choice),
        string text => Quoted(Printable.line(text).Trim()),
        _ => "",
    };

    /// <summary>A user's text that is no formula of ours. An apostrophe keeps a spreadsheet from running it.</summary>
    public static string Text(string text) =>
        Cell(Printable.line(text).Trim() is ['=' or '+' or '-' or '@', ..] signed ? "'" + signed : text);

    public static string Lines(string header, IEnumerable<string> rows) => string.Join('\n', [header, .. rows, ""]);

    public static string Points(string header, IEnumerable<Point> points) =>
        Lines(header, points.Select(point => Cells(point.X1, point.X2)));

    // A spreadsheet would run a formula that begins with a sign. After "Q = " it is text, and still a flux formula.
    private static string Quoted(string text) =>
        text is ['=' or '+' or '-' or '@', ..] ? Quoted($"Q = {text}")
        : text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\""
        : text;
}
