/// Shapes and measures that several tests use.
[<AutoOpen>]
module Shapes

open System
open Bernoulli

/// Half an ellipse, sheared along the wall. It meets the wall at an angle, as no solution does.
let ellipse lowerTip upperTip height shear =
    Shape.FromPoints
        [ for k in 0..200 do
              let struct (sine, cosine) = Double.SinCosPi(float k / 200.0)
              let x1 = height * abs sine

              { X1 = x1
                X2 = (lowerTip + upperTip) / 2.0 - (upperTip - lowerTip) / 2.0 * cosine + shear * x1 } ]

/// Everything that an error estimate promises to bound.
let errorBetween (first: Shape) (second: Shape) =
    List.max
        [ abs (first.LowerTip - second.LowerTip)
          abs (first.UpperTip - second.UpperTip)
          abs (first.Apex - second.Apex)
          abs (first.Length - second.Length)
          first.HausdorffDistance second ]

let solveTo tolerance problem =
    BernoulliSolver.Solve(problem, Settings.Default.WithTolerance tolerance)

let withFormula a text =
    Problem.Create(a).WithFlux(FluxFormula.Parse text)

let polygonOf (shape: Shape) = Option.get (Shape.tryPolygon shape)

let paperStart = ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.233)

/// A motion of every control point, the tips included, that keeps the four end points on the wall.
let randomDirection (random: Random) degree =
    Array.init (degree + 1) (fun k ->
        { X1 = if k <= 1 || k >= degree - 1 then 0.0 else random.NextDouble() - 0.5
          X2 = random.NextDouble() - 0.5 })

type Random with
    member this.Between(low: float, high: float) = low + (high - low) * this.NextDouble()

    member this.LogBetween(low: float, high: float) = exp (this.Between(log low, log high))

    member this.Pick(choices: 'T list) = choices[this.Next choices.Length]
