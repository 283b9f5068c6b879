namespace Bernoulli.Core;

/// <summary>u₀ in the plane: the angle under which K is seen, over π.</summary>
internal sealed class SegmentPotential(double a) : HalfSpacePotential
{
    public override double Value(Complex z)
    {
        var (x1, x2) = (z.Real, z.Imaginary);
        return x1 == 0
            ? (Math.Abs(x2) <= a ? 1 : 0) : Math.Atan2(2 * a * x1, (x1 * x1) + ((x2 - a) * (x2 + a))) / Math.PI;
    }

    public override Complex Gradient(Complex z) =>
        Complex.Conjugate(-2 * a / Math.PI / ((z - new Complex(0, a)) * (z + new Complex(0, a))));

    /// <summary>The matrix of second derivatives, times a vector.</summary>
    public Complex Hessian(Complex z, Complex vector)
    {
        var product = (z - new Complex(0, a)) * (z + new Complex(0, a));
        return Complex.Conjugate(4 * a / Math.PI * z / (product * product) * vector);
    }

    /// <summary>The harmonic conjugate. Its slope along a boundary is ∂ₙu₀, and its gradient is i∇u₀.</summary>
    public double Conjugate(Complex z)
    {
        var (upper, lower) = (z - new Complex(0, a), z + new Complex(0, a));
        return Math.Log(Plane.Dot(upper, upper) / Plane.Dot(lower, lower)) / (2 * Math.PI);
    }
}
