// theory/Program.fs
open Bernoulli
open Bernoulli.Verification
open Expecto

let timesWidth (solver: ClaimSolver) (container: Region) : Measured =
    solver.Constant(container).Measures.BernoulliConstant * container.Measures.LeastWidth

// Solved once. Inside the check, it would be solved again for every case, which uses up the budget of the search.
let ofTriangle: Measured =
    let triangle = Region.RegularPolygon(3, 1.0)
    RingSolver.Constant(triangle).Measures.BernoulliConstant * triangle.Measures.LeastWidth

let isSmall (solver: ClaimSolver) (container: Region) : Finding =
    Finding.AtMost("Λ·width is at most the triangle's", timesWidth solver container, ofTriangle)

let corrected =
    Claim.Create("triangle", "The equilateral triangle has the largest Λ·width.", RegionGenerators.Convex(), isSmall)

let theory =
    testList
        "theory"
        [ test "my bound" { corrected.Verify() }
          test "a theorem of the paper" { Claims.Find("monotonicity").Verify() } ]

exit (runTestsWithCLIArgs [] [||] theory)
