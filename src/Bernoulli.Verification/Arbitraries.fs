namespace Bernoulli.Verification

open FsCheck
open FsCheck.FSharp
open Bernoulli

/// One generator for each type of input, to register with FsCheck: as typeof&lt;Arbitraries&gt; in
/// Config.WithArbitrary, or in Expecto's FsCheckConfig.arbitrary. Without one, FsCheck refuses to generate these types.
[<AbstractClass; Sealed>]
type Arbitraries =
    static member private Tolerances(least: float, most: float) : Arbitrary<float> =
        Numbers.arbitrary "tolerance" { Least = least; Most = most } most

    /// Generators.Problems.
    static member Problem() : Arbitrary<Problem> = Generators.Problems()

    /// Generators.NestedPairs.
    static member NestedPair() : Arbitrary<NestedPair> = Generators.NestedPairs()

    /// Generators.Polygons.
    static member FeasiblePolygon() : Arbitrary<FeasiblePolygon> = Generators.Polygons()

    /// Generators.Perturbations.
    static member Perturbation() : Arbitrary<Perturbation> = Generators.Perturbations()

    /// Constant fluxes from 0.25 to 5.
    static member Flux() : Arbitrary<Flux> =
        Numbers.arbitrary "Q" { Least = 0.25; Most = 5.0 } 1.0 |> Arb.convert Flux.Constant _.constant

    /// Newton's method, with a tolerance from 1e-10 to 1e-4.
    static member Settings() : Arbitrary<Settings> =
        Arbitraries.Tolerances(1e-10, 1e-4) |> Arb.convert Settings.Default.WithTolerance _.Tolerance

    /// RegionGenerators.StarShaped.
    static member Region() : Arbitrary<Region> = RegionGenerators.StarShaped()

    /// RegionGenerators.NestedPairs.
    static member RegionPair() : Arbitrary<RegionPair> = RegionGenerators.NestedPairs()

    /// Exterior problems around star-shaped regions, with Q from 0.5 to 3.
    static member RingProblem() : Arbitrary<RingProblem> =
        Rings.withFlux (RegionGenerators.StarShaped())
        |> Arb.convert (fun (region, flux: float) -> RingProblem.Exterior(region).WithFlux flux) (fun problem ->
            problem.Region, problem.Flux.constant)

    /// The defaults, with a tolerance from 1e-10 to 1e-4.
    static member RingSettings() : Arbitrary<RingSettings> =
        Arbitraries.Tolerances(1e-10, 1e-4) |> Arb.convert RingSettings.Default.WithTolerance _.Tolerance

    /// Problems over convex regions, with Q from 0.1 to 0.6.
    static member PatchProblem() : Arbitrary<PatchProblem> =
        Patches.withFlux Patches.convex
        |> Arb.convert (fun (region, flux: float) -> PatchProblem.Over(region).WithFlux flux) (fun problem ->
            problem.Region, problem.Flux.constant)

    /// The defaults, with a tolerance from 1e-4 to 1e-2.
    static member PatchSettings() : Arbitrary<PatchSettings> =
        Arbitraries.Tolerances(1e-4, 1e-2) |> Arb.convert PatchSettings.Default.WithTolerance _.Tolerance
