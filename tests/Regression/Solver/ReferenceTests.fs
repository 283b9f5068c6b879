/// Values from the closed form in extended precision, and from a boundary-integral method that shares no code with ours.
module ReferenceTests

open System
open System.IO
open Bernoulli
open Expecto

let private rows =
    [ for line in File.ReadAllLines(data "reference.csv") |> Array.tail do
          let cells = line.Split ','

          let problem =
              Problem.Create(float cells[1]).WithDimension(int cells[0]).WithFlux(FluxFormula.Parse cells[2])

          problem, List.map float (List.ofArray cells[3..6]), cells[8] ]

let private expectMeasures tolerance (expected: float list) (summary: Summary) =
    List.zip3
        [ "the lower tip"; "the upper tip"; "the apex"; "the length" ]
        expected
        [ summary.LowerTip; summary.UpperTip; summary.Apex; summary.Length ]
    |> List.iter (fun (name, wanted, found) -> expectNear tolerance name wanted found)

[<Tests>]
let tests =
    testList
        "reference"
        [ for problem, expected, source in rows do
              if source = "closed form" then
                  test $"the closed form, {problem}" {
                      expectMeasures (1e-12 * expected[3]) expected (Exact.Of problem).Summary
                  }

                  for tolerance in [ 1e-4; 1e-7; 1e-10 ] do
                      test $"newton to {tolerance}, {problem}" {
                          let outcome = solveTo tolerance problem
                          expectConverged outcome
                          let error = errorBetween outcome.Shape (Exact.Of problem).Shape
                          expectBelow outcome.ErrorEstimate.Value "the error" error

                          expectBelow
                              (tolerance * outcome.Summary.Length * 1.001)
                              "the estimate"
                              outcome.ErrorEstimate.Value

                          expectBelow
                              (100.0 * error + 1e-12 * outcome.Summary.Length)
                              "the estimate's pessimism"
                              outcome.ErrorEstimate.Value
                      }
              else
                  test $"the boundary integral, {problem}" {
                      let outcome = solveTo 1e-9 problem
                      expectConverged outcome
                      expectMeasures 1e-8 expected outcome.Summary
                  }

          test "the closed form meets its limits at both ends of its range" {
              let small, large = (Exact.Of(Problem.Create 1e-6)).Summary, (Exact.Of(Problem.Create 100.0)).Summary
              expectNear 1e-6 "the length over the nephroid's" 1.0 (small.Length / (2.0 * sqrt (8e-6 / Math.PI)))
              expectNear 1e-5 "the apex over the nephroid's" 1.0 (3.0 * small.Apex / small.Length)
              expectNear 1e-11 "the overhang" 0.122961314122 (large.UpperTip - 100.0)
              expectNear 1e-13 "the strip" 1.0 large.Apex
          }

          test "the finite-element u is the closed form's, with the flux on Γ" {
              for a in [ 1e-3; 0.129; 3.0; 40.0 ] do
                  let problem = Problem.Create(a / 2.0).WithFlux(2.0).WithCentre 0.3
                  let exact, field = Exact.Of problem, Field.Potential(solveTo 1e-11 problem)

                  for t in [ 0.02; 0.2; 0.5; 0.77; 0.95 ] do
                      let edge = field.Shape.PointAt t
                      expectBelow 1e-6 "the flux's error" (field.GradientAt edge + 2.0 * field.Shape.NormalAt t).Norm

                      for share in [ 0.001; 0.3; 0.9 ] do
                          let point = share * edge + (1.0 - share) * { X1 = 0.0; X2 = 0.3 + a * (t - 0.5) }
                          expectNear 1e-8 $"u at {point}" (exact.ValueAt point) (field.ValueAt point)
          }

          test "three dimensions converge over the whole range, and u has the flux there" {
              for a in [ 1e-4; 1e-3; 0.03; 0.3; 3.0; 15.0; 50.0 ] do
                  let outcome = solveTo 1e-10 (Problem.Create(a).WithDimension 3)
                  expectConverged outcome
                  expectBelow 1e-9 "the identity's residual" outcome.IdentityResidual

                  expectBelow
                      1e-6
                      "the flux's error"
                      (Field.Potential(outcome).GradientAt(outcome.Shape.PointAt 0.3) + outcome.Shape.NormalAt 0.3).Norm
          } ]
