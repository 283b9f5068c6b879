/// Gauss–Newton, made safe for any problem that gives an ILinearisation.
///
/// 1. A step is cut so that it strains the shape by at most 1, and halved until it meets Armijo's rule.
/// 2. The resolution is raised when a step would leave less than the resolution does, or when no step helps.
/// 3. A path is given up when six moves fail to halve the objective.
/// 4. If that happens far from a solution, the solve begins again, once, by the problem's own sure route.
/// 5. The tolerance only decides where to stop, which is when a finer resolution confirms the error estimate.
module internal Bernoulli.SafeNewton

open System.Threading

/// A slow, sure way to a shape near a solution, such as continuation from an easy problem. With the shape comes what to
/// say if the solve then converges.
type Restart<'Iterate> = CancellationToken -> Result<ILinearisation<'Iterate> * Ending, Setback>

/// Refining towards a narrow feature shows more of the objective for a few moves before it removes any.
let private patience: int = 6

/// Where the path stands, the objective to halve, and the moves spent on that. A resolution that shows more of the
/// objective raises the mark.
[<NoEquality; NoComparison>]
type private Search<'Iterate> =
    { Current: ILinearisation<'Iterate>; Record: float; Idle: int; Restarted: Ending option }

let private searchFrom (restarted: Ending option) (state: ILinearisation<'Iterate>) : Search<'Iterate> =
    { Current = state; Record = state.Objective; Idle = 0; Restarted = restarted }

/// The next place on the path, and the share of a step that led there.
let private advance
    (restart: Restart<'Iterate>)
    (search: Search<'Iterate>)
    (cancellation: CancellationToken)
    : Result<Search<'Iterate> * float, Setback> =
    let moved =
        if search.Idle < patience then
            NewtonStep.next search.Current cancellation
        else
            Error NoDecrease

    match moved with
    | Ok move when move.Reached.Objective < search.Record / 2.0 ->
        Ok(searchFrom search.Restarted move.Reached, move.Share)
    | Ok move ->
        let record = max search.Record move.Reached.Objective
        Ok({ search with Current = move.Reached; Record = record; Idle = search.Idle + 1 }, move.Share)
    | Error setback when search.Restarted.IsNone && (setback.IsInfeasible || not (Homotopy.isNear search.Current)) ->
        match restart cancellation with
        | Ok(state, ending) -> Ok(searchFrom (Some ending) state, 1.0)
        | Error _ -> Error setback
    | Error setback -> Error setback

/// The stage of a start that was reached as the given iterate, by the given share of a step.
let stage
    (tolerance: float)
    (restart: Restart<'Iterate>)
    (start: ILinearisation<'Iterate>)
    (index: int, step: float)
    : Stage<'Iterate> =
    let isAnswer (state: ILinearisation<'Iterate>) =
        state.IsConfirmed && state.RelativeError <= tolerance

    // A shape that awaits only its proof is shown with it: at rounding level nothing could improve on it later.
    let proven (state: ILinearisation<'Iterate>) cancellation =
        if state.IsConfirmed || state.RelativeError > tolerance then
            state
        else
            state.Move(0.0, Confirming, cancellation) |> Result.defaultValue state

    // The last iterate is the result, so a shape becomes one only if it is better by both measures.
    let improves (shown: ILinearisation<'Iterate>) (state: ILinearisation<'Iterate>) =
        state.Objective < shown.Objective && (isAnswer state || state.RelativeError < shown.RelativeError)

    let rec stageAt (shown: ILinearisation<'Iterate>) (search: Search<'Iterate>) index step =
        let rec proceed (search: Search<'Iterate>) (cancellation: CancellationToken) =
            match advance restart search cancellation with
            | Ok(next, share) ->
                match proven next.Current cancellation with
                | state when improves shown state -> Ok(stageAt state next (index + 1) share)
                | _ -> proceed next cancellation
            | Error setback -> Error(NewtonEnding.short shown.Noun setback tolerance shown.RelativeError)

        { Iterate = shown.ToIterate(index, step)
          Next =
            if not (isAnswer shown) then
                Step(proceed search)
            else
                Stop(defaultArg search.Restarted NewtonEnding.converged) }

    stageAt (proven start CancellationToken.None) (searchFrom None start) index step
