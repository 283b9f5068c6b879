/// Objectives of one's own: their values against other computations, and their derivatives by the Taylor test.
module IntegrandTests

open System
open Bernoulli
open Bernoulli.Methods
open Bernoulli.Verification
open Expecto

open type Integrand

let private over (settings: Settings) (objective: ShapeObjective) =
    settings.WithDescent(Descent.Gradient.WithObjective objective)

let private start = Shape.FromPolygon paperStart

let private valueOf (settings: Settings) (objective: ShapeObjective) =
    States.Of(Problem.Paper, over settings objective, start).Objective

/// It vanishes at the ends of K, where the gradients are unbounded.
let private cutOff = 100.0 * X1 * X1

/// Every variable and every operation occurs. Each is of size 1.
let private integrands (second: Integrand) =
    [ "values in Ω", ShapeObjective.OverDomain(sin (3.0 * U1 + X2) * exp second / (2.0 + X1) + log (3.0 + U1 * Q))
      "gradients in Ω",
      ShapeObjective.OverDomain(
          cutOff * (Grad(U1).Dot(Grad(second + X1)) + X2 * Grad(second).X1 + sqrt (1.0 + Grad(U1).X2 ** 2.0))
      )
      "values on Γ", ShapeObjective.OverFreeBoundary(cos (second - X1) * X2 + Normal.X1 ** 3.0 * (Normal.X2 - U1 + 0.3))
      "gradients on Γ",
      ShapeObjective.OverFreeBoundary(
          X1 * (Grad(second).Norm * Dn(U1 + X2) - Dn second * Grad(U1).X1 + (Grad second - 2.0 * Normal).X2)
      )
      "a sum",
      ShapeObjective.OverDomain(-(U1 * second))
      + ShapeObjective.OverFreeBoundary(Dn U1 ** 2.0)
      + ShapeObjective.OverDomain X1 ]

/// A wide penalty, so that ψ counts on Γ.
let private states =
    [ "u₂", Settings.Default, U2
      "u₂,ε", Settings.Default.WithEpsilon(0.3).WithPenaltyExponent 1.0, U2Epsilon
      "the Robin wall", Settings.Default.WithEpsilon(0.3).WithPenaltyExponent(1.0).WithWall Wall.Robin, U2Epsilon ]

[<Tests>]
let tests =
    testList
        "integrands"
        [ for state, settings, second in states do
              for name, objective in integrands second do
                  test $"the Taylor test has order 2 for {name}, with {state}" {
                      for seed in seedsOr [ 1; 2 ] do
                          let random = scrambled seed
                          let polygon = paperStart.Move(randomDirection random 40, 0.01)
                          let coarse = over (settings.WithOrder(3).WithResolution 10) objective

                          let found =
                              TaylorTest.Run(Problem.Paper.WithFlux 1.3, coarse, polygon, randomDirection random 40)

                          expectNear 0.1 "the order" 2.0 found.Order
                  }

              test $"the variables are the fields, with {state}" {
                  let fine = settings.WithOrder 8
                  let fields = States.Of(Problem.Paper, over fine (ShapeObjective.OverDomain second), start)

                  let inDomain =
                      Cubature.integrate (Cubature.outside Fine Problem.Paper start 1e-4) (fun x ->
                          100.0
                          * x.X1
                          * x.X1
                          * x.X2
                          * (fields.U1.GradientAt(x).Dot(fields.U2.GradientAt x)
                             + fields.U2.ValueAt x * fields.U1.ValueAt x))

                  valueOf fine (ShapeObjective.OverDomain(cutOff * X2 * (Grad(U1).Dot(Grad second) + second * U1)))
                  |> expectNear (1e-3 * abs inDomain) "the integral over Ω" inDomain

                  let onCurve =
                      [ for k in 0..1999 do
                            let s = (float k + 0.5) / 2000.0
                            let x, normal = start.PointAt s, start.NormalAt s
                            let slope = fields.U2.GradientAt x

                            paperStart.Velocity(s).Norm / 2000.0
                            * x.X1
                            * x.X2
                            * (slope.X2
                               + slope.Dot normal * normal.X1
                               + fields.U1.GradientAt(x).X1
                               + fields.U2.ValueAt x) ]
                      |> List.sum

                  valueOf
                      fine
                      (ShapeObjective.OverFreeBoundary(
                          X1 * X2 * (Grad(second).X2 + Dn second * Normal.X1 + Grad(U1).X1 + second)
                      ))
                  |> expectNear (1e-4 * abs onCurve) "the integral over Γ" onCurve
              }

          test "1 integrates to the area and to the length" {
              expectNear 1e-6 "the area" start.Area (valueOf Settings.Default (ShapeObjective.OverDomain(Constant 1.0)))

              expectNear
                  1e-5
                  "the length"
                  start.Length
                  (valueOf Settings.Default (ShapeObjective.OverFreeBoundary(Constant 1.0)))
          }

          test "Kohn and Vogelius's objective meets Green's identity, and vanishes on the solution" {
              let objective = ShapeObjective.Of Objective.KohnVogelius
              let byGreen = valueOf Settings.Default (ShapeObjective.OverFreeBoundary(-U2 * (Dn U1 + Q)))
              expectNear (1e-9 * byGreen) "the objective" byGreen (valueOf Settings.Default objective)

              expectBelow
                  1e-8
                  "on the solution"
                  (States.Of(Problem.Paper, over Settings.Default objective, Exact.Of(Problem.Paper).Shape).Objective)
          }

          test "an objective that is linear in the direction passes the Taylor test" {
              for integrand in [ Constant 1.0; U1 ] do
                  let settings = over Settings.Default (ShapeObjective.OverFreeBoundary integrand)
                  let dilation = paperStart.points |> Array.map (fun point -> { point with X2 = point.X2 - 0.5 })

                  Expect.isGreaterThan
                      (TaylorTest.Run(Problem.Paper, settings, paperStart, dilation)).Order
                      1.9
                      "the order"
          }

          test "a formula prints as it is written" {
              let formula = (U1 - (U2 - 2.0)) * -Q / (X1 * X2) + Grad(U1 - U2).SquaredNorm
              Expect.equal (string formula) "(U1 - (U2 - 2)) * (-Q) / (X1 * X2) + Grad(U1 - U2).SquaredNorm" "the text"
          }

          test "what has no meaning is refused" {
              let robin = Settings.Default.WithWall Wall.Robin
              expectRefusal "integrand" [ "U2"; "U2Epsilon" ] (fun () -> U2 - U2Epsilon)

              expectRefusal "integrand" [ "U2Epsilon" ] (fun () ->
                  ShapeObjective.OverDomain U2 + ShapeObjective.OverFreeBoundary U2Epsilon)

              expectRefusal "integrand" [ "Grad(U1 * U1)" ] (fun () -> Grad(U1 * U1))
              expectRefusal "integrand" [ "Dn(U1)" ] (fun () -> ShapeObjective.OverDomain(Dn U1))
              expectRefusal "integrand" [ "U1 / 0" ] (fun () -> U1 / 0.0)
              expectRefusal "integrand" [ "1000" ] (fun () -> List.reduce (*) (List.replicate 600 U1))

              expectRefusal "objective" [ "Log(U1)" ] (fun () ->
                  valueOf Settings.Default (ShapeObjective.OverFreeBoundary(log U1)))

              for settings, integrand in
                  [ Settings.Default, Grad U1; Settings.Default, Grad U2; robin, Grad(U1 - U2Epsilon) ] do
                  expectRefusal "objective" [ "diverges" ] (fun () ->
                      valueOf settings (ShapeObjective.OverDomain integrand.SquaredNorm))

              Expect.isTrue
                  (Double.IsFinite(valueOf robin (ShapeObjective.OverDomain(Grad(U2Epsilon).SquaredNorm))))
                  "u₂,ε has a finite energy"
          } ]
