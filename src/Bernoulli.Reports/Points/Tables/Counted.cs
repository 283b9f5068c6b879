using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Checks a stated number of points against the rows that follow.</summary>
internal static partial class Counted
{
    /// <summary>A number within this factor of the number of points is their count, and not a name.</summary>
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

    /// <summary>Finds the count among the rows above the points, and refuses one that shows a row lost or too many.
    /// It may be that of the first run, and may or may not include repeated points and the stray rows.</summary>
    public static void Check(List<Row> rows, Vertex[] points, int strays, PointFileSettings settings, Account account)
    {
        if (rows.Count == 0)
        {
            return;
        }

        int all = points.Length, firstRun = 1 + points.Skip(1).TakeWhile(each => each.Gap == Gap.None).Count();
        int repeats = Math.Max(all - points.DistinctBy(each => each.At).Count(), points.Rings()[0].IsClosed ? 1 : 0);
        bool Fits(double count) => count == firstRun || (count >= all - repeats && count <= all + strays);
        bool IsMeantAsCount(Row row) => row.NumberAt(0) is { } count && row[0] is not ['0', ..]
            && count >= Limits.points.Least && Nearness * count >= all
            && (IsNamed(row) || (row.Cells.Length == 1 && count <= Nearness * all));
        if (rows.FindLast(row => IsMeantAsCount(row) && Fits(row.NumberAt(0)!.Value)) is { } right)
        {
            account.Leave(OmissionKind.Count, right.Line);
        }
        else if (rows.Find(IsMeantAsCount) is { } wrong)
        {
            int top = points[0].Row.Line;
            string mend = wrong.NumberAt(0) == all - 1
                ? $"give {settings.ToSkip(top, top)} if the first is no corner" : "restore the file";
            throw wrong.Fault($"{Numbers.Whole(all)} points, but a count of {Words.Quote(wrong[0], 40)}",
                $"{mend}, or leave the count out with {settings.ToSkip(wrong.Line, wrong.Line)}");
        }
    }

    [GeneratedRegex("^(?:count|n(?:um)?_?(?:coords|points|pts)|number|points|pts|rows|nodes|vertices|corners)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CountWord();
}
