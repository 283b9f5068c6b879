/// The paper's statements, for a K in the wall of three-dimensional space that is not round.
module internal Bernoulli.Verification.PatchTheorems

open Bernoulli

let private checkSymmetry (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome =
        solver.SolvePatch(PatchProblem.Over(region).WithFlux flux, Patches.settings.WithSymmetry false)

    let astray (point: SpacePoint) =
        abs (outcome.Shape.SignedDistance(SpacePoint(point.X1, point.X2, -point.X3)))

    let farthest = Patches.pointsOf outcome.Shape |> List.map astray |> List.max
    Finding.equal "Γ is its mirror image" (Patches.resolutionOf outcome) (2.0 * outcome.ErrorEstimate) farthest 0.0

let symmetry: Claim =
    Stated.claim
        ("patch-symmetry", "Section 3.1, Proposition 1 and Remark 1", 2)
        "Over a patch with a mirror line, Ω has that symmetry too, although the solve does not impose it."
        (Patches.withFlux (RegionGenerators.Of(Patches.stout (RegionKinds.symmetric RegionKinds.convex))))
        checkSymmetry

let inclusion: Claim =
    Stated.claim
        ("patch-inclusion", "Section 3.2, Theorem 1", 2)
        "Ω grows with the patch."
        (Patches.withFlux (RegionGenerators.PairsOf(Patches.stout RegionKinds.convex)))
        (fun solver (pair, flux) ->
            let inner, outer = Patches.over solver pair.Inner flux, Patches.over solver pair.Outer flux
            let error, excess = inner.ErrorEstimate + outer.ErrorEstimate, inner.Shape.ExcessOver outer.Shape
            Finding.less "the smaller patch's Γ lies inside the larger's" error excess 0.0)

let convexity: Claim =
    Stated.claim
        ("patch-convexity", "Sections 1 and 6.2", 2)
        "Over a convex patch Ω is convex."
        (Patches.withFlux Patches.convex)
        (fun solver (region, flux) ->
            let outcome = Patches.over solver region flux
            let error = 2.0 * outcome.ErrorEstimate
            Finding.atMost "Γ has no dent" (Patches.resolutionOf outcome) error outcome.Shape.ConvexityDefect 0.0)

let private checkApex (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let lower, higher = Patches.over solver (region.Scale 0.5) flux, Patches.over solver region flux

    Finding.all
        [ Finding.Less("the apex rises with the patch", Patches.height lower, Patches.height higher)
          Finding.Less("the apex is below 1/Q", Patches.height higher, 1.0) ]

let apex: Claim =
    Stated.claim
        ("patch-apex", "Section 3.3, Theorem 2", 2)
        "The apex is below 1/Q, and rises as the patch is enlarged."
        (Patches.withFlux Patches.convex)
        checkApex

/// Q times the shorter semi-axis. A large ellipse is cheap to solve, where a large polygon is not.
let private ladder: float list = [ 0.5; 1.25; 2.5 ]

let private checkSlab (solver: ClaimSolver) (aspect: float) : Finding =
    let shortfall (width: float) =
        let ellipse = Region.Ellipse(Numbers.rounded 3 (aspect * width), width)
        let outcome = solver.SolvePatch(PatchProblem.Over ellipse, Patches.settings.WithTolerance 2e-4)
        1.0 - Patches.height outcome

    let shortfalls = List.map shortfall ladder

    Finding.all
        [ Ladder.vanishes "1/Q − apex" shortfalls
          Ladder.positive "the apex is below 1/Q" (List.last shortfalls) ]
    |> Finding.withReading "1 − Q·apex on the largest patch" (List.last shortfalls).Value

let slabLimit: Claim =
    Stated.claim
        ("patch-slab-limit", "Section 3.3, Theorem 2", 1)
        "As an ellipse of any aspect is enlarged, the apex tends to 1/Q from below."
        (Numbers.arbitrary "aspect" { Least = 1.1; Most = 2.0 } 1.5)
        checkSlab

let private checkContact (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome = Patches.over solver region flux
    let gap = -region.ExcessOver outcome.Shape.Rim

    Finding.less "the rim keeps clear of K" outcome.ErrorEstimate 0.0 gap
    |> Finding.withReading "Q times the narrowest gap" (flux * gap)

let contact: Claim =
    Stated.claim
        ("patch-contact", "Section 1", 2)
        "Ω touches the wall beyond K all the way round, at corners too."
        (Patches.withFlux Patches.convex)
        checkContact

let private checkFeasibility (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome = solver.Attempt(PatchProblem.Over(region).WithFlux flux, Patches.settings)
    let iterates = List.ofSeq (solver.Converged outcome).Iterations

    Finding.all
        [ for iterate in iterates do
              let lowest = Patches.pointsOf iterate.Shape |> List.map _.X1 |> List.min
              Finding.atMost "an iterate has x₁ ≥ 0" 0.0 0.0 0.0 lowest
              Finding.less "an iterate's rim lies beyond K" 0.0 (region.ExcessOver iterate.Shape.Rim) 0.0
          for before, after in List.pairwise iterates do
              Finding.less "the objective falls" 0.0 after.Objective before.Objective ]

let feasibility: Claim =
    Stated.claim
        ("patch-feasibility", "Section 6.2", 2)
        "Every iterate over a patch has x₁ ≥ 0 and its rim beyond K, and the objective falls."
        (Patches.withFlux Patches.convex)
        checkFeasibility
