using System.Globalization;
using System.Net;
using System.Text;

namespace Bernoulli.Reports;

/// <summary>Text in figures. Unicode's indices and exponents are set as small digits, which every font has.</summary>
internal static class Lettering
{
    public const string Font = "Arial, Helvetica, sans-serif";

    private const string Plain = "0123456789−", Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", Lowered = "₀₁₂₃₄₅₆₇₈₉";
    private const double Small = 0.75;

    public static string PowerOfTen(double exponent) => "10" + string.Concat(
        Numbers.Whole((long)Math.Round(exponent)).Select(digit => Raised[digit == '-' ? 10 : digit - '0']));

    /// <summary>A number as a paper prints it, such as 0.25 or 1.5×10⁻⁷.</summary>
    public static string Number(double value, int digits = 15)
    {
        string[] parts = value.ToString("e" + Numbers.Whole(digits - 1), CultureInfo.InvariantCulture).Split('e');
        string mantissa = parts[0].TrimEnd('0').TrimEnd('.');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        string text = value == 0 ? "0"
            : exponent is >= -4 and <= 5 ? decimal.Parse($"{mantissa}e{parts[1]}", NumberStyles.Float,
                CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
            : (mantissa is "1" or "-1" ? mantissa[..^1] : mantissa + "×") + PowerOfTen(exponent);
        return text.Replace('-', '−');
    }

    /// <summary>A number with so many decimals.</summary>
    public static string Fixed(double value, int decimals) =>
        value.ToString("F" + Numbers.Whole(decimals), CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>About Arial's width, and a tenth more for a font that stands in for it.</summary>
    public static double Width(string text, double size) => 1.1 * size * text.Index().Sum(each => each.Item switch
    {
        _ when ShiftAt(text, each.Index) != 0 => Small * 0.58,
        ' ' or '.' or ',' or ':' or '/' or 'i' or 'j' or 'l' or 't' or 'f' => 0.28,
        '(' or ')' or 'r' or '-' => 0.34,
        'm' or 'w' => 0.84,
        _ => char.IsUpper(each.Item) || each.Item is '−' or '±' or '×' ? 0.75 : 0.57,
    });

    /// <summary>The content of an SVG text element. Only dy shifts a baseline alike in every renderer.</summary>
    public static string Markup(string text, double size)
    {
        var markup = new StringBuilder();
        double level = 0;
        for (int start = 0, end; start < text.Length; start = end)
        {
            double shift = ShiftAt(text, start);
            end = start + Enumerable.Range(start, text.Length - start).TakeWhile(at => ShiftAt(text, at) == shift)
                .Count();
            string run = WebUtility.HtmlEncode(string.Concat(text[start..end].Select(
                letter => (shift < 0 ? Raised : Lowered).IndexOf(letter) is >= 0 and var digit
                    ? Plain[digit] : letter)));
            string font = shift == 0 ? "" : $" font-size=\"{Numbers.Pixels(Small * size)}\"";
            markup.Append(
                shift == level ? run : $"<tspan dy=\"{Numbers.Pixels((shift - level) * size)}\"{font}>{run}</tspan>");
            level = shift;
        }

        return markup.ToString();
    }

    /// <summary>Unicode has no lowered comma or ε, so these two go on from an index, as in u₂,ε.</summary>
    private static double ShiftAt(string text, int at) => text.AsSpan(at) switch
    {
        [',', 'ε', ..] when at > 0 && Lowered.Contains(text[at - 1]) => ShiftOf(text[at - 1]),
        ['ε', ..] when at > 0 && text[at - 1] == ',' => ShiftAt(text, at - 1),
        var rest => ShiftOf(rest[0]),
    };

    private static double ShiftOf(char letter) => Raised.Contains(letter) ? -0.36 : Lowered.Contains(letter) ? 0.22 : 0;
}
