/// The exterior problem around any K.
module internal Bernoulli.Verification.AroundAny

open FsCheck
open FsCheck.FSharp
open Bernoulli

let private checkNormals (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let outcome, hull = Rings.around solver region flux, region.Hull
    let reach = outcome.Shape.Diameter
    let error = reach * (Rings.tiltOf outcome + 1e-5)

    // The depth in a convex set has one peak along a ray.
    let depth (loop: Loop) tau =
        let start, along = loop.Place(loop.PointAt tau), loop.VelocityAt tau
        let inward = (1.0 / along.Norm) * { X1 = -along.X2; X2 = along.X1 }
        snd (Search.peak (fun run -> -hull.SignedDistance(start + run * inward)) 0.0 reach 25)

    Finding.all
        [ for loop in outcome.Shape.loops do
              for k in 0..59 do
                  let tau = float (k * loop.Arcs.Length) / 60.0
                  Finding.less "the inward normal enters the hull of K" error 0.0 (depth loop tau) ]

let normals: Claim =
    Stated.claim
        ("exterior-normals", "By moving planes", 5)
        "Every inward normal of Γ meets the convex hull of K."
        (Rings.withFlux (RegionGenerators.Awkward()))
        checkNormals

/// The width of the annulus that holds Γ, about the middle of its extent, over its length.
let private ovality (outcome: RingOutcome) : Measured =
    let summary = outcome.Summary
    let centre = { X1 = (summary.MinX1 + summary.MaxX1) / 2.0; X2 = (summary.MinX2 + summary.MaxX2) / 2.0 }
    let radii = [ for point in Seq.concat (outcome.Shape.Sample 200) -> (point - centre).Norm ]
    Measured((List.max radii - List.min radii) / summary.Length, 4.0 * outcome.ErrorEstimate / summary.Length)

// A K with many axes of symmetry leaves Γ round within the error, so the inequality is not strict.
let private checkRoundness (solver: ClaimSolver) (region: Region) : Finding =
    let ladder = [ for flux in [ 0.4; 0.1; 0.025 ] -> ovality (Rings.around solver region flux) ]

    Finding.all
        [ for before, after in List.pairwise ladder do
              let error = before.Error + after.Error
              Finding.atMost "the distance from a circle at least halves" 1e-6 error after.Value (before.Value / 2.0) ]

let roundness: Claim =
    Stated.claim
        ("exterior-roundness", "From the normals", 4)
        "Γ becomes round as Q tends to 0."
        (RegionGenerators.Awkward())
        checkRoundness

/// The radius r of two discs at x₁ = ±1, and a flux somewhat above 1/ln(1/r), where a circle around each would touch.
let private twoDiscs: Arbitrary<float * float> =
    let radii, fluxes = { Limits.Least = 0.4; Limits.Most = 0.6 }, { Limits.Least = 1.0; Limits.Most = 3.0 }

    let draws =
        Gen.zip (Numbers.between "radius" radii.Least radii.Most) (Numbers.between "ratio" 1.15 1.35)
        |> Gen.map (fun (radius, ratio) -> radius, Numbers.rounded 3 (ratio / log (1.0 / radius)))

    Arb.fromGenShrink (draws, Arb.zip(Numbers.arbitrary "radius" radii 0.5, Numbers.arbitrary "Q" fluxes 2.0).Shrinker)

let private checkUniqueness (solver: ClaimSolver) (radius: float, flux: float) : Finding =
    let discs size =
        Region.Union [ for side in [ -1.0; 1.0 ] -> Region.Disc(size, { X1 = side; X2 = 0.0 }) ]

    let largest = Rings.around solver (discs radius) flux
    let other = Rings.fromStart solver largest.Problem (discs 0.8)

    let report (name: string) (outcome: RingOutcome) =
        Finding.withReading $"curves of the {name} solution" (float outcome.Shape.Pieces.Count)
        >> Finding.withReading $"length of the {name} solution" outcome.Summary.Length

    Rings.sameCurve "two starts give one curve" largest other
    |> report "largest" largest
    |> report "other" other

let uniqueness: Claim =
    Stated.claim
        ("uniqueness-for-any-k", "A natural guess", 3)
        "Around every K there is one solution."
        twoDiscs
        checkUniqueness
    |> _.WithExpected(Verdict.Refuted)
