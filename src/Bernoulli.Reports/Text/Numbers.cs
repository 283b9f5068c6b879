using System.Globalization;

namespace Bernoulli.Reports;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same double; empty unless it is finite.</summary>
    public static string Full(double? value) => value is { } known && double.IsFinite(known) ? Require.show(known) : "";

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Grouped(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Two digits and an exponent, for errors and residuals.</summary>
    public static string Rough(double value) =>
        double.IsFinite(value) ? value == 0 ? "0" : value.ToString("0.0e0", CultureInfo.InvariantCulture) : "unknown";

    /// <summary>The value down to the first digit that the uncertainty reaches.</summary>
    public static string Rounded(double value, double uncertainty)
    {
        double reach = Math.Max(uncertainty, Math.Max(1e-15 * Math.Abs(value), 1e-300));
        int decimals = (int)Math.Ceiling(-Math.Log10(reach));
        if (decimals is >= 0 and <= 16)
        {
            return value.ToString("F" + Whole(decimals), CultureInfo.InvariantCulture);
        }

        int digits = Math.Max(1, decimals + (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(value), reach))));
        return value.ToString($"0.{new string('0', digits)}e0", CultureInfo.InvariantCulture);
    }

    public static double ToFifteenDigits(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static bool TryRead(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}
