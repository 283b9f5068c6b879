using System.Globalization;

namespace Bernoulli.Reports;

/// <summary>The rows of a file and the names of its columns, before any of them has a role.</summary>
internal sealed class Table
{
    private const int MostRowsOfText = 1_000;

    private readonly Dictionary<int, double[]> known = [];

    public Table(TextLines lines)
    {
        Lines = lines;
        Delimiter = Delimiters.Detect(lines.Content);
        Rows = [.. Delimiters.Split(lines.Content, Delimiter).Take(Limits.points.Most + MostRowsOfText + 1)];
        if (Rows.Count > Limits.points.Most + MostRowsOfText)
        {
            throw SourceText.TooManyPoints();
        }

        Typical = Rows.Where(row => row.NumericColumns.Length >= 2)
            .GroupBy(row => string.Join(' ', row.NumericColumns))
            .MaxBy(pattern => pattern.Count())?.First()
            ?? throw new InvalidDataException(
                $"{(Rows.Count == 0 ? "is empty, and " : "")}has no line with two numbers; give one point, x1 and x2, "
                + "to a line");
        Header = Header.Find(Rows, lines, Delimiter, Typical);
        Body = Rows.FindAll(row => !(row.Line <= KnownHeaderLine) && IsLikeTypical(row));

        // R and pandas leave the column of row names out of the header.
        string[] names = Header?.Row.Cells ?? [];
        bool lacksOne = Header is not null && Typical.Cells.Length == names.Length + 1;
        Names = lacksOne && (Typical.NumberAt(0) is null || IsMonotone(0)) ? ["", .. names]
            : lacksOne && Header?.Known is null ? [] : names;
    }

    public TextLines Lines { get; }

    public char Delimiter { get; }

    /// <summary>All that are neither blank nor a comment.</summary>
    public List<Row> Rows { get; }

    /// <summary>The first row with the commonest pattern of numbers.</summary>
    public Row Typical { get; }

    /// <summary>The rows that are like it, from which the columns are judged.</summary>
    public List<Row> Body { get; }

    public Header? Header { get; }

    /// <summary>The line of a header that names the coordinates.</summary>
    public int? KnownHeaderLine => Header?.Known is null ? null : Header.Row.Line;

    /// <summary>One for each column; empty if there is no header.</summary>
    public string[] Names { get; }

    public static string Describe(int column, string? name) =>
        $"column {Numbers.Whole(column + 1)}{(string.IsNullOrEmpty(name) ? "" : " " + Words.Quote(name, 40))}";

    /// <summary>The column that a user means by a name or a number.</summary>
    public static int Find(string column, string[] names, int width)
    {
        int[] Named(Func<string, bool> test) => [.. Enumerable.Range(0, names.Length).Where(i => test(names[i]))];
        int[] found = int.TryParse(column, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number >= 1 && number <= width ? [number - 1] : []
            : Named(name => name == column) is { Length: > 0 } exact ? exact
            : Named(name => name.Length > 0 && Header.Simplify(name) == Header.Simplify(column));
        string listed = string.Join(", ", names.Where(name => name.Length > 0).Select(name => Words.Quote(name, 40)));
        return found is [var only] ? only : throw new InvalidDataException(
            $"has {(found is [] ? "no" : "more than one")} column {Words.Quote(column, 40)}; give a number from 1 to "
            + Numbers.Whole(width) + (found is [] && listed.Length is > 0 and < 200 ? $", or one of {listed}" : ""));
    }

    public int Find(string column) => Find(column, Names, Math.Max(Names.Length, Body.Max(row => row.Cells.Length)));

    /// <summary>The numbers of a column. A last row that repeats the first, index and all, is left out.</summary>
    public double[] ValuesIn(int column) => known.GetValueOrDefault(column) ?? (known[column] =
        [.. Body.SkipLast(Body.Count > 1 && Body[^1].Cells.SequenceEqual(Body[0].Cells) ? 1 : 0)
            .Select(row => row.NumberAt(column)).OfType<double>()]);

    public double[] StepsIn(int column) =>
        ValuesIn(column) is var values ? [.. values.Zip(values.Skip(1), (before, after) => after - before)] : [];

    public bool IsConstant(int column) => ValuesIn(column).Distinct().Take(2).Count() == 1;

    public bool IsMonotone(int column) =>
        StepsIn(column) is var steps && (steps.All(step => step > 0) || steps.All(step => step < 0));

    /// <summary>The points that two columns would give.</summary>
    public Vertex[] RunIn(int first, int second) =>
    [
        .. from row in Body
           where double.IsFinite((row.NumberAt(first) + row.NumberAt(second)) ?? double.NaN)
           select new Vertex(new Point(row.NumberAt(first)!.Value, row.NumberAt(second)!.Value), row),
    ];

    private bool IsLikeTypical(Row row) =>
        Typical.NumericColumns.Count(column => row.NumberAt(column) is not null) >= 2
        && Typical.NumericColumns.All(column => row.NumberAt(column) is not null || !row[column].Any(char.IsLetter));
}
