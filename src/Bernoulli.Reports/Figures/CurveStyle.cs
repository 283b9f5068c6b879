using System.Globalization;
using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>How a line is dashed.</summary>
public enum LinePattern
{
    /// <summary>Unbroken.</summary>
    Solid = 0,

    /// <summary>Dashes.</summary>
    Dashed = 1,

    /// <summary>Dots.</summary>
    Dotted = 2,

    /// <summary>Dashes and dots in turn.</summary>
    DashDotted = 3,

    /// <summary>No line, for markers alone.</summary>
    None = 4,
}

/// <summary>What marks each point of a line.</summary>
public enum PointMarker
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>A circle.</summary>
    Circle = 1,

    /// <summary>A square.</summary>
    Square = 2,

    /// <summary>A triangle.</summary>
    Triangle = 3,

    /// <summary>A diamond.</summary>
    Diamond = 4,
}

/// <summary>How a curve is drawn. What you do not set stays as it is, or is chosen to differ from other
/// curves.</summary>
public sealed class CurveStyle
{
    private readonly Func<Line, Line> change;

    private CurveStyle(Func<Line, Line> change) => this.change = change;

    /// <summary>The style that sets nothing.</summary>
    public static CurveStyle Default { get; } = new(line => line);

    /// <summary>A copy with a colour, given as "#rrggbb".</summary>
    public CurveStyle WithColour(string colour) => Require.notNull("colour", colour) is ['#', .. { Length: 6 } digits]
        && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value)
            ? Then(line => line with { Colour = OxyColor.FromUInt32(0xFF000000 | value) })
            : throw new InvalidInputException(
                "colour", $"The colour is {Words.Quote(colour, 40)}; give six hexadecimal digits, as in #0072b2.");

    /// <summary>A copy with a width from 0.1 to 20 pixels. A figure is 440 wide.</summary>
    public CurveStyle WithWidth(double width)
    {
        Require.within(new(0.1, 20), "width", width);
        return Then(line => line with { Thickness = width });
    }

    /// <summary>A copy with a pattern.</summary>
    public CurveStyle WithPattern(LinePattern pattern) => Require.defined("pattern", pattern) == LinePattern.None
        ? Then(line => line with { Style = LineStyle.None, Dashes = null })
        : Then(line => line with { Style = LineStyle.Solid, Dashes = Chart.Pen((int)pattern).Dashes });

    /// <summary>A copy with a marker.</summary>
    public CurveStyle WithMarker(PointMarker marker)
    {
        MarkerType type =
            Require.defined("marker", marker) == PointMarker.None
                ? MarkerType.None : Chart.MarkerOf((int)marker - 1, 0);
        return Then(line => line with { MarkerType = type });
    }

    internal Line Apply(Line line) => change(line);

    private CurveStyle Then(Func<Line, Line> next) => new(line => next(change(line)));
}
