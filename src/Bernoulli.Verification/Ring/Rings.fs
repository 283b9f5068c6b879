/// Rings, as the claims ask for them and compare them.
module internal Bernoulli.Verification.Rings

open FsCheck
open FsCheck.FSharp
open Bernoulli

/// The checks that sample a field, or solve many times, take regions that are not thin.
let stout (kind: RegionKind) : Arbitrary<Region> =
    RegionGenerators.Of(RegionKinds.stout kind)

let convex: Arbitrary<Region> = stout RegionKinds.convex
let starShaped: Arbitrary<Region> = stout RegionKinds.starShaped

/// In a longer container the position of a hyperbolic hole is so ill-conditioned that it may miss the tolerance.
let private longestForHyperbolic: float = 3.2

/// Those containers in which both branches converge.
let forBothBranches (containers: Arbitrary<Region>) : Arbitrary<Region> =
    containers
    |> Arb.filter (fun container -> container.Circumradius <= longestForHyperbolic * container.Inradius)

/// A start that holds all of a region, off its centre.
let discAround (region: Region) (centre: Point) : Region =
    Region.Disc(Numbers.rounded 2 (region.Diameter + 0.5), centre)

/// The same cases, each with a flux for the exterior problem.
let withFlux (cases: Arbitrary<'T>) : Arbitrary<'T * float> =
    Arb.zip (cases, Numbers.arbitrary "Q" { Least = 0.5; Most = 3.0 } 1.0)

/// The same cases, each with the ratio of a flux to the Bernoulli constant.
let withRatio (cases: Arbitrary<'T>) : Arbitrary<'T * float> =
    Arb.zip (cases, Numbers.arbitrary "ratio" { Least = 1.05; Most = 1.8 } 1.5)

let around (solver: ClaimSolver) (region: Region) (flux: float) : RingOutcome =
    solver.SolveRing(RingProblem.Exterior(region).WithFlux flux)

let within (solver: ClaimSolver) (branch: RingBranch) (container: Region) (flux: float) : RingOutcome =
    solver.SolveRing(RingProblem.Interior(container).WithFlux flux, RingSettings.Default.WithBranch branch)

let constant (solver: ClaimSolver) (container: Region) : Measured =
    solver.Constant(container).Measures.BernoulliConstant

/// A flux of three digits that is about a multiple of the Bernoulli constant.
let fluxAbove (fold: RingOutcome) (ratio: float) : float =
    Numbers.rounded 3 (ratio * fold.BernoulliConstant.Value)

/// The smallest difference that a check of an equality between curves must be able to see.
let resolutionOf (outcome: RingOutcome) : float =
    Finding.UsualShare * outcome.Summary.Length

/// The features of Γ are no finer than its length over this.
let private finestFeature: float = 100.0

/// Smoothing moves a start by less than this share of its length.
let private smoothingShare: float = 1e-3

/// The error of a direction on Γ.
let tiltOf (outcome: RingOutcome) : float =
    finestFeature * outcome.ErrorEstimate / outcome.Summary.Length

let sameCurve (what: string) (first: RingOutcome) (second: RingOutcome) : Finding =
    let error = first.ErrorEstimate + second.ErrorEstimate
    Finding.equal what (resolutionOf first) error (first.Shape.HausdorffDistance second.Shape) 0.0

let inside (what: string) (inner: RingOutcome) (outer: RingOutcome) : Finding =
    Finding.less what (inner.ErrorEstimate + outer.ErrorEstimate) (inner.Shape.ExcessOver outer.Shape) 0.0

let isConvex (outcome: RingOutcome) : Finding =
    let dent = Convexity.defect (LoopMeasures.outlines outcome.Shape.loops)
    Finding.atMost "Γ has no dent" (resolutionOf outcome) (2.0 * outcome.ErrorEstimate) dent 0.0

/// An answer shows nothing if the solver gave up the start, or if that is not its first iterate.
let fromStart (solver: ClaimSolver) (problem: RingProblem) (start: Region) : RingOutcome =
    let outcome = solver.SolveRing(problem, RingSettings.Default.WithStart start)
    let moved = outcome.Iterations[0].Shape.HausdorffDistance start

    if Seq.contains Remark.StartGivenUp outcome.Remarks || moved > smoothingShare * start.Perimeter then
        raise (NoAnswerException "The solver gave up the start.")

    outcome
