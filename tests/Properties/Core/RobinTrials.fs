/// Random problems with the Robin wall. Runs that differ in start, degree and method must agree within their errors,
/// and those errors must cover a minimiser that is finer than their references.
module RobinTrials

open System.Threading
open Bernoulli
open Expecto

/// The usual seeds keep to the large ε, whose meshes are small. For the first, two polygons are rival minima.
let private draw (seed: int) =
    let random = scrambled seed
    let size, flux = random.LogBetween(0.03, 3.0), random.LogBetween(0.1, 10.0)
    let problem = Problem.Create(size / flux).WithFlux(flux).WithCentre(random.Between(-3.0, 3.0))
    let epsilon = random.LogBetween((if isThorough then 1e-4 else 0.02), 0.1)
    let exact = Exact.Of(problem).Summary

    let beyond () =
        problem.HalfLength
        + (exact.UpperTip - problem.Centre - problem.HalfLength) * random.LogBetween(0.5, 3.0)

    let start =
        ellipse
            (problem.Centre - beyond ())
            (problem.Centre + beyond ())
            (exact.Apex * random.LogBetween(0.6, 1.6))
            (random.Between(-0.2, 0.2))

    problem, Settings.Default.WithWall(Wall.Robin).WithEpsilon epsilon, start

let private faultOf (problem: Problem) (robin: Settings) (outcomes: Outcome list) =
    let finest = ShapeFunctional(problem, robin.WithDegree(200).WithOrder(7).WithResolution 32)
    let found = (ConvexMinimiser.find finest None CancellationToken.None).Value
    let judge, least, exact = found.Shape, found.Objective, Exact.Of(problem).Shape
    let estimate (outcome: Outcome) = nonNull outcome.Minimiser

    [ for outcome in outcomes do
          let name, error = string outcome.Settings, errorBetween outcome.Shape judge
          Tally.unless (error <= (estimate outcome).Error) $"{name} is off by {error}, past {estimate outcome}"
          Tally.faultOfMeasure "the least J" (estimate outcome).Objective (Measured.Exactly least)

          Tally.faultOfMeasure
              "the distance"
              (estimate outcome).Distance
              (Measured.Exactly(judge.HausdorffDistance exact))

          Tally.unless outcome.Shape.IsConvex $"{name} is not convex"

          for other in outcomes do
              Tally.unless
                  (errorBetween outcome.Shape other.Shape <= (estimate outcome).Error + (estimate other).Error)
                  $"{name} disagrees with {other.Settings}" ]
    |> List.tryPick id

let private trial (seed: int) =
    let problem, robin, start = draw seed

    $"{problem}, {robin}",
    fun () ->
        let outcomes =
            [ robin.WithMethod(Method.Lbfgs).WithStart start; robin.WithMethod(Method.Gradient).WithDegree 28 ]
            |> List.map (fun settings -> BernoulliSolver.Solve(problem, settings))

        let worst = outcomes |> List.maxBy _.Status
        Tally.solved worst.Status worst.Message None (faultOf problem robin (List.filter _.IsConverged outcomes))

[<Tests>]
let tests =
    slowTest "robin trials" { Tally.run "robin trials" (seedsOr [ 1; 2 ]) trial |> Tally.expectAnswers 95.0 }
