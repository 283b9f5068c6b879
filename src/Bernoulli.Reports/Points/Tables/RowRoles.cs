using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Gives each row of a table its role: a point, a title above the points, a separator among them, a note
/// below them, or a count. A row that may be a damaged point is refused.</summary>
internal sealed partial class RowRoles(
    Table table, Columns columns, PointFileSettings settings, Account account, bool areClosed)
{
    /// <summary>MSES parts the elements of an airfoil by a row with this number twice.</summary>
    private const double ElementMark = 999;

    private readonly int first = columns.Pairs[0].First, second = columns.Pairs[0].Second;

    /// <summary>The rows above the points that may count them.</summary>
    public List<Row> Counts { get; } = [];

    /// <summary>The rows of points, each with the gap before it. Their coordinates are still to be read.</summary>
    public Vertex[] Assign()
    {
        List<Vertex> points = [];
        List<Row> text = [];
        bool hasElements = areClosed && settings.Layout != PointLayout.Outline && table.Body.TrueForAll(row =>
            IsElementMark(row) || !(Math.Abs(row.NumberAt(first) ?? 0) > ElementMark / 2));
        foreach (Row row in table.Rows)
        {
            // Once the notes have begun, one that starts with two numbers is still a note.
            bool isNote = points.Count >= Limits.points.Least && text.Count > 0 && !points[^1].Row.HasText
                && !table.Typical.HasText && row.Cells.Any(IsWord) && text.Exists(each => each.Cells.Any(IsWord));
            if (row.Line <= table.KnownHeaderLine || !IsPoint(row) || isNote || (hasElements && IsElementMark(row)))
            {
                text.Add(row);
                continue;
            }

            if (points.Count == 0)
            {
                text.ForEach(title => Above(title, row));
            }

            points.Add(points.Count == 0 ? new Vertex(default, row) : After(points[^1].Row, text, row));
            text.Clear();
        }

        if (points.Count == 0)
        {
            throw Damaged(table.Typical);
        }

        double[][] extremes = text.Count == 0 ? [] : [Extremes(points, first), Extremes(points, second)];
        text.ForEach(note => Below(note, points[^1].Row, text[0], extremes));
        return [.. points];
    }

    /// <summary>Names the coordinate that a row lacks.</summary>
    public InvalidDataException Damaged(Row row, int? column = null, string? remedy = null)
    {
        int at = column ?? (row.NumberAt(first) is { } value && double.IsFinite(value) ? second : first);
        string number = IsFormula(row[at]) ? "a decimal number" : "a number";
        string name = columns.Pairs.Any(pair => pair.First == at) ? "x1" : "x2";
        return row.Fault(row[at].Length == 0 ? $"no value for {name}" : $"{Words.Quote(row[at], 40)} for {name}",
            remedy ?? $"give {number}, or leave the line out with {settings.ToSkip(row.Line, row.Line)}");
    }

    private static bool IsCount(Row row) => row.NumberAt(0) is > 0 and var count && double.IsInteger(count);

    private static bool IsWord(string cell) =>
        cell.Any(letter => char.IsLetter(letter) || letter is '%' or '=' or ':' or '°')
        && CellNumber.Read(cell) is null && !Mistyped().IsMatch(cell) && !IsNoValue(cell);

    /// <summary>Whether a cell is a number in a spelling that is not read, such as 1/2 or sqrt(3).</summary>
    private static bool IsFormula(string cell) => CellNumber.Read(cell) is null && FluxFormula.IsNumber(cell);

    /// <summary>Refuses a line of code that begins or ends the list of points, and has one of them.</summary>
    private void RefuseCode(Row row)
    {
        string line = table.Lines.Content[row.Line - 1];
        if (line.AsSpan().CountAny('(', '[', '{') != line.AsSpan().CountAny(')', ']', '}')
            && ListedPair().IsMatch(line))
        {
            throw row.Fault($"{Words.Quote(line.Trim(), 40)}, which may hold a point of the list,",
                $"give that point a line of its own, or leave the line out with {settings.ToSkip(row.Line, row.Line)}");
        }
    }

    private static bool IsNoValue(string cell) =>
        TextLines.IsErrorValue(cell) || cell.ToUpperInvariant() is "NONE" or "NULL" or "MISSING" or "<NA>";

    private bool IsElementMark(Row row) => row.NumberAt(first) == ElementMark && row.NumberAt(second) == ElementMark;

    private bool HasFormulas(Row row) => row.Cells.Length <= table.Typical.Cells.Length
        && (row.NumberAt(first) is null || row.NumberAt(second) is null)
        && new[] { first, second }.All(column => row.NumberAt(column) is not null || IsFormula(row[column]));

    private bool IsMissing(Row row) => row.NumberAt(first) is double.NaN && row.NumberAt(second) is double.NaN;

    // pandas heads unnamed columns 0, 1 and so on, and leaves the cell above its index empty.
    private bool IsPandasHeader(Row row) => row == table.Rows[0] && row.Cells is ["", _, _, ..] && row != table.Typical
        && row.Cells.Index().Skip(1).All(cell => cell.Item == Numbers.Whole(cell.Index - 1))
        && table.Typical.NumberAt(0) is not null && !columns.All.Contains(0);

    private bool IsPoint(Row row) => !(areClosed && IsMissing(row)) && !IsPandasHeader(row)
        && Array.Exists(columns.Pairs, pair => (row.NumberAt(pair.First) + row.NumberAt(pair.Second)) is not null);

    private void Above(Row row, Row next)
    {
        RefuseCode(row);

        // Words after a count are parted from it by spaces, whatever the delimiter of the table.
        Row words = row.NumberAt(0) is null ? new Row(row.Line, Delimiters.SplitLine(row[0], ' ').Cells) : row;
        bool isCount = IsCount(words) && (words.Cells.Length == 1 || words.HasText);
        account.Leave(IsTitle(row, next, isCount) ? OmissionKind.Title : throw Damaged(row), row.Line);
        if (isCount)
        {
            Counts.Add(words);
        }
    }

    private bool IsTitle(Row row, Row next, bool isCount)
    {
        bool isUnderHeader = row.Line > table.KnownHeaderLine, isAlone = row.Cells.Length == 1;
        return row.Line <= table.KnownHeaderLine || IsPandasHeader(row)
            || (isCount && Counted.IsNamed(row))
            || (isCount && !isUnderHeader && (isAlone || row.Cells.Length > table.Typical.Cells.Length))

            // The first point on the wall has x₁ = 0.
            || (!areClosed && !isUnderHeader && isAlone && row.NumberAt(first) is > 0 or < 0)
            || !MayBePoint(row, next, isAmongCells: isUnderHeader);
    }

    private Vertex After(Row previous, List<Row> text, Row row)
    {
        foreach (Row each in text)
        {
            bool isSeparator = areClosed && (IsElementMark(each) || IsMissing(each)
                || (IsCount(each) && each.Cells.Length == 1) || !MayBePoint(each, previous, isAmongCells: false));
            account.Leave(isSeparator ? OmissionKind.Separator : throw DamagedOrNote(each, text[0]), each.Line);
        }

        Gap gap = text.Count == 0 ? table.Lines.GapBetween(previous.Line, row.Line)
            : text.TrueForAll(IsElementMark) ? Gap.Declared
            : text.TrueForAll(IsMissing) ? Gap.Missing : Gap.Text;
        return new Vertex(default, row, gap, text.FirstOrDefault());
    }

    // The last point on the wall is a tip, so there a note must be set apart.
    private void Below(Row row, Row last, Row firstNote, double[][] extremes)
    {
        if (row == firstNote)
        {
            RefuseCode(row);
        }

        bool isApart = table.Lines.GapBetween(last.Line, firstNote.Line) != Gap.None;
        bool isProse = (isApart || row != firstNote) && !table.Typical.HasText && row.Cells.Any(IsWord);
        bool isNote = (areClosed || isApart) && !HasFormulas(row) && !IsPointWithRemark(row, extremes)
            && (isProse || IsElementMark(row) || !MayBePoint(row, last, isAmongCells: table.Delimiter != ' '));
        account.Leave(isNote ? OmissionKind.Note : throw DamagedOrNote(row, firstNote), row.Line);
    }

    private InvalidDataException DamagedOrNote(Row row, Row firstNote) => row == firstNote
        ? Damaged(row)
        : Damaged(row, remedy: $"give a number, or if the points end above line {Numbers.Whole(firstNote.Line)}, "
            + $"give {settings.ToSkip(firstNote.Line, LineRanges.End)}");

    /// <summary>Whether a row that lacks a coordinate may yet be meant as a point. One with a word is, only if it is
    /// next to a point, is as wide, and has a number that fits. "Run 3" is a title, unless it is among cells.</summary>
    private bool MayBePoint(Row row, Row neighbour, bool isAmongCells)
    {
        if (HasFormulas(row))
        {
            return true;
        }

        if (IsNoValue(row[first]) || IsNoValue(row[second]))
        {
            return table.Delimiter != ' ' || row.Cells.Length <= table.Typical.Cells.Length;
        }

        int[] numeric = table.Typical.NumericColumns;
        if (!numeric.Any(column => IsWord(row[column])))
        {
            return numeric.Any(column => row.NumberAt(column) is not null)
                || (Mistyped().IsMatch(row[first]) && Mistyped().IsMatch(row[second]))
                || TwoNumbers().IsMatch(string.Join(' ', row.Cells));
        }

        int column = row.NumberAt(first) is null ? second : first;
        return row.NumberAt(column) is { } value
            && (column == Math.Min(first, second) || isAmongCells || row[first + second - column].Any(char.IsDigit))
            && row.Cells.Length == table.Typical.Cells.Length && Math.Abs(row.Line - neighbour.Line) == 1
            && Fits(value, table.ValuesIn(column));
    }

    /// <summary>Whether both coordinates begin with numbers that fit, as in "1 3 roof" or "0,2 mm".</summary>
    private bool IsPointWithRemark(Row row, double[][] extremes) => new[] { first, second }.Zip(extremes)
        .All(each => CellNumber.Read(row[each.First].Split(' ')[0]) is { } value && Fits(value, each.Second));

    /// <summary>The least and the largest number of the points in a column, if it has any.</summary>
    private static double[] Extremes(List<Vertex> points, int column) =>
        points.Select(each => each.Row.NumberAt(column)).OfType<double>().ToArray() is [_, ..] values
            ? [values.Min(), values.Max()] : [];

    /// <summary>Whether a number is no further from those of a column than they are from each other.</summary>
    private static bool Fits(double value, double[] values) =>
        values.Length > 0 && Math.Abs((2 * value) - values.Max() - values.Min()) <= 3 * (values.Max() - values.Min());

    // Two numbers next to a bracket, as in "P = [(0, 1)," or "0, 1]).T".
    [GeneratedRegex(@"[\[({]\s*[-+.0-9][-+.0-9eE]*[,\s]\s*[-+]?[.0-9]|[.0-9][,\s]\s*[-+.0-9][-+.0-9eE]*\s*[\])}]",
        RegexOptions.NonBacktracking)]
    private static partial Regex ListedPair();

    // A number with a wrong letter or a short unit, such as "-1.x", "O.5" or "2mm".
    [GeneratedRegex(@"^[-+]?(?>[0-9]+[.,]?|[A-Za-z]?[.,][0-9])(?>[0-9]*)[A-Za-z°]{0,2}[0-9]*$")]
    private static partial Regex Mistyped();

    // A point with another delimiter than the rest, or with none before a minus, as Fortran may write it.
    [GeneratedRegex(@"^[-+]?(?:(?>[0-9.,]+)(?>[\s;|]+)[-+]?[0-9.,]+|[0-9.]+,[-+]?[0-9.]+|[0-9]*\.[0-9]+-[0-9]*\.[0-9]+)"
        + "(?<=[0-9])$")]
    private static partial Regex TwoNumbers();
}
