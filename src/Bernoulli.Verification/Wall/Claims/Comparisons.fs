/// Claims that set one solution against another, or against K.
module internal Bernoulli.Verification.Comparisons

open System
open FsCheck.FSharp
open Bernoulli

let monotonicity (dimension: int) : Claim =
    Stated.claimIn
        dimension
        ("monotonicity", "Section 3.2, Theorem 1", 10)
        "Ω_a lies inside Ω_b when a < b."
        (Generators.NestedPairs dimension)
        (fun solver pair ->
            let inner, outer = solver.Solve pair.Inner, solver.Solve pair.Outer
            let error = Solutions.errorOf inner + Solutions.errorOf outer
            Finding.less "the inner Γ stays inside the outer Ω" error (inner.Shape.ExcessOver outer.Shape) 0.0)

let private checkScaling (solver: ClaimSolver) (problem: Problem, factor: float) : Finding =
    let original = solver.Solve problem
    let scaled = problem.WithHalfLength(factor * problem.HalfLength).WithCentre(factor * problem.Centre)
    let enlarged = solver.Solve(scaled.WithFlux(RandomProblems.fluxOf problem / factor))
    let resolution, expected = Solutions.resolutionOf enlarged, original.Shape.Scale factor
    let error = factor * Solutions.errorOf original + Solutions.errorOf enlarged
    Solutions.sameCurve "the enlarged Γ solves the enlarged problem" resolution error expected enlarged.Shape

let scaling (dimension: int) : Claim =
    Stated.claimIn
        dimension
        ("scaling", "Section 3.3", 8)
        "Ω(λa, Q/λ) = λ·Ω(a, Q)."
        (Arb.zip (Generators.Problems dimension, Numbers.arbitrary "factor" { Least = 1.1; Most = 10.0 } 2.0))
        checkScaling

/// The two sides of the identity for the half-space's Green function, whose pole is on the axis, outside Ω. The
/// solver's certificate uses polynomials, so a fault in it cannot hide here.
/// Both sides lack the measure of the unit sphere.
let private greenIntegrals (problem: Problem) (curve: ICurve) (height: float) : float * float =
    let dimension, a = problem.Dimension, problem.HalfLength

    let source (x1: float) (radius: float) =
        let distance = Double.Hypot(x1, radius)

        if dimension = 2 then
            -log distance
        else
            pown distance (2 - dimension) / float (dimension - 2)

    let overCurve t =
        let point = curve.PointAt t
        let radius = abs (point.X2 - problem.Centre)

        (source (point.X1 - height) radius - source (point.X1 + height) radius)
        * RandomProblems.fluxOf problem
        * pown radius (dimension - 2)
        * curve.SpeedAt t

    let overK radius =
        2.0 * height / pown (Double.Hypot(height, radius)) dimension * pown radius (dimension - 2)

    let breaks = Measures.breaksAbout dimension problem.Centre curve |> Quadrature.subdivide (1.0 / 64.0)

    Quadrature.integrate overCurve breaks, 2.0 * Quadrature.integrate overK (Quadrature.subdivide height [| 0.0; a |])

let private checkIdentity (solver: ClaimSolver) (problem: Problem) : Finding =
    let outcome = solver.Solve problem

    // Moving Γ by δ changes the integrals by a share of up to N·δ/apex.
    let error = float problem.Dimension * Solutions.errorOf outcome / outcome.Summary.Apex

    Finding.all
        [ for height in [ 2.0; 4.0 ] do
              let overCurve, overK = greenIntegrals problem outcome.Shape.curve (height * outcome.Summary.Apex)
              Finding.equal "the two integrals agree" 1e-5 error (overCurve / overK) 1.0 ]

let identity: Claim =
    let sizes = RandomProblems.moderateSizes

    let problems =
        Gen.choose (WallLimits.dimension.Least, WallLimits.dimension.Most)
        |> Gen.bind (fun dimension -> RandomProblems.generate dimension sizes)

    Stated.claim
        ("integral-identity", "Not in the paper: Green's identity", 12)
        "∫_Γ Q h dS = ∫_K ∂h/∂x₁ dS for every harmonic h that is zero on the wall, in 2 to 6 dimensions."
        (Arb.fromGenShrink (problems, RandomProblems.simpler sizes >> Seq.ofList))
        checkIdentity
