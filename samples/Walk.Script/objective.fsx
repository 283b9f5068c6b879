// objective.fsx
#r "nuget: Bernoulli"

open Bernoulli
open Bernoulli.Methods

open type Integrand

let weighted = ShapeObjective.OverFreeBoundary((1.0 + X1) * (Dn U1 + Q) ** 2.0)
let descent = Descent.Lbfgs.WithName("weighted Neumann").WithObjective weighted
let outcome = BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithDescent descent)

let distance = outcome.Shape.HausdorffDistance(Exact.Of(Problem.Paper).Shape)
let last = Seq.last outcome.Iterations
printfn $"{outcome.Status} in {last.Index} steps: J = %.1e{last.Objective}, %.1e{distance} from the exact curve"

let settings = Settings.Paper.WithDescent descent
let polygon = ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.233)
let states = States.Of(Problem.Paper, settings, Shape.FromPolygon polygon)
printfn $"J = %.4f{states.Objective}, and its derivative in the first control point is {states.Derivative().[0]}"

// The direction is a motion of each control point. This one scales the polygon about the origin.
printfn $"{TaylorTest.Run(Problem.Paper, settings, polygon, polygon.Points)}"

#r "nuget: Bernoulli.Reports"

open Bernoulli.Reports

let errors (run: Outcome) =
    [ for each in run.Iterations ->
          { X1 = float each.Index
            X2 = each.Shape.HausdorffDistance(Exact.Of(Problem.Paper).Shape) } ]

let paper = BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithMethod Method.Lbfgs)
let axes = Figure.Graph("step", "distance from the exact curve", logVertical = true)
let figure = axes.WithCurve(errors outcome, "weighted Neumann").WithCurve(errors paper, "the paper's J")
figure.Save "errors.svg"
