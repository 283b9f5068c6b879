/// u on rings that are no solutions, and the continuation of fields past their boundaries.
module TrialRingTests

open System
open Bernoulli
open Expecto

let private at (x1: float) (x2: float) = { X1 = x1; X2 = x2 }

let private onCircle (radius: float) (angle: float) = radius * at (cos angle) (sin angle)

[<Tests>]
let tests =
    slowList
        "trial rings"
        [ test "between eccentric circles u and its energy are those of the closed form, in both problems" {
              let inner, outer = Region.Disc(1.0, at 0.8 0.0), Region.Disc 2.5

              // The circles are level sets of ln |x − p| / |x − q|, for the two points that both reflect into each
              // other.
              let sum = (2.5 ** 2.0 + 0.8 ** 2.0 - 1.0) / 0.8
              let p = (sum - sqrt (sum * sum - 25.0)) / 2.0

              let level (x: Point) =
                  log ((x - at p 0.0).Norm / (x - at (6.25 / p) 0.0).Norm)

              let step = level (at 1.8 0.0) - level (at 2.5 0.0)

              for field in
                  [ RingField.Potential(RingProblem.Exterior inner, outer)
                    RingField.Potential(RingProblem.Interior outer, inner) ] do
                  for x in [ at -1.0 0.3; at 2.1 0.1; onCircle 2.5 1.0; at 0.8 1.0000001 ] do
                      expectNear 1e-10 $"u at {x}" ((level x - level (at 2.5 0.0)) / step) (field.ValueAt x)

                  expectNear field.Energy.Error "the energy" (Math.Tau / abs step) field.Energy.Value
                  expectBelow 1e-8 "its error" field.Energy.Error
          }

          test "so is the energy across a narrow gap" {
              for gap in [ 0.05; 1e-3; 1e-5 ] do
                  let field =
                      RingField.Potential(RingProblem.Exterior(Region.Disc 1.0), Region.Disc(2.0, at (1.0 - gap) 0.0))

                  let exact = Math.Tau / Math.Acosh(1.0 + gap * (2.0 - gap) / 4.0)
                  expectNear (field.Energy.Error + 1e-10 * exact) $"the energy for {gap}" exact field.Energy.Value
                  expectBelow (1e-5 * exact) "its error" field.Energy.Error
          }

          test "the ring between two squares has its known capacity" {
              // F. Bowman's value for sides in the ratio 2, from elliptic integrals.
              let field =
                  RingField.Potential(RingProblem.Exterior(Region.Rectangle(1.0, 1.0)), Region.Rectangle(2.0, 2.0))

              expectNear 1e-8 "the energy" 10.2340925694 field.Energy.Value
              expectRefusal "point" [ "corner" ] (fun () -> field.GradientAt(at 1.0 1.0))
          }

          test "on a solution it agrees with the solve's own field, with several pieces and a boundary value" {
              let apart = Region.Union(Region.Rectangle(1.0, 1.0), Region.Disc(0.5, at 3.0 0.0))
              let varying = BoundaryValueFormula.Parse "0.2 + 0.1*x1"

              for problem in
                  [ RingProblem.Exterior(apart).WithFlux(2.0).WithBoundaryValue(BoundaryValueFormula.Parse "1 + 0.1*x1")
                    RingProblem.Interior(apart).WithFlux(9.0).WithBoundaryValue varying ] do
                  let outcome = RingSolver.Solve problem
                  let own, trial = RingField.Potential outcome, RingField.Potential(problem, outcome.Shape)
                  Expect.hasLength (outcome.Shape.Sample 3) 2 "the curves"

                  for curve in outcome.Shape.Sample 3 do
                      let x = 0.5 * (curve[1] + apart.Nearest curve[1])
                      expectNear 1e-9 $"u at {x}" (own.ValueAt x) (trial.ValueAt x)

                  expectNear
                      (outcome.Measures.Energy.Error + trial.Energy.Error)
                      "the energy"
                      outcome.Summary.Energy
                      trial.Energy.Value
          }

          test "a ring's field is continued past both boundaries, and no further than a tenth of its width" {
              let outcome = RingSolver.Solve(RingProblem.Exterior(Region.Disc 1.0).WithFlux 2.0)
              let field, radius = RingField.Potential outcome, outcome.Summary.MaxX1

              for distance, tolerance in [ radius + 2e-3, 1e-8; radius + 0.04, 1e-7; 1.0 - 2e-3, 1e-8; 1.2, 1e-8 ] do
                  let x = onCircle distance 0.7
                  expectNear tolerance "u" (1.0 - log distance / log radius) (field.ContinuedValueAt x)

                  expectBelow
                      (10.0 * tolerance)
                      "the gradient's error"
                      (field.ContinuedGradientAt x + x / (distance * distance * log radius)).Norm

              expectRefusal "point" [ "0.05" ] (fun () -> field.ContinuedValueAt(at (radius + 0.05) 0.0))
          }

          test "so is the field on the wall, which is then harmonic across Γ" {
              let shape = Exact.Of(Problem.Paper).Shape
              let field, h = Field.Potential(Problem.Paper, shape), 1e-3

              for t in [ 0.2; 0.5; 0.7 ] do
                  let x = shape.PointAt t + 2e-3 * shape.NormalAt t

                  let around =
                      List.init 8 (fun k -> field.ContinuedValueAt(x + onCircle (4.0 * h) (float k * Math.PI / 4.0)))

                  expectNear 1e-8 "the mean value" (List.average around) (field.ContinuedValueAt x)

                  expectNear
                      1e-7
                      "u"
                      (-log(1.0 + 2e-3 * shape.CurvatureAt t) / shape.CurvatureAt t)
                      (field.ContinuedValueAt x)

              for t in [ 1e-3; 1e-2; 0.05 ] do
                  Expect.isLessThanOrEqual
                      (field.ContinuedValueAt { shape.PointAt t with X1 = 0.0 })
                      1e-9
                      "u on the wall beyond a tip"

              expectRefusal "point" [ "(-0.1, 0.5)" ] (fun () -> field.ContinuedValueAt(at -0.1 0.5))
          } ]
