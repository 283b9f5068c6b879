/// Section 7 of the paper, and the values of its functionals from P2 elements with 340,000 unknowns.
module PaperTests

open System
open Bernoulli
open Bernoulli.Methods
open Expecto

let private exact = (Exact.Of Problem.Paper).Shape
let private start = Shape.FromPolygon paperStart

let private objectiveOn shape settings =
    States.Of(Problem.Paper, settings, shape).Objective

let private expectShare allowance name (expected: float) actual =
    expectNear (allowance * expected) name expected actual

let private descend (problem: Problem) settings =
    let outcome = BernoulliSolver.Solve(problem, settings)
    expectConverged outcome

    for before, after in Seq.pairwise outcome.Iterations do
        expectBelow before.Objective "the next objective" after.Objective
        Expect.isNull (Feasibility.FindFault(problem, polygonOf after.Shape)) "feasible"

    outcome

/// ‖u₂,ε − u₂‖ on the exact domain, by Gauss's rule on the rays from the centre of K.
let private stateGap (settings: Settings) =
    let penalized, plain =
        States.Of(Problem.Paper, settings, exact).U2,
        States.Of(Problem.Paper, settings.WithObjective Objective.Gap, exact).U2

    let centre = { X1 = 0.0; X2 = 0.5 }

    let alongRay t =
        let ray = exact.PointAt t - centre

        let square r =
            r * (penalized.ValueAt(centre + r * ray) - plain.ValueAt(centre + r * ray)) ** 2.0

        ray.Dot(exact.NormalAt t)
        * exact.curve.SpeedAt t
        * Quadrature.integrate square [| 0.0; 0.4; 0.6; 1.0 |]

    sqrt (2.0 * Quadrature.integrate alongRay [| 0.0; 0.1; 0.25; 0.5 |])

[<Tests>]
let tests =
    testList
        "the paper"
        [ test "the preset converges to the exact boundary" {
              let outcome = descend Problem.Paper Settings.Paper
              expectShare 0.02 "the first objective" 1.172e-3 outcome.Iterations[0].Objective
              expectBelow 3.3e-8 "J" outcome.Objective
              expectBelow 5e-3 "the distance" (outcome.Shape.HausdorffDistance exact)
          }

          test "the Euclidean gradient is the paper's method, and finds the domain" {
              let outcome = descend Problem.Paper (Settings.Paper.WithInnerProduct InnerProduct.Euclidean)
              expectBelow 3.3e-8 "J" outcome.Objective
              expectBelow 5e-3 "the distance between domains" (outcome.Shape.DomainDistance exact)
              expectBelow outcome.ErrorEstimate.Value "the tip's error" (abs (outcome.Shape.UpperTip - exact.UpperTip))

              // The paper's step and rule, to the letter.
              let polygons = [| for iterate in outcome.Iterations -> polygonOf iterate.Shape |]

              let lengths =
                  [| for before, after in Array.pairwise polygons ->
                         (ControlVector.Of after.points - ControlVector.Of before.points).Norm |]

              let firstShort = lengths |> Array.findIndex (fun length -> length <= 5e-4 * lengths[0])
              Expect.equal firstShort (lengths.Length - 1) "the last step is the first short one"

              for k in 0..40 .. lengths.Length - 1 do
                  let derivative = States.Of(Problem.Paper, outcome.Settings, outcome.Iterations[k].Shape).Derivative()

                  let moved =
                      polygons[k].Move(WallBounds.alongWall (Array.ofSeq derivative), -outcome.Iterations[k + 1].Step)

                  let projected = moved.points |> Array.map (fun point -> { point with X1 = max point.X1 0.0 })

                  expectBelow
                      1e-14
                      "the departure from the paper's step"
                      (ControlVector.Of projected - ControlVector.Of polygons[k + 1].points).Norm
          }

          test "the preset keeps its iterates, up to where it amplifies rounding" {
              let iterates = BernoulliSolver.Iterates(Problem.Paper, Settings.Paper) |> Seq.take 61 |> Array.ofSeq

              for index, objective, tip in
                  [ 1, 0.001048092828489955, 0.737207094367229
                    20, 3.538448870041834e-05, 0.761789178334217
                    60, 1.7393904357342458e-07, 0.7177967812625478 ] do
                  expectNear (1e-10 * objective) "J" objective iterates[index].Objective
                  expectNear 1e-12 "the tip" tip iterates[index].Shape.UpperTip
          }

          test "L-BFGS comes ten times closer" {
              expectBelow
                  5e-4
                  "the distance"
                  ((descend Problem.Paper (Settings.Paper.WithMethod Method.Lbfgs)).Shape.HausdorffDistance exact)
          }

          for objective in [ Objective.Neumann; Objective.Dirichlet; Objective.Gap ] do
              test $"minimising {objective} finds the boundary" {
                  let settings = Settings.Paper.WithMethod(Method.Lbfgs).WithObjective(objective).WithStopRatio 5e-3
                  expectBelow 2e-3 "the distance" ((descend Problem.Paper settings).Shape.HausdorffDistance exact)
              }

          test "elements of order 1 descend too" {
              let outcome = descend Problem.Paper (Settings.Paper.WithOrder(1).WithResolution(64).WithStopRatio 5e-3)
              expectBelow 5e-3 "the distance" (outcome.Shape.DomainDistance exact)
          }

          test "a stopped gradient run, resumed, ends where an unbroken one does" {
              let settings = Settings.Paper.WithStopRatio 0.03
              let resumed = BernoulliSolver.Resume(BernoulliSolver.Solve(Problem.Paper, settings.WithMaxIterations 7))
              Expect.isTrue (resumed = BernoulliSolver.Solve(Problem.Paper, settings)) "the same outcome, to the bit"
          }

          test "the four objectives on the start shape" {
              for objective, expected in
                  [ Objective.Neumann, 0.279
                    Objective.Dirichlet, 1.628e-2
                    Objective.Gap, 1.172e-3
                    Objective.Penalized, 1.172e-3 ] do
                  expectShare
                      0.02
                      (string objective)
                      expected
                      (objectiveOn start (Settings.Paper.WithObjective objective))
          }

          for epsilon, onExact, gap, onStart in
              [ 0.1, 5.78e-3, 7.60e-2, 8.94e-3
                0.03, 1.585e-3, 3.98e-2, 4.17e-3
                0.01, 3.49e-4, 1.868e-2, 2.28e-3
                0.001, 1.0e-5, 3.2e-3, 1.32e-3 ] do
              test $"the Robin wall at ε = {epsilon}" {
                  let settings, allowance =
                      Settings.Paper.WithWall(Wall.Robin).WithEpsilon epsilon, if epsilon < 0.01 then 0.1 else 0.02

                  expectShare allowance "J on the exact domain" onExact (objectiveOn exact settings)
                  expectShare allowance "J on the start" onStart (objectiveOn start settings)
                  expectShare allowance "the gap between the states" gap (stateGap settings)
              }

          test "the fields meet their equations" {
              for wall in Enum.GetValues<Wall>() do
                  let states = States.Of(Problem.Paper, Settings.Paper.WithWall(wall).WithOrder 10, start)
                  let edge, normal, inside = start.PointAt 0.4, start.NormalAt 0.4, { X1 = 0.15; X2 = 0.53 }
                  expectNear 1e-7 "u₁ on Γ" 0.0 (states.U1.ValueAt edge)
                  expectNear 1e-5 "∂ₙu₂ on Γ" -1.0 (states.U2.GradientAt(edge).Dot normal)
                  expectNear 1e-9 "p₁ on Γ" 0.0 (states.P1.ValueAt edge)
                  expectNear 1e-6 "∂ₙp₂ on Γ" 0.0 (states.P2.GradientAt(edge).Dot normal)
                  let difference = states.Difference.ValueAt inside
                  expectNear 1e-12 "u₁ − u₂" (states.U1.ValueAt inside - states.U2.ValueAt inside) difference

                  for adjoint in [ states.P1; states.P2 ] do
                      let around =
                          [ for x1, x2 in [ 1.0, 0.0; -1.0, 0.0; 0.0, 1.0; 0.0, -1.0 ] ->
                                adjoint.ValueAt(inside + 2e-3 * { X1 = x1; X2 = x2 }) ]

                      expectNear 1e-3 "−Δp" (2.0 * difference) ((4.0 * adjoint.ValueAt inside - List.sum around) / 4e-6)
          } ]
