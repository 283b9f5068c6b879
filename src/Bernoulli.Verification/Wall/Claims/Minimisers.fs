/// The question of Remark 2: whether the minimisers of J_ε, with the Robin wall, approach the solution.
module internal Bernoulli.Verification.Minimisers

open Bernoulli

let private epsilons: float list = [ 1e-1; 1e-2; 1e-3 ]

/// The error bars hold for any degree and stopping rule. These are quick, and leave the bars narrow enough.
let private robin: Settings =
    Settings.Default.WithMethod(Method.Lbfgs).WithWall(Wall.Robin).WithDegree(24).WithStopRatio 0.05

let private check (solver: ClaimSolver) (size: float) : Finding =
    let minimiser epsilon =
        nonNull (solver.Converged(solver.Attempt(Problem.Create size, robin.WithEpsilon epsilon)).Minimiser)

    let minimisers = List.map minimiser epsilons

    let distances, objectives =
        List.map (fun (each: MinimiserEstimate) -> each.Distance) minimisers, minimisers |> List.map _.Objective

    let report (finding: Finding) (epsilon: float) (distance: Measured) =
        finding.WithReading($"distance at ε = {Require.show epsilon}", distance.Value)

    let vanishing =
        Finding.all
            [ Ladder.vanishes "the distance of the minimiser from Γ" distances
              Ladder.vanishes "the least J_ε" objectives ]

    List.fold2 report vanishing epsilons distances
    |> Finding.withReading "rate in ε of the distance" (Ladder.rate 10.0 distances)
    |> Finding.withReading "rate in ε of the least J_ε" (Ladder.rate 10.0 objectives)

/// A case is a, for Q = 1. The first is the paper's.
let study: Claim =
    Stated.claim
        ("epsilon-minimisers", "Section 4.2, Remark 2", 1)
        "As ε falls, the convex minimisers of J_ε with the Robin wall approach Ω, and the least J_ε tends to 0."
        (Numbers.arbitrary "a" { Least = 0.03; Most = 3.0 } Problem.Paper.HalfLength)
        check
    |> Claim.asStudy
