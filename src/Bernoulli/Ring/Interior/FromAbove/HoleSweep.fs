/// Shrinks holes from above through one piece of a container, until they are a solution or nothing is left.
///
/// The holes always contain every solution whose factor λ is below a ceiling. They keep that property along any path on
/// which |∇u| exceeds the flux at the ceiling wherever they shrink, by the comparison principle.
/// The path has two parts.
///
/// 1. The shrinking motion, for a flux a margin above the ceiling, until it comes to rest.
/// 2. From there, the branch of solutions. Where it ends below the ceiling, in a fold or a closed neck, that threshold
///    becomes the ceiling. Past a fold the branch is followed until it is clear of the margin, or as high as it will
///    rise, and the motion goes on.
module internal Bernoulli.HoleSweep

open System.Threading
open Bernoulli.Core

/// No solution's |∇u| is below this share of the inverse diameter, so a smaller flux counts as that much.
let private leastGradient: float = 0.01

/// How closely a given flux is told from a threshold, in ln λ.
let private finestPrecision: float = 1e-12

/// The threshold is asked for this share of the tolerance, since a finer level must confirm it.
let private toleranceShare: float = 0.3

/// The error in ln λ to which thresholds are first ranked.
let private roughPrecision: float = 1e-4

/// A stride towards a given flux aims this share of the way beyond it.
let private overshoot: float = 0.2

/// Steps on few nodes are quick and many, so an iterate is shown once the steps have had this many between them.
let private nodesPerIterate: int = 500

/// How far below an unstable point, in ln λ, the threshold of its branch may lie.
let private unknownDepth: float = 1.0

/// The misfit must be this many times smaller than the difference in ln λ that is to be resolved.
let private clearance: float = 10.0

let private mostSteps: int = 5_000

type Goal =
    /// The largest solution for the problem's own flux.
    | Solution
    /// The lowest threshold, to a tolerance.
    | Least of tolerance: float

[<NoEquality; NoComparison>]
type Verdict =
    /// Stable holes that need a little less than the problem's flux, and grow into the largest solution.
    | Reached of BranchPoint
    /// The problem's flux cannot be told from this threshold.
    | Undecided of Candidate
    /// Nothing is left. These are the thresholds that were found below the first ceiling.
    | Vanished of Candidate list
    /// The flux has a peak here that the search may have passed unseen.
    | NarrowPeak of Point
    | Lost of Setback

let holesOf (verdict: Verdict) : BranchPoint option =
    match verdict with
    | Reached point -> Some point
    | _ -> None

[<NoEquality; NoComparison>]
type private Sweep =
    {
        Frame: RingFrame
        Goal: Goal
        /// ln λ.
        Ceiling: float
        /// The thresholds that were found, the last first, each with a way to go on from the point before it.
        Found: (Candidate * (Sweep -> Work<RingIterate, Verdict>)) list
        /// Whether thresholds are only ranked. The sweep is then repeated from the first that may be the lowest.
        IsRough: bool
        Steps: int
        /// The nodes of the steps since the last iterate.
        Unshown: int
        Show: RingState -> RingIterate option
    }

    member this.FlowingAt(margin: float) : RingFrame =
        this.Frame.Across(BranchLine.OfFactor(this.Ceiling + margin))

    member this.Flowing: RingFrame = this.FlowingAt HoleFlow.margin

    member this.Tolerance: float =
        match this.Goal with
        | Solution -> finestPrecision
        | Least tolerance -> min tolerance BranchPoints.roughMisfit

    member this.Precision: float = if this.IsRough then roughPrecision else toleranceShare * this.Tolerance

    /// The least misfit that is asked of a stride from a height above the ceiling. Well above it, a rough one will do.
    member this.FinestMisfit(height: float) : float =
        max this.Precision (min roughPrecision (height / clearance)) / clearance

    /// Whether a factor with an error is known well enough: to the precision, or to lie above the ceiling.
    member this.IsSettled(logFactor: float, error: float) : bool =
        error <= this.Precision || logFactor - 2.0 * error > this.Ceiling

    member this.IsReached(point: BranchPoint) : bool =
        this.Goal = Solution && point.IsBelow && point.State.NeckWidth > 2.0 * point.State.Estimate

/// How the search came to a point of a branch.
[<NoEquality; NoComparison>]
type private Arrival =
    | AfterMotion
    /// By a stride from a stable point, towards its fold.
    | Descending of BranchPoint
    /// By a stride past a fold, or along an unstable branch.
    | Climbing of BranchPoint

    member this.Before: BranchPoint option =
        match this with
        | AfterMotion -> None
        | Descending before
        | Climbing before -> Some before

type private Steps = Work<RingIterate, Verdict>

let private show (sweep: Sweep) (state: RingState) (next: Sweep -> CancellationToken -> Steps) : Steps =
    let unshown = sweep.Unshown + Array.sum state.Used.Nodes
    let shown = if unshown >= nodesPerIterate then sweep.Show state else None

    if sweep.Steps = mostSteps then
        Done(Lost NoDecrease)
    else
        Pending(shown, next { sweep with Steps = sweep.Steps + 1; Unshown = if shown.IsSome then 0 else unshown })

/// Notes a threshold unless it is surely above the ceiling, and lowers the ceiling to the given one.
let private passing
    (sweep: Sweep)
    (ceiling: float)
    (candidate: Candidate, again: Sweep -> Steps)
    (next: Sweep -> Steps)
    : Steps =
    if candidate.LogFactor - candidate.Error > sweep.Ceiling then
        next sweep
    elif sweep.Goal = Solution then
        Done(Undecided candidate)
    else
        next
            { sweep with
                Ceiling = min sweep.Ceiling ceiling
                Found = (candidate, again) :: sweep.Found }

/// Nothing is left. After a rough sweep the precise one begins at the first threshold that may be the lowest.
let private vanished (sweep: Sweep) : Steps =
    if sweep.IsRough && not sweep.Found.IsEmpty then
        let ceiling = sweep.Found |> List.map (fun (found, _) -> found.LogFactor + found.Error) |> List.min
        let _, again = sweep.Found |> List.findBack (fun (found, _) -> found.LogFactor - found.Error <= ceiling)
        again { sweep with Ceiling = ceiling + roughPrecision; Found = []; IsRough = false }
    else
        Done(Vanished(List.map fst sweep.Found))

/// The position of a point on a level that shows the sign of its slope and of its neck's width, where they matter. The
/// slope is that in the point's own window, since another part of the holes than the one that was pushed may be at a
/// fold.
let rec private sharpened
    (sweep: Sweep)
    (cancellation: CancellationToken)
    (before: BranchPoint option)
    (rough: BranchPoint)
    : BranchDescent.BranchPosition =
    let position = BranchDescent.position before rough
    let point = position.Point
    let isInDoubt = point.IsLevel || abs point.State.NeckWidth <= 2.0 * point.State.Estimate
    let misfit = point.State.Misfit / BranchPoints.sharpening

    if isInDoubt && not (sweep.IsSettled(point.LogFactor, point.Error + point.SlopeError)) then
        match BranchPoints.correct misfit cancellation point.State |> Result.map (BranchPoints.at point.Heading) with
        | Ok finer when finer.State.Misfit <= misfit -> sharpened sweep cancellation before finer
        | Ok finest -> BranchDescent.position before finest
        | Error _ -> position
    else
        position

let rec private flow (sweep: Sweep) (holes: HoleFlow.Holes) : Steps =
    match holes with
    | Error setback -> Done(Lost setback)
    | Ok None -> vanished sweep
    | Ok(Some state) ->
        show sweep state (fun sweep cancellation ->
            let held = if HoleFlow.isAtRest state then state.AtOwnArea state.Frame else Error NoDecrease

            match held |> Result.bind (BranchPoints.afterMotion BranchPoints.roughMisfit cancellation) with
            | Ok point -> follow sweep AfterMotion point
            | Error _ -> flow sweep (HoleFlow.next sweep.Ceiling cancellation state))

and private flowFrom (cancellation: CancellationToken) (point: BranchPoint) (sweep: Sweep) : Steps =
    flow sweep (HoleFlow.resume sweep.Flowing cancellation point.State)

/// Where the branch is lost, the motion goes on for a lower flux. A threshold just below the point may then be missed.
and private leave (sweep: Sweep) (cancellation: CancellationToken) (point: BranchPoint) : Steps =
    let depth = 2.0 * HoleFlow.margin
    let candidate = Candidate.ofThreshold (Threshold.Below(point, depth))

    passing
        sweep
        (point.LogFactor - depth)
        (candidate, fun sweep -> follow sweep AfterMotion point)
        (flowFrom cancellation point)

and private cut (cancellation: CancellationToken) (width: float) (point: BranchPoint) (sweep: Sweep) : Steps =
    match HoleFlow.cut sweep.Flowing width cancellation point.State with
    | Some(Ok holes) -> flow sweep (Ok holes)
    | _ -> leave sweep cancellation point

and private closeNeck
    (sweep: Sweep)
    (cancellation: CancellationToken)
    (opened: BranchPoint, closed: BranchPoint)
    : Steps =
    let isEnough (closure: NeckClosing.Closure) =
        sweep.IsSettled(closure.Point.LogFactor, closure.Error)
        || (sweep.Goal = Solution && closure.Point.LogFactor + 2.0 * closure.Error < 0.0)

    match NeckClosing.locate isEnough (sweep.FinestMisfit 0.0) cancellation (opened, closed) with
    | Error _ -> leave sweep cancellation opened
    | Ok closure when sweep.Goal = Solution && closure.Point.LogFactor + 2.0 * closure.Error < 0.0 ->
        // Half-way to the root the neck is still open.
        let logArea = closure.Point.LogArea - closure.Point.LogFactor / (2.0 * closure.Point.Slope)

        match BranchPoints.atArea logArea closure.Point.State.Misfit cancellation [ closure.Point ] with
        | Ok point -> follow sweep (Descending opened) point
        | Error _ -> leave sweep cancellation opened
    | Ok closure ->
        let candidate =
            { LogFactor = closure.Point.LogFactor
              Error = closure.Error
              Refine = NeckClosing.threshold sweep.Tolerance opened closure }

        let again sweep =
            Pending(None, fun cancellation -> closeNeck sweep cancellation (opened, closed))

        passing sweep candidate.LogFactor (candidate, again) (cut cancellation (2.0 * abs closure.Width) closure.Point)

and private follow (sweep: Sweep) (arrival: Arrival) (rough: BranchPoint) : Steps =
    show sweep rough.State (fun sweep cancellation ->
        let position = sharpened sweep cancellation arrival.Before rough
        let point, fold = position.Point, position.AsFold
        let height = point.LogFactor - sweep.Ceiling

        let stride sweep arrival reached =
            match reached with
            | Ok next -> follow sweep arrival next
            | Error _ -> leave sweep cancellation point

        let passFold () =
            let candidate =
                { LogFactor = point.LogFactor
                  Error = fold.Error
                  Refine = BranchDescent.threshold sweep.Tolerance position }

            passing sweep point.LogFactor (candidate, fun sweep -> follow sweep arrival point) (fun sweep ->
                stride
                    sweep
                    (Climbing point)
                    (BranchDescent.pastFold (sweep.FinestMisfit height) cancellation position))

        match arrival, position.Before with
        | _, Some opened when not (point.State.NeckWidth > 0.0) && height <= point.Error ->
            closeNeck sweep cancellation (opened, point)
        | _ when not (point.State.NeckWidth > 0.0) -> cut cancellation 0.0 point sweep
        | _ when sweep.IsReached point -> Done(Reached point)
        | _, Some _ when height > 2.0 * HoleFlow.margin -> flowFrom cancellation point sweep
        | Climbing before, _ when height > 2.0 * HoleFlow.leastMargin && BranchDescent.isOvertaken before point ->
            flow sweep (HoleFlow.resume (sweep.FlowingAt(height / 2.0)) cancellation point.State)
        | Descending before, _ when
            BranchDescent.isStable before && BranchDescent.isUnstable point && height <= fold.Error
            ->
            stride sweep arrival (BranchDescent.backOverFold cancellation position)
        | _ when
            BranchDescent.isUnstable point
            && point.LogFactor + point.Error < sweep.Ceiling - 3.0 * sweep.Precision
            ->
            // Holes that are unstable grow, for a larger flux, into stable ones that were passed by.
            let candidate = Candidate.ofThreshold (Threshold.Below(point, unknownDepth))

            passing
                sweep
                point.LogFactor
                (candidate, fun sweep -> follow sweep AfterMotion point)
                (flowFrom cancellation point)
        | _ when BranchDescent.isUnstable point ->
            stride sweep (Climbing point) (BranchDescent.onwards cancellation point)
        | _ when point.IsLevel || (sweep.IsSettled(point.LogFactor, fold.Error) && position.IsAtFold) -> passFold ()
        | _ ->
            let mostDrop =
                if sweep.Goal = Solution then
                    (1.0 + overshoot) * abs point.LogFactor + 3.0 * point.Error
                else
                    infinity

            match BranchDescent.towardsFold mostDrop (sweep.FinestMisfit height) cancellation position with
            | Error _ when position.ToFold < infinity -> passFold ()
            | reached -> stride sweep (Descending point) reached)

/// The sweep of a container of one piece, from the start that holds every solution for a ceiling on ln λ.
let run
    (piece: RingFrame)
    (goal: Goal)
    (ceiling: float)
    (show: RingState -> RingIterate option)
    : Work<RingIterate, Verdict> =
    let factor = exp (ceiling + HoleFlow.margin)

    let sweep =
        { Frame = piece.FromAbove(leastGradient * piece.Values.Least / (factor * piece.Diameter))
          Goal = goal
          Ceiling = ceiling
          Found = []
          IsRough =
            match goal with
            | Solution -> false
            | Least tolerance -> toleranceShare * tolerance < roughPrecision
          Steps = 0
          Unshown = nodesPerIterate
          Show = show }

    Pending(None, HoleFlow.start sweep.Flowing factor >> flow sweep)
