/// Claims of convexity. Off the plane, a domain that turns about an axis is convex when its section is.
module internal Bernoulli.Verification.Convex

open FsCheck.FSharp
open Bernoulli

let domain (dimension: int) : Claim =
    Stated.claimIn
        dimension
        ("convexity", "Sections 1 and 6.2", 10)
        "Ω is convex."
        (Generators.Problems dimension)
        (fun solver problem ->
            let outcome = solver.Solve problem
            let error = 2.0 * Solutions.errorOf outcome
            Finding.atMost "Ω has no dent" (Solutions.resolutionOf outcome) error outcome.Shape.ConvexityDefect 0.0)

/// The curve u = level, from one end of K to the other, where it crosses rays from the centre of K to Γ.
let private levelCurve (u: Probe) (problem: Problem) (shape: Shape) (level: float) : Point list =
    let centre = Solutions.centreOf problem

    let crossing (k: int) =
        let ray = shape.PointAt(0.15 + 0.05 * float k) - centre
        centre + Search.root (fun s -> level - u.ValueAt(centre + s * ray)) 0.0 1.0 * ray

    [ Solutions.endOfK problem -1.0; yield! List.map crossing [ 0..14 ]; Solutions.endOfK problem 1.0 ]

let private checkLevelSet (solver: ClaimSolver) (problem: Problem, level: float) : Finding =
    let bulge (points: Point list) =
        let chord = points[2] - points[0]
        (points[1] - points[0]).Cross chord / chord.Norm

    Ladder.twice (fun grade ->
        let outcome = Solutions.solve solver grade problem

        levelCurve (solver.Potential outcome) problem outcome.Shape level
        |> List.windowed 3
        |> List.map bulge)
    |> List.map (Ladder.positive "a point of the level curve lies outside the chord of its neighbours")
    |> Finding.all

let levelSets (dimension: int) : Claim =
    Stated.claimIn
        dimension
        ("level-sets", "Section 3.3, proof of Theorem 2", 6)
        "The sets u > c are convex."
        (Arb.zip (Generators.Problems dimension, Numbers.arbitrary "level" { Least = 0.05; Most = 0.9 } 0.5))
        checkLevelSet

let private checkAxis (solver: ClaimSolver) (problem: Problem) : Finding =
    Ladder.twice (fun grade ->
        let outcome = Solutions.solve solver grade problem
        let u, apex = solver.Potential outcome, Solutions.heightAt outcome.Shape problem.Centre

        [ for k in 0..8 -> u.ValueAt { X1 = apex * float k / 8.0; X2 = problem.Centre } ]
        |> List.windowed 3
        |> List.map (fun values -> values[0] - 2.0 * values[1] + values[2]))
    |> List.map (Ladder.positive "a second difference of u is positive")
    |> Finding.all

let axis: Claim =
    Stated.claim
        ("axis-convexity", "Section 3.3, proof of Theorem 2", 6)
        "u is convex along the axis of symmetry."
        (Generators.Problems())
        checkAxis
