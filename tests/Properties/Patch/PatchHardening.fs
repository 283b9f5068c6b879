/// Random solves over patches, across regions, fluxes, volumes, starts and settings.
module PatchHardening

open System
open System.IO
open Bernoulli
open Bernoulli.Reports
open Expecto
open RandomPatches
open RandomRegions
open Tally

/// A few are too long or not convex.
let private drawRegion (random: Random) (seed: int) =
    let corners = random.Next(3, 13)

    let plain =
        match random.Next 10 with
        | 0 -> regular corners
        | 1 -> Region.Ellipse(1.0, random.Pick [ 1.0; random.LogBetween(0.04, 1.0) ])
        | 2 ->
            Region.Polygon [ for x, y in [ -1.0, -1.0; 1.0, -1.0; 1.0, 1.0; -1.0, 1.0 ] -> point x (y / float corners) ]
        | 3 -> container (5 * seed + 4)
        | 4 -> Region.Spline(List.init 7 (fun k -> polar (random.Between(0.9, 1.0)) (Math.Tau * float k / 7.0)))
        | 5 -> patch 25.0 random
        | _ -> patch 4.0 random

    let shift = random.Pick [ 0.0; random.LogBetween(1.0, 1e4) ]
    plain.Translate(polar shift 1.0).Scale(random.Pick [ 1.0; random.LogBetween(1e-6, 1e6) ])

/// A description, the inputs that are invalid or past a limit of docs/guides/patch.md, and the solve.
let private draw (seed: int) =
    let random = scrambled seed
    let region = drawRegion random seed

    let size =
        random.Pick [ random.LogBetween(8e-4, (if isThorough then 35.0 else 0.5)); random.LogBetween(0.05, 2.0) ]

    let settings =
        PatchSettings.Default
            .WithTolerance(random.LogBetween((if isThorough then 1e-5 * max 1.0 size else 1e-3), 0.1))
            .WithSymmetry(random.Next 4 > 0)
            .WithMaxIterations(if random.Next 12 = 0 then random.Next 4 else 100)

    let isByVolume, earlier =
        random.Next 4 = 0, random.Pick [ None; None; None; Some(random.LogBetween(0.3, 3.0)) ]

    let pose (factor: float) =
        let flux = factor * size / region.Diameter

        if isByVolume then
            PatchProblem.Over(region).WithVolume(0.75 * region.Area / flux)
        else
            PatchProblem.Over(region).WithFlux flux

    let isPast (factor: float) =
        isOutside 1e-3 30.0 (factor * size / (if isByVolume then 0.75 else 1.0))

    $"{region}; Q times the diameter {size}; by volume {isByVolume}; from %A{earlier}; {settings}",
    [ if not region.IsConvex || aspectOf region > 20.0 then
          "region"
      if isPast 1.0 || Option.exists isPast earlier then
          if isByVolume then "volume" else "flux" ],
    fun () ->
        match earlier with
        | Some factor ->
            PatchSolver.Resume(
                PatchSolver.Solve(pose factor, PatchSettings.Default.WithTolerance 0.03),
                pose 1.0,
                settings
            )
        | None -> PatchSolver.Solve(pose 1.0, settings)

let private faultOfAnswer (outcome: PatchOutcome) =
    let apart, judge = judged outcome

    unless
        (apart <= outcome.ErrorEstimate + (if judge.IsConverged then 0.0 else judge.ErrorEstimate))
        $"the error is {apart}, the estimate {outcome.ErrorEstimate}, and the judge's {judge.ErrorEstimate}"
    |> Option.orElse (faultOfMeasures outcome.Measures judge.Measures)

let private faultOfFile (outcome: PatchOutcome) =
    use stream = new MemoryStream()
    PatchResultFile.Write(outcome, stream)
    stream.Position <- 0L
    unless (PatchResultFile.Read stream = outcome) "its file reads as another outcome"

let private faultOf (outcome: PatchOutcome) =
    let numbers =
        [ outcome.Summary.Apex
          outcome.Summary.Volume
          outcome.Summary.SurfaceArea
          outcome.IdentityResidual ]
        @ [ for each in outcome.Iterations do
                yield! [ each.Objective; each.Step; each.ErrorEstimate; each.Flux.Value ] ]

    firstFault
        [ fun () -> unless (List.forall Double.IsFinite numbers) "a number is not finite"
          fun () -> faultOfMessage outcome.Message
          fun () -> Option.ofObj (PatchFeasibility.FindFault(outcome.Problem, outcome.Shape))
          fun () -> faultOfFile outcome
          fun () ->
              unless
                  (PatchFigure.Of outcome |> Seq.forall (fun figure -> not (figure.Svg.Contains "NaN")))
                  "a figure has a NaN"
          fun () -> if outcome.IsConverged then faultOfAnswer outcome else None ]

/// Why docs/guides/patch.md promises no answer.
let private excuseOf (outcome: PatchOutcome) =
    let region, settings = outcome.Problem.Region, outcome.Settings
    let size = outcome.Measures.Flux.Value * region.Diameter

    match outcome.Status with
    | Status.IterationLimit when settings.MaxIterations < 4 -> Some "few iterations"
    | Status.ResolutionLimit when region.Corners.Count > 0 && size > 10.0 && settings.Tolerance < 1e-3 ->
        Some "corners at a large flux"
    | _ -> None

let private trial (seed: int) =
    let description, invalid, solve = draw seed

    let work () =
        match Require.attempt solve with
        | Ok outcome -> solved outcome.Status outcome.Message (excuseOf outcome) (faultOf outcome)
        | Error refusal -> refused invalid refusal

    description, work

[<Tests>]
let tests =
    slowTest "patch hardening: random solves give a right answer, or a stop or refusal that the manual foretells" {
        run "patch hardening" (seedsOr [ 0..3 ]) trial |> expectAnswers 100.0
    }
