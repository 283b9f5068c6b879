/// Follows a branch by arc length in the plane of ln A and ln λ, so that it may turn back in either. This is the
/// pseudo-arclength continuation of H. B. Keller, "Numerical solution of bifurcation and nonlinear eigenvalue
/// problems", in Applications of Bifurcation Theory, Academic Press (1977).
module internal Bernoulli.BranchPath

open System
open System.Threading
open Bernoulli.Core

/// The longest stride when only the way is wanted.
let longStride: float = 0.5

/// How a branch is followed.
type Pace =
    /// In long strides, to find a hole. Any branch will do, so a jump to another does no harm.
    | Searching
    /// In strides that are short enough for a smooth diagram, and never leave the branch.
    | Tracing

let private tracingStride: float = 0.25

/// The misfit at which a stride shows two folds that are a thousandth of the flux apart.
let private tracingMisfit: float = 1e-5

/// The stride in ln A from the end of a branch onto another that it meets.
let private switchingStride: float = 0.005

/// Shorter strides than this would creep onto the point where branches meet, at which no hole can be placed.
let private creepingStride: float = switchingStride / 8.0

/// A neck is closing once its width is this share of the gap.
let private closingNeck: float = 0.01

/// A stride is cut so that its first step has at most this relative length.
let private longestFirstStep: float = 0.8

/// The cosine of the largest turn in one stride. After a sharper one the point may lie on another branch.
let private leastAlignment: float = 0.9

/// A stride begins on so few nodes that one refinement leaves fewer than before. Spare modes fill with the noise of a
/// long step, which would ask for more nodes at every stride.
let private nodeShare: float = 0.5

/// A stride is at least this many times its misfit, and is first cut to no less than this share.
let private strideOverMisfit: float = 30.0
let private leastShare: float = 0.02

let private mostHalvings: int = 8
let private mostStrides: int = 2_000

let private lineAhead (from: BranchPoint) (stride: float) : BranchLine =
    BranchLine(from.Heading.X1, from.Heading.X2, from.Heading.Dot from.Place + stride)

/// Where a branch ends on another, as one without a container's symmetry does on one that has it, no stride goes on.
/// The tangent there is singular, so a short step of the shrinking motion, which is always regular, leads onto the
/// other.
let private switched (cancellation: CancellationToken) (from: BranchPoint) : BranchPoint option =
    let frame = from.State.Frame.Across(BranchLine.OfArea(from.LogArea + switchingStride))

    RingState.Measure(frame, from.State.Shapes 0.0, from.State.Used, StepKind.Flow, Some from.State, cancellation)
    |> Result.bind (BranchPoints.afterMotion tracingMisfit cancellation)
    |> Result.toOption
    |> Option.filter (fun reached ->
        reached.Heading.Dot from.Heading > -leastAlignment
        && abs (reached.LogFactor - from.LogFactor) <= switchingStride
        && BranchPoints.areNear from reached)

let private next (pace: Pace) (cancellation: CancellationToken) (from: BranchPoint) : Result<BranchPoint, Setback> =
    let longest, misfit =
        match pace with
        | Searching -> longStride, BranchPoints.roughMisfit
        | Tracing when Seeds.isSimple from.State.Frame.Problem -> tracingStride, BranchPoints.roughMisfit
        | Tracing -> tracingStride, tracingMisfit

    let isAhead stride (reached: BranchPoint) =
        reached.Heading.Dot from.Heading >= leastAlignment
        && leastAlignment * (reached.Place - from.Place).Norm <= stride + from.Error + reached.Error
        && (pace = Searching || BranchPoints.areJoined from reached)

    let onOther = lazy (if pace = Tracing then switched cancellation from else None)

    let rec attempt stride halvings =
        match
            BranchPoints.cross
                (lineAhead from stride)
                (min misfit (stride / strideOverMisfit))
                nodeShare
                cancellation
                from
        with
        | Ok reached when isAhead stride reached -> Ok reached
        | failed ->
            let isStuck = stride < 2.0 * creepingStride || halvings = mostHalvings

            match (if isStuck then onOther.Value else None), failed with
            | Some other, _ -> Ok other
            | None, _ when halvings < mostHalvings -> attempt (stride / 2.0) (halvings + 1)
            | None, Ok _ -> Error NoDecrease
            | None, Error setback -> Error setback

    from.State.Under(from.State.Frame.Across(lineAhead from longest))
    |> Result.bind (fun aimed ->
        attempt (longest * Math.Clamp(longestFirstStep / aimed.RelativeStep, leastShare, 1.0)) 0)

/// Whether the branch turns from one point to the next more sharply than any stride does, so that it has met another.
let hasSwitched (from: BranchPoint) (reached: BranchPoint) : bool =
    reached.Heading.Dot from.Heading < leastAlignment

/// A stride may overshoot a flux at the stated limit.
let private isPastLimit (point: BranchPoint) : bool =
    Array.min point.State.Curves[0].Response.Gradient * point.State.Frame.Diameter > 2.0 * ContainerLimits.size

/// The start and the points after it, each found when it is asked for. The last item says why there are no more.
let points (pace: Pace) (cancellation: CancellationToken) (start: BranchPoint) : seq<Result<BranchPoint, Setback>> =
    let rec from (point: BranchPoint) strides =
        seq {
            yield Ok point

            let ahead =
                let hole = point.State.Curves[0].Curve

                if
                    (if pace = Searching then
                         hole.IsPinching
                     else
                         hole.NeckWidth < closingNeck * Array.min hole.Gaps)
                then
                    Error(Infeasible "A neck of the hole closes.")
                elif isPastLimit point then
                    Error TooFine
                elif strides = mostStrides then
                    Error NoDecrease
                else
                    next pace cancellation point

            match ahead with
            | Ok reached -> yield! from reached (strides + 1)
            | Error setback -> yield Error setback
        }

    from start 0

/// The first point, from the start on, that passes a test.
let until
    (isReached: BranchPoint -> bool)
    (cancellation: CancellationToken)
    (start: BranchPoint)
    : Result<BranchPoint, Setback> =
    points Searching cancellation start |> Seq.find (Result.forall isReached)

/// The path in legs, each from one point where λ surely rises or falls to the next such point. The start must be one.
let legs (pace: Pace) (cancellation: CancellationToken) (start: BranchPoint) : seq<Result<BranchPoint list, Setback>> =
    let extend (passed, _) found =
        match found with
        | Ok(point: BranchPoint) when not point.IsLevel -> [ point ], Some(Ok(List.rev (point :: passed)))
        | Ok point -> point :: passed, None
        | Error setback -> [], Some(Error setback)

    points pace cancellation start |> Seq.tail |> Seq.scan extend ([ start ], None) |> Seq.choose snd

/// Whether λ has a least value on a leg.
let hasMinimum (leg: BranchPoint list) : bool =
    leg.Head.IsFalling && (List.last leg).IsRising

/// Whether λ has a least or a largest value on a leg.
let hasFold (leg: BranchPoint list) : bool =
    leg.Head.IsFalling <> (List.last leg).IsFalling
