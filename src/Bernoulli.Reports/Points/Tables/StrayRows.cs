using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Gives a role to the rows at either end of a table that read as points but may be none: counts, a reference
/// point, a header of numbers, totals. Two things tell: whether the file sets the row apart, and whether the outline
/// closes better without it. A row is left out if the file settles its role, and is otherwise refused.</summary>
internal sealed partial class StrayRows(Table table, PointFileSettings settings, Account account, bool hasCount)
{
    /// <summary>Fewer points make too coarse an outline to show that one of them is out of line.</summary>
    private const int LeastOutline = 5;

    /// <summary>A shorter list may be a polygon that someone typed. A far first row such as "5 0" can then be a
    /// corner, even if five points follow.</summary>
    private const int LeastSampled = 12;

    /// <summary>So many rows may be stray together. More can be a piece.</summary>
    private const int MostTogether = 2;

    /// <summary>The edges to a stray point are this much longer than any other.</summary>
    private const double LongEdge = 1.8;

    /// <summary>Without it, the outline closes within this multiple of the steps at its ends, or within these shares
    /// of the edges to the point. The last is a slit, whatever the other edges are.</summary>
    private const double OrdinaryStep = 1.5, Notch = 0.15, Slit = 0.03;

    /// <summary>An outline whose ends are farther apart than this share of its size needs the point to close.</summary>
    private const double WidestOpening = 0.3;

    /// <summary>The second number on a line of counts is a dimension or a flag up to this.</summary>
    private const int LargestFlag = 3;

    /// <summary>The points that are left.</summary>
    public Vertex[] Remove(Vertex[] points)
    {
        if (WithoutCountsOfPieces(points) is { } counted)
        {
            return counted;
        }

        for (int round = 0; round <= MostTogether && points.Length > Limits.points.Least; round++)
        {
            int count = Leading(points);
            if (count == 0)
            {
                break;
            }

            if (points[count].Separator is { } separator)
            {
                table.Rows.Where(row => row.Line >= separator.Line && row.Line < points[count].Row.Line).ToList()
                    .ForEach(row => account.Leave(OmissionKind.Title, row.Line));
            }

            points = [points[count] with { Gap = Gap.None, Separator = null }, .. points[(count + 1)..]];
        }

        RefuseTrailing(points);
        return points;
    }

    /// <summary>The points in their order round the outline.</summary>
    private static Vertex[] Arranged(Vertex[] run) => Sides.AfterLeap(run) is var start
        && Sides.AreAlike(run[..start], run[start..]) ? Sides.Join(run[..start], run[start..]) : run;

    private static bool IsFar(Vertex point, Vertex[] outline) =>
        outline.Size() is var size && outline.All(each => Runs.Distance(point, each) > size);

    private static bool HasDecimals(Vertex[] outline) =>
        2 * outline.Count(each => !double.IsInteger(each.At.X1) || !double.IsInteger(each.At.X2)) > outline.Length;

    /// <summary>Whether a row has no decimal mark, and every cell of the others has one.</summary>
    private static bool IsWrittenApart(Vertex point, Vertex[] rest) =>
        !point.Row.Cells.Any(cell => cell.AsSpan().ContainsAny('.', ','))
        && rest.All(each => each.Row.Cells.All(cell => cell.AsSpan().ContainsAny('.', ',')));

    /// <summary>Whether the way through a point is a detour that no outline of such steps would make.</summary>
    private static bool IsOutOfLine(Vertex point, Vertex[] outline)
    {
        double[] steps = outline.Steps();
        double opening = outline.Opening(), atEnds = Math.Max(steps[0], steps[^1]);
        double edge = Math.Min(Runs.Distance(point, outline[0]), Runs.Distance(point, outline[^1]));
        bool closes = opening <= OrdinaryStep * atEnds || opening <= Notch * edge;
        return outline.Length >= LeastOutline && opening <= WidestOpening * outline.Size()
            && ((closes && edge >= LongEdge * Math.Max(steps.Max(), opening))
                || (opening <= Slit * edge && edge >= LongEdge * steps.Order().ElementAt(steps.Length / 2)
                    && outline.Surrounds(point.At)));
    }

    /// <summary>Whether a point would be a corner that points inwards, or a sharp one.</summary>
    private static bool IsConspicuous(Vertex point, Vertex[] outline) =>
        outline.Surrounds(point.At) || IsSharp(point, outline);

    private static bool IsSharp(Vertex point, Vertex[] outline) =>
        Runs.Distance(point, outline[0]) + Runs.Distance(point, outline[^1]) > 2 * outline.Opening();

    /// <summary>Several pieces, each after a row with its count and a flag, as Surfer writes them. Null if the counts
    /// do not lead from one such row to the next, and so to the end.</summary>
    private Vertex[]? WithoutCountsOfPieces(Vertex[] points)
    {
        List<int> counts = [];
        int next = 0;
        while (next < points.Length && points[next].At is { X1: var count, X2: >= 0 and <= LargestFlag and var flag }
            && count >= Limits.points.Least && count < points.Length
                && double.IsInteger(count) && double.IsInteger(flag))
        {
            counts.Add(next);
            next += 1 + (int)count;
        }

        Vertex[][] pieces = next == points.Length && counts.Count > 1 ? points.SplitAt(counts.Skip(1)) : [];
        if (pieces is [] || !(IsWrittenApart(points[0], pieces[0][1..]) || HasDecimals(points)
            || pieces.All(piece => piece[1].At == piece[^1].At)))
        {
            return null;
        }

        counts.ForEach(start => account.Leave(OmissionKind.Count, points[start].Row.Line));
        return [.. pieces.SelectMany(piece => piece[2..].Prepend(piece[1] with { Gap = Gap.Declared }))];
    }

    /// <summary>How many of the first rows are left out.</summary>
    private int Leading(Vertex[] points)
    {
        if (IsCount(points))
        {
            account.Leave(OmissionKind.Count, points[0].Row.Line);
            return 1;
        }

        int most = StartsRing(points) ? 0 : Math.Min(MostTogether, points.Length - Limits.points.Least);
        for (int count = 1; count <= most; count++)
        {
            var (strays, rest) = (points[..count], points[count..]);
            if (RoleOf(strays, rest) is { } role)
            {
                Array.ForEach(strays, each => account.Leave(role, each.Row.Line));
                return count;
            }
        }

        return 0;
    }

    /// <summary>Whether the list comes back to its first point, and not by chance, as it does to a reference point
    /// at the nose of an airfoil.</summary>
    private static bool StartsRing(Vertex[] points)
    {
        var (outline, closes) = Arranged(points[1..]).Rings()[0];
        return (points.Rings()[0].IsClosed || points.Skip(1).Any(each => each.At == points[0].At))
            && !closes && !IsOutOfLine(points[0], outline);
    }

    /// <summary>Whether the first row holds the number of points, or the numbers on two sides.</summary>
    private bool IsCount(Vertex[] points)
    {
        var (row, rest) = (points[0], points[1..]);
        var (first, second) = (row.At.X1, row.At.X2);
        if (!(double.IsInteger(first) && double.IsInteger(second) && first >= Limits.points.Least && second >= 0)
            || IsWider(row, rest) || (rest.Any(each => each.At == row.At) && !IsWrittenApart(row, rest)))
        {
            return false;
        }

        bool countsSides = first + second == rest.Length && second >= Limits.points.Least;
        if (countsSides && Sides.AreAlike(rest[..(int)first], rest[(int)first..]))
        {
            points[1 + (int)first] = rest[(int)first] with { Gap = Gap.SecondSide };
            return true;
        }

        // Two sides may share a point, and a count may leave out the point that closes the outline.
        Vertex[] outline = Arranged(rest);
        bool closes = outline.Rings()[0].IsClosed, isFar = IsFar(row, rest), isApart = IsWrittenApart(row, rest);
        bool isUnlike = isApart || HasDecimals(rest);
        bool countsAll =
            (first == rest.Length || (closes && first == rest.Length - 1)) && (second <= LargestFlag || isFar);
        bool fits = countsAll || countsSides || (isUnlike && first + second == rest.Length + 1);
        if (fits && (closes || (isFar && isUnlike && rest.Length >= LeastSampled)))
        {
            return true;
        }

        // Under the names of the columns, a row that is written like the others is a point.
        if (table.KnownHeaderLine is not null && !isApart && !(isFar && rest.Length >= LeastOutline))
        {
            return false;
        }

        bool isDoubtful = fits
            ? (isFar && (isUnlike || rest.Length > Limits.points.Least))
                || (countsAll && (isApart || (isUnlike && (rest[0].Gap != Gap.None || IsConspicuous(row, outline)))))
            : isUnlike && outline.Opening() <= WidestOpening * outline.Size()
                && (isFar || (outline != rest && second >= Limits.points.Least && IsSharp(row, outline)));
        string doubt = fits ? "" : $", though {Numbers.Whole(rest.Length)} points follow";
        return isDoubtful ? throw Doubt([row], $"a point or a count{doubt}") : false;
    }

    /// <summary>What some first rows are; null if they are points of the outline.</summary>
    private OmissionKind? RoleOf(Vertex[] strays, Vertex[] rest)
    {
        Vertex point = strays[^1];
        var (outline, closes) = Arranged(rest).Rings()[0];

        // A file with a gap after most points sets none of them apart.
        Gap gap = 2 * rest.Count(each => each.Gap >= rest[0].Gap) > rest.Length ? Gap.None : rest[0].Gap;
        bool isWider = IsWider(point, rest), isOutOfLine = strays.All(each => IsOutOfLine(each, outline));
        if (closes || (isWider && isOutOfLine && IsFar(point, outline)))
        {
            // A point after which the outline closes by itself can be no corner of it.
            return strays.Any(each => each.At == outline[0].At || each.At == outline[^1].At) ? null
                : strays.Length > 1 && gap == Gap.None ? throw Doubt(strays, "points outside the closed outline below")
                : isWider ? OmissionKind.Title : OmissionKind.ReferencePoint;
        }

        bool isCommented = gap >= Gap.Comment, isConspicuous = IsConspicuous(point, outline);
        bool isLabelled = point.Row.Cells.Any(cell => ReferenceWord().IsMatch(cell) || CentreWord().IsMatch(cell));
        bool isNamed = isCommented && Enumerable.Range(1, point.Row.Line - 1).Reverse()
            .Select(line => table.Lines.Comments[line - 1]).TakeWhile(comment => comment is not null)
            .Any(comment => ReferenceWord().IsMatch(comment!));
        if (strays.Length == 1 && isCommented
            && ((isNamed && hasCount && isConspicuous) || ((isNamed || hasCount) && isOutOfLine)))
        {
            return OmissionKind.ReferencePoint;
        }

        bool isDoubtful = strays.Length > 1
            ? gap != Gap.None && isOutOfLine
            : isOutOfLine || isNamed
                || (outline.Surrounds(point.At) &&
                    (isCommented || isLabelled || (gap == Gap.Blank && IsSharp(point, outline))))
                || ((isLabelled || isCommented) && isConspicuous && outline.Length >= LeastOutline);
        return isDoubtful ? throw Doubt(strays, "a corner, or a point apart from the outline") : null;
    }

    private void RefuseTrailing(Vertex[] points)
    {
        Vertex last = points[^1];
        bool IsTotal(Vertex each) => each.Row.Cells.Any(cell => TotalWord().IsMatch(cell));
        int totals = Enumerable.Reverse(points).TakeWhile(IsTotal).Count();
        if (totals > 0)
        {
            Row row = points[^totals].Row;
            throw row.Fault($"a row headed {Words.Quote(Array.Find(row.Cells, cell => TotalWord().IsMatch(cell))!)}",
                $"leave it out with {settings.ToSkip(row.Line, LineRanges.End)}, "
                + $"or give {settings.ToLay(PointLayout.Outline)} if it is a point");
        }

        if (points.Length > LeastOutline && Arranged(points) == points
            && points.Rings()[^1] is { IsClosed: false, Points.Length: > LeastOutline } ring
            && Arranged(ring.Points[..^1]) is var outline && !outline.Any(each => each.At == last.At)
            && (IsOutOfLine(last, outline) || (last.Gap != Gap.None && ring.Points[^2].Gap == Gap.None
                && outline.Surrounds(last.At) && IsSharp(last, outline))))
        {
            throw last.Row.Fault($"{last.Row.Quoted}, which may be a corner, or a point apart from the outline,",
                $"leave it out with {settings.ToSkip(last.Row.Line, last.Row.Line)}, "
                + $"or keep it with {settings.ToLay(PointLayout.Outline)}");
        }
    }

    /// <summary>Whether a row has more cells than any of the others.</summary>
    private static bool IsWider(Vertex point, Vertex[] rest) =>
        rest.All(each => each.Row.Cells.Length < point.Row.Cells.Length);

    private InvalidDataException Doubt(Vertex[] strays, string readings)
    {
        // The names of the columns must not be skipped.
        int from = table.KnownHeaderLine is not null || settings.Columns.Count > 0 || settings.PieceColumn is not null
            ? strays[0].Row.Line : 1;
        return strays[0].Row.Fault($"{strays[0].Row.Quoted}, which may be {readings},",
            $"leave it out with {settings.ToSkip(from, strays[^1].Row.Line)}, "
            + $"or keep it with {settings.ToLay(PointLayout.Outline)}");
    }

    [GeneratedRegex(@"\b(?:ref|reference|pitch axis|centroid|aerodynamic cent(?:re|er))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ReferenceWord();

    [GeneratedRegex("^cent(?:re|er)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CentreWord();

    [GeneratedRegex("^(?:totals?|sum|mean|average|avg|median|centroid):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalWord();
}
