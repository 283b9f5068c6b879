/// Which patch of a given area gives the highest apex, and which the largest volume. We know no proven answer.
module internal Bernoulli.Verification.EqualAreas

open System
open FsCheck.FSharp
open Bernoulli

/// The volume's order turns round between small and large patches, so it is reported for each and not judged.
let private check (solver: ClaimSolver) (region: Region, flux: float) : Finding =
    let radius = sqrt (region.Area / Math.PI)
    let outcome, round = Patches.over solver region flux, Patches.over solver (Region.Disc radius) flux
    let size = if flux * radius < 0.4 then "below" else "above"
    let own, disc, error = outcome.Summary, round.Summary, outcome.ErrorEstimate + round.ErrorEstimate

    Finding.atMost "the apex is no higher than the disc's" (Patches.resolutionOf outcome) error own.Apex disc.Apex
    |> Finding.withReading "apex over the disc's" (own.Apex / disc.Apex)
    |> Finding.withReading $"volume over the disc's, for Q times its radius {size} 0.4" (own.Volume / disc.Volume)

let study: Claim =
    Stated.claim
        ("patch-area", "An open question", 3)
        "Of all convex patches with one area, the disc has the highest apex. The readings compare the volumes."
        (Arb.zip (Patches.convex, Numbers.arbitrary "Q" { Least = 0.1; Most = 2.0 } 0.5))
        check
    |> Claim.asStudy
