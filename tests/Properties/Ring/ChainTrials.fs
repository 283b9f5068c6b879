/// Random regions with arcs and corners, in both ring problems.
module ChainTrials

open Bernoulli
open Expecto
open RandomRegions

let private isStout (region: Region) =
    region.Pieces |> Seq.forall (fun piece -> piece.Diameter * piece.Perimeter / piece.Area < 60.0)

/// In a container Q lies above e over the inradius, so that there is a solution.
let private problemOf (seed: int) =
    let random, region = scrambled (seed + 1_000_000), RandomChains.draw seed

    if random.Next 3 = 0 && isStout region && region.Diameter < 25.0 * region.Inradius then
        RingProblem.Interior(region).WithFlux(random.Between(2.75, 4.0) / region.Inradius)
    else
        RingProblem
            .Exterior(region)
            .WithFlux(random.LogBetween(0.3, (if isThorough then 20.0 else 6.0)) / region.Diameter)

/// The judge solves the mirrored, turned and scaled problem more tightly, so it shares no node with the outcome.
let private faultOf (seed: int) (outcome: RingOutcome) =
    let factor = 10.0 ** float (seed % 5 - 2)

    let image (region: Region) =
        region.Mirror(float seed).Translate(point 3.0 -1.0).Scale factor

    let posed =
        outcome.Problem.WithRegion(image outcome.Problem.Region).WithFlux(outcome.Flux.Value / factor)

    let tight = RingSettings.Default.WithTolerance 1e-11

    let judge =
        RingSolver.Solve(posed, (if posed.IsInterior then tight.WithStart(image outcome.Shape) else tight))

    let allowed = factor * outcome.ErrorEstimate + judge.ErrorEstimate

    let error =
        max
            (abs (judge.Summary.Length - factor * outcome.Summary.Length))
            (judge.Shape.HausdorffDistance(image outcome.Shape))

    Tally.firstFault
        [ fun () ->
              Tally.unless (judge.ErrorEstimate < 1e-8 * judge.Summary.Length) $"the judge ends with: {judge.Message}"
          fun () ->
              Tally.unless (error <= allowed) $"the error is {error / factor}, and the estimate {outcome.ErrorEstimate}" ]

let private trial (seed: int) =
    let problem = problemOf seed

    string problem,
    fun () ->
        let outcome = RingSolver.Solve problem

        let fault =
            if outcome.IsConverged then
                faultOf seed outcome
            else
                Tally.unless (outcome.Status <> Status.NoSolution) outcome.Message

        Tally.solved outcome.Status outcome.Message None fault

[<Tests>]
let tests =
    slowTest "chain trials: at least 98% converge, and none is wrong" {
        Tally.run "chain trials" (seedsOr [ 0..7 ]) trial |> Tally.expectAnswers 98.0
    }
