open Bernoulli
open Bernoulli.Verification
open Expecto

let isLonger (solver: ClaimSolver) (k: Region) : Finding =
    let ring = solver.SolveRing(RingProblem.Exterior(k).WithFlux 2.0)
    Finding.Less("the perimeter of K is below the length of Γ", k.Perimeter, ring.Measures.Length)

let claim =
    Claim.Create("longer", "Γ is longer than a convex K's edge.", RegionGenerators.Convex(), isLonger)

exit (runTestsWithCLIArgs [] [||] (test "Γ is longer" { claim.Verify() }))
