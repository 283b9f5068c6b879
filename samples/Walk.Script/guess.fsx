// guess.fsx
#r "nuget: Bernoulli.Verification"

open Bernoulli
open Bernoulli.Verification

let isSmall (solver: ClaimSolver) (container: Region) : Finding =
    let constant = solver.Constant(container).Measures.BernoulliConstant
    Finding.AtMost("Λ·width is at most 2e", constant * container.Measures.LeastWidth, 2.0 * System.Math.E)

let guess =
    Claim.Create("guess", "The disc has the largest Λ·width.", RegionGenerators.Convex(), isSmall)

printfn $"{ClaimVerifier.Check guess}"
