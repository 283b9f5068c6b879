namespace Bernoulli.Reports;

/// <summary>What the pairs of columns of a table are to each other.</summary>
internal enum Pairing
{
    /// <summary>Each is a list of points of its own.</summary>
    Lists,

    /// <summary>The two are the sides of one outline.</summary>
    Sides,

    /// <summary>The two are the start and the end of an edge.</summary>
    Edges,
}

/// <summary>The columns of a table that hold x₁ and x₂. Most tables have one such pair.</summary>
internal sealed record Columns((int First, int Second)[] Pairs, Pairing Pairing = Pairing.Lists)
{
    public IEnumerable<int> All => Pairs.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct();

    /// <summary>As the settings give them: a pair, x₁ with two sides, or several pairs.</summary>
    public static Columns Of(params int[] columns) => columns is [var along, var upper, var lower]
        ? new([(along, upper), (along, lower)], Pairing.Sides)
        : new([.. columns.Chunk(2).Select(pair => (pair[0], pair[1]))]);

    /// <summary>From the settings, or else from the header, or else from the numbers.</summary>
    public static Columns Choose(Table table, PointFileSettings settings, bool areClosed)
    {
        Columns chosen = settings.Columns.Count > 0
            ? Of([.. settings.Columns.Select(table.Find)])
            : NamedColumns.Find(table, settings, areClosed) ?? new UnnamedColumns(table, settings).Find(areClosed);
        if (Array.Exists(chosen.Pairs, pair => pair.First == pair.Second))
        {
            throw new InvalidDataException("would have one column for both coordinates; name two different columns");
        }

        return chosen.Pairs is [var starts, var ends] && AreEdges(table, starts, ends)
            ? chosen with { Pairing = Pairing.Edges } : chosen;
    }

    /// <summary>Whether the second point of most rows is the first of the next.</summary>
    public static bool AreEdges(Table table, (int First, int Second) starts, (int First, int Second) ends) =>
        2 * table.Body.Zip(table.Body.Skip(1)).Count(rows => rows.First.NumberAt(ends.First) is { } x1
            && x1 == rows.Second.NumberAt(starts.First)
            && rows.First.NumberAt(ends.Second) == rows.Second.NumberAt(starts.Second)) >= table.Body.Count;

    /// <summary>Says which columns were read, and gives each of the others its role.</summary>
    public void Record(Table table, IEnumerable<Row> data, Account account)
    {
        int[] used = [.. Pairing == Pairing.Edges ? [Pairs[0].First, Pairs[0].Second] : All];
        string[] numbers = Array.ConvertAll(used, column => Numbers.Whole(column + 1));
        account.Say($"in columns {string.Join(", ", numbers[..^1])} and {numbers[^1]}");
        HashSet<int> filled = [.. data.SelectMany(row =>
            Enumerable.Range(0, row.Cells.Length).Where(column => row[column].Length > 0))];
        foreach (int column in filled.Except(used))
        {
            OmissionKind kind = All.Contains(column) ? OmissionKind.EdgeEnd
                : !table.Typical.NumericColumns.Contains(column) ? OmissionKind.ExtraColumn
                : table.IsConstant(column) ? OmissionKind.Constant
                : table.IsMonotone(column) ? OmissionKind.Index : OmissionKind.ExtraColumn;
            account.LeaveColumn(kind, column, table.Names.ElementAtOrDefault(column));
        }
    }
}
