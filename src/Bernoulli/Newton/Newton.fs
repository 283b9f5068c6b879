/// The default method: Gauss–Newton on the angle of Γ, on levels that it refines until the tolerance is met.
module internal Bernoulli.Newton

open System.Threading

/// The moves that one step may make, on ever finer levels, in search of a lower objective.
let private mostMoves: int = 12

let private iterateOf (state: NewtonState) (index: int) (step: float) : Iterate =
    let problem, curve = state.Residual.Problem, state.Residual.Curve

    {
        index = index
        shape =
            {
                curve =
                    { curve with
                        UpperTip = curve.UpperTip + problem.centre
                    }
            }
        objective = state.Objective
        step = step
        gradientNorm = state.Correction.GradientNorm
        errorEstimate = ValueSome state.Estimate
        flux =
            if problem.flux.IsConstant then
                ValueSome state.Residual.Flux
            else
                ValueNone
        unknowns = state.Residual.State.Mesh.NodeCount
    }

let rec stage (settings: Settings) (own: Guess) (state: NewtonState) (index: int) (step: float) : Stage =
    let rec descend (current: NewtonState) (moves: int) (cancellation: CancellationToken) =
        NewtonMoves(settings, own, current, cancellation).First()
        |> Result.bind (fun (next, share) ->
            if next.Objective < state.Objective then
                Ok(stage settings own next (index + 1) share)
            elif moves < mostMoves then
                descend next (moves + 1) cancellation
            else
                Error NewtonMoves.Stalled)

    {
        Iterate = iterateOf state index step
        Next =
            if state.IsCertified && state.Estimate <= settings.tolerance * state.Length then
                Stop
                    {
                        Status = Status.Converged
                        Message = "The error estimate meets the tolerance."
                    }
            else
                Step(descend state 1)
    }
