namespace Bernoulli.Core;

/// <summary>The end of an arc at a corner. Lengths along it are measured at the speed that it has there.</summary>
/// <param name="arc">The arc.</param>
/// <param name="end">Its parameter at the corner, −1 or 1.</param>
internal sealed class CornerSide(Arc arc, double end)
{
    // Terms of a series below this share of the first are rounding.
    private const double Rounding = 2e-16;

    private readonly Complex velocity = arc.Velocity(end);

    public bool IsStraight => arc.IsStraight;

    /// <summary>The unit tangent, away from the corner.</summary>
    public Complex Direction => -end * Plane.Unit(velocity);

    /// <summary>The change of the parameter over a length.</summary>
    public double Range(double length) => -end * length / Plane.Norm(velocity);

    /// <summary>The largest share by which the velocity changes within a length of the corner.</summary>
    public double Deviation(double length) => IsStraight ? 0
        : new[] { Arcs.firstProbe, Arcs.secondProbe, 1 }.Max(share => Plane.Norm(Change(share * length)));

    /// <summary>How its velocity changes over a length, rounded. Sides that are similar agree in it.</summary>
    public (Complex, Complex, Complex) Form(double length)
    {
        static Complex Rounded(Complex z) =>
            new(Math.Round(z.Real, Corner.Decimals), Math.Round(z.Imaginary, Corner.Decimals));
        Complex At(double share) => Rounded(Change(share * length));
        return IsStraight ? default : (At(Arcs.firstProbe), At(Arcs.secondProbe), At(1));
    }

    /// <summary>The arc from the corner, which is put at 0, over a length. It keeps its digits at any scale.</summary>
    public Arc Near(double length)
    {
        if (IsStraight)
        {
            return Arc.Straight(0, length * Direction);
        }

        Complex[] series = arc.Part(end, Range(length), 0);
        var last = Array.FindLastIndex(series, term => Plane.Norm(term) > Rounding * length);
        return new Arc(series[..(Math.Max(last, 2) + 1)]);
    }

    private Complex Change(double length) => (arc.Velocity(end + Range(length)) / velocity) - 1;
}

/// <summary>A point where two edges meet, at any angle, with two panels of one size on each.</summary>
internal sealed record Corner(Complex Tip, CornerSide Back, CornerSide Ahead, double Size)
{
    /// <summary>Corners that agree to so many decimals differ only by rounding.</summary>
    public const int Decimals = 14;

    // Over its panels the velocity may change by this share, and they may take this much of an arc's range of 2.
    private const double MostDeviation = 0.35, MostRange = 0.9;

    /// <summary>The angle inside the loop, from 0 to 2π.</summary>
    public double Angle => Math.PI
        + Math.Atan2(-Plane.Cross(Ahead.Direction, Back.Direction), -Plane.Dot(Ahead.Direction, Back.Direction));

    public double RoundedAngle => Math.Round(Angle, Decimals);

    /// <summary>Equal for corners whose panels are similar.</summary>
    public object Form => (RoundedAngle, Back.Form(2 * Size), Ahead.Form(2 * Size));

    /// <summary>Whether it is close enough to a wedge for its panels to be about as long as they should.</summary>
    public bool IsEven =>
        Deviation(Size) <= MostDeviation && Math.Max(-Back.Range(2 * Size), Ahead.Range(2 * Size)) <= MostRange;

    /// <summary>The share by which its panels at a scale differ from those of a wedge.</summary>
    public double Deviation(double size) => Math.Max(Back.Deviation(2 * size), Ahead.Deviation(2 * size));

    /// <summary>Its panels at a scale, in the order of the boundary, with the tip at a place.</summary>
    public Panel[] Panels(Complex tip, double size)
    {
        var (back, ahead) = (Back.Near(2 * size), Ahead.Near(2 * size));
        return [new(back, tip, 1, 0), new(back, tip, 0, -1), new(ahead, tip, -1, 0), new(ahead, tip, 0, 1)];
    }
}
