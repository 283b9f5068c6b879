/// Checks the input of the solve of a patch and measures its start. Every refusal happens here, before any step.
module internal Bernoulli.PatchRuns

open System.Threading
open Bernoulli.Core

/// What every start of one solve needs.
[<NoEquality; NoComparison>]
type private Setup = { Frame: PatchFrame; LikelyFlux: float; Aim: PatchAim }

let private setUp (problem: PatchProblem) (settings: PatchSettings) : Setup =
    let region = (Require.notNull "problem" problem).region

    // ∫_Γ Q x₁ dS is the area of K, and the volume is from two thirds of ∫_Γ x₁ dS, for a half ball, to all of it.
    let flux =
        match problem.volume with
        | ValueSome volume -> 0.75 * region.Area / PatchLimits.requireVolume region volume
        | ValueNone -> PatchLimits.requireFlux region problem.flux

    { Frame = PatchFrame(region, flux, (Require.notNull "settings" settings).symmetry)
      LikelyFlux = flux
      Aim = { Volume = problem.volume; Tolerance = settings.tolerance } }

let private rough (setup: Setup) (cancellation: CancellationToken) (shape: PatchShape) : Result<PatchState, Setback> =
    PatchState.Measure(shape, setup.Aim, PatchState.DigitsFor 1.0, false, cancellation)

let private own (setup: Setup) (cancellation: CancellationToken) : Result<PatchState, Setback> =
    PatchShape.Own(setup.Frame, setup.LikelyFlux, cancellation) |> rough setup cancellation

let private fromOwn (setup: Setup) : Stage<PatchIterate> =
    match own setup CancellationToken.None with
    | Ok start -> SafeNewton.stage setup.Aim.Tolerance (fun _ -> Error NoDecrease) start (0, 0.0)
    | Error _ ->
        Require.refuse
            "region"
            "The patch has more sharp corners than the finest mesh can follow; simplify it, or lower the flux."

let private ownRoute: string = "found from the solver's own start"

/// There is one solution, so the solver's own start may take over from any that fails.
let private fromGiven (setup: Setup) (first: int * float) (start: PatchState) : Stage<PatchIterate> =
    let restart cancellation =
        own setup cancellation
        |> Result.map (fun state -> state :> ILinearisation<PatchIterate>, NewtonEnding.convergedAfterRestart ownRoute)

    SafeNewton.stage setup.Aim.Tolerance restart start first

let private run
    (problem: PatchProblem)
    (settings: PatchSettings)
    (history: PatchIterate[])
    (start: Stage<PatchIterate>)
    : Run<PatchIterate, PatchOutcome> =
    { History = history
      Start = start
      MostSteps = settings.MaxIterations
      Conclude = PatchConclusion.outcome problem settings }

let fresh (problem: PatchProblem) (settings: PatchSettings) : Run<PatchIterate, PatchOutcome> =
    run problem settings [||] (fromOwn (setUp problem settings))

/// The history and the mesh are kept when only the rules for stopping have changed. In another problem the earlier
/// surface is a start, on a coarse mesh, if it holds K.
let resumed
    (earlier: PatchOutcome)
    (problem: PatchProblem)
    (settings: PatchSettings)
    : Run<PatchIterate, PatchOutcome> =
    let best, setup = (Require.notNull "earlier outcome" earlier).Best, setUp problem settings
    let graph, frame, never = best.shape.Graph, setup.Frame, CancellationToken.None

    let isSame =
        problem = earlier.problem
        && settings.symmetry = earlier.settings.symmetry
        && graph.Chart.IsLike frame.Chart

    let start =
        match PatchFeasibility.FindFault(problem, best.shape) with
        | NonNull fault -> Error(Infeasible fault)
        | _ when isSame ->
            let flux = if problem.volume.IsSome then best.flux else problem.flux

            let shape =
                PatchShape.Fitted(
                    frame,
                    PatchMesh.Like(graph, frame),
                    flux,
                    fun rise angle -> graph.RadiusAt(rise, angle)
                )

            let digits = PatchState.DigitsFor(best.errorEstimate / earlier.summary.rimDiameter / 100.0)
            PatchState.Measure(shape, setup.Aim, digits, earlier.IsConverged, never)
        | _ -> PatchShape.Near(frame, setup.LikelyFlux, graph, never) |> rough setup never

    match start with
    | Ok state when isSame ->
        run
            problem
            settings
            earlier.iterations[.. earlier.iterations.Length - 2]
            (fromGiven setup (best.index, best.step) state)
    | Ok state -> run problem settings [||] (fromGiven setup (0, 0.0) state)
    | Error _ ->
        let noted (ending: Ending) =
            if ending.Status = Status.Converged then
                NewtonEnding.withRestart ownRoute ending
            else
                ending

        run problem settings [||] (fromOwn setup |> Stages.mapEnding noted)
