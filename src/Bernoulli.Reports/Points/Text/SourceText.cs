using System.Text;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>The text of a file of points, made ready for each kind of reader. Line numbers are kept.</summary>
internal static partial class SourceText
{
    /// <summary>The text with each skipped line made empty. A file of a foreign format is refused.</summary>
    public static string Of(ArraySegment<byte> content, PointFileSettings settings, Account account)
    {
        ForeignFormats.RefuseBinary(content);
        string text = Encodings.Text(content).Replace('\0', '?');

        // Each pair of a list on one line gets a line of its own, so that it can be named and skipped.
        if (text.AsSpan().TrimStart() is ['[' or '{', ..] && !IsJsonObject(text))
        {
            text = BetweenPairs().Replace(text, "\n", TextLines.MostLines);
        }

        if (!settings.Skipped.IsEmpty)
        {
            text = Without(text, (number, _) => settings.Skipped.Contains(number), OmissionKind.Skipped, account);
        }

        ForeignFormats.RefuseText(text, settings);
        return text;
    }

    /// <summary>The text with each comment made empty.</summary>
    public static string WithoutComments(string text, Account account) =>
        Without(text, (_, line) => TextLines.IsComment(line.AsSpan().Trim()), OmissionKind.Comment, account);

    public static bool IsJsonObject(string text) =>
        text.AsSpan().TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..];

    /// <summary>Only CR and LF end a line: JSON allows the other separators of Unicode in a string.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return (number, line);
        }
    }

    public static InvalidDataException TooManyPoints() =>
        new($"has more than {Numbers.Grouped(Limits.points.Most)} points; give fewer");

    private static string Without(string text, Func<int, string, bool> isLeftOut, OmissionKind kind, Account account)
    {
        var kept = new StringBuilder(text.Length);
        foreach (var (number, line) in Lines(text))
        {
            if (isLeftOut(number, line))
            {
                account.Leave(kind, number);
            }
            else
            {
                kept.Append(line);
            }

            kept.Append('\n');
        }

        return kept.ToString();
    }

    // As JSON, Python and Mathematica print it.
    [GeneratedRegex(@"(?<=[\])}]), ?(?=[\[({])")]
    private static partial Regex BetweenPairs();
}
