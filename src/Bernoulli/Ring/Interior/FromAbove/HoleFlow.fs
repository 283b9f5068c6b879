/// The shrinking motion of holes for a fixed factor λ of the flux. Their edge moves inwards with speed |∇u| − λQ. By
/// the comparison principle it never crosses a solution for that flux or a smaller one.
/// On the way holes split and vanish.
module internal Bernoulli.HoleFlow

open System.Numerics
open System.Threading
open Bernoulli.Core

/// The motion runs for a flux that is this share above the largest one of interest, so that the error of a long step
/// carries it past no solution that matters.
let margin: float = 0.02

/// Where a branch cannot rise far enough for that, the motion takes a smaller margin, of at least this.
let leastMargin: float = margin / 8.0

/// Starts that are tried, each a little nearer to the container, since parts of one may all but touch.
let private startShares: float list = [ 1.0; 0.85; 0.7 ]

/// A step of more than this relative length lands on fewer nodes, since a shrinking hole grows smoother.
let private longStep: float = 0.3
let private nodeShare: float = 0.85

/// Below this relative step stable holes are near enough to rest for Newton's method.
/// Others must be slower by `slowShare`.
let private restStep: float = 0.03
let private slowShare: float = 0.2

/// In a thin ring an error in u leaves a relative noise in |∇u| of up to about this many times its size.
let private noiseOverError: float = 20.0

/// The holes after a step, or none if they have all vanished.
type Holes = Result<RingState option, Setback>

/// The coarsest accuracy, unless its noise would drown the misfit and the margin. That happens as a thin ring comes to
/// rest, since the error in u grows with the total flux.
let private accuracyAfter (before: RingState) : Accuracy =
    let error = before.Curves |> Array.map _.Response.CoreError |> Array.max
    let onCoarsest = error * Accuracy.Levels[0].Error / before.Level.Accuracy.Error
    Accuracy.Levels[if noiseOverError * onCoarsest > max margin before.Misfit then 1 else 0]

/// Holes with at least the given nodes for each.
let private measure
    (frame: RingFrame)
    (before: RingState option)
    (cancellation: CancellationToken)
    (holes: (Complex[] * int)[])
    : Holes =
    if holes.Length = 0 then
        Ok None
    else
        let level =
            { Nodes = Array.map snd holes
              Accuracy = before |> Option.map accuracyAfter |> Option.defaultValue Accuracy.Levels[0] }

        RingState.Measure(frame, Array.map fst holes, level, StepKind.Flow, before, cancellation)
        |> Result.map Some

let private fresh (shapes: Complex[][]) : (Complex[] * int)[] =
    shapes |> Array.map (fun modes -> modes, 0)

/// Holes that contain every solution. The frame has one piece, and fixes the factor.
let start (frame: RingFrame) (factor: float) (cancellation: CancellationToken) : Holes =
    let distance = UpperBarrier.Distance(frame, factor)

    let attempt share =
        match UpperBarrier.Holes(frame, share * distance) with
        | null -> Error TooFine
        | shapes -> measure frame None cancellation (fresh shapes)

    let attempts = startShares |> Seq.map attempt |> Seq.cache
    attempts |> Seq.tryFind Result.isOk |> Option.defaultWith (fun () -> Seq.head attempts)

/// The holes after a share of the step, each on the given nodes, or else what a trimming leaves of it.
let private joined (state: RingState) (share: float) (nodes: int[]) (left: Complex[][] option[]) : (Complex[] * int)[] =
    Array.zip (state.Shapes share) nodes
    |> Array.map2 (fun parts whole -> parts |> Option.map fresh |> Option.defaultValue [| whole |]) left
    |> Array.concat

/// The holes of a state in another frame, with the necks of at most a width cut; none if there is no such neck. An
/// overlap that a step has overshot is opening again, and is not cut.
let cut (frame: RingFrame) (width: float) (cancellation: CancellationToken) (state: RingState) : Holes option =
    let left =
        [| for hole in state.Curves ->
               HoleTrimming(state.Frame, hole, state.Factor.Value).Cut(hole.ClosedNecks(width, -margin / 4.0))
               |> Option.ofObj |]

    if Array.forall Option.isNone left then
        None
    else
        joined state 0.0 state.Used.Nodes left |> measure frame (Some state) cancellation |> Some

/// The holes of a state in another frame, from which the motion can go on.
let resume (frame: RingFrame) (cancellation: CancellationToken) (state: RingState) : Holes =
    Array.zip (state.Shapes 0.0) state.Used.Nodes |> measure frame (Some state) cancellation

let hasHiddenPeak (state: RingState) : bool =
    state.Curves
    |> Array.exists (fun hole -> FluxPeaks.HasHiddenPeak(state.Frame, hole, state.Factor.Value))

/// The share of a step, up to the given one, that passes no peak of the flux.
let safeShare (share: float) (state: RingState) : float =
    state.Curves
    |> Array.fold (fun most hole -> FluxPeaks.SafeShare(state.Frame, hole, state.Factor.Value, most)) share

/// The same holes on more nodes, where they hide a peak of the flux.
let private refined (cancellation: CancellationToken) (state: RingState) : Holes =
    Array.zip (state.Shapes 0.0) (state.Used.Nodes |> Array.map (fun count -> 3 * count / 2))
    |> measure state.Frame (Some state) cancellation

/// The error of a step grows like the square of its length, so a smaller margin needs shorter steps.
let private moved (ceiling: float) (cancellation: CancellationToken) (state: RingState) : Holes =
    let shortening = sqrt (((nonNull state.Frame.Line).Level - ceiling) / margin)
    let share = safeShare (min 1.0 (shortening * Corrector.trustedStep / state.RelativeStep)) state

    let nodes =
        match state.Finer with
        | Some finer when Shrinking.needsFinerLevel state -> finer.Nodes
        | _ when share * state.RelativeStep > longStep ->
            state.Used.Nodes |> Array.map (fun n -> int (nodeShare * float n))
        | _ -> state.Used.Nodes

    let rec attempt share =
        let left =
            [| for hole in state.Curves ->
                   Option.ofObj (HoleTrimming(state.Frame, hole, state.Factor.Value).AfterStep share) |]

        let arrive trimmed =
            joined state share nodes trimmed |> measure state.Frame (Some state) cancellation

        let landed =
            match arrive left with
            | Error _ when Array.exists Option.isSome left -> arrive (Array.create left.Length None)
            | holes -> holes

        match landed with
        | Error _ when share * state.RelativeStep > Shrinking.leastStep -> attempt (share / 2.0)
        | holes -> holes

    attempt share

/// One step of the motion, which must pass no solution whose ln λ is below the ceiling.
let next (ceiling: float) (cancellation: CancellationToken) (state: RingState) : Holes =
    match cut state.Frame 0.0 cancellation state with
    | Some(Ok holes) -> Ok holes
    | _ when hasHiddenPeak state -> refined cancellation state
    | _ -> moved ceiling cancellation state

/// Whether the holes are next to a solution.
let isAtRest (state: RingState) : bool =
    state.RelativeStep <= (if state.IsStable then restStep else slowShare * restStep)
    && state.Misfit <= margin / 2.0
    && state.NeckWidth > 0.0
    && not (hasHiddenPeak state)
