module DerivativeTests

open System
open Bernoulli
open Expecto

let private lopsided (random: Random) =
    let degree = random.Next(8, 41)
    ControlPolygon.HalfCircle(degree, 0.5, 0.3, 0.233).Move(randomDirection random degree, 0.015)

/// The gap between the two derivatives, for a perturbation that vanishes to high order at the tips.
let private disagreement (settings: Settings) =
    let polygon = paperStart.Move(randomDirection (Random 3) 40, 0.02)
    let states = States.Of(Problem.Paper, settings, Shape.FromPolygon polygon)
    let exact, formula = states.Derivative(), states.BoundaryDerivative()

    List.sumBy (fun k -> (exact[k] - formula[k]).Norm) [ 8..32 ]
    / List.sumBy (fun k -> exact[k].Norm) [ 8..32 ]

[<Tests>]
let tests =
    testList
        "derivatives"
        [ for objective in Enum.GetValues<Objective>() do
              for wall in Enum.GetValues<Wall>() do
                  testPropertyWithConfig
                      (seeded 4)
                      $"the Taylor test has order 2 for {objective}, {wall} wall"
                      (fun (seed: int) ->
                          let random = Random seed
                          let polygon = lopsided random

                          let settings =
                              Settings.Paper
                                  .WithObjective(objective)
                                  .WithWall(wall)
                                  .WithOrder(random.Next(1, 6))
                                  .WithResolution
                                  12

                          let problem = Problem.Paper.WithFlux(random.Between(0.7, 1.5))

                          expectNear
                              0.1
                              "the order"
                              2.0
                              (TaylorTest.Run(problem, settings, polygon, randomDirection random polygon.Degree)).Order)

          test "the Taylor test has order 2 when only a tip moves, under a wide penalty" {
              let tipOnly = Array.init 41 (fun k -> { X1 = 0.0; X2 = if k = 40 then 1.0 else 0.0 })

              expectNear
                  0.1
                  "the order"
                  2.0
                  (TaylorTest.Run(Problem.Paper, Settings.Paper.WithPenaltyExponent 1.0, paperStart, tipOnly)).Order
          }

          for wall in Enum.GetValues<Wall>() do
              test $"Theorem 4 agrees with the discrete derivative under refinement, {wall} wall" {
                  let settings = Settings.Paper.WithWall(wall).WithResolution 32
                  let gaps = [ 2; 4; 8 ] |> List.map (settings.WithOrder >> disagreement)

                  gaps
                  |> List.pairwise
                  |> List.iter (fun (coarse, fine) -> expectBelow (coarse / 3.0) "the next gap" fine)

                  expectBelow 1e-4 "the gap at order 8" (List.last gaps)
              } ]
