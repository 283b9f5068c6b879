namespace Bernoulli.Verification

open Bernoulli

/// What the regions of one generator have in common. Every shrunk or moved one must keep it.
type internal RegionKind =
    {
        IsConvex: bool
        /// Star-shaped about every point of the core, a disc about (0, 0).
        IsStarShaped: bool
        /// Equal to its mirror image in the x₁ axis.
        IsMirrored: bool
        IsPolygonal: bool
        /// The largest diameter, over that of the core.
        MostAspect: float
    }

module internal RegionKinds =
    let origin: Point = { X1 = 0.0; X2 = 0.0 }

    /// The radius of the core.
    let core: float = 0.25

    /// The least depth of a dent, and the least gap between two pieces or two parts of a dented polygon.
    let clearance: float = 0.1

    /// The limit for a patch. In a longer container one solve can take a minute.
    let usualAspect: float = 20.0

    /// For claims that sample fields at a few points, or solve many times.
    let stoutAspect: float = 6.0

    let starShaped: RegionKind =
        { IsConvex = false
          IsStarShaped = true
          IsMirrored = false
          IsPolygonal = false
          MostAspect = usualAspect }

    let convex: RegionKind = { starShaped with IsConvex = true }
    let dented: RegionKind = { starShaped with IsStarShaped = false; MostAspect = stoutAspect }
    let symmetric (kind: RegionKind) : RegionKind = { kind with IsMirrored = true }
    let polygonal (kind: RegionKind) : RegionKind = { kind with IsPolygonal = true }
    let stout (kind: RegionKind) : RegionKind = { kind with MostAspect = stoutAspect }

    /// No corner of a polygon is near an edge that it does not end.
    let private isRoomy (loop: Loop) : bool =
        let count = loop.Data.Length

        loop.Kind <> LoopKind.Polygon
        || Seq.init count (fun i -> loop.Tree.Nearest(loop.Outline[i], (i + count - 1) % count, 2))
           |> Seq.forall (fun struct (_, distance) -> distance >= clearance)

    let private isMirrored (region: Region) : bool =
        region.loops[0].Outline
        |> Array.map region.loops[0].Place
        |> Array.forall (fun point -> abs (region.SignedDistance { point with X2 = -point.X2 }) <= 1e-12)

    /// All but the bound on its diameter.
    let hasForm (kind: RegionKind) (region: Region) : bool =
        region.loops.Length = 1
        && (not kind.IsPolygonal || region.loops[0].Kind = LoopKind.Polygon)
        && (if kind.IsStarShaped then
                region.StarMargin origin >= core
            else
                isRoomy region.loops[0] && region.ConvexityDefect >= clearance)
        && (not kind.IsConvex || region.IsConvex)
        && (not kind.IsMirrored || isMirrored region)

    let admits (kind: RegionKind) (region: Region) : bool =
        LoopMeasures.roughDiameter region.loops <= 2.0 * core * kind.MostAspect && hasForm kind region

    /// At least two convex pieces, which keep apart.
    let areSeveral (region: Region) : bool =
        let areApart (first: Loop, second: Loop) =
            obj.ReferenceEquals(first, second)
            || fst (LoopMeasures.largestAlong first [| second |] (~-)) <= -clearance

        region.loops.Length >= 2
        && region.Pieces |> Seq.forall _.IsConvex
        && Array.allPairs region.loops region.loops |> Array.forall areApart
