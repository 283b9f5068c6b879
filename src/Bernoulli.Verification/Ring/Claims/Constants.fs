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
            let outer, inner = Rings.constant solver pair.Outer, Rings.constant solver pair.Inner
            Finding.Less("the larger container has the smaller Λ", outer, inner))

let scaling: Claim =
    Stated.claim
        ("constant-scaling", "By a change of scale", 4)
        "Λ(tD) = Λ(D)/t."
        (Arb.zip (Rings.convex, Numbers.arbitrary "factor" { Least = 1.1; Most = 10.0 } 2.0))
        (fun solver (container, factor) ->
            let own = Rings.constant solver container
            let enlarged = factor * Rings.constant solver (container.Scale factor)
            Finding.Equal("t·Λ(tD) is Λ(D)", enlarged, own, resolution * own.Value))

// 1/Λ grows in proportion to the size, so it is concave exactly if it is superadditive.
let concavity: Claim =
    Stated.claim
        ("constant-concavity", "Bianchini and Salani", 4)
        "1/Λ is concave under Minkowski sums."
        (Arb.zip (
            Rings.stout (RegionKinds.polygonal RegionKinds.convex),
            Rings.stout (RegionKinds.polygonal RegionKinds.convex)
        ))
        (fun solver (first, second) ->
            let inverse container = 1.0 / Rings.constant solver container
            let apart = inverse first + inverse second
            atMost "1/Λ of a sum is at least the sum of 1/Λ" apart (inverse (first.MinkowskiSum second)))

let perimeter: Claim =
    Stated.claim
        ("constant-perimeter", "Bianchini and Salani", 8)
        "Λ ≥ 2πe/perimeter, the value of the disc."
        Rings.convex
        (fun solver container ->
            let disc = Measured.Exactly(Math.Tau * Math.E / container.Perimeter)
            atMost "Λ is at least the disc's" disc (Rings.constant solver container))
