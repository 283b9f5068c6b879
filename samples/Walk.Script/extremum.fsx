// extremum.fsx
#r "nuget: Bernoulli.Verification"
#r "nuget: Bernoulli.Reports"

open Bernoulli
open Bernoulli.Reports
open Bernoulli.Verification

let timesWidth (solver: ClaimSolver) (container: Region) : Measured =
    solver.Constant(container).Measures.BernoulliConstant * container.Measures.LeastWidth

let found = ExtremumSearch.Maximise(RegionGenerators.Convex(), timesWidth, budget = 2000)
printfn $"{found}"

ExtremumFigure.History(found).Save "history.svg"
RingFigure.Potential(RingSolver.Constant found.Case).Save "extremum.svg"
