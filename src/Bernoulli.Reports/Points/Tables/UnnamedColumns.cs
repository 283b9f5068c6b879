namespace Bernoulli.Reports;

/// <summary>Finds the coordinates where no header names them: the first two columns that have no other role.
/// On the wall a wrong choice shows, since the curve must end there. Any two columns may make a region, so there a
/// table that can be read in another way is refused.</summary>
internal sealed class UnnamedColumns(Table table, PointFileSettings settings)
{
    /// <summary>Numbers agree within the digits that people type.</summary>
    private const double Agreement = 0.01;

    /// <summary>An arc is longer than its chord by at most this share.</summary>
    private const double ChordOfArc = 0.05;

    /// <summary>x₁ may rise all the way round a polygon with so few corners.</summary>
    private const int MostCornersInOrder = 12;

    /// <summary>Two sides meet at an end, or narrow there, within these shares of their largest distance.</summary>
    private const double Meeting = 0.05, Narrowing = 0.5;

    /// <summary>A curve is closed by an edge of at most so many of its longest steps.</summary>
    private const double LongestClosing = 3;

    private const string OrHeader = "or put a header such as x,y,z above the points";

    public Columns Find(bool areClosed)
    {
        int[] numeric = table.Typical.NumericColumns;
        if (!areClosed)
        {
            int skipped =
                numeric.SkipLast(2).TakeWhile(each => table.IsConstant(each) || table.IsMonotone(each)).Count();
            return Columns.Of(numeric[skipped], numeric[skipped + 1]);
        }

        if (table.Body.Count == 3 && numeric.Length > 3)
        {
            throw new InvalidDataException("has three long rows, which may be points or coordinates; give one point "
                + $"to a line, and then {settings.ToRead(numeric[..2])} {OrHeader}");
        }

        int[] left = Array.FindAll(numeric, column => !table.IsConstant(column));
        if (left.Length < 2 || table.Body.Count < Limits.points.Least)
        {
            return Columns.Of(numeric[..2]);
        }

        while (left.Length > 2 && !AreEdgesOrNormals(left) && IsIndexOrLabel(left))
        {
            left = left[1..];
        }

        if (left.Length > 3 && Columns.AreEdges(table, (left[0], left[1]), (left[2], left[3])))
        {
            return Columns.Of(left[..4]);
        }

        RefuseOtherNames(left);
        if (left.Length > 2 && Array.TrueForAll(table.ValuesIn(left[0]), double.IsInteger))
        {
            throw Doubt(left, "a number of the point or of its piece");
        }

        return RefuseSecondOutline(left);
    }

    /// <summary>Vectors of unit length are normals or tangents.</summary>
    private static bool AreDirections(Vertex[] run) => run.All(each => Math.Abs(each.At.Norm - 1) < Agreement);

    /// <summary>Whether the last two of four columns show that the first two are the points.</summary>
    private bool AreEdgesOrNormals(int[] left) => left is [var x1, var x2, var third, var fourth]
        && (Columns.AreEdges(table, (x1, x2), (third, fourth))
            || (AreDirections(table.RunIn(third, fourth)) && !IsEven(x1)));

    private bool IsEven(int column) =>
        table.StepsIn(column) is var steps && steps.All(step => Math.Abs((step / steps[0]) - 1) < Agreement);

    private bool IsArcLength(int[] left) => table.StepsIn(left[0]).Zip(table.RunIn(left[1], left[2]).Steps())
        .All(step => Math.Abs((step.First / step.Second) - 1) < ChordOfArc);

    private InvalidDataException Doubt(int[] left, string other) =>
        new($"has numbers in {Table.Describe(left[0], null)} that may be x1 or {other}; give "
            + $"{settings.ToRead(left[..2])} or {settings.ToRead(left[1..3])}{OrSideBySide(left)}, {OrHeader}");

    private string OrSideBySide(int[] left) =>
        left.Length % 2 == 0 ? $", or {settings.ToRead(left)} for lists side by side" : "";

    /// <summary>Whether the first of these columns has a role other than x₁. A coordinate of a boundary rises and
    /// falls, so a monotone column is an index or a parameter, unless each side has its own column.</summary>
    private bool IsIndexOrLabel(int[] left)
    {
        double[] steps = table.StepsIn(left[0]);
        if (!table.IsMonotone(left[0]))
        {
            // Whole numbers that stay or count up, and now and then start again, label the pieces.
            return Array.TrueForAll(table.ValuesIn(left[0]), double.IsInteger)
                && left[1..3].All(column => !Array.TrueForAll(table.ValuesIn(column), double.IsInteger))
                && Limits.points.Least * (1 + Math.Min(steps.Count(step => step != 0), steps.Count(step => step != 1)))
                    <= steps.Length + 1;
        }

        bool isIndex = steps.All(step => step == 1);
        if (left.Length > 3 && Sides.AreAlike(table.RunIn(left[0], left[1]), table.RunIn(left[2], left[3])))
        {
            throw SecondOutline(left);
        }

        if (MayBeSides(left, isIndex))
        {
            throw new InvalidDataException(
                "has three columns that may be x1 with the upper and the lower x2, or a parameter with x1 and x2; "
                + $"give {settings.ToRead(left[..3])} for the first reading, or {settings.ToRead(left[1..3])}");
        }

        // A constant column just after the first two shows that they are x₁ and x₂ of points in space.
        bool isFlat = table.Typical.NumericColumns.Where(each => each > left[0]).Take(2).Any(table.IsConstant);
        return isFlat ? isIndex
            : IsEven(left[0]) || IsArcLength(left) || (steps.Length >= MostCornersInOrder && !MayBeGraph(left))
            ? true : throw Doubt(left, "a parameter");
    }

    /// <summary>Whether the first two columns make a region, as half a disc does, and the next two do not close.
    /// </summary>
    private bool MayBeGraph(int[] left) => table.RunIn(left[1], left[2]) is { Length: > 1 } path
        && (path.Opening() > LongestClosing * path.Steps().Max() || Runs.AsRegion(path) is null)
        && Runs.AsRegion(table.RunIn(left[0], left[1])) is not null;

    private bool MayBeSides(int[] left, bool isIndex)
    {
        Vertex[] path = table.RunIn(left[1], left[2]);
        double[] widths = Array.ConvertAll(path, each => each.At.X1 - each.At.X2);
        if (path.Length < Limits.points.Least || (widths.Any(width => width > 0) && widths.Any(width => width < 0)))
        {
            return false;
        }

        double widest = widths.Max(Math.Abs);
        double[] ends = [Math.Abs(widths[0]) / widest, Math.Abs(widths[^1]) / widest];
        bool meet = ends.Min() <= Meeting;
        if (isIndex)
        {
            return meet && path[1..^1].All(each => each.At.X1 * each.At.X2 < 0);
        }

        return !IsArcLength(left)
            && (meet || ends.Max() <= Narrowing || path.Opening() > LongestClosing * path.Steps().Max());
    }

    private void RefuseOtherNames(int[] left)
    {
        if (table.Header is not { } header || table.Names is [])
        {
            return;
        }

        string choose = $"head the two coordinates x and y, or choose them as in {settings.ToRead(left[..2])}"
            + (left.Length > 2 ? OrSideBySide(left) : "");
        if (Header.IsPolar(table.Names))
        {
            throw header.Row.Fault("polar coordinates", "give x = r·cos θ and y = r·sin θ, or a curve(X(t),Y(t))");
        }

        // A comment or a title may have as many words as the table has columns, by chance.
        if (header.IsComment || header.Row.Cells.Length != table.Typical.Cells.Length
            || !table.Rows.Contains(header.Row))
        {
            return;
        }

        if (table.Names.FirstOrDefault(Header.IsCoordinate) is { } lone
            && (table.Names.Length > 2 || table.Names.Any(Header.IsLabel)))
        {
            throw header.Row.Fault($"the column {Words.Quote(lone, 40)} but not the other coordinate", choose);
        }

        if (left.Length > 2)
        {
            string listed = string.Join(", ", left.Take(4).Select(column => Words.Quote(table.Names[column], 40)));
            throw header.Row.Fault($"several columns that may be coordinates ({listed})", choose);
        }
    }

    /// <summary>The first two columns, unless a later pair is an outline too: beside the first, inside it, or its
    /// other side.</summary>
    private Columns RefuseSecondOutline(int[] left)
    {
        Vertex[] first = table.RunIn(left[0], left[1]);
        for (int k = 2; k + 1 < Math.Min(left.Length, 5); k++)
        {
            Vertex[] other = table.RunIn(left[k], left[k + 1]);
            if (!AreDirections(other)
                && (Sides.AreAlike(first, other) || Runs.AsRegion(first, other) is not null
                    || (Runs.AsRegion(other) is { } second && Runs.AsRegion(first) is { } own
                        && (own.Includes(second, 0) || second.Includes(own, 0)))))
            {
                throw SecondOutline([.. left[..2], .. left[k..]]);
            }
        }

        return Columns.Of(left[..2]);
    }

    private InvalidDataException SecondOutline(int[] left) =>
        new($"has numbers in columns {Numbers.Whole(left[2] + 1)} and {Numbers.Whole(left[3] + 1)} that may be a "
            + $"second outline or side; give {settings.ToRead(left[..(left.Length / 2 * 2)])} to read them too, "
            + $"or {settings.ToRead(left[..2])} to leave them out");
}
