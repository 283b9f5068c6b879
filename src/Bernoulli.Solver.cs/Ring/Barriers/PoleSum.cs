using System.Runtime.CompilerServices;
using Bernoulli.Checker;

namespace Bernoulli.Core;

/// <summary>
/// h = c + Σ aₖ·log|z − sₖ| + Re Σ wⱼ·dⱼ/(z − pⱼ), in plain arithmetic. The weights are c, then each a, then the two
/// parts of each w. The depth dⱼ makes every term about as large as its weight.
/// </summary>
internal sealed record PoleSum(Spot[] Sources, PlacedPole[] Poles, double[] Weights)
{
    /// <summary>h and its gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, Complex Gradient) At(Spot spot)
    {
        (double value, Complex slope, int index) = (Weights[0], 0, 1);
        foreach (Spot source in Sources)
        {
            double weight = Weights[index++];
            value += weight * Math.Log(Plane.Norm(spot - source));
            slope += weight * Plane.Inverse(spot - source);
        }

        foreach (ref readonly PlacedPole pole in Poles.AsSpan())
        {
            Complex inverse = Plane.Inverse(spot - pole.Spot);
            Complex term = new Complex(Weights[index++], Weights[index++]) * pole.Depth * inverse;
            value += term.Real;
            slope -= term * inverse;
        }

        return (value, Complex.Conjugate(slope));
    }

    public Checker.Barrier WithCurves(Complex origin, IEnumerable<Complex[]> curves) => new(
        Weights[0],
        [.. Sources.Select((source, k) => new Source(source.Site, Weights[1 + k]))],
        [.. Poles.Select((pole, j) => new Pole(pole.Spot.Site, new(
            pole.Depth * Weights[1 + Sources.Length + (2 * j)], pole.Depth * Weights[2 + Sources.Length + (2 * j)])))],
        [.. curves.Select(modes =>
            new FourierOutline(ExactOutlines.PairOf(origin), Array.ConvertAll(modes, ExactOutlines.PairOf)))]);
}
