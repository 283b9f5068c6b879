using System.CommandLine;
using System.Globalization;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>The flags that settle how a table of points is read.</summary>
internal sealed class TableFlags
{
    private readonly string prefix;
    private readonly Option<string> columns, skipRows, pieceColumn, layout, decimalMark;

    /// <summary>With a prefix of their own, they serve a second file.</summary>
    public TableFlags(string prefix = "--", string? whose = null)
    {
        Option<string> Valued(string name, string placeholder, string description) => Flag.Valued(
            prefix + name, placeholder, whose is null ? description : $"As --{name}, for {whose}.");
        this.prefix = prefix;
        columns = Valued("columns", "x,y", "The columns of a point file, by name or by number from 1: x,y; "
            + "x,upper,lower for two sides of an outline; or x1,y1,x2,y2 for lists side by side.");
        skipRows = Valued("skip-rows", "lines",
            "The lines of a point file to leave out: 3 for the first three, or ranges such as 2-2,40-45,90-.");
        pieceColumn = Valued("piece-column", "column", "The column of a point file that changes with each piece.");
        layout = Valued("layout", "name", "How the rows of a point file go round: outline, all in their order; "
            + "sides, two runs from the same end; or pieces, parted by blank lines or text. Default: detect.");
        decimalMark = Valued("decimal-mark", "mark", "In a point file: point or comma. Default: detect.");
    }

    public Option[] All => [columns, skipRows, pieceColumn, layout, decimalMark];

    public PointFileSettings Read(ParseResult line)
    {
        PointFileSettings settings = (PointFileSettings.Default with { FlagPrefix = prefix })
            .WithLayout(line.Choice<PointLayout>(layout) ?? PointLayout.Detect)
            .WithDecimalMark(line.Choice<DecimalMark>(decimalMark) ?? DecimalMark.Detect);
        settings = line.GetValue(columns) is { } names ? settings.WithColumns(names.Split(',')) : settings;
        settings = line.GetValue(pieceColumn) is { } label ? settings.WithPieceColumn(label) : settings;
        return line.GetValue(skipRows) is { } lines ? Skipping(settings, lines) : settings;
    }

    /// <summary>Refuses any of these flags, since no file is there for them.</summary>
    public void RefuseAny(ParseResult line)
    {
        if (Array.Find(All, line.Has) is { } idle)
        {
            throw new InvalidInputException(
                idle.Name, $"{idle.Name} has no effect without a file of points for it; leave it out.");
        }
    }

    private PointFileSettings Skipping(PointFileSettings settings, string text)
    {
        Exception Wrong() =>
            Flag.Wrong(skipRows, text, "a number of lines at the top, or ranges such as 2-2,40-45,90-");
        int Line(string number) =>
            int.TryParse(number.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value)
                ? value : throw Wrong();
        return !text.Contains('-') ? settings.WithSkippedRows(Line(text))
            : text.Split(',').Aggregate(settings, (sofar, range) => range.Split('-') is [var first, var last]
                ? sofar.WithSkippedRange(Line(first), last.Trim() is "" ? int.MaxValue : Line(last)) : throw Wrong());
    }
}
