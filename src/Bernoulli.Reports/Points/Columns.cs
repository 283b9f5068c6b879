namespace Bernoulli.Reports;

/// <summary>Chooses the two columns of a table that hold the coordinates.</summary>
internal sealed class Columns(List<Row> rows, Row typical, bool areClosed)
{
    private const int MostCornersInOrder = 12;

    public (int First, int Second) Named(Header header)
    {
        // R and pandas leave the column of row numbers out of the header.
        int shift = Shift(header);
        var (first, second, third) = (header.First + shift, header.Second + shift, header.Third + shift);

        // A flat curve in space lies in the plane of the two coordinates that vary.
        return !areClosed || header.Third < 0 || IsConstant(third) ? (first, second)
            : IsConstant(first) ? (second, third)
            : IsConstant(second) ? (first, third)
            : (first, second);
    }

    public int Shift(Header header) => typical.Cells.Length == header.Width + 1 && IsCounter(0) ? 1 : 0;

    /// <summary>The first two that are neither an index nor the same throughout.</summary>
    public (int First, int Second) Unnamed()
    {
        int[] columns = typical.NumericColumns;
        int skipped = columns.SkipLast(2).TakeWhile(column => IsConstant(column) || (IsCounter(column) && !(areClosed && IsCoordinate(column, columns)))).Count();
        if (areClosed && rows.TakeWhile(row => row != typical).LastOrDefault(row => row.Cells.Length == typical.Cells.Length && row.NumericColumns is []) is { } names)
        {
            RefuseOtherNames(names, [.. columns.Skip(skipped).Where(column => !IsConstant(column))]);
        }

        return (columns[skipped], columns[skipped + 1]);
    }

    // On the wall a wrong choice shows, since the curve must end there. Any two columns may make a region.
    private static void RefuseOtherNames(Row names, int[] candidates)
    {
        if (names.Cells.FirstOrDefault(Header.IsCoordinate) is { } lone && (names.Cells.Length > 2 || names.Cells.Any(Header.IsLabel)))
        {
            throw names.Fault($"the column {Words.Quote(lone, 40)} but not the other coordinate", "head the two coordinates x and y");
        }

        if (candidates.Length > 2)
        {
            string listed = string.Join(", ", candidates.Take(4).Select(column => Words.Quote(names[column], 40)));
            throw names.Fault($"several columns that may be coordinates ({listed})", "head the two coordinates x and y");
        }
    }

    private double[] ValuesIn(int column) => [.. rows.Select(row => row.NumberAt(column)).OfType<double>()];

    private bool IsConstant(int column) => ValuesIn(column).Distinct().Count() == 1;

    /// <summary>A coordinate of a boundary rises and falls, so a column that only rises or only falls is an index or a parameter.</summary>
    private bool IsCounter(int column)
    {
        double[] values = ValuesIn(column);
        var steps = values.Zip(values.Skip(1), (before, after) => after - before).ToList();
        return steps.TrueForAll(step => step > 0) || steps.TrueForAll(step => step < 0);
    }

    /// <summary>x₁ of a few corners can rise all the way round. A constant column after it is then x₃, and otherwise only a header can tell.</summary>
    private bool IsCoordinate(int column, int[] columns)
    {
        double[] values = ValuesIn(column);
        bool isEven = values.Zip(values.Skip(1), (before, after) => after - before).All(step => Math.Abs((step / (values[1] - values[0])) - 1) < 0.01);
        bool isFlat = columns.Where(each => each > column).Take(2).Any(IsConstant);
        return isFlat || isEven || values.Length > MostCornersInOrder
            ? isFlat
            : throw new InvalidDataException("has a first column that may be x1 or a parameter; put a header such as x,y,z above the points");
    }
}
