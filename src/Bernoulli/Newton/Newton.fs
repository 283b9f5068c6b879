/// The default method: Gauss–Newton on the angle of Γ, on levels that it refines until the tolerance is met.
module internal Bernoulli.Newton

open System.Threading

/// The moves that one step may make, on ever finer levels, in search of a lower objective.
let private mostMoves: int = 25

let private iterateOf (state: NewtonState) (index: int) (step: float) : Iterate =
    let problem, curve = state.Residual.Problem, state.Residual.Curve

    { index = index
      shape = { curve = { curve with UpperTip = curve.UpperTip + problem.centre } }
      objective = state.Objective
      step = step
      gradientNorm = state.Correction.GradientNorm
      errorEstimate = ValueSome state.Estimate
      flux = if problem.flux.IsConstant then ValueSome state.Residual.Flux else ValueNone
      unknowns = state.Residual.State.Mesh.NodeCount }

/// The best estimate so far, and the moves made near a solution since it last halved.
type private Record = { Estimate: float; IdleMoves: int }

let private update (record: Record) (state: NewtonState) : Record =
    if state.Estimate < 0.5 * record.Estimate || state.Correction.Size > 1e-3 * state.Residual.Apex then
        { Estimate = state.Estimate; IdleMoves = 0 }
    else
        { record with IdleMoves = record.IdleMoves + 1 }

/// Where rounding is the likely cause, finer meshes only cost time.
let private patience (state: NewtonState) : int =
    if state.Estimate < 1e-9 * state.Length then 3 else 7

/// The stage of a state that was reached as the given iterate, by the given share of a step.
let stage (settings: Settings) (own: Guess) (start: NewtonState) (index: int) (step: float) : Stage =
    let meetsTolerance (state: NewtonState) =
        state.Estimate <= settings.tolerance * state.Length

    let rec from (state: NewtonState) (record: Record) index step =
        let rec descend (current: NewtonState) (record: Record) (moves: int) (cancellation: CancellationToken) =
            if moves = mostMoves || record.IdleMoves >= patience current then
                Error NewtonMoves.Stalled
            else
                NewtonMoves(settings, own, current, cancellation).First()
                |> Result.bind (fun (next, share) ->
                    // A curve that awaits only its proof is not shown: at rounding level nothing could improve on it.
                    if next.Objective < state.Objective && (next.IsCertified || not (meetsTolerance next)) then
                        Ok(from next (update record next) (index + 1) share)
                    else
                        descend next (update record next) (moves + 1) cancellation)

        { Iterate = iterateOf state index step
          Next =
            if state.IsCertified && meetsTolerance state then
                Stop { Status = Status.Converged; Message = "The error estimate meets the tolerance." }
            else
                Step(descend state record 0) }

    from start { Estimate = start.Estimate; IdleMoves = 0 } index step
