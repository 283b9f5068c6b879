/// What holds of both ring problems: symmetry, monotone inclusion, and that every iterate is feasible.
module internal Bernoulli.Verification.Invariants

open Bernoulli

/// The solver has no notion of symmetry, and the start has none.
let private isSymmetric (solver: ClaimSolver) (problem: RingProblem) (start: Region) : Finding =
    let outcome = Rings.fromStart solver problem start

    let asymmetry (shape: Region) =
        shape.HausdorffDistance(shape.Mirror 0.0)

    let resolution, error = Rings.resolutionOf outcome, 2.0 * outcome.ErrorEstimate

    Finding.equal "Γ equals its mirror image" resolution error (asymmetry outcome.Shape) 0.0
    |> Finding.withReading "asymmetry of the start, over the length of Γ" (asymmetry start / outcome.Summary.Length)

let exteriorSymmetry: Claim =
    Stated.claim
        ("exterior-symmetry", "From uniqueness", 5)
        "Around a star-shaped K with a mirror symmetry, Γ has that symmetry."
        (Rings.withFlux (Rings.stout (RegionKinds.symmetric RegionKinds.starShaped)))
        (fun solver (region, flux) ->
            isSymmetric
                solver
                (RingProblem.Exterior(region).WithFlux flux)
                (Rings.discAround region { X1 = 0.1; X2 = 0.3 }))

let private checkInteriorSymmetry (solver: ClaimSolver) (container: Region, ratio: float) : Finding =
    let flux = Rings.fluxAbove (solver.Constant container) ratio

    Finding.all
        [ for branch in [ RingBranch.Elliptic; RingBranch.Hyperbolic ] do
              let own = Rings.within solver branch container flux
              let shift = { X1 = 0.0; X2 = -0.2 * own.Shape.ExcessOver container }
              isSymmetric solver own.Problem (own.Shape.Translate shift) ]

let interiorSymmetry: Claim =
    Stated.claim
        ("interior-symmetry", "Expected of both branches", 3)
        "In a convex container with a mirror symmetry, both solutions have that symmetry."
        (Rings.withRatio (Rings.forBothBranches (Rings.stout (RegionKinds.symmetric RegionKinds.convex))))
        checkInteriorSymmetry

let exteriorInclusion: Claim =
    Stated.claim
        ("exterior-inclusion", "The comparison principle", 5)
        "Around star-shaped regions, Γ grows with K."
        (Rings.withFlux (RegionGenerators.NestedPairs()))
        (fun solver (pair, flux) ->
            let inner, outer = Rings.around solver pair.Inner flux, Rings.around solver pair.Outer flux
            Rings.inside "the inner Γ stays inside the outer" inner outer)

let interiorInclusion: Claim =
    Stated.claim
        ("interior-inclusion", "The comparison principle", 3)
        "The elliptic hole grows with a convex container."
        (Rings.withRatio (RegionGenerators.NestedConvexPairs()))
        (fun solver (pair, ratio) ->
            let flux = Rings.fluxAbove (solver.Constant pair.Inner) ratio
            let inner = Rings.within solver RingBranch.Elliptic pair.Inner flux
            let outer = Rings.within solver RingBranch.Elliptic pair.Outer flux
            Rings.inside "the inner hole stays inside the outer" inner outer)

/// Iterates need no accuracy, and are exactly what they are.
let private isAlwaysFeasible (solver: ClaimSolver) (problem: RingProblem) (branch: RingBranch) : Finding =
    let settings = RingSettings.Default.WithTolerance(1e-4).WithBranch branch
    let outcome = solver.Converged(solver.Attempt(problem, settings))

    let judge (iterate: RingIterate) =
        let shape, region = iterate.Shape, problem.Region

        let faults =
            Require.attempt (fun () -> shape.loops |> Array.map Loops.requireSimple |> Loops.requireApart)

        let excess = if problem.IsInterior then shape.ExcessOver region else region.ExcessOver shape

        Finding.all
            [ Finding.less "the two boundaries keep a gap, on the right side" (1e-12 * shape.Perimeter) excess 0.0
              if Result.isError faults then
                  Finding.less "Γ does not meet itself" 0.0 0.0 0.0 ]

    outcome.Iterations
    |> Seq.map judge
    |> Finding.all
    |> Finding.withReading "iterates" (float outcome.Iterations.Count)

let exteriorFeasibility: Claim =
    Stated.claim
        ("exterior-feasibility", "The solver's promise", 4)
        "Every iterate is made of simple curves that hold all of K."
        (Rings.withFlux (RegionGenerators.Awkward()))
        (fun solver (region, flux) ->
            isAlwaysFeasible solver (RingProblem.Exterior(region).WithFlux(2.0 * flux)) RingBranch.Elliptic)

// The container holds a disc of radius 0.25, whose constant is 10.9; so there is a solution.
let interiorFeasibility: Claim =
    Stated.claim
        ("interior-feasibility", "The solver's promise", 3)
        "Every iterate is a simple curve inside the container."
        Rings.starShaped
        (fun solver container ->
            Finding.all
                [ for branch in [ RingBranch.Elliptic; RingBranch.Hyperbolic ] ->
                      isAlwaysFeasible solver (RingProblem.Interior(container).WithFlux 11.0) branch ])
