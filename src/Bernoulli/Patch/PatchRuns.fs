/// Checks the input of the solve of a patch and measures its start. Every refusal happens here, before any step.
module internal Bernoulli.PatchRuns

open System.Threading
open Bernoulli.Core

/// ∫_Γ Q x₁ dS is the area of K, and the volume is from two thirds of ∫_Γ x₁ dS, for a half ball, to all of it.
let private likelyFlux (problem: PatchProblem) : float =
    match problem.volume with
    | ValueSome volume ->
        PatchLimits.requireVolume problem.region volume
        0.75 * problem.region.Area / volume
    | ValueNone ->
        PatchLimits.requireFlux problem.region problem.flux
        problem.flux

let private conclude (problem: PatchProblem) (settings: PatchSettings) (iterations: PatchIterate[]) (ending: Ending) : PatchOutcome =
    let best = Array.last iterations
    let summary = PatchSummary.Of best.shape
    let residual = PatchCertificate.Residual(problem.Posed best.flux, best.shape)
    let verdict = Driver.certified residual (10.0 * best.errorEstimate / summary.apex) ending

    { problem = problem
      settings = settings
      status = verdict.Status
      message = verdict.Message
      iterations = iterations
      summary = summary
      identityResidual = residual }

let fresh (problem: PatchProblem) (settings: PatchSettings) : Run<PatchIterate, PatchOutcome> =
    let flux = likelyFlux (Require.notNull "problem" problem)
    let frame = PatchFrame(problem.region, flux, (Require.notNull "settings" settings).usesSymmetry)
    let start =
        match PatchState.Measure(PatchShape.Own(frame, flux, CancellationToken.None), { Volume = problem.volume; Tolerance = settings.tolerance }, 4.0, false, CancellationToken.None) with
        | Ok state -> state
        | Error setback -> Require.refuse "region" (snd (NewtonEnding.cause setback))

    { History = [||]
      Start = SafeNewton.stage settings.tolerance (fun _ -> Error NoDecrease) start (0, 0.0)
      MostSteps = settings.MaxIterations
      Conclude = conclude problem settings }
