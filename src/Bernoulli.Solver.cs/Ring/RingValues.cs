namespace Bernoulli.Core;

/// <summary>
/// How far u on the fixed boundary is from its value on Γ: g around K, and 1 − g in a container. The core divides u and
/// Q by the largest such drop, so that its own u is at most 1.
/// </summary>
/// <param name="Data">The drops over the largest.</param>
/// <param name="Scale">The largest drop.</param>
/// <param name="Least">The least drop over the largest.</param>
internal sealed record RingValues(DirichletData Data, double Scale, double Least)
{
    // A message gives a place to about a tenth of this share of the region's size.
    private const double PlaceShare = 1e-4;

    /// <summary>Those of a problem. Values that make no ring, or are past the limits, are refused.</summary>
    public static RingValues Of(RingProblem problem, PlacedLoops pieces)
    {
        BoundaryValue given = problem.BoundaryValue;
        Point Place(Complex z) => Points.ofComplex(z + pieces.Origin);
        double At(Complex z) => Place(z) is var point ? given.ValueAt(point.X1, point.X2) : 0;
        double Drop(Complex z) => problem.IsInterior ? 1 - At(z) : At(z);
        if (given.IsConstant)
        {
            return new(DirichletData.One, Drop(0), 1);
        }

        double Variation(Complex from, Complex to) =>
            given.Bounds!(LoopMeasures.boxOf([Place(from), Place(to)])) is var (least, most) ? most - least : 0;
        var scan = new ValueScan(pieces, Drop, given.Bounds is null ? null : Variation);
        string Where(Complex z) => Points.rough(PlaceShare * LoopMeasures.extent(pieces.Loops), Place(z));
        string Shown(Complex z) => $"{Require.brief(At(z))} at {Where(z)}";
        var (least, largest, range) = (scan.Least, scan.Largest, Limits.magnitude);
        string? fault = !(least.Value >= range.Least && double.IsFinite(least.Value))
            ? $"is {Shown(least.Place)}; {RingLimits.valueRemedy(problem.IsInterior)}"
            : !(largest.Value <= range.Most)
            ? $"is {Shown(largest.Place)}; give one of at most {Require.show(range.Most)} in size"
            : scan.Jump is { } jump
            ? $"jumps at {Where(jump)}, so that u has no finite energy; give a continuous one"
            : !(largest.Value <= RingLimits.valueRatio * least.Value)
            ? $"is {Shown(least.Place)} and {Shown(largest.Place)}; give one whose differences from the "
                + $"{(problem.IsInterior ? 1 : 0)} on the free boundary are within a factor of "
                + Require.show(RingLimits.valueRatio)
            : null;
        return fault is null
            ? new(scan.Scaled(), largest.Value, least.Value / largest.Value)
            : throw new InvalidInputException("boundary value", $"The boundary value {fault}.");
    }
}
