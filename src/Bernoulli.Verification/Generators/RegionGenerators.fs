namespace Bernoulli.Verification

open FsCheck
open Bernoulli

/// FsCheck generators of regions, for claims and for your own property tests. They give polygons, chains of arcs and
/// smooth curves, about 2 across unless a thin one must be longer to hold its disc. In a claim they begin
/// with special shapes, such as the disc and the regular polygons, and the search moves their corners, arcs and modes.
/// Each region prints as the command line spells it, and shrinks within its kind. FsCheck's size is ignored.
[<AbstractClass; Sealed>]
type RegionGenerators =
    static member internal Of(kind: RegionKind) : Arbitrary<Region> =
        Source.arbitrary (RegionSources.single kind)

    static member internal PairsOf(kind: RegionKind) : Arbitrary<RegionPair> =
        Source.arbitrary (RegionSources.nested kind)

    static member private Within(kind: RegionKind, mostAspect: float) : Arbitrary<Region> =
        RegionGenerators.Of
            { kind with
                MostAspect = Require.within { Least = 4.0; Most = 50.0 } "largest aspect" mostAspect }

    /// Convex regions that hold the disc of radius 0.25 about (0, 0), and are up to 20 times as long as it is wide.
    static member Convex() : Arbitrary<Region> = RegionGenerators.Of RegionKinds.convex

    /// The same with another bound on that ratio, from 4 to 50.
    static member Convex(mostAspect: float) : Arbitrary<Region> =
        RegionGenerators.Within(RegionKinds.convex, mostAspect)

    /// Convex polygons, otherwise as Convex.
    static member ConvexPolygons() : Arbitrary<Region> =
        RegionGenerators.Of(RegionKinds.polygonal RegionKinds.convex)

    /// Triangles, otherwise as Convex.
    static member Triangles() : Arbitrary<Region> =
        Source.arbitrary RegionSources.triangles

    /// Convex regions with an analytic boundary, otherwise as Convex: ellipses, and curves of a few Fourier modes.
    static member SmoothConvex() : Arbitrary<Region> = Source.arbitrary RegionSources.smooth

    /// Regions that are star-shaped about every point within 0.25 of (0, 0). Most are not convex.
    static member StarShaped() : Arbitrary<Region> =
        RegionGenerators.Of RegionKinds.starShaped

    /// Regions with a dent at least 0.1 deep. Some are not star-shaped.
    static member Dented() : Arbitrary<Region> = RegionGenerators.Of RegionKinds.dented

    /// Star-shaped regions that equal their mirror image in the x₁ axis.
    static member Symmetric() : Arbitrary<Region> =
        RegionGenerators.Of(RegionKinds.symmetric RegionKinds.starShaped)

    /// The same, all convex.
    static member SymmetricConvex() : Arbitrary<Region> =
        RegionGenerators.Of(RegionKinds.symmetric RegionKinds.convex)

    /// Pairs of star-shaped regions, with a gap of at least 0.02. The inner is up to 6 times as long as its disc.
    static member NestedPairs() : Arbitrary<RegionPair> =
        RegionGenerators.PairsOf(RegionKinds.stout RegionKinds.starShaped)

    /// The same, all convex.
    static member NestedConvexPairs() : Arbitrary<RegionPair> =
        RegionGenerators.PairsOf(RegionKinds.stout RegionKinds.convex)

    /// Regions of two or three convex pieces, at least 0.1 apart.
    static member SeveralPieces() : Arbitrary<Region> = Source.arbitrary RegionSources.several

    /// Dented regions and those of several pieces.
    static member internal Awkward() : Arbitrary<Region> =
        RegionGenerators.Dented().Or(RegionGenerators.SeveralPieces())
