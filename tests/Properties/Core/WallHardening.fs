/// Random solves across methods, dimensions, fluxes, starts and settings. Each must give a right answer, or a
/// stop or refusal that the manual foretells.
module WallHardening

open System
open Bernoulli
open Expecto

let private drawNewton (random: Random) (plain: Problem) (exact: Summary) =
    let flux, a = plain.Flux.ValueAt(0.0, 0.0), plain.HalfLength
    let dimension = random.Pick [ 2; 2; 2; 2; 3; 3; 4; 5; 6 ]
    let posed = plain.WithDimension dimension

    let problem, kind =
        match random.Next 10 with
        | 0 ->
            posed.WithVolume(
                exact.Area * pown (exact.UpperTip - plain.Centre) (dimension - 2) * random.LogBetween(0.3, 3.0)
            ),
            RandomFluxes.Tame
        | 1
        | 2
        | 3
        | 4 ->
            let centre = { X1 = 0.0; X2 = (if dimension = 2 then plain.Centre else 0.0) }
            let varying, kind = RandomFluxes.ofSize random true flux (exact.Length / 3.0) centre
            posed.WithFlux varying, kind
        | _ -> posed, RandomFluxes.Tame

    let settings =
        Settings.Default
            .WithTolerance(random.LogBetween((if problem.Flux.IsConstant then 1e-12 else 1e-8), 0.1))
            .WithSymmetry(random.Next 4 > 0 || dimension > 2)
            .WithMaxIterations(random.Pick [ 100; 100; 100; 100; 100; 100; 100; random.Next 6 ])

    let beyond () =
        a + (exact.UpperTip - plain.Centre - a) * random.LogBetween(0.1, 8.0)

    match random.Next 4 with
    | 0 ->
        let height, shear = exact.Apex * random.LogBetween(0.2, 4.0), random.Between(-0.4, 0.4)
        problem, settings.WithStart(ellipse (plain.Centre - beyond ()) (plain.Centre + beyond ()) height shear), kind
    | _ -> problem, settings, kind

let private drawDescent (random: Random) (problem: Problem) =
    let settings =
        (random.Pick [ Settings.Default; Settings.Default; Settings.Paper ])
            .WithMethod(random.Pick [ Method.Gradient; Method.Lbfgs ])
            .WithObjective(random.Pick(List.ofArray (Enum.GetValues<Objective>())))
            .WithWall(random.Pick [ Wall.Dirichlet; Wall.Dirichlet; Wall.Robin ])
            .WithInnerProduct(random.Pick [ InnerProduct.Curve; InnerProduct.Euclidean ])
            .WithEpsilon(random.LogBetween(1e-4, 1.0))
            .WithPenaltyExponent(random.Between(0.5, 8.0))
            .WithDegree(random.Next(4, 30))
            .WithOrder(random.Next(1, 5))
            .WithResolution(random.Next(4, 17))
            .WithStopRatio(random.LogBetween(1e-3, 0.5))
            .WithMaxIterations(random.Next 100)

    problem, settings, RandomFluxes.Tame

let private draw (seed: int) =
    let random = Random seed
    let flux = random.Pick [ 1.0; random.LogBetween(1e-6, 1e6) ]
    let a = random.Pick [ random.LogBetween(8e-5, 60.0); random.LogBetween(0.02, 3.0) ] / flux

    let plain =
        Problem.Create(a).WithFlux(flux).WithCentre(random.Pick [ 0.0; a * random.Between(-20.0, 20.0) ])

    if random.Next 6 = 0 then
        drawDescent random plain
    else
        drawNewton random plain (Exact.Of plain).Summary

/// The judge is the closed form, or else a solve from the solver's own start that is thirty times tighter.
let private faultOfAnswer (outcome: Outcome) =
    let problem = outcome.Problem

    let faultAgainst (shape: Shape) (slack: float) =
        let error = errorBetween outcome.Shape shape - slack

        Tally.unless
            (error <= outcome.ErrorEstimate.Value)
            $"the error is {error}, the estimate {outcome.ErrorEstimate}"

    if Exact.IsAvailable problem then
        faultAgainst (Exact.Of problem).Shape 0.0
    else
        let tolerance =
            max
                (if problem.Flux.IsConstant then 1e-12 else 1e-10)
                (outcome.ErrorEstimate.Value / outcome.Summary.Length / 30.0)

        Solver.solve (Settings.Default.WithTolerance tolerance) problem
        |> Result.toOption
        |> Option.bind (fun tight ->
            faultAgainst tight.Shape tight.ErrorEstimate.Value
            |> Option.orElse (Tally.faultOfMeasures outcome.Measures tight.Measures))

let private faultOf (outcome: Outcome) =
    let iterates, summary = List.ofSeq outcome.Iterations, outcome.Summary

    let numbers =
        [ summary.Apex; summary.Length; summary.Volume; outcome.IdentityResidual ]
        @ List.collect
            (fun (i: Iterate) -> [ i.Objective; i.Step; i.GradientNorm; i.ErrorEstimate.GetValueOrDefault() ])
            iterates

    if not (List.forall Double.IsFinite numbers) then
        Some "a number is not finite"
    elif iterates |> List.pairwise |> List.exists (fun (before, after) -> after.Objective > before.Objective) then
        Some "the objective rose"
    elif not (isNull (Feasibility.FindFault(outcome.Problem, outcome.Shape))) then
        Some(string (Feasibility.FindFault(outcome.Problem, outcome.Shape)))
    elif not outcome.IsConverged then
        None
    elif outcome.Settings.Method <> Method.Newton then
        // The stopping rule promises nothing, but the estimate must tell, and a plainly wrong curve must be kept out.
        let exact = (Exact.Of outcome.Problem).Shape
        let distance = outcome.Shape.HausdorffDistance exact / exact.Apex

        if distance > 0.1 && not outcome.Settings.HasRobinWall then
            Some $"converged {distance} apexes off"
        elif errorBetween outcome.Shape exact > outcome.ErrorEstimate.Value then
            Some $"the estimate {outcome.ErrorEstimate} is below the error"
        else
            None
    else
        faultOfAnswer outcome

/// The inputs that are invalid, or past a limit of docs/guides/wall.md.
let private invalidInputs (problem: Problem) (settings: Settings) (kind: RandomFluxes.Kind) =
    let a = problem.HalfLength

    let volumeAt size =
        (solveTo 1e-4 (problem.WithFlux(size / a))).Summary.Volume

    let sizeAt along =
        a * problem.Flux.ValueAt(0.0, along * a + (if problem.Dimension = 2 then problem.Centre else 0.0))

    [ if problem.Volume.HasValue then
          if Tally.isOutside (volumeAt 50.0) (volumeAt 1e-4) problem.Volume.Value then
              "volume"
      elif problem.Flux.IsConstant then
          if Tally.isOutside 1e-4 50.0 (sizeAt 0.0) then
              "half-length"
      elif kind = RandomFluxes.Fading || List.exists (sizeAt >> Tally.isOutside 1e-5 200.0) [ -1.0; 0.0; 1.0 ] then
          "flux"
      if settings.Method <> Method.Newton && sizeAt 0.0 > 25.0 then
          "start" ]

/// Why docs/guides/wall.md promises no answer.
let private excuseOf (kind: RandomFluxes.Kind) (outcome: Outcome) =
    let settings, dimension = outcome.Settings, outcome.Problem.Dimension

    match outcome.Status with
    | _ when settings.Method <> Method.Newton -> Some "a descent with random settings"
    | Status.IterationLimit when settings.MaxIterations < 6 -> Some "few iterations"
    | _ when kind = RandomFluxes.Fading -> Some "a flux that fades"
    | Status.ResolutionLimit when kind = RandomFluxes.Rough -> Some "a rough flux"
    | Status.Stalled
    | Status.ResolutionLimit when
        (dimension = 5 && settings.Tolerance < 3e-11) || (dimension = 6 && settings.Tolerance < 1e-10)
        ->
        Some "rounding"
    | _ -> None

let private trial (seed: int) =
    let problem, settings, kind = draw seed

    let work () =
        match Solver.solve settings problem with
        | Ok outcome -> Tally.solved outcome.Status outcome.Message (excuseOf kind outcome) (faultOf outcome)
        | Error refusal -> Tally.refused (invalidInputs problem settings kind) refusal

    $"{problem}; {settings}", work

[<Tests>]
let tests =
    slowTest "wall hardening: random solves give a right answer, or a stop or refusal that the manual foretells" {
        // The last seeds tempt a low estimate, a curve with a small loop, and a far-off "converged" descent.
        let seeds = seedsOr (List.init 40 id @ [ 1481; 1873; 2140 ])
        Tally.run "wall hardening" seeds trial |> Tally.expectAnswers 99.5
    }
