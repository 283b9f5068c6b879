namespace Bernoulli.Reports;

/// <summary>Takes the points out of a table by one rule: each column and each row gets a role, and a number that has
/// none, or could have two, is refused.</summary>
internal sealed class PointTable
{
    private readonly Table table;
    private readonly PointFileSettings settings;
    private readonly Account account;
    private readonly Columns columns;
    private readonly RowRoles roles;
    private readonly Vertex[] rows;

    private PointTable(string text, PointFileSettings settings, Account account, bool areClosed)
    {
        (this.settings, this.account) = (settings, account);
        table = SourceText.IsJsonObject(text)
            ? throw new InvalidDataException(
                "is JSON with no geometry; give points or GeoJSON here, and a result to --from or --start")
            : new Table(new TextLines(text, settings.Skipped));
        foreach (var (index, _) in table.Lines.Comments.Index().Where(comment => comment.Item is not null))
        {
            account.Leave(OmissionKind.Comment, index + 1);
        }

        columns = Columns.Choose(table, settings, areClosed);
        roles = new RowRoles(table, columns, settings, account, areClosed);
        rows = roles.Assign();
        if (table.Header is { } header
            && (header.Known is not null || settings.Columns.Count > 0 || columns.Pairs.Length > 1))
        {
            account.UseLine(header.Row.Line);
        }

        if (rows.Length > Limits.points.Most)
        {
            throw SourceText.TooManyPoints();
        }
    }

    /// <summary>The points of one open curve.</summary>
    public static Vertex[] ReadCurve(string text, PointFileSettings settings, Account account)
    {
        settings.RefuseIf(settings.Columns.Count > 2, "columns with more than two", "is read as one curve");
        var reader = new PointTable(text, settings, account, areClosed: false);
        Vertex[] points = reader.Lists()[0];

        // A boundary on the wall has no second point there, so a point just before its tip is suspect.
        reader.RefusePandasHeader(points, points[1].At.X1 == 0);
        return reader.Checked(points, strays: 0);
    }

    /// <summary>The outlines of a region. Each may still hold several rings that close.</summary>
    public static List<Vertex[]> ReadOutlines(string text, PointFileSettings settings, Account account) =>
        new PointTable(text, settings, account, areClosed: true).ReadOutlines();

    private List<Vertex[]> ReadOutlines()
    {
        Vertex[][] lists = Lists();
        int width = rows.Max(each => each.Row.Cells.Length);
        var outlines =
            new Outlines(table.Names, [.. Enumerable.Range(0, width).Except(columns.All)], settings, account);
        if (lists is not [var points])
        {
            settings.RefuseIf(settings.PieceColumn is not null, "piece-column", "has its lists side by side");
            if (rows.FirstOrDefault(each => each.Separator is not null).Separator is { } separator)
            {
                throw roles.Damaged(separator);
            }

            Checked(rows, strays: 0);
            return outlines.OfColumns(lists, columns);
        }

        Counted.DeclareRuns(points, account);
        Vertex[] kept = settings.Layout == PointLayout.Outline
            ? points : new StrayRows(table, settings, account, hasCount: roles.Counts.Count > 0).Remove(points);

        // pandas writes a decimal mark in every number, and a list that closes on (0, 1) has that point.
        RefusePandasHeader(kept, kept[0].Row == points[0].Row && kept[^1].At != kept[0].At
            && kept.Skip(1).All(each => columns.All.All(column => each.Row[column].AsSpan().ContainsAny(".,eE"))));
        return outlines.Of(Checked(kept, points.Length - kept.Length));
    }

    /// <summary>The points in each pair of columns. Edges give one list.</summary>
    private Vertex[][] Lists()
    {
        List<Row> data = [.. rows.Select(each => each.Row)];
        char? mark = new Notation(data, columns, settings, account).Settle(table);
        Vertex[] ListIn((int First, int Second) pair)
        {
            // Of lists side by side, the shorter ones end in empty cells, or pandas fills them with NaN.
            bool IsEmpty(Row row, int column) => row[column].Length == 0 || row.NumberAt(column) is double.NaN;
            int count = columns.Pairs.Length == 1 ? data.Count
                : 1 + data.FindLastIndex(row => !IsEmpty(row, pair.First) || !IsEmpty(row, pair.Second));
            return Array.ConvertAll(rows[..count], each => each with
            {
                At = new Point(Coordinate(each.Row, pair.First, mark), Coordinate(each.Row, pair.Second, mark)),
            });
        }

        Vertex[][] lists = Array.ConvertAll(columns.Pairs, ListIn);
        if (lists.Min(list => list.Length) < (columns.Pairing == Pairing.Sides ? 2 : Limits.points.Least))
        {
            throw new InvalidDataException(
                $"has fewer than {Numbers.Whole(Limits.points.Least)} rows of points; give one point to a line, "
                + "transposing if need be");
        }

        // The end of an edge counts where the next edge does not start from it.
        return columns.Pairing != Pairing.Edges ? lists :
        [
            [.. lists[0].Zip(lists[1]).SelectMany((edge, i) =>
                i + 1 < rows.Length && lists[0][i + 1].At == edge.Second.At
                ? [edge.First] : new[] { edge.First, new Vertex(edge.Second.At, edge.Second.Row) })],
        ];
    }

    private double Coordinate(Row row, int column, char? mark) =>
        (mark is null ? row.NumberAt(column) : CellNumber.Read(row[column], mark)) is { } value
            && Math.Abs(value) <= Limits.coordinate.Most
            ? value
            : throw roles.Damaged(row, column, row.NumberAt(column) is >= 0 or < 0
                ? $"give a number below {Numbers.Full(Limits.coordinate.Most)} in size" : null);

    // pandas heads unnamed columns 0 and 1, which also reads as a point.
    private void RefusePandasHeader(Vertex[] points, bool isPlausible)
    {
        var (row, (first, second)) = (points[0].Row, columns.Pairs[0]);
        if (isPlausible && table.KnownHeaderLine is null && settings.Layout != PointLayout.Outline
            && ((row[first], row[second]) == ("0", "1")
                || row.Cells.Index().All(cell => cell.Item == Numbers.Whole(cell.Index))))
        {
            throw row.Fault($"{row[first]} and {row[second]}, which may be a point or a header,",
                $"leave it out with {settings.ToSkip(1, row.Line)}, "
                + $"or keep it with {settings.ToLay(PointLayout.Outline)}");
        }
    }

    /// <summary>Accounts for the numbers that still have no role: counts, and those in other columns.</summary>
    private Vertex[] Checked(Vertex[] points, int strays)
    {
        Counted.Check(roles.Counts, points, strays, settings, account);
        int named = table.KnownHeaderLine is not null || columns.Pairs.Length > 1 ? table.Names.Length : 0;

        // A number that follows a word belongs to a remark.
        bool HasLooseNumber(Row row) => row.NumericColumns.Any(column => column >= named
            && table.Typical[column].Length == 0 && !row.Cells.Take(column).Skip(table.Typical.Cells.Length)
                .Any(cell => cell.Length > 0 && CellNumber.Read(cell) is null));
        if (settings.Columns.Count == 0 && points.FirstOrDefault(each => HasLooseNumber(each.Row)).Row is { } wide)
        {
            throw wide.Fault($"more numbers than most rows have, {wide.Quoted},",
                $"give {settings.ToRead(columns.All)} to leave out the other numbers, "
                + $"or {settings.ToSkip(wide.Line, wide.Line)} to leave out the line"
                + (wide.NumericColumns.Length % 2 == 0
                    ? $", or {settings.ToRead(wide.NumericColumns)} for lists side by side" : ""));
        }

        columns.Record(table, points.Select(each => each.Row), account);
        return points;
    }
}
