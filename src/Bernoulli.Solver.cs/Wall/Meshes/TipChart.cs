namespace Bernoulli.Core;

/// <summary>
/// z = i·Middle + Radius·sinh w. The flat side becomes ξ = 0, |η| ≤ π/2, and the tips open into right angles,
/// where the half powers of the curve and of the fields turn into whole ones.
/// </summary>
internal sealed record TipChart(double Middle, double Radius) : IChart
{
    /// <summary>That of some points of Γ. Those of half a domain begin on the axis.</summary>
    public static TipChart Of(ReadOnlySpan<Complex> rim, bool half)
    {
        var (lowerTip, upperTip) = (half ? -rim[^1].Imaginary : rim[0].Imaginary, rim[^1].Imaginary);
        return new((lowerTip + upperTip) / 2, (upperTip - lowerTip) / 2);
    }

    public (Complex Point, Complex Stretch) ToPlane(Complex w)
    {
        var (sine, cosine) = Math.SinCos(w.Imaginary);
        var sinh = Math.Sinh(w.Real);
        var cosh = Math.Sqrt(1 + (sinh * sinh));
        return (new(Radius * sinh * cosine, Middle + (Radius * cosh * sine)),
            new(Radius * cosh * cosine, Radius * sinh * sine));
    }

    public Complex FromPlane(Complex z)
    {
        // Measured from the nearer tip, z − tip = 2i·Radius·sinh²((w − iπ/2)/2), whose cut lies on the flat side.
        var side = z.Imaginary < Middle ? -1 : 1;
        var square = new Complex((side * (z.Imaginary - Middle)) - Radius, Math.Abs(z.Real)) / (2 * Radius);
        var w = 2 * Complex.Log(Complex.Sqrt(square) + Complex.Sqrt(square + 1));
        return new(w.Real, side * ((Math.PI / 2) - w.Imaginary));
    }

    /// <summary>η of a point on the flat side.</summary>
    public double Foot(double x2) => Math.Asin(Math.Clamp((x2 - Middle) / Radius, -1, 1));
}
