// theory/Program.fs
open Bernoulli
open Bernoulli.Verification
open Expecto

let timesWidth (solver: ClaimSolver) (container: Region) : Measured =
    solver.Constant(container).Measures.BernoulliConstant * container.Measures.LeastWidth

let isSmall (solver: ClaimSolver) (container: Region) : Finding =
    let triangle = Region.RegularPolygon(3, 1.0)
    Finding.AtMost("Λ·width is at most the triangle's", timesWidth solver container, timesWidth solver triangle)

let corrected =
    Claim.Create("triangle", "The equilateral triangle has the largest Λ·width.", RegionGenerators.Convex(), isSmall)

let theory =
    testList
        "theory"
        [ test "my bound" { corrected.Verify() }
          test "a theorem of the paper" { Claims.Find("monotonicity").Verify() } ]

exit (runTestsWithCLIArgs [] [||] theory)
