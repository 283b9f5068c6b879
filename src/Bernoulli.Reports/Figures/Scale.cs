using System.Globalization;

namespace Bernoulli.Reports;

/// <summary>
/// How values lie along an axis, and what is written beside it. The ends, the step between ticks and the text of a
/// tick speak of places on the axis, which <paramref name="Place"/> gives for values. Ticks have at most six
/// characters: a common offset and a power of ten go into the title.
/// </summary>
internal sealed record Scale(
    string Title, Func<double, double> Place, double Least, double Most, double Step, Func<double, string> Tick)
{
    /// <summary>The name without its offset and unit, the values that it was made for, and how it was made.</summary>
    private (string Name, double[] Ends, Func<string, double, double, Scale> Make)? Origin { get; init; }

    private bool IsLogarithmic { get; init; }

    /// <summary>An axis that holds nothing yet.</summary>
    public static Scale Blank(string name, bool isLogarithmic) => isLogarithmic
        ? Logarithmic(name, 1, 10) with { Origin = (name, [], Logarithmic) }
        : Between(name, 0, 1) with { Origin = (name, [], Padded) };

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no smaller.</summary>
    public static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1.0001 => 1, <= 2.0001 => 2, <= 5.0001 => 5, _ => 10 };
    }

    /// <summary>An axis of some width about a centre, which keeps the width's digits far from zero.</summary>
    public static Scale Linear(string name, double centre, double width, double step)
    {
        double offset = Math.Abs(centre) + (width / 2) < 900 * step ? 0 : Roundest(centre, width);
        double reach = Math.Abs(centre - offset) + (width / 2);
        double exponent = step < 0.000999 || reach >= 1e5 ? Math.Floor(Math.Log10(reach)) : 0;
        double unit = Math.Pow(10, exponent);
        string shifted = offset == 0 ? name : $"{name} {(offset > 0 ? '−' : '+')} {Lettering.Number(Math.Abs(offset))}";
        string title = exponent == 0 ? shifted
            : $"{(offset == 0 && !name.Contains('−') ? name : $"({shifted})")} / {Lettering.PowerOfTen(exponent)}";
        string format = "F" + Numbers.Whole((long)Math.Max(0, Math.Ceiling(-Math.Log10(1.0001 * step / unit))));
        return new Scale(
            title, value => (value - offset) / unit, (centre - offset - (width / 2)) / unit,
            (centre - offset + (width / 2)) / unit, step / unit,
            place => Math.Abs(place) < 1e-3 * step / unit
                ? "0" : place.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−'));
    }

    /// <summary>From one value to another, with at most six ticks.</summary>
    public static Scale Between(string name, double least, double most, double leastStep = 0) =>
        Linear(name, (least + most) / 2, most - least, RoundStep(Math.Max(leastStep, (most - least) / 5.8))) with
        {
            Origin = (name, [least, most], (other, low, high) => Between(other, low, high, leastStep)),
        };

    /// <summary>An axis for positive values, with at least two powers of ten on it.</summary>
    public static Scale Logarithmic(string name, double least, double most)
    {
        var (low, high) = (Math.Log10(least), Math.Log10(most));
        (low, high) =
            high - low >= 2 ? (low, high) : (Math.Floor(low), Math.Max(Math.Floor(low) + 1, Math.Ceiling(high)));
        double margin = 0.04 * (high - low);
        return new Scale(name, Math.Log10, low - margin, high + margin, RoundStep(Math.Max(1, (high - low) / 7)),
            Lettering.PowerOfTen)
        {
            Origin = (name, [least, most], Logarithmic),
            IsLogarithmic = true,
        };
    }

    /// <summary>Logarithmic where positive values span more than a decade or so.</summary>
    public static Scale Holding(string name, IReadOnlyCollection<double> values)
    {
        var (least, most) = (values.Min(), values.Max());
        return most > 30 * least ? Logarithmic(name, least, most) : Padded(name, least, most);
    }

    /// <summary>The same kind of axis, wide enough for some more values, and perhaps with another name.</summary>
    public Scale Including(IEnumerable<double> values, string? name)
    {
        var (own, ends, make) = Origin!.Value;
        double[] all = [.. ends, .. values.Where(value => value > 0 || !IsLogarithmic)];
        return all.Length == 0 ? Blank(name ?? own, IsLogarithmic) : make(name ?? own, all.Min(), all.Max());
    }

    private static Scale Padded(string name, double least, double most)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        double margin = size == 0 ? 1 : Math.Max(0.04 * (most - least), most == least ? 0.1 * size : 1e-13 * size);
        return Between(name, least - margin, most + margin);
    }

    /// <summary>The number of fewest digits on the axis, or of the fifteen that its title shows.</summary>
    private static double Roundest(double centre, double width) => Enumerable.Range(0, 15)
        .Select(digits => double.Parse(
            centre.ToString("e" + Numbers.Whole(digits), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .FirstOrDefault(rounded => Math.Abs(rounded - centre) <= width / 2, Numbers.ToFifteenDigits(centre));
}
