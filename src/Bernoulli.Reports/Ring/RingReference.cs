namespace Bernoulli.Reports;

/// <summary>A tight solve of a ring, from the last feasible curve of a study. So any of several solutions may be
/// meant.</summary>
internal sealed class RingReference : StudyReference
{
    private readonly RingProblem problem;
    private readonly RingOutcome solve;
    private readonly Lazy<RingField> field;

    public RingReference(RingProblem problem, Approximation[] approximations, CancellationToken cancellation)
    {
        this.problem = problem;
        Region? start = approximations.Select(CurveOf)
            .LastOrDefault(curve => curve is not null && RingFeasibility.FindFault(problem, curve) is null);
        solve = RingCheck.Reference(problem, Tolerance, start, cancellation);
        field = new(() => RingField.Potential(solve));
    }

    public override IOutcome? Solve => solve;

    public override Measured Length => new(solve.Summary.Length, solve.ErrorEstimate);

    public override double Area => solve.Summary.Area;

    public override CurveErrors? OfCurve(Approximation approximation)
    {
        if (CurveOf(approximation) is not { } curve)
        {
            return null;
        }

        var (distance, atPoints) = (curve.HausdorffDistance(solve.Shape), RingCheck.CornerError(curve, solve.Shape));
        return new(distance, atPoints ?? distance, atPoints is null ? null : curve.loops.Sum(loop => loop.Arcs.Length),
            RingFeasibility.FindFault(problem, curve));
    }

    protected override (Func<Point, double>, Func<Point, Point?>) Field() =>
        (field.Value.ContinuedValueAt, point => field.Value.ContinuedGradientAt(point));

    /// <summary>Of a mesh's outline, Γ is the outer loops around K, and the inner ones in a container.</summary>
    private Region? CurveOf(Approximation approximation) => approximation.Content switch
    {
        Region given => given,
        DiscreteField mesh =>
            Array.FindAll(mesh.Outline, loop => IsOuter(loop) != problem.IsInterior) is { Length: > 0 } loops
            ? Region.Union(Array.ConvertAll(loops, Region.Polygon)) : null,
        _ => throw OfOtherProblem(approximation, "a Region"),
    };

    private static bool IsOuter(Point[] loop) =>
        loop.Zip(loop.Skip(1), (from, to) => (from - loop[0]).Cross(to - loop[0])).Sum() > 0;
}
