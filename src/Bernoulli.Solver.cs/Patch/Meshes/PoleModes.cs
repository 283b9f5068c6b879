namespace Bernoulli.Core;

/// <summary>
/// The few waves in φ that the rings of coefficients beside the pole may hold. A smooth surface needs only the
/// frequencies up to k in the kth ring from it. More would be ripples across needles of cells, so steep that they stall Newton's method.
/// </summary>
internal sealed class PoleModes
{
    /// <summary>Farther out, the ripples are too gentle to matter.</summary>
    private const int MostRings = 8;

    // Orthonormal under the weights, by rising frequency.
    private readonly List<double[]> waves = [];
    private readonly double[] weights;

    /// <param name="widths">Those of the wedge's intervals.</param>
    /// <param name="symmetry">It leaves the multiples of its order, and with a mirror only their cosines.</param>
    /// <param name="fit">The coefficients of a function of φ.</param>
    public PoleModes(double[] widths, Symmetry symmetry, Func<Func<double, double>, double[]> fit)
    {
        weights = widths;
        Add(fit(_ => 1));
        List<int> counts = [1];

        // Ring k gets the frequencies up to 2k − 1, as long as the widest interval resolves them.
        for (var frequency = 1; counts.Count < MostRings && frequency * widths.Max() <= 2; frequency++)
        {
            if (frequency % symmetry.Order == 0)
            {
                Add(fit(angle => Math.Cos(frequency * angle)));
                if (symmetry.Mirror.IsNone)
                {
                    Add(fit(angle => Math.Sin(frequency * angle)));
                }
            }

            if (frequency % 2 == 1)
            {
                counts.Add(waves.Count);
            }
        }

        Counts = [.. counts];
    }

    /// <summary>The number of waves in each such ring, from the pole out.</summary>
    public int[] Counts { get; }

    public void Expand(ReadOnlySpan<double> amplitudes, Span<double> ring)
    {
        for (var wave = 0; wave < amplitudes.Length; wave++)
        {
            Kernels.AddScaled(ring, amplitudes[wave], waves[wave]);
        }
    }

    /// <summary>The derivatives in the amplitudes, from those in a ring's coefficients.</summary>
    public void Reduce(ReadOnlySpan<double> ring, Span<double> amplitudes)
    {
        for (var wave = 0; wave < amplitudes.Length; wave++)
        {
            amplitudes[wave] = Kernels.Dot(ring, waves[wave]);
        }
    }

    /// <summary>The amplitudes that come nearest to a ring's coefficients.</summary>
    public void Project(ReadOnlySpan<double> ring, Span<double> amplitudes) => Reduce(Weighted(ring), amplitudes);

    private double[] Weighted(ReadOnlySpan<double> ring) => [.. ring.ToArray().Zip(weights, (value, weight) => value * weight)];

    private void Add(double[] wave)
    {
        foreach (var earlier in waves)
        {
            Kernels.AddScaled(wave, -Kernels.Dot(Weighted(wave), earlier), earlier);
        }

        Kernels.Scale(wave, 1 / Math.Sqrt(Kernels.Dot(Weighted(wave), wave)));
        waves.Add(wave);
    }
}
