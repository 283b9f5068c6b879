/// The exterior problem around a star-shaped K, of which a convex one is a case.
module internal Bernoulli.Verification.AroundStars

open Bernoulli

// A solution other than the largest would lie inside it, so one start does.
let private checkUniqueness (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let own = Rings.around solver region flux

    Finding.all
        [ for start in
              [ (Rings.around solver region (2.5 * flux)).Shape; Rings.discAround region { X1 = 0.3; X2 = -0.2 } ] ->
              Rings.sameCurve "two starts give one curve" own (Rings.fromStart solver own.Problem start) ]

let uniqueness: Claim =
    Stated.claim
        ("exterior-uniqueness", "Acker and Meyer, 1995", 5)
        "Around a convex or a star-shaped K there is one solution."
        (Rings.withFlux (Rings.starShaped.Or Rings.convex))
        checkUniqueness

let shape: Claim =
    Stated.claim
        ("exterior-star", "Acker and Meyer, 1995", 5)
        "Γ is star-shaped about a point if K is."
        (Rings.withFlux Rings.starShaped)
        (fun solver (region, flux) ->
            let outcome = Rings.around solver region (2.0 * flux)
            let error = Rings.tiltOf outcome * outcome.Summary.Length
            Finding.less "all of Γ faces away from the centre" error 0.0 (outcome.Shape.StarMargin RegionKinds.origin))

let shrinking: Claim =
    Stated.claim
        ("exterior-flux", "The comparison principle", 5)
        "Around a star-shaped K, Γ shrinks as Q grows."
        (Rings.withRatio (Rings.withFlux Rings.starShaped))
        (fun solver ((region, flux), ratio) ->
            let inner = Rings.around solver region (Numbers.rounded 3 (ratio * flux))
            Rings.inside "Γ for the larger flux stays inside" inner (Rings.around solver region flux))
