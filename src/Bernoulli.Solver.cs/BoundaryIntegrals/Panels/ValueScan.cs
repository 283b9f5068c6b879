namespace Bernoulli.Core;

/// <summary>
/// What a function does along some loops: its range, its narrow peaks and its jumps. Each interval between two samples
/// is halved towards the side on which the function varies more, until halving shrinks that variation. For a formula
/// the variation is bounded over a box, so that a peak shows even where no sample does.
/// </summary>
internal sealed class ValueScan
{
    private const int Samples = 4_096, MostHalvings = 42;

    // A smooth function's variation falls to a half, or to 3/4 beside an extreme.
    private const double StubbornShare = 0.9;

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

    private (Complex Place, double Value) Sample(Complex place)
    {
        var found = (Place: place, Value: value(place));
        Least = double.IsFinite(Least.Value) && !(double.IsFinite(found.Value) && found.Value >= Least.Value)
            ? found : Least;
        Largest = found.Value > Largest.Value ? found : Largest;
        return found;
    }

    private void Follow(Func<double, Complex> pointAt)
    {
        double Variation((Complex Place, double Value) from, (Complex Place, double Value) to) =>
            variation?.Invoke(from.Place, to.Place) ?? Math.Abs(to.Value - from.Value);
        var (start, centre, end) = (Sample(pointAt(0)), Sample(pointAt(0.5)), Sample(pointAt(1)));
        var (first, middle, last, low, high) = (start, centre, end, 0.0, 1.0);
        var size = Math.Max(Math.Abs(start.Value), Math.Abs(end.Value));
        var (halvings, bump) = (0, 0.0);
        for (; halvings < MostHalvings; halvings++)
        {
            var (left, right) = (Variation(first, middle), Variation(middle, last));
            if (!(Math.Max(left, right) > Math.Max(StubbornShare * Variation(first, last), LeastBump * size)))
            {
                break;
            }

            (first, last, low, high) =
                left >= right ? (first, middle, low, (low + high) / 2) : (middle, last, (low + high) / 2, high);
            middle = Sample(pointAt((low + high) / 2));
            bump = Math.Max(bump, Math.Abs(middle.Value - double.Lerp(start.Value, end.Value, (low + high) / 2)));
        }

        if (halvings == MostHalvings && Math.Abs(last.Value - first.Value) > LeastJump * size)
        {
            Jump ??= middle.Place;
        }
        else if (bump > (BumpOverBow * Math.Abs(centre.Value - ((start.Value + end.Value) / 2))) + (LeastBump * size))
        {
            features.Add((middle.Place, Plane.Norm(last.Place - first.Place)));
        }
    }
}
