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
