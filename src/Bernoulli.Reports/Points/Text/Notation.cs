namespace Bernoulli.Reports;

/// <summary>Settles how the coordinates of a table are written, or refuses one that can be read in two ways.</summary>
internal sealed class Notation(List<Row> data, Columns columns, PointFileSettings settings, Account account)
{
    /// <summary>The decimal mark, where thousands are grouped; otherwise null, and either mark is decimal.</summary>
    public char? Settle(Table table)
    {
        char delimiter = table.Delimiter;
        if (delimiter == ',' && settings.Columns.Count == 0 && settings.DecimalMark != DecimalMark.Point)
        {
            RefuseSplitDecimals(table.KnownHeaderLine is null ? null : table.Header!.Row.Cells.Length);
        }

        int[] used = [.. columns.All];
        (Row Row, string Text)[] cells =
            [.. data.SelectMany(row => used.Select(column => (row, row[column]))).Where(cell => cell.Item2.Length > 0)];
        Row? FirstWith(Func<string, bool> test) => Array.Find(cells, cell => test(cell.Text)).Row;

        // Accountants' brackets stand in place of the minus, never beside it.
        if (FirstWith(cell => cell.StartsWith('(')) is { } bracketed
            && (FirstWith(cell => cell.StartsWith('-')) is not null
                || FirstWith(cell => !cell.StartsWith('(')) is null))
        {
            throw bracketed.Fault(
                "brackets that may or may not mean a minus", "write negative numbers with a minus, and no brackets");
        }

        char? proven = settings.DecimalMark switch
        {
            DecimalMark.Point => '.',
            DecimalMark.Comma => ',',
            _ => cells.Select(cell => CellNumber.ProvenMark(cell.Text)).FirstOrDefault(mark => mark is not null),
        };
        bool IsDecimal(string cell, char mark) =>
            cell.Contains(mark) && (proven is null || proven == mark || CellNumber.GroupMarkOf(cell) != mark);
        var (point, comma) = (FirstWith(cell => IsDecimal(cell, '.')), FirstWith(cell => IsDecimal(cell, ',')));
        if (point is not null && comma is not null)
        {
            throw comma.Fault($"a decimal point on line {Numbers.Whole(point.Line)} and a decimal comma",
                "use one of them throughout");
        }

        if (settings.DecimalMark != DecimalMark.Detect && (proven == '.' ? comma : point) is { } other)
        {
            throw other.Fault($"a decimal {(proven == '.' ? "comma" : "point")}",
                $"leave out {settings.ToMark(settings.DecimalMark)}");
        }

        // Beside 950, both 1,250 and 1.250 may be thousands.
        // So may the first alone, unless semicolons show a locale with decimal commas.
        char only = comma is null ? '.' : ',';
        if (proven is null && (point ?? comma) is { } marked
            && FirstWith(cell => cell.Contains(only) && CellNumber.GroupMarkOf(cell) != only) is null
            && ((only == ',' && delimiter != ';') || (delimiter is ';' or '\t'
                && FirstWith(cell => !cell.Contains(only) && CellNumber.Read(cell) is >= 100 or <= -100) is not null)))
        {
            throw marked.Fault($"a {(comma is null ? "point" : "comma")} that may group thousands or mark decimals",
                $"give {settings.ToMark(DecimalMark.Point)} or {settings.ToMark(DecimalMark.Comma)}");
        }

        if (comma is not null)
        {
            account.Say("with decimal commas");
        }

        return proven;
    }

    /// <summary>"0,25,0,5" could be two numbers or four.</summary>
    private void RefuseSplitDecimals(int? named)
    {
        bool IsWhole(Row row) => row.NumericColumns.All(column => row[column].AsSpan().IndexOfAny('.', ',') < 0);
        bool IsWide(Row row) =>
            named is null ? row.NumericColumns.Length > 2 : row.NumericColumns.Any(column => column >= named);
        if (data.TrueForAll(IsWhole) && data.Find(IsWide) is { } wide)
        {
            throw wide.Fault("commas that may be decimal marks or delimiters",
                $"give {settings.ToMark(DecimalMark.Point)} if they are delimiters, "
                + "or else separate the columns with semicolons");
        }
    }
}
