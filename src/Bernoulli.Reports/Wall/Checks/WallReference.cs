namespace Bernoulli.Reports;

/// <summary>The closed form on the wall, or else a tight solve.</summary>
internal sealed class WallReference : StudyReference
{
    /// <summary>A node of a mesh is on the wall within this share of the mesh's height.</summary>
    private const double OnWall = 1e-12;

    private readonly Problem problem;
    private readonly Shape shape;
    private readonly Lazy<Field> field;

    public WallReference(Problem problem, CancellationToken cancellation)
    {
        Outcome? solve = Exact.IsAvailable(problem)
            ? null : BernoulliSolver.Solve(problem, Settings.Default.WithTolerance(Tolerance), null, cancellation);
        (this.problem, Solve, shape) = (problem, solve, solve?.Shape ?? Exact.Of(problem).Shape);
        Length = new(shape.Length,
            solve is null ? WallCodec.ClosedFormAccuracy * shape.Length : solve.ErrorEstimate ?? shape.Length);
        field = new(() => Bernoulli.Field.Potential(problem, shape));
    }

    public override IOutcome? Solve { get; }

    public override Measured Length { get; }

    public override double Area => shape.Area;

    public override CurveErrors? OfCurve(Approximation approximation)
    {
        Shape? curve = approximation.Content switch
        {
            Shape given => given,
            DiscreteField { Outline: [var loop] } => OffWall(loop),
            DiscreteField => null,
            _ => throw OfOtherProblem(approximation, "a Shape"),
        };
        if (curve is null)
        {
            return null;
        }

        Spacing.RequireUntangled(curve);
        var (distance, points) = (curve.HausdorffDistance(shape), (curve.curve as Polyline)?.Vertices);
        return new(distance, points is null ? distance : Spacing.PointDistance(points, shape), points?.Length - 1,
            Feasibility.FindFault(problem, curve));
    }

    /// <summary>∇u is not square-integrable at the ends of K, so H¹ leaves out a disc of radius min(a, length of L)/2
    /// about each.</summary>
    protected override (Func<Point, double>, Func<Point, Point?>) Field()
    {
        var (u, a) = (field.Value, problem.HalfLength);
        double cut = Math.Min(a, Math.Min(shape.UpperTip - problem.Centre, problem.Centre - shape.LowerTip) - a) / 2;
        return (u.ContinuedValueAt,
            point => double.Hypot(point.X1, Math.Abs(point.X2 - problem.Centre) - a) < cut
                ? null : u.ContinuedGradientAt(point));
    }

    /// <summary>The part of an outline from the wall to the wall, if there is just one.</summary>
    private static Shape? OffWall(Point[] loop)
    {
        double rounding = OnWall * loop.Max(point => point.X1);
        bool IsOff(int k) => loop[k % loop.Length].X1 > rounding;
        return Enumerable.Range(0, loop.Length).Where(k => !IsOff(k) && IsOff(k + 1)).ToArray() is [var tip]
            ? Shape.FromPoints(
                Enumerable.Range(tip, loop.Count(point => point.X1 > rounding) + 2).Select(k => loop[k % loop.Length]))
            : null;
    }
}
