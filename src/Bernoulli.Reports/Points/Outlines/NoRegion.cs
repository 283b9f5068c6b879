namespace Bernoulli.Reports;

/// <summary>What to add to a refusal when the points of a table make no region.</summary>
internal static class NoRegion
{
    /// <summary>Of fewer points, nearly any can be left out to make a polygon.</summary>
    private const int LeastForHint = 5;

    /// <summary>How they were read, and a reading that would make one. Empty if they are not from a table.</summary>
    public static string Advice(List<Vertex[]> lists, PointFileSettings settings, Account account)
    {
        if (lists is not [[{ Row.Line: > 0 }, _, ..], ..])
        {
            return "";
        }

        string flags = string.Join(", ", ((string[])["columns", "skip-rows", "piece-column"])
            .Select(name => settings.FlagPrefix + name));
        return $" It was read as {account.Describe(lists.Sum(list => list.Length))}; "
            + ((lists is [{ Length: >= LeastForHint } only] ? Hint(only, settings) : null)
                ?? $"the points must go in order, or else give {flags} or {settings.FlagPrefix}layout") + ".";
    }

    private static string? Hint(Vertex[] points, PointFileSettings settings)
    {
        int start = Sides.AfterLeap(points);
        if (Sides.AreParallel(points[..start], points[start..]))
        {
            return $"if a second side begins on line {Numbers.Whole(points[start].Row.Line)}, "
                + $"give {settings.ToLay(PointLayout.Sides)}";
        }

        int[] lines =
        [
            .. new[] { (End: points[0], Others: points[1..]), (End: points[^1], Others: points[..^1]) }
                .Where(each => Runs.AsRegion(each.Others) is not null).Select(each => each.End.Row.Line),
        ];
        return lines is [] ? null : string.Join(", or ", lines.Select(line =>
            $"if line {Numbers.Whole(line)} is no point of the outline, give {settings.ToSkip(line, line)}"));
    }
}
