/// Surfaces over patches, as the claims ask for them.
module internal Bernoulli.Verification.Patches

open FsCheck
open FsCheck.FSharp
open Bernoulli

/// Loose, since a solve in space is expensive. Every margin that the claims weigh is far wider.
let settings: PatchSettings = PatchSettings.Default.WithTolerance 1e-3

/// A thin patch takes minutes.
let stout (kind: RegionKind) : RegionKind = { kind with MostAspect = 4.0 }

let convex: Arbitrary<Region> = RegionGenerators.Of(stout RegionKinds.convex)

/// The same cases, each with a flux.
let withFlux (cases: Arbitrary<'T>) : Arbitrary<'T * float> =
    Arb.zip (cases, Numbers.arbitrary "Q" { Least = 0.1; Most = 0.6 } 0.3)

let over (solver: ClaimSolver) (region: Region) (flux: float) : PatchOutcome =
    solver.SolvePatch(PatchProblem.Over(region).WithFlux flux, settings)

/// The smallest difference that a check of an equality between surfaces must be able to see.
let resolutionOf (outcome: PatchOutcome) : float =
    3.0 * settings.tolerance * outcome.Summary.RimDiameter

/// Q times the apex.
let height (outcome: PatchOutcome) : Measured =
    outcome.Flux.Value * outcome.Measures.Apex

let pointsOf (surface: Surface) : SpacePoint list =
    List.ofSeq (Seq.concat (surface.Sample 8))
