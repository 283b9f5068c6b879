/// The solutions of the interior problem in a convex container.
module internal Bernoulli.Verification.InConvex

open Bernoulli

let private checkExistence (solver: ClaimSolver) (container: Region) : Finding =
    let fold, problem = solver.Constant container, RingProblem.Interior container
    let constant = fold.Measures.BernoulliConstant

    let near excess =
        Numbers.rounded 7 ((1.0 + excess) * constant.Value)

    // These come from the area, so they owe nothing to the search for the fold.
    let others =
        [ for share in [ 0.8; 1.25 ] ->
              let area = Numbers.rounded 4 (container.Area - share * fold.Summary.EnclosedArea)
              solver.SolveRing(problem.WithVolume area).Measures.Flux ]

    let below = solver.SolveOrDeny(problem.WithFlux(near -1e-4))

    let apart excess =
        let larger = Rings.within solver RingBranch.Elliptic container (near excess)
        let smaller = Rings.within solver RingBranch.Hyperbolic container (near excess)
        Measured(larger.Shape.HausdorffDistance smaller.Shape, larger.ErrorEstimate + smaller.ErrorEstimate)

    let solvable = if below.IsConverged then others @ [ below.Measures.Flux ] else others

    Finding.all
        [ for flux in solvable do
              Finding.Less("every flux with a solution is above Λ", constant, flux)
          Ladder.vanishes "towards Λ the distance between the two solutions" (List.map apart [ 1e-2; 1e-3; 1e-4 ]) ]

let existence: Claim =
    Stated.claim
        ("interior-existence", "Cardaliaguet and Tahraoui, 2002", 3)
        "A convex container has solutions exactly for Q ≥ Λ, and one at Λ."
        (Rings.forBothBranches Rings.convex)
        checkExistence

let convexity: Claim =
    Stated.claim
        ("interior-convexity", "Cardaliaguet and Tahraoui, 2002", 4)
        "In a convex container the elliptic holes are convex."
        (Rings.withRatio Rings.convex)
        (fun solver (container, ratio) ->
            let fold = solver.Constant container
            let above = Rings.within solver RingBranch.Elliptic container (Rings.fluxAbove fold ratio)
            Finding.all [ Rings.isConvex fold; Rings.isConvex above ])

let private checkNesting (solver: ClaimSolver) (container: Region, ratio: float) : Finding =
    let fold = solver.Constant container
    let above = Rings.fluxAbove fold >> Rings.within solver RingBranch.Elliptic container

    List.pairwise [ fold; above ratio; above (1.1 * ratio) ]
    |> List.map (fun (inner, outer) -> Rings.inside "the hole for the smaller flux stays inside" inner outer)
    |> Finding.all

let nesting: Claim =
    Stated.claim
        ("interior-nesting", "Cardaliaguet and Tahraoui, 2002", 4)
        "In a convex container the elliptic holes grow with Q, from the one at Λ."
        (Rings.withRatio Rings.convex)
        checkNesting
