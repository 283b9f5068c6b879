/// The way to the largest solution. A curve on which |∇u| ≤ Q lies outside every solution, and keeps that property as
/// it moves inwards with speed Q − |∇u|. So it comes to rest on the largest one. Where a branch has folded away it
/// falls to the next, and a neck that closes on the way is cut. In a container Ω shrinks as a hole grows, and the same
/// motion leads to the first elliptic solution around the hole.
module internal Bernoulli.Shrinking

open System
open System.Threading
open Bernoulli.Core

/// The level is raised once it accounts for this share of the step.
let private mostDiscretisationShare: float = 0.2

/// The flow is at rest below this relative step. Beside a fold the step must also have fallen by this factor, or be
/// as short as noise.
let private restStep: float = 1e-3
let private fastFall: float = 5.0
let private noiseStep: float = 1e-6

/// A step that fails is halved down to this relative length, and one that closes a hole down to this share of itself.
let leastStep: float = 0.02
let private leastShare: float = 1.0 / 16.0

/// The step leaves about its relative length as a share of itself, and the next level must see that.
let needsFinerLevel (state: RingState) : bool =
    state.DiscretisationShare > mostDiscretisationShare * min 1.0 state.RelativeStep

/// Just past a fold the steps halve for a while, as if a solution were near. Only steps that shrink faster show one,
/// or one that is clear of the fold: under a rough flux each finer level finds a new step, and they never shrink fast.
let private isAtRest (state: RingState) (stepBefore: float) : bool =
    // A given area holds a curve that a given flux would not.
    if state.Frame.IsFluxFree then
        state.RelativeStep <= restStep
    else
        state.IsStable
        && state.RelativeStep
           <= (if state.IsClearOfFold then
                   restStep
               else
                   Math.Clamp(stepBefore / fastFall, noiseStep, restStep))

let private moved
    (state: RingState)
    (level: RingLevel)
    (share: float)
    (cancellation: CancellationToken)
    : Result<RingState, Setback> =
    let measure (curves: (Numerics.Complex[] * int)[]) =
        RingState.Measure(
            state.Frame,
            Array.map fst curves,
            { level with Nodes = Array.map snd curves },
            StepKind.Flow,
            Some state,
            cancellation
        )

    let whole = Array.zip (state.Shapes share) level.Nodes
    let trimmed = state.Curves |> Array.map (fun curve -> Option.ofObj (curve.Trimmed(state.Frame, share)))

    // A curve that was trimmed takes only the nodes that its new shape needs.
    let sides (left: _ option) curve =
        left |> Option.map (Array.map (fun side -> side, 0)) |> Option.defaultValue [| curve |]

    // The two sides of a short neck may overlap, and then it must close further first.
    match measure (Array.concat (Array.map2 sides trimmed whole)) with
    | Error _ when Array.exists Option.isSome trimmed -> measure whole
    | result -> result

/// The next state, and the share of a step that led there.
let private next (state: RingState) (cancellation: CancellationToken) : Result<RingState * float, Setback> =
    let isOpen (ring: RingState) =
        not (ring.Curves |> Array.exists _.IsClosingUp)

    // A small hole that overshoots its solution, down a steep flux, would close up too.
    let rec move level share =
        match moved state level share cancellation with
        | Error _ when share * state.RelativeStep > leastStep -> move level (share / 2.0)
        | Ok reached when not (isOpen reached) && share > leastShare * Corrector.trustedShare state ->
            move level (share / 2.0)
        | result -> result |> Result.map (fun reached -> reached, share)

    match state.Finer with
    | _ when not (isOpen state) -> Error(Infeasible "The curve grows into itself.")
    | Some finer when needsFinerLevel state -> move finer (Corrector.trustedShare state)
    | None when state.DiscretisationShare > 0.5 -> Error TooFine
    | _ -> move state.Level (Corrector.trustedShare state)

/// The stages of Newton's method, or of the flow and then, once that has come to rest, of Newton's method.
let stage
    (kind: StepKind)
    (tolerance: float)
    (cancellation: CancellationToken)
    (start: RingState * float)
    : Stage<RingIterate> =
    let rec at cancellation (state: RingState, share: float) stepBefore =
        let proceed cancellation =
            match next state cancellation with
            | Ok reached -> Ok(at cancellation reached state.RelativeStep)
            | Error setback -> Error(NewtonEnding.at tolerance state setback)

        if kind = StepKind.Newton || isAtRest state stepBefore then
            SafeNewton.stage tolerance (fun (state: RingState) -> state.ToIterate) cancellation (state, share)
        else
            { Stage.at (state.ToIterate share) (Step proceed) with
                Notes = Option.toList state.Obstacle }

    // The other starts in a container are searches, whose iterates must not replace a shape that is near a solution.
    let onlyIfFar (ending: Ending) =
        { ending with
            MayRestart = ending.Notes |> List.exists (fun note -> note.Remark = Remark.MayHaveNoSolution) }

    at cancellation start 0.0 |> if (fst start).Frame.IsInterior then Stage.mapEnding onlyIfFar else id
