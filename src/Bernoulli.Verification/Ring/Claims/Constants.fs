/// The Bernoulli constant Λ as a function of a convex container.
module internal Bernoulli.Verification.Constants

open System
open FsCheck.FSharp
open Bernoulli

/// The smallest violation that a check must be able to see, as a share of the value.
let private resolution: float = 1e-6

let private atMost (what: string) (left: Measured) (right: Measured) : Finding =
    Finding.AtMost(what, left, right, resolution * right.Value)

let monotonicity: Claim =
    Stated.claim
        ("constant-monotone", "The comparison principle", 5)
        "Λ falls as a convex container grows."
        (RegionGenerators.NestedConvexPairs())
        (fun solver pair ->
            Finding.Less(
                "the larger container has the smaller Λ",
                Rings.constant solver pair.Outer,
                Rings.constant solver pair.Inner
            ))

let private checkScaling (solver: ClaimSolver) (container: Region, factor: float) : Finding =
    let own, enlarged =
        Rings.constant solver container, factor * Rings.constant solver (container.Scale factor)

    Finding.Equal("t·Λ(tD) is Λ(D)", enlarged, own, resolution * own.Value)

let scaling: Claim =
    Stated.claim
        ("constant-scaling", "By a change of scale", 4)
        "Λ(tD) = Λ(D)/t."
        (Arb.zip (RegionGenerators.Convex(), Numbers.arbitrary { Least = 1.1; Most = 10.0 } 2.0))
        checkScaling

// 1/Λ grows in proportion to the size, so it is concave exactly if it is superadditive.
let private checkConcavity (solver: ClaimSolver) (first: Region, second: Region) : Finding =
    let inverse container = 1.0 / Rings.constant solver container

    atMost
        "1/Λ of a sum is at least the sum of 1/Λ"
        (inverse first + inverse second)
        (inverse (first.MinkowskiSum second))

let concavity: Claim =
    Stated.claim
        ("constant-concavity", "Bianchini and Salani", 4)
        "1/Λ is concave under Minkowski sums."
        (Arb.zip (RegionGenerators.ConvexPolygons(), RegionGenerators.ConvexPolygons()))
        checkConcavity

let perimeter: Claim =
    Stated.claim
        ("constant-perimeter", "Bianchini and Salani", 8)
        "Λ ≥ 2πe/perimeter, the value of the disc."
        (RegionGenerators.Convex())
        (fun solver container ->
            atMost
                "Λ is at least the disc's"
                (Measured.Exactly(Math.Tau * Math.E / container.Perimeter))
                (Rings.constant solver container))
