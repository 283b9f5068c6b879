/// Gauss–Newton, made safe for any problem that gives an ILinearisation.
///
/// 1. A step is cut so that it strains the shape by at most 1, and halved until it meets Armijo's rule.
/// 2. The resolution is raised when a step would leave less than the resolution does, or when no step helps.
/// 3. A path is given up when six moves fail to halve the objective.
/// 4. If that happens far from a solution, the solve begins again, once, by continuation from an easy problem.
/// 5. The tolerance only decides where to stop, which is when a finer resolution confirms the error estimate.
module internal Bernoulli.SafeNewton

open System.Threading

/// Refining towards a narrow feature shows more of the objective for a few moves before it removes any.
let private patience: int = 6

/// Where the path stands, the objective to halve, and the moves spent on that. A resolution that shows more of the
/// objective raises the mark.
[<NoEquality; NoComparison>]
type private Search = { Current: ILinearisation; Record: float; Idle: int; HasRestarted: bool }

let private searchFrom (hasRestarted: bool) (state: ILinearisation) : Search =
    { Current = state; Record = state.Objective; Idle = 0; HasRestarted = hasRestarted }

/// The next place on the path, and the share of a step that led there.
let private advance
    (easy: CancellationToken -> Result<ILinearisation, Setback>)
    (search: Search)
    (cancellation: CancellationToken)
    : Result<Search * float, Setback> =
    let moved =
        if search.Idle < patience then
            NewtonStep.next search.Current cancellation
        else
            Error NoDecrease

    match moved with
    | Ok move when move.Reached.Objective < search.Record / 2.0 ->
        Ok(searchFrom search.HasRestarted move.Reached, move.Share)
    | Ok move ->
        let record = max search.Record move.Reached.Objective
        Ok({ search with Current = move.Reached; Record = record; Idle = search.Idle + 1 }, move.Share)
    | Error setback when not search.HasRestarted && (setback.IsInfeasible || not (Homotopy.isNear search.Current)) ->
        match easy cancellation |> Result.bind (Homotopy.follow cancellation) with
        | Ok state -> Ok(searchFrom true state, 1.0)
        | Error _ -> Error setback
    | Error setback -> Error setback

/// The stage of a start that was reached as the given iterate, by the given share of a step. The easy problem is
/// measured only if it is needed.
let stage
    (tolerance: float)
    (easy: CancellationToken -> Result<ILinearisation, Setback>)
    (start: ILinearisation)
    (index: int, step: float)
    : Stage =
    let isAnswer (state: ILinearisation) =
        state.IsConfirmed && state.RelativeError <= tolerance

    // A shape that awaits only its proof is shown with it: at rounding level nothing could improve on it later.
    let proven (state: ILinearisation) cancellation =
        if state.IsConfirmed || state.RelativeError > tolerance then
            state
        else
            state.Move(0.0, Confirming, cancellation) |> Result.defaultValue state

    // The last iterate is the result, so a shape becomes one only if it is better by both measures.
    let improves (shown: ILinearisation) (state: ILinearisation) =
        state.Objective < shown.Objective && (isAnswer state || state.RelativeError < shown.RelativeError)

    let rec stageAt (shown: ILinearisation) (search: Search) index step =
        let rec proceed (search: Search) (cancellation: CancellationToken) =
            match advance easy search cancellation with
            | Ok(next, share) ->
                match proven next.Current cancellation with
                | state when improves shown state -> Ok(stageAt state next (index + 1) share)
                | _ -> proceed next cancellation
            | Error setback -> Error(NewtonEnding.short setback tolerance shown.RelativeError)

        { Iterate = shown.ToIterate(index, step)
          Next =
            if not (isAnswer shown) then Step(proceed search)
            elif search.HasRestarted then Stop NewtonEnding.convergedAfterRestart
            else Stop NewtonEnding.converged }

    stageAt (proven start CancellationToken.None) (searchFrom false start) index step
