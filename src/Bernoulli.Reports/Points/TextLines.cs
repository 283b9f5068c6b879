namespace Bernoulli.Reports;

/// <summary>The lines of a point file, with comments set apart. Both lists keep the line numbers.</summary>
internal sealed class TextLines
{
    private const int MostLines = 1_000_000;
    private const int LongestLine = 10_000;

    public TextLines(string text)
    {
        // Ctrl-Z ends a file from DOS.
        using var reader = new StringReader(text.TrimEnd('\u001A'));
        while (reader.ReadLine() is { } raw)
        {
            if (Content.Count == MostLines)
            {
                throw new InvalidDataException($"has more than {Numbers.Grouped(MostLines)} lines; give a shorter one");
            }

            if (raw.Length > LongestLine)
            {
                throw new InvalidDataException(
                    $"has more than {Numbers.Grouped(LongestLine)} characters on line {Numbers.Whole(Content.Count + 1)}; give one point to a line");
            }

            // Word processors and web pages leave these behind, unseen.
            string line = raw.Replace("\uFEFF", "").Replace("\u200B", "").Replace('\u00A0', ' ').Replace('\u202F', ' ');
            bool isComment = IsComment(line.AsSpan().TrimStart());
            Content.Add(isComment ? "" : line);
            Comments.Add(isComment ? line.TrimStart().TrimStart('#', '%', '!', '/') : "");
        }
    }

    public List<string> Content { get; } = [];

    public List<string> Comments { get; } = [];

    // A spreadsheet's error value, such as #N/A or #DIV/0!, is a damaged point and must not vanish as a comment.
    private static bool IsComment(ReadOnlySpan<char> line) => line is ['#' or '%' or '!', ..] or ['/', '/', ..]
        && !IsErrorValue(line[..(line.IndexOfAny(",; \t") is > 0 and var end ? end : line.Length)]);

    private static bool IsErrorValue(ReadOnlySpan<char> cell) =>
        cell is "#N/A" or "#NV" or ['#', >= 'A' and <= 'Z', .., (>= 'A' and <= 'Z') or '0', '!' or '?'];
}
