/// What the false conjectures and the true statements share.
module SearchTests.Statements

open Bernoulli
open Bernoulli.Verification
open FsCheck

let convex, polygons = RegionGenerators.Convex(), RegionGenerators.ConvexPolygons()
let problems = Generators.Problems()

let stated (id: string) (cases: Arbitrary<'T>) (check: ClaimSolver -> 'T -> Finding) =
    Claim.create id id cases check |> orFail

let constant (solver: ClaimSolver) (k: Region) =
    solver.Constant(k).Measures.BernoulliConstant

let around (solver: ClaimSolver) (flux: float) (k: Region) =
    solver.SolveRing(RingProblem.Exterior(k).WithFlux flux)

let fluxOf (problem: Problem) = problem.Flux.ValueAt(0.0, 0.0)
let region (text: string) = RegionFormula.Parse text

let below (left: Measured) (right: Measured) = Finding.Less("less", left, right)
let atMost (left: Measured) (right: Measured) = Finding.AtMost("at most", left, right)
let plain (value: float) = Measured.Exactly value
