using System.Numerics;

namespace Bernoulli.Reports;

/// <summary>The verdict on the free boundary of a ring, against a tight solve that starts from it.
/// So any of several solutions may pass.</summary>
public sealed class RingCheck : CurveCheck
{
    private RingCheck(RingProblem problem, RingOutcome solve, double tolerance, string? fault)
        : base(solve, solve.Summary.Length, solve.ErrorEstimate, tolerance, fault) => Problem = problem;

    /// <summary>The problem that the boundary should solve.</summary>
    public RingProblem Problem { get; }

    /// <summary>
    /// Judges the boundary of a region, feasible or not. The tolerance is relative to the length of the true Γ, from
    /// 1e-12 to 0.1. Cancelling stops the tight solve, and throws <see cref="OperationCanceledException"/>.
    /// </summary>
    public static RingCheck Of(RingProblem problem, Region shape, double tolerance = DefaultTolerance,
        CancellationToken cancellationToken = default)
    {
        var (fault, tight) = (RingFeasibility.FindFault(problem, shape), ReferenceTolerance(tolerance));
        RingOutcome solve = Reference(problem, tight, fault is null ? shape : null, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        var check = new RingCheck(problem, solve, tolerance, fault);
        check.Measure(
            shape.HausdorffDistance(solve.Shape),
            CornerError(shape, solve.Shape) is { } atPoints ? (atPoints, Stray(shape, solve.Shape)) : null,
            fault is null
                ? () => RingCertificate.Within(tight, problem.Posed(solve.Best.flux), shape, cancellationToken)
                : null);
        return check;
    }

    /// <summary>The largest error of a corner; null unless the shape is made of polygons.</summary>
    internal static double? CornerError(Region shape, Region reference) =>
        Array.TrueForAll(shape.loops, loop => loop.Kind == LoopKind.Polygon)
            ? shape.Corners.Max(corner => Math.Abs(reference.SignedDistance(corner))) : null;

    /// <summary>Moves each corner onto the reference, and measures how far the chords then stray from it.</summary>
    private static double Stray(Region shape, Region reference)
    {
        ILookup<Loop, Point> corners = shape.Corners.ToLookup(
            corner => reference.loops.MinBy(loop => Math.Abs(loop.SignedDistance(corner - loop.Place(default))))!);
        return reference.loops.Max(loop =>
        {
            Complex[] perfect =
                [.. corners[loop].Select(corner => loop.Nearest(corner - loop.Place(default)).Item1).Order()
                    .Select(foot => Points.toComplex(loop.PointAt(foot))).Distinct()];
            return perfect.Length < 3 ? double.MaxValue
                : Region.Of(new Loop(LoopKind.Polygon, loop.Origin, perfect, null)).HausdorffDistance(Region.Of(loop));
        });
    }

    internal static RingOutcome Reference(
        RingProblem problem, double tolerance, Region? start, CancellationToken cancellation)
    {
        RingSettings tight = RingSettings.Default.WithTolerance(tolerance);
        try
        {
            return RingSolver.Solve(problem, start is null ? tight : tight.WithStart(start), null, cancellation);
        }
        catch (InvalidInputException refusal) when (refusal.ParamName == "start")
        {
            // A curve that cannot even start a solve is no solution, and is measured against the solver's own.
            return RingSolver.Solve(problem, tight, null, cancellation);
        }
    }
}
