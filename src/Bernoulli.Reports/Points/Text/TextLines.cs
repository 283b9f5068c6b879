using System.Text;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>The lines of a point file, with comments set apart. Both lists keep the line numbers.</summary>
internal sealed partial class TextLines
{
    public const int MostLines = 1_000_000;
    private const int LongestLine = 10_000;

    private readonly LineRanges skipped;

    public TextLines(string text, LineRanges skipped)
    {
        this.skipped = skipped;

        // Ctrl-Z ends a file from DOS.
        using var reader = new StringReader(text.TrimEnd('\u001A'));
        while (reader.ReadLine() is { } raw)
        {
            if (Content.Count == MostLines)
            {
                throw TooMany();
            }

            if (raw.Length > LongestLine)
            {
                throw new InvalidDataException($"has more than {Numbers.Grouped(LongestLine)} characters on "
                    + $"line {Numbers.Whole(Content.Count + 1)}; give one point to a line");
            }

            string line = Plain(raw);
            bool isComment = IsComment(line.AsSpan().Trim());
            Content.Add(isComment ? "" : line);
            Comments.Add(isComment ? line.TrimStart().TrimStart('#', '%', '!', '/') : null);
        }
    }

    public List<string> Content { get; } = [];

    /// <summary>Null for a line that is no comment.</summary>
    public List<string?> Comments { get; } = [];

    /// <summary>Whether a comment or a blank line stands between two lines. A skipped one leaves no gap.</summary>
    public Gap GapBetween(int above, int below) => Enumerable.Range(above + 1, below - above - 1)
        .Where(line => !skipped.Contains(line))
        .Select(line => Comments[line - 1] is not null ? Gap.Comment
            : Content[line - 1].AsSpan().Trim(Delimiters.All + '"').IsEmpty ? Gap.Blank : Gap.None)
        .DefaultIfEmpty().Max();

    public static InvalidDataException TooMany() =>
        new($"has more than {Numbers.Grouped(MostLines)} lines; give a shorter one");

    // A spreadsheet's error value is a damaged point and must not vanish as a comment. A rule of # alone is one.
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#' or '%' or '!' or '@', ..] or ['/', '/', ..] or ['`', '`', '`', ..] or "&"
            && !IsErrorValue(line[..(line.IndexOfAny(",; \t") is > 0 and var end ? end : line.Length)], line);

    /// <summary>Such as #N/A, #DIV/0!, or the ##### of a column that is too narrow.</summary>
    public static bool IsErrorValue(ReadOnlySpan<char> cell) =>
        cell is "#N/A" or "#NV" or ['#', >= 'A' and <= 'Z', .., (>= 'A' and <= 'Z') or '0', '!' or '?']
            || (cell.Length > 2 && !cell.ContainsAnyExcept('#'));

    private static bool IsErrorValue(ReadOnlySpan<char> first, ReadOnlySpan<char> line) =>
        IsErrorValue(first)
            && (first[^1] != '#' || line[first.Length..] is [',' or ';' or '\t', '#' or '-' or (>= '0' and <= '9'), ..]
            || (first.Length > 4 && CellNumber.Read(line[first.Length..].Trim().ToString()) is not null));

    /// <summary>Without what word processors and web pages leave behind, and without the brackets of a list.</summary>
    private static string Plain(string line)
    {
        if (!Ascii.IsValid(line))
        {
            line = line.AsSpan().ContainsAny(Delimiters.All) ? GroupSpace().Replace(line, "'") : line;
            line = string.Concat(line.Where(letter => letter is not ('\uFEFF' or '\u200B')).Select(letter =>
                letter is >= '！' and <= '～' ? (char)(letter - '！' + '!')
                : letter == '\t' ? letter : Typography.sign(letter)));
        }

        // Mathematica's exponent.
        line = line.Replace("*^", "e");
        if (line.AsSpan().ContainsAny(')', ']', '}') && Listed().Match(line) is { Success: true } pair)
        {
            return pair.Groups[1].Value;
        }

        // MATLAB ends each row of a matrix with a semicolon.
        return line.AsSpan().ContainsAny('[', ']') && line.AsSpan().Count('[') != line.AsSpan().Count(']')
            && EndOfMatrix().Match(line) is { Success: true } row
            ? row.Groups[1].Value : line.EndsWith(';') && line.AsSpan().Count(';') == 1 ? line[..^1] : line;
    }

    [GeneratedRegex(@"(?<=(?<![0-9.,])[0-9]{1,3})[\u00A0\u202F\u2009](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupSpace();

    // "(0, 1)," of Python, "{0, 1}," of Mathematica, or the bracket that ends their list.
    [GeneratedRegex(@"^\s*(?:[\[({][\[({\s]*([-+.0-9][-+.0-9eE]*[,\s][-+.0-9eE,\s]*))?[\])}][\])}\s]*[,;]?\s*$",
        RegexOptions.NonBacktracking)]
    private static partial Regex Listed();

    // The first or the last row of a matrix in code, as in "P = [0 1;", "array([[0, 1]," or "1 0];".
    [GeneratedRegex(@"^\s*(?:\w+\s*=\s*)?(?:[\w.]+\()?[\[(\s]*"
        + @"([-+.0-9][-+.0-9eE]*[,\s][-+.0-9eE,\s]*)[\])\s]*[,;]?\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex EndOfMatrix();
}
