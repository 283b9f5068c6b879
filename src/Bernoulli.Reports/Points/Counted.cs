using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Holds the lines that count points to their word.</summary>
internal static partial class Counted
{
    /// <summary>A number within this factor of the number of points is meant as their count, and not as a name.</summary>
    private const int Nearness = 2;

    /// <summary>Whether the words after a number call it a count, as in "18 points" or "400 NumCoords".</summary>
    public static bool IsNamed(Row row) => CountWord().IsMatch(row[1]);

    /// <summary>Marks the start of each run that the row above it counts rightly.</summary>
    public static void DeclareRuns(Vertex[] points, Account account)
    {
        int[] starts = [.. points.Where((_, each) => each.Gap >= Gap.Missing), points.Length];
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            if (points[start].Separator is { } row && row.NumberAt(0) == end - start)
            {
                points[start] = points[start] with { Gap = Gap.Declared };
                account.Leave(OmissionKind.Count, row.Line);
            }
        }
    }

    /// <summary>Finds the count among the rows above the points, and refuses one that shows that points are lost.
    /// It may be that of all points or of the first run, and may be off by a closing or a reference point.</summary>
    public static void Check(List<Row> rows, Vertex[] points, int strays, PointFileSettings settings, Account account)
    {
        int firstRun = 1 + points.Skip(1).TakeWhile(each => each.Gap < Gap.Missing).Count();
        bool Fits(Row row) => row.NumberAt(0) is { } count && (count == firstRun || Math.Abs(count - points.Length) <= 1
            || count == points.Length + strays);
        if (rows.FindLast(row => Fits(row) && (row.Cells.Length == 1 || IsNamed(row))) is { } right)
        {
            account.Leave(OmissionKind.Count, right.Line);
        }
        else if (rows.Find(row => row.NumberAt(0) is { } count && count >= Limits.points.Least && (IsNamed(row)
            || (row.Cells.Length == 1 && count <= Nearness * points.Length && points.Length <= Nearness * count)))
            is { } wrong)
        {
            throw wrong.Fault($"{Numbers.Whole(points.Length)} points, but a count of {Words.Quote(wrong[0], 40)}",
                $"restore the file, or leave the count out with {settings.ToSkip(wrong.Line, wrong.Line)}");
        }
    }

    [GeneratedRegex("^(?:count|n(?:um)?_?(?:coords|points|pts)|number|points|pts|rows|nodes|vertices|corners)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CountWord();
}
