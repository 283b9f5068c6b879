/// Random boundary values whose free boundary is known.
module ValueTrials

open System
open Bernoulli
open Expecto
open Manufactured
open RandomRegions

let private regionOf (random: Random) =
    Seq.initInfinite (fun _ -> random.Pick [ region; container; RandomChains.draw ] (random.Next 100_000))
    |> Seq.find (fun found -> found.Pieces.Count = 1 && found.Diameter < 12.0 * found.Inradius)

/// Charges near a deep point. Γ is a circle with a constant flux if there is one, and otherwise has Q = |∇h|, under which
/// the level curves are strict barriers on both sides, so that there is no other solution.
let private caseOf (seed: int) =
    let random, isInterior = scrambled seed, seed % 2 = 1
    let fixedPart = regionOf random
    let centre = RandomContainers.placeIn random 20 fixedPart
    let depth, size = -fixedPart.SignedDistance centre, random.LogBetween(0.05, 20.0)
    let spread = (if isInterior then 0.15 else 0.7) * depth

    let charges =
        [ for _ in 1 .. (if seed % 4 < 2 then 1 else random.Next(2, 4)) ->
              centre + polar (random.Between(0.0, spread)) (random.Between(0.0, Math.Tau)),
              random.Between(0.3, 1.0) * if isInterior then size else -size ]

    let total = abs (List.sumBy snd charges)

    let least =
        fixedPart.Sample 2000 |> Seq.concat |> Seq.map { Charges = charges; Level = 0.0 }.At |> Seq.min

    let step =
        { Charges = charges
          Level = total * random.Between(0.15, (if isInterior then 0.8 else 1.5)) - least }

    let posed = Manufactured.problem isInterior fixedPart step

    step,
    if charges.Length = 1 then
        posed.WithFlux(total / exp (-step.Level / snd charges.Head))
    else
        posed.WithFlux(fun x1 x2 -> (step.GradientAt(point x1 x2)).Norm)

let private faultOf (step: Harmonic) (outcome: RingOutcome) =
    let error, field, fixedPart =
        errorOf step outcome.Shape, RingField.Potential outcome, outcome.Problem.Region

    let loop = fixedPart.loops[0]

    Tally.firstFault
        [ fun () ->
              Tally.unless
                  (error <= outcome.ErrorEstimate)
                  $"the error is {error}, and the estimate {outcome.ErrorEstimate}"
          fun () ->
              Tally.faultOfMeasure "the energy" outcome.Measures.Energy (Measured.Exactly(energyOf step fixedPart))
          fun () ->
              Tally.unless
                  (outcome.Measures.Energy.Error < 1e-5 * outcome.Summary.Energy)
                  $"the energy is {outcome.Measures.Energy}"
          for tau in [ 0.0; 1e-4; 0.37; 1.5 ] do
              let x = loop.Place(loop.PointAt tau)

              fun () ->
                  Tally.faultOfMeasure
                      $"|∇u| at {tau}"
                      (field.GradientNormAt x)
                      (Measured.Exactly (step.GradientAt x).Norm) ]

/// Under a constant flux the circle may be one of several solutions. Another is judged by a start from the circle.
let private trial (seed: int) =
    let step, problem = caseOf seed

    $"{problem}, {step}",
    fun () ->
        let outcome = RingSolver.Solve problem

        if not outcome.IsConverged then
            Tally.solved
                outcome.Status
                outcome.Message
                None
                (Tally.unless (outcome.Status <> Status.NoSolution) outcome.Message)
        elif problem.Flux.IsConstant && errorOf step outcome.Shape > 1e-4 * outcome.Summary.Length then
            let centre, size = step.Charges.Head
            let start = Region.Disc(1.001 * exp (-step.Level / size), centre)
            let near = RingSolver.Solve(problem, RingSettings.Default.WithStart start)

            Tally.firstFault
                [ fun () -> Tally.unless near.IsConverged near.Message
                  fun () -> faultOf step near
                  fun () ->
                      Tally.unless
                          (RingCertificate.Residual(problem, outcome.Shape) < 1e-7 * outcome.Summary.TotalFlux)
                          "the certificate fails"
                  fun () -> Tally.unless (near.Shape.Area < outcome.Shape.Area) "the circle is the larger solution" ]
            |> Tally.ended "Converged to a larger solution"
        else
            Tally.ended "Converged" (faultOf step outcome)

[<Tests>]
let tests =
    slowTest "value trials: at least 98% converge, and none is wrong" {
        Tally.run "value trials" (seedsOr [ 0..7 ]) trial |> Tally.expectAnswers 98.0
    }
