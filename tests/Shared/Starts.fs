/// Solves from a start alone. The library falls back on its own route where a start fails, which a judge must not.
module Starts

open System.Threading
open Bernoulli

/// A curve with more modes than this is closing a neck or a crack, and leads nowhere.
let private mostModes = 700

/// The solution that Newton's method reaches from a start, by itself or after the motion of the exterior problem.
let solutionFrom (isFlowing: bool) (problem: RingProblem) (start: Region) =
    let settings = RingSettings.Default.WithTolerance 1e-5
    use source = new CancellationTokenSource()

    let watch (iterate: RingIterate) =
        if iterate.Shape.loops |> Array.exists (fun loop -> loop.Data.Length > mostModes) then
            source.Cancel()

    let finish (state: RingState) =
        let stageOf = if isFlowing then Shrinking.thenNewton else Shrinking.newton

        let run =
            { History = [||]
              Start = stageOf settings.Tolerance state (0, 0.0)
              MostSteps = 60
              Conclude =
                fun iterates ending ->
                    if ending.Status = Status.Converged then
                        Some(RingConclusion.outcome problem settings iterates ending)
                    else
                        None }

        Driver.finish run watch source.Token

    if isNull (RingFeasibility.FindFault(problem, start)) then
        RingStart.ofShape (Core.RingFrame problem) Core.Accuracy.Ladder[0] isFlowing start
        |> Result.toOption
        |> Option.bind finish
        |> Option.filter _.IsConverged
    else
        None
