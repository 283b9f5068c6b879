open Bernoulli
open Bernoulli.Verification
open Expecto

let isLonger (solver: ClaimSolver) (k: Region) : Finding =
    let ring = solver.SolveRing(RingProblem.Exterior(k).WithFlux 2.0)
    Finding.Less("the perimeter of K is below the length of Γ", k.Perimeter, ring.Measures.Length)

let claim =
    Claim.Create("longer", "Γ is longer than a convex K's edge.", RegionGenerators.Convex(), isLonger)

let ellipses = Family.Of((fun p -> Region.Ellipse(1.0, p[0])), struct (0.3, 1.0))

let onEllipses = Claim.Create("ellipses", claim.Statement, ellipses, isLonger).WithSearchBudget 100

let timesRootOfArea (solver: ClaimSolver) (b: float) : Measured =
    let ellipse = Region.Ellipse(1.0, b)
    solver.Constant(ellipse).Measures.BernoulliConstant * sqrt ellipse.Measures.Area

let best = ExtremumSearch.Minimise(Family.Between(0.5, 2.0), timesRootOfArea, budget = 300)
printfn $"The best semi-axis is %.3f{best.Case}"

let tests =
    testList "Γ is longer" [ test "convex" { claim.Verify() }; test "ellipses" { onEllipses.Verify() } ]

exit (runTestsWithCLIArgs [] [||] tests)
