/// Random solves of both ring problems, across regions, fluxes, boundary values, branches, starts and settings.
module RingHardening

open System
open System.IO
open Bernoulli
open Bernoulli.Reports
open Expecto
open RandomRegions
open RandomRings
open Tally

let private perform (job: Job) (problem: RingProblem) (settings: RingSettings) =
    match job with
    | Solve -> RingSolver.Solve(problem, settings)
    | Constant -> RingSolver.ConstantOf(problem, settings)
    | Resume factor ->
        let other =
            if problem.Volume.HasValue then
                problem.WithVolume(factor * problem.Volume.Value)
            else
                problem.WithFlux(fun x1 x2 -> factor * problem.Flux.ValueAt(x1, x2))

        RingSolver.Resume(RingSolver.Solve(other, RingSettings.Default.WithTolerance 1e-3), problem, settings)

/// The problem turned about its middle and doubled, so that a solve of it shares no node with the first.
let private turned (problem: RingProblem) =
    let middle, turn = middleOf problem.Region, Numerics.Complex.FromPolarCoordinates(2.0, 1.0)

    let image (region: Region) =
        region.Translate(-middle).Rotate(1.0).Scale 2.0

    let carried (value: float * float -> float) x1 x2 =
        let place = middle + Points.ofComplex (Numerics.Complex(x1, x2) / turn)
        value (place.X1, place.X2)

    let flux x1 x2 =
        carried problem.Flux.ValueAt x1 x2 / 2.0

    let moved =
        if problem.BoundaryValue.IsConstant then
            problem.WithRegion(image problem.Region)
        else
            problem
                .WithBoundaryValue(0.5)
                .WithRegion(image problem.Region)
                .WithBoundaryValue(carried problem.BoundaryValue.ValueAt)

    image,
    if problem.Volume.HasValue then moved.WithVolume(4.0 * problem.Volume.Value)
    elif problem.Flux.IsConstant then moved.WithFlux(flux 0.0 0.0)
    else moved.WithFlux flux

/// The judge is thirty times tighter. Only where the answer may depend on the start does it begin at that answer.
let private faultOfAnswer (job: Job) (outcome: RingOutcome) =
    let image, problem = turned outcome.Problem
    let tolerance = Math.Clamp(outcome.ErrorEstimate / outcome.Summary.Length / 30.0, 1e-12, 1e-4)
    let tight = RingSettings.Default.WithTolerance(tolerance).WithBranch outcome.Settings.Branch

    let isUnique =
        (outcome.Settings.Branch = RingBranch.Largest && not problem.Volume.HasValue)
        || (isNull (box outcome.Settings.Start)
            && problem.Flux.IsConstant
            && problem.BoundaryValue.IsConstant
            && (problem.Region.IsConvex || not (problem.IsInterior || problem.Volume.HasValue)))

    let judge =
        if job = Constant then RingSolver.ConstantOf(problem, tight)
        elif isUnique then RingSolver.Solve(problem, tight)
        else RingSolver.Solve(problem, tight.WithStart(image outcome.Shape))

    let apart =
        max
            (abs (judge.Summary.Length - 2.0 * outcome.Summary.Length))
            (judge.Shape.HausdorffDistance(image outcome.Shape))

    let found, doubled = outcome.Measures, judge.Measures

    firstFault
        [ fun () -> unless (judge.Status <> Status.NoSolution) "the judge finds no solution"
          fun () ->
              unless
                  (judge.ErrorEstimate <= max (2.0 * outcome.ErrorEstimate) (1e-9 * judge.Summary.Length)
                   || job = Constant)
                  $"the judge is too rough: {judge.Message}"
          fun () ->
              unless
                  (apart <= 2.0 * outcome.ErrorEstimate + judge.ErrorEstimate)
                  $"the error is {apart / 2.0}, the estimate {outcome.ErrorEstimate}"
          fun () -> faultOfMeasure "the flux" found.Flux (doubled.Flux * 2.0)
          fun () -> faultOfMeasure "the area" found.Area (doubled.Area / 4.0)
          fun () -> faultOfMeasure "the energy" found.Energy doubled.Energy ]

/// No solution is wrong if the turned container's constant is below the flux.
let private faultOfDenial (outcome: RingOutcome) =
    let _, problem = turned outcome.Problem
    let judge = RingSolver.Solve(problem, RingSettings.Default.WithTolerance 1e-6)
    unless (not judge.IsConverged) $"the judge finds a solution: {judge.Summary}"

let private faultOfFile (outcome: RingOutcome) =
    use stream = new MemoryStream()
    RingResultFile.Write(outcome, stream)
    stream.Position <- 0L
    let value = outcome.Problem.BoundaryValue

    let read =
        if value.IsConstant then
            RingResultFile.Read stream
        else
            RingResultFile.Read(stream, null, value)

    unless (read = outcome) "its file reads as another outcome"

let private faultOfFigures (outcome: RingOutcome) =
    unless (RingFigure.Of outcome |> Seq.forall (fun figure -> not (figure.Svg.Contains "NaN"))) "a figure has a NaN"

let private faultOf (seed: int) (job: Job) (outcome: RingOutcome) =
    let numbers =
        [ outcome.Summary.Length
          outcome.Summary.Area
          outcome.IdentityResidual
          if outcome.IsConverged || outcome.Problem.BoundaryValue.IsConstant then
              outcome.Summary.Energy ]
        @ [ for each in outcome.Iterations do
                yield! [ each.Objective; each.Step; each.ErrorEstimate; each.Flux.GetValueOrDefault() ] ]

    firstFault
        [ fun () -> unless (List.forall Double.IsFinite numbers) $"a number is not finite: %A{numbers}"
          fun () -> faultOfMessage outcome.Message
          fun () -> Option.ofObj (RingFeasibility.FindFault(outcome.Problem, outcome.Shape))
          fun () -> faultOfFile outcome
          fun () -> if seed % 4 = 0 then faultOfFigures outcome else None
          fun () -> if outcome.Status = Status.NoSolution then faultOfDenial outcome else None
          fun () -> if outcome.IsConverged then faultOfAnswer job outcome else None ]

/// The inputs that are invalid, or past a limit of docs/guides/exterior.md or interior.md.
let private invalidInputs (job: Job) (problem: RingProblem) (settings: RingSettings) (kind: RandomFluxes.Kind) =
    let region = problem.Region

    let diameter =
        if problem.IsInterior then
            region.Pieces |> Seq.map _.Diameter |> Seq.max
        else
            region.Diameter

    let isPast least most (values: seq<float>) =
        match job with
        | Solve -> Seq.exists (isOutside least most) values
        | Resume factor ->
            values |> Seq.exists (fun value -> List.exists (isOutside least most) [ value; factor * value ])
        | Constant -> false

    let band (width: float) =
        width * (region.Hull.Perimeter + Math.PI * width)

    let (leastSize, mostSize), (leastArea, mostArea) =
        if problem.IsInterior then
            (0.0, 1000.0), (region.Perimeter * diameter / 1000.0, region.Area - Math.PI * (diameter / 6000.0) ** 2.0)
        else
            (1e-4, 1000.0), (band (diameter / 1000.0), band (1000.0 * diameter))

    let places = List.ofSeq (Seq.concat (region.Sample 256))

    let largestDrop =
        [ for place in places -> problem.BoundaryValue.ValueAt(place.X1, place.X2) ]
        |> List.map (fun value -> if problem.IsInterior then 1.0 - value else value)
        |> List.max

    // The limit holds near Γ, where a flux that varies may differ this much from its values on the fixed boundary.
    let spread = if problem.Flux.IsConstant then [ 1.0 ] else [ 0.3; 3.0 ]

    let sizes =
        [ for place in places do
              for factor in spread -> factor * diameter * problem.Flux.ValueAt(place.X1, place.X2) / largestDrop ]

    // A start that nearly touches the fixed boundary may be refused too.
    let narrowest = 1e-3 * diameter

    let isUnfit (start: Region) =
        if problem.IsInterior then
            start.ExcessOver region >= -narrowest
            || (settings.Branch = RingBranch.Largest && not problem.Volume.HasValue)
        else
            region.ExcessOver start >= -narrowest

    let meetsNoFlux (start: Region) =
        Seq.concat (start.Sample 256)
        |> Seq.exists (fun place -> problem.Flux.ValueAt(place.X1, place.X2) <= 0.0)

    [ if
          problem.IsInterior
          && region.Pieces |> Seq.exists (fun piece -> piece.Diameter * piece.Perimeter > 100.0 * piece.Area)
      then
          "region"
      // The detail of a thin ring is limited, which takes many corners.
      if region.Corners.Count > 40 && isPast 0.0 100.0 sizes then
          "region"
      if problem.Volume.HasValue then
          if isPast leastArea mostArea [ problem.Volume.Value ] then
              "volume"
      elif (kind = RandomFluxes.Fading && job <> Constant) || isPast leastSize mostSize sizes then
          "flux"
      if Option.exists (fun start -> isUnfit start || meetsNoFlux start) (Option.ofObj settings.Start) then
          "start" ]

/// Why the manual promises no answer.
let private excuseOf (job: Job) (kind: RandomFluxes.Kind) (outcome: RingOutcome) =
    match outcome.Status with
    | Status.IterationLimit when outcome.Settings.MaxIterations < 6 -> Some "few iterations"
    | Status.ResolutionLimit when job = Constant && aspectOf outcome.Problem.Region > 6.0 -> Some "a long container"
    | _ when job = Constant -> None
    | Status.ResolutionLimit
    | Status.Stalled when outcome.Settings.Tolerance < 1e-9 && outcome.ErrorEstimate < 1e-8 * outcome.Summary.Length ->
        Some "a tolerance near rounding"
    | _ when outcome.Settings.Branch = RingBranch.Hyperbolic && aspectOf outcome.Problem.Region > 3.0 ->
        Some "a small hole in a long container"
    | _ when outcome.Problem.IsInterior && outcome.Problem.Volume.HasValue && not outcome.Problem.Region.IsConvex ->
        Some "an area in a container with rooms"
    | _ when kind = RandomFluxes.Fading -> Some "a flux that fades"
    | Status.ResolutionLimit when kind = RandomFluxes.Rough -> Some "a rough flux"
    | _ -> None

let private trial (seed: int) =
    let job, problem, settings, kind = draw seed

    let work () =
        match Require.attempt (fun () -> perform job problem settings) with
        | Ok outcome -> solved outcome.Status outcome.Message (excuseOf job kind outcome) (faultOf seed job outcome)
        | Error refusal -> refused (invalidInputs job problem settings kind) refusal

    $"%A{job}; {problem}; {settings}", work

[<Tests>]
let tests =
    slowTest "ring hardening: random solves give a right answer, or a stop or refusal that the manual foretells" {
        run "ring hardening" (seedsOr [ 0..14 ]) trial |> expectAnswers 100.0
    }
