/// The exterior problem around a convex K.
module internal Bernoulli.Verification.AroundConvex

open System
open Bernoulli

let private rays: int = 16

/// Where each of some rays from (0, 0) leaves K and meets Γ.
let private crossings (outcome: RingOutcome) : (Point * Point) list =
    [ for k in 0 .. rays - 1 do
          let angle = Math.Tau * (float k + 0.3) / float rays
          let direction = { X1 = cos angle; X2 = sin angle }

          let leaving (region: Region) =
              Search.root (fun radius -> region.SignedDistance(radius * direction)) 0.0 outcome.Summary.Length
              * direction

          leaving outcome.Problem.Region, leaving outcome.Shape ]

let private checkConvexity (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome = Rings.around solver region flux
    let u, spans = solver.Potential outcome, crossings outcome

    let bulges level =
        let onLevel (inner: Point, outer: Point) =
            let span = outer - inner
            inner + Search.root (fun share -> level - u.ValueAt(inner + share * span)) 0.0 1.0 * span

        let points = List.map onLevel spans

        [ for three in List.windowed 3 (points @ List.take 2 points) do
              let chord = three[2] - three[0]
              let bulge = (three[1] - three[0]).Cross chord / chord.Norm
              Finding.less "a level curve lies outside its chords" (10.0 * outcome.ErrorEstimate + 1e-6) 0.0 bulge ]

    Finding.all (Rings.isConvex outcome :: List.collect bulges [ 0.25; 0.6 ])

let convexity: Claim =
    Stated.claim
        ("exterior-convexity", "Acker and Meyer, 1995, for Γ", 5)
        "Around a convex K, Γ and the level curves of u are convex."
        (Rings.withFlux Rings.convex)
        checkConvexity

let private checkGradient (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome = Rings.around solver region flux
    let u, error = solver.Potential outcome, flux * (1e-6 + Rings.tiltOf outcome)

    Finding.all
        [ Finding.less "Γ is within 1/Q of K" outcome.ErrorEstimate (outcome.Shape.ExcessOver region) (1.0 / flux)
          for (inner, outer), share in List.allPairs (crossings outcome) [ 0.1; 0.5; 0.95 ] do
              Finding.less "|∇u| is above Q" error flux (u.GradientAt(inner + share * (outer - inner))).Norm ]

let gradient: Claim =
    Stated.claim
        ("exterior-gradient", "From the convexity of the level curves", 5)
        "Around a convex K, |∇u| ≥ Q in Ω, so Γ is within 1/Q of K."
        (Rings.withFlux Rings.convex)
        checkGradient
