namespace Bernoulli.Reports;

/// <summary>Finds the coordinates by the names in a header. Any other name accounts for its column.</summary>
internal static class NamedColumns
{
    /// <summary>A column is flat within single precision.</summary>
    private const double Flatness = 1e-6;

    /// <summary>Null if the header names no coordinates.</summary>
    public static Columns? Find(Table table, PointFileSettings settings, bool areClosed)
    {
        if (areClosed && Twins(table, settings) is { } twins)
        {
            return twins;
        }

        if (table.Header?.Known is not { } known)
        {
            return null;
        }

        string[] names = Array.ConvertAll(table.Names, Header.Simplify);
        int[] columns = [.. known.Select(name => Array.IndexOf(names, name)).Where(column => column >= 0)];
        if (names.Count(name => name == known[0] || name == known[1]) > 2)
        {
            throw table.Header.Row.Fault($"two columns named {known[0]} or {known[1]}",
                $"choose by number, as in {settings.ToRead(columns[..2])}");
        }

        if (!areClosed || columns is not [var first, var second, var third])
        {
            return Columns.Of(columns[..2]);
        }

        // A flat curve in space lies in the plane of the two coordinates that vary by more than rounding.
        double[] spreads =
            [.. columns.Select(table.ValuesIn).Select(values => values.Length == 0 ? 0 : values.Max() - values.Min())];
        return Array.FindLastIndex(spreads, spread => spread <= Flatness * spreads.Max()) switch
        {
            0 => Columns.Of(second, third),
            1 => Columns.Of(first, third),

            // In ParaView the third coordinate is no mere elevation.
            -1 when known[0] == "points0" => throw new InvalidDataException(
                "has points that vary in all three coordinates; turn them into a plane of the axes, "
                + $"or project them, as with {settings.ToRead(first, second)}"),
            _ => Columns.Of(first, second),
        };
    }

    /// <summary>Several columns of y, with an x each or one for all, as in x1,y1,x2,y2 or x,upper,lower.</summary>
    private static Columns? Twins(Table table, PointFileSettings settings)
    {
        (int Column, char Axis, string Tag)[] named =
        [
            .. from each in table.Names.Index()
               let twin = Header.AsTwin(each.Item)
               where twin is not null && table.ValuesIn(each.Index).Length > 0
               select (each.Index, twin.Value.Axis, twin.Value.Tag),
        ];

        // A constant pair, such as x0 and y0, is a centre. A constant y with no x of its own is a flat side.
        bool IsCentre(string tag) => named.Where(each => each.Tag == tag).ToArray() is [_, _] pair
            && pair.All(each => table.IsConstant(each.Column));
        (int Column, string Tag)[] On(char axis) =>
            [.. named.Where(each => each.Axis == axis && !IsCentre(each.Tag)).Select(each => (each.Column, each.Tag))];
        var (xs, ys) = (On('x'), On('y'));
        if (table.Header is not { } header)
        {
            return null;
        }

        if (xs is [(var x1, "1"), (var x2, "2")] && ys is [(var y1, "1")])
        {
            throw header.Row.Fault($"{Table.Describe(x2, table.Names[x2])} but no values of y2",
                $"restore them, or give {settings.ToRead(x1, y1)} for the first pair alone");
        }

        bool hasPlainY = ys.Any(y => y.Tag == "");
        if (xs is [var along] && ys is [var upper, var lower] && table.IsMonotone(along.Column))
        {
            return hasPlainY || char.IsAsciiDigit(upper.Tag[0])
                ? throw header.Row.Fault("two columns of y beside one of x",
                    $"give {settings.ToRead(along.Column, upper.Column, lower.Column)} if they are two sides of one "
                    + $"outline, or {settings.ToRead(along.Column, upper.Column)} for the first alone")
                : Columns.Of(along.Column, upper.Column, lower.Column);
        }

        var lists = new Columns([.. xs.GroupBy(x => x.Tag)
            .SelectMany(same => same.Zip(ys.Where(y => y.Tag == same.Key), (x, y) => (x.Column, y.Column)))]);
        if (lists.Pairs.Length < 2)
        {
            return null;
        }

        // Beside a plain x and y, the others may be more outlines or anything else, such as a displaced copy.
        return !hasPlainY || Columns.AreEdges(table, lists.Pairs[0], lists.Pairs[1])
            ? lists
            : throw header.Row.Fault("several pairs of columns named x and y",
                $"give {settings.ToRead(lists.All)} to read them all, "
                + $"or {settings.ToRead(lists.All.Take(2))} for the first pair alone");
    }
}
