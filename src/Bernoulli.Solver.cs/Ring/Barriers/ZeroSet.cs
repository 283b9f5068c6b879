namespace Bernoulli.Core;

/// <summary>
/// The curves on which h vanishes, and the most by which |∇h| differs from a flux on them, as a share.
/// </summary>
internal sealed record ZeroSet(FourierTrack[] Curves, double Misfit)
{
    private const int LeastNodes = 128, MostNodes = 8_192, NewtonSteps = 3;

    /// <summary>A series is resolved if it needs at most one mode for so many nodes.</summary>
    private const double NodesPerMode = 2.6;

    /// <summary>The rounding of a node, as a share of its distance from the origin.</summary>
    private const double Noise = 4e-15;

    /// <summary>Follows the normals of nearby curves to h = 0, so that equal angles give neighbouring points.</summary>
    public static ZeroSet Near(
        FourierTrack[] curves, PoleSum sum, double flux, double error, CancellationToken cancellation)
    {
        var found = Array.ConvertAll(curves, curve => Near(curve, sum, flux, error, cancellation));
        return new(Array.ConvertAll(found, each => each.Curve), found.Max(each => each.Misfit));
    }

    /// <summary>The same series with more modes, which are 0, or with fewer.</summary>
    public static Complex[] Resized(Complex[] modes, int highest) =>
        [.. Enumerable.Range((modes.Length / 2) - highest, (2 * highest) + 1).Select(modes.ElementAtOrDefault)];

    private static (FourierTrack Curve, double Misfit) Near(
        FourierTrack curve, PoleSum sum, double flux, double error, CancellationToken cancellation)
    {
        for (int count = Math.Max(LeastNodes, 2 * curve.Modes.Length); ; count *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] nodes = Fourier.Values(curve.Modes, count);
            Complex[] tangents = Fourier.Values(Fourier.Derivative(curve.Modes), count);
            double[] misfits = new double[count];
            Cores.For(count, i =>
            {
                Complex normal = Plane.TurnRight(tangents[i]);
                for (int step = 0; step < NewtonSteps; step++)
                {
                    var (value, gradient) = sum.At(Spot.At(nodes[i]));
                    nodes[i] -= normal * (value / Plane.Dot(gradient, normal));
                    misfits[i] = Math.Abs((Plane.Norm(gradient) / flux) - 1);
                }
            });
            Complex[] modes = Fourier.Modes(nodes, (count / 2) - 1);
            int highest = HighestNeeded(modes, Math.Max(error, Noise * nodes.Max(Plane.Norm)));
            if (highest * NodesPerMode <= count || 2 * count > MostNodes)
            {
                Complex[] kept = Resized(modes, Math.Min(highest, (int)(count / NodesPerMode)));
                return (curve with { Modes = kept }, misfits.Max());
            }
        }
    }

    private static int HighestNeeded(Complex[] modes, double error)
    {
        (int middle, double dropped) = (modes.Length / 2, 0);
        for (int k = middle; k > 1; k--)
        {
            dropped += Plane.Dot(modes[middle + k], modes[middle + k])
                + Plane.Dot(modes[middle - k], modes[middle - k]);
            if (dropped > error * error)
            {
                return k;
            }
        }

        return 1;
    }
}
