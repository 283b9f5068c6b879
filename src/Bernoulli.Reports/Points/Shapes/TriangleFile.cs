using System.Globalization;

namespace Bernoulli.Reports;

/// <summary>Tells a .poly or .node file of the mesher Triangle, which is all numbers. It begins with the number of
/// vertices, the dimension 2, and the numbers of attributes and of markers.
/// Each vertex follows with its index.</summary>
internal static class TriangleFile
{
    private const int LongestRow = 1_000;

    private const string Named = "is a .poly or .node file of Triangle, whose vertices need not be in order";

    /// <summary>The cause and the remedy; null if it is no such file.</summary>
    public static string? Describe(string text, PointFileSettings settings)
    {
        IEnumerable<(int Line, string[] Cells)> rows =
            from line in SourceText.Lines(text).Take(TextLines.MostLines)
            let cells = line.Text[..Math.Min(line.Text.Length, LongestRow)].Split('#')[0]
                .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            where cells.Length > 0
            select (line.Number, cells);
        if (rows.Take(3).ToArray() is not [(var top, [var count, "2", .. var counts]), var one, var two]
            || counts is not ([] or [[>= '0' and <= '9']] or [[>= '0' and <= '9'], "0" or "1"])
            || !int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int vertices))
        {
            return null;
        }

        // With no vertices of its own, it takes those of a .node file, and goes on with the segments.
        if (vertices == 0)
        {
            return counts.Length == 2 && one.Cells.Length == 2 && two.Cells.Length > 2
                ? $"{Named}; {ForeignFormats.AsPoints}" : null;
        }

        if (vertices is < 3 or > TextLines.MostLines || (one.Cells[0], two.Cells[0]) is not (("0", "1") or ("1", "2"))
            || one.Cells.Length != 3 + counts.Sum(digit => digit[0] - '0'))
        {
            return null;
        }

        string skip = rows.ElementAtOrDefault(vertices + 1) is { Line: > 0 } segments
            ? settings.WithSkippedRows(top).ToSkip(segments.Line, LineRanges.End) : settings.ToSkip(1, top);
        return $"{Named}; if they go round one outline, give {skip} {settings.ToRead(1, 2)}, "
            + $"or else {ForeignFormats.AsPoints}";
    }
}
