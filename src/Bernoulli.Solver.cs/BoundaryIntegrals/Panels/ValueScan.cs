namespace Bernoulli.Core;

/// <summary>
/// What a function does along some loops: its range, its narrow peaks and its jumps, which are sought between any two
/// samples. For a formula the variation is bounded over a box, so that a peak shows even where no sample does.
/// </summary>
internal sealed class ValueScan
{
    private const int Samples = 4_096;

    // A smaller step than this share of the values is no jump, and a smaller bump than the second is no feature.
    private const double LeastJump = 1e-6, LeastBump = 1e-11;

    // A bump counts if it is this many times the bow of the interval, which is all that a smooth function has.
    private const double BumpOverBow = 4;

    private readonly Func<Complex, double> value;
    private readonly Func<Complex, Complex, double>? variation;
    private readonly List<(Complex Place, double Width)> features = [];
    private readonly double length;

    /// <param name="loops">The loops.</param>
    /// <param name="value">The function.</param>
    /// <param name="variation">A bound on how much it varies in the box with two corners, if one is known.</param>
    public ValueScan(PlacedLoops loops, Func<Complex, double> value, Func<Complex, Complex, double>? variation)
    {
        (this.value, this.variation, length) = (value, variation, loops.Loops.Sum(loop => loop.Length));
        foreach (var (index, loop) in loops.Loops.Index())
        {
            double[] grid = LoopMeasures.spaced(length / Samples, loop);
            foreach (var (low, high) in grid.Zip(grid.Skip(1)))
            {
                Follow(share => loops.PointAt(index, double.Lerp(low, high, share)));
            }
        }
    }

    /// <summary>The least value that was seen, or one that is not finite.</summary>
    public (Complex Place, double Value) Least { get; private set; } = (0, double.MaxValue);

    public (Complex Place, double Value) Largest { get; private set; } = (0, double.MinValue);

    /// <summary>A place where the function jumps, if there is one.</summary>
    public Complex? Jump { get; private set; }

    /// <summary>The function over its largest value.</summary>
    public DirichletData Scaled()
    {
        var scale = Largest.Value;
        return new(z => value(z) / scale, length / Samples, [.. features], length);
    }

    private double Sample(Complex place)
    {
        var found = (Place: place, Value: value(place));
        Least = double.IsFinite(Least.Value) && !(double.IsFinite(found.Value) && found.Value >= Least.Value)
            ? found : Least;
        Largest = found.Value > Largest.Value ? found : Largest;
        return found.Value;
    }

    private void Follow(Func<double, Complex> pointAt)
    {
        double Change(double from, double to) => Math.Abs(Sample(pointAt(to)) - Sample(pointAt(from)));
        double Variation(double from, double to) => variation?.Invoke(pointAt(from), pointAt(to)) ?? Change(from, to);
        var (start, centre, end) = (Sample(pointAt(0)), Sample(pointAt(0.5)), Sample(pointAt(1)));
        var size = Math.Max(Math.Abs(start), Math.Abs(end));
        if (Search.narrowing(Variation, LeastBump * size).ToArray() is not [.., var (low, high)] parts)
        {
            return;
        }

        var bump = parts.Select(part => (part.Item1 + part.Item2) / 2)
            .Max(middle => Math.Abs(Sample(pointAt(middle)) - double.Lerp(start, end, middle)));
        if (parts.Length == Search.mostNarrowings && Change(low, high) > LeastJump * size)
        {
            Jump ??= pointAt((low + high) / 2);
        }
        else if (bump > (BumpOverBow * Math.Abs(centre - ((start + end) / 2))) + (LeastBump * size))
        {
            features.Add((pointAt((low + high) / 2), Plane.Norm(pointAt(high) - pointAt(low))));
        }
    }
}
