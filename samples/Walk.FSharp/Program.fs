// theory/Program.fs
open Bernoulli
open Bernoulli.Reports
open Bernoulli.Verification
open Expecto

let isLarge (solver: ClaimSolver) (container: Region) : Finding =
    let constant = solver.Constant(container).Measures.BernoulliConstant
    Finding.AtMost("2e is at most Λ times the diameter", 2.0 * System.Math.E, constant * container.Diameter)

let diameter = Claim.Create("diameter", "Λ ≥ 2e / diameter.", RegionGenerators.Convex(), isLarge)

let theory =
    testList
        "theory"
        [ test "my bound" { diameter.Verify(seed = 7L, cases = 10) }
          test "a theorem of the paper" { Claims.Find("monotonicity").Verify() } ]

RingFigure.Potential(RingSolver.Constant(Region.Ellipse(2.0, 1.0))).Save "fold.svg"
exit (runTestsWithCLIArgs [] [||] theory)
