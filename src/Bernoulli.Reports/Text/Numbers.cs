using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bernoulli.Reports;

/// <summary>Numbers as text, the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same double; empty unless it is finite.</summary>
    public static string Full(double? value) => value is { } known && double.IsFinite(known) ? Require.show(known) : "";

    /// <summary>The three coordinates in full, with spaces between.</summary>
    public static string Spaced(SpacePoint point) => $"{Full(point.X1)} {Full(point.X2)} {Full(point.X3)}";

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Grouped(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Two digits and an exponent, for errors and residuals.</summary>
    public static string Rough(double value) =>
        double.IsFinite(value) ? value == 0 ? "0" : value.ToString("0.0e0", CultureInfo.InvariantCulture) : "unknown";

    /// <summary>Three digits, and the error.</summary>
    public static string WithError(Measured number) =>
        $"{number.Value.ToString("0.00e0", CultureInfo.InvariantCulture)} +/- {Rough(number.Error)}";

    /// <summary>A length in a figure.</summary>
    public static string Pixels(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    public static string Trusted(Measured number) => Trusted(number.Value, number.Error);

    /// <summary>The digits that hold: the last one's unit is at least the uncertainty. Where none holds, a
    /// range about zero that contains the true value.</summary>
    public static string Trusted(double value, double uncertainty)
    {
        int decimals = (int)Math.Floor(-Math.Log10(Math.Max(uncertainty, Math.Max(1e-15 * Math.Abs(value), 1e-300))));
        return double.IsFinite(uncertainty) && Math.Abs(value) >= Math.Pow(10, -decimals)
            ? ToPlace(value, decimals) : $"0 +/- {Rough(Math.Abs(value) + uncertainty)}";
    }

    public static double ToFifteenDigits(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static bool TryRead(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    /// <summary>The value of a formula. Kept apart, so that a plain number does not load the parser.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static double Calculate(string name, string text) => FluxFormula.Number(name, text);

    private static string ToPlace(double value, int decimals)
    {
        if (decimals is >= 0 and <= 16)
        {
            return value.ToString("F" + Whole(decimals), CultureInfo.InvariantCulture);
        }

        double exponent = Math.Max(Math.Floor(Math.Log10(Math.Abs(value))), -decimals);
        return value.ToString(
            $"0.{new string('0', Math.Max(0, decimals + (int)exponent))}e0", CultureInfo.InvariantCulture);
    }
}
