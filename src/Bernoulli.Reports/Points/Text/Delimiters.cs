using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Bernoulli.Reports;

/// <summary>Finds what separates the cells of a point file, and splits it there.</summary>
internal static class Delimiters
{
    /// <summary>A tie goes to the earlier. The comma is last, since it may be a decimal mark.</summary>
    public const string All = ";\t| ,";

    private const int SampleSize = 200;

    /// <summary>The delimiter under which lines from all over the file look most like rows of numbers.</summary>
    public static char Detect(List<string> lines)
    {
        List<string> filled = lines.FindAll(line => line.Any(char.IsAsciiDigit));
        string[] sample = [.. filled.Where((_, index) => index % (1 + (filled.Count / SampleSize)) == 0)];
        char best = All.MaxBy(delimiter => sample.Sum(line => NumericShare(SplitLine(line, delimiter))));

        // Spaces would win a number from a remark such as "point 3", and would close up an empty cell.
        Row[] tabbed = best == ' ' ? Array.ConvertAll(sample, line => SplitLine(line, '\t')) : [];
        bool isTable = 2 * tabbed.Count(row => NumericShare(row) > 0 && !row.Cells.Contains("")) > tabbed.Length;
        return isTable && !tabbed.Any(row => row.Cells.Any(IsSpacedNumbers)) ? '\t' : best;
    }

    public static Row SplitLine(string line, char delimiter) =>
        Records(line, delimiter).FirstOrDefault() ?? new Row(1, []);

    /// <summary>The rows that are not blank.</summary>
    public static IEnumerable<Row> Split(List<string> lines, char delimiter)
    {
        foreach (Row row in Records(string.Join('\n', lines), delimiter))
        {
            // A quoted cell may span lines, but an unclosed quote would swallow the points after it.
            if (row.Cells.Any(cell => cell.Contains('\n')
                && cell.Split('\n').Skip(1).Any(line => NumericShare(SplitLine(line, delimiter)) > 0)))
            {
                throw row.Fault("a quotation mark that is not closed", "close or remove it");
            }

            // A line that was typed into a table of tabs may have spaces.
            yield return delimiter == '\t' && row is { Cells: [var only], NumericColumns: [] } && IsSpacedNumbers(only)
                ? new Row(row.Line, SplitLine(only, ' ').Cells) : row;
        }
    }

    private static bool IsSpacedNumbers(string cell) => cell.Contains(' ')
        && cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(part => CellNumber.Read(part) is not null);

    private static double NumericShare(Row row) => row.NumericColumns.Length is >= 2 and var numeric
        ? (double)numeric / row.Cells.Count(cell => cell.Length > 0) : 0;

    private static IEnumerable<Row> Records(string text, char delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            WhiteSpaceChars = delimiter switch { ' ' => [], '\t' => [' '], _ => [' ', '\t'] },
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
        };
        using var parser =
            new CsvParser(new StringReader(delimiter == ' ' ? text.Replace('\t', ' ') : text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            List<string> cells =
                [.. parser.Record!.Select(WithoutRemark).Where(cell => delimiter != ' ' || cell.Length > 0)];
            int count = delimiter == ' ' && RemarkIn(cells) is > 0 and var remark
                ? remark : cells.FindLastIndex(cell => cell.Length > 0) + 1;
            if (count > 0)
            {
                yield return new Row(line, [.. cells.Take(count)]);
            }
        }
    }

    /// <summary>Where a comment begins after a number, in a line that is split at spaces; 0 if none does.</summary>
    private static int RemarkIn(List<string> cells) => Enumerable.Range(1, Math.Max(0, cells.Count - 1)).FirstOrDefault(
        i => cells[i] is ['#' or '!', ..] or ['/', '/', ..] && !TextLines.IsErrorValue(cells[i])
            && CellNumber.Read(cells[i - 1]) is not null);

    /// <summary>Drops a comment that follows a value, as in "0.2 # tip".</summary>
    private static string WithoutRemark(string cell) =>
        (cell.IndexOf(" #", StringComparison.Ordinal) is > 0 and var start && !cell.Contains('\n')
            ? cell[..start] : cell).Trim();
}
