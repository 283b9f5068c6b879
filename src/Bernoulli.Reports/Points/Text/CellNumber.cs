using System.Globalization;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>A number as a spreadsheet, Fortran or a typesetter writes it in a cell.</summary>
internal static partial class CellNumber
{
    private const NumberStyles Signs =
        NumberStyles.Float | NumberStyles.AllowTrailingSign | NumberStyles.AllowParentheses;

    /// <summary>The value under the file's decimal mark, or else the cell's own; null if it is no number.</summary>
    public static double? Read(string cell, char? mark = null)
    {
        if (cell is [] or [',', ..] or [.., ','])
        {
            return null;
        }

        // NumPy, MATLAB and R spell these differently; as numbers they are refused, never taken for a title.
        if (cell.TrimStart('+', '-').ToUpperInvariant() is "INF" or "NA" or "N/A")
        {
            return double.NaN;
        }

        string plain = cell.Replace('D', 'e').Replace('d', 'e');
        if (GroupMarkOf(plain) is { } group
            && (group is ' ' or '\'' or '’' || (mark ?? ProvenMark(plain) ?? group) != group))
        {
            plain = plain.Replace(group.ToString(), "");
        }

        return double.TryParse(plain.Replace(',', '.'), Signs, CultureInfo.InvariantCulture, out double value)
            ? value : null;
    }

    /// <summary>The decimal mark that 1,250.5 or 1.250.000 proves, and that 1,250 does not.</summary>
    public static char? ProvenMark(string cell) =>
        cell.AsSpan().CountAny('.', ',') < 2 ? null : GroupMarkOf(cell) switch { ',' => '.', '.' => ',', _ => null };

    /// <summary>What stands between the digits, if they come in threes as thousands do.</summary>
    public static char? GroupMarkOf(string cell) =>
        Grouped().Match(cell) is { Success: true } found ? found.Groups[1].ValueSpan[0] : null;

    [GeneratedRegex(@"^[-+(]?[1-9][0-9]{0,2}([.,'’ ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?[-)]?$")]
    private static partial Regex Grouped();
}
