namespace Bernoulli.Verification

open System
open Bernoulli

/// What the regions of one generator have in common. Every shrunk one must keep it.
[<NoEquality; NoComparison>]
type internal RegionKind = { Admits: Region -> bool }

module internal RegionKinds =
    let origin: Point = { X1 = 0.0; X2 = 0.0 }

    /// Every tangent of a star-shaped region passes (0, 0) by at least this.
    let core: float = 0.25

    /// Angles from 25° to 335°, and no edge shorter than 0.1.
    let private isBlunt (piece: Region) : bool =
        let corners = Array.ofSeq piece.Corners

        Array.append corners (Array.truncate 2 corners)
        |> Array.windowed 3
        |> Array.forall (fun three ->
            let back, ahead = three[0] - three[1], three[2] - three[1]
            back.Norm >= 0.1 && back.Dot ahead <= Double.CosPi(25.0 / 180.0) * back.Norm * ahead.Norm)

    /// No corner is within 0.1 of an edge that it does not end.
    let private isRoomy (piece: Region) : bool =
        let loop = piece.loops[0]
        let count = piece.Corners.Count

        Seq.init count (fun i -> loop.Tree.Nearest(loop.Outline[i], (i + count - 1) % count, 2))
        |> Seq.forall (fun struct (_, distance) -> distance >= 0.1)

    let private isPlain (piece: Region) : bool = isBlunt piece && isRoomy piece

    let private onePiece (test: Region -> bool) : RegionKind =
        { Admits = fun region -> region.loops.Length = 1 && isPlain region && test region }

    let private isStar (region: Region) : bool = region.StarMargin origin >= core

    let starShaped: RegionKind = onePiece isStar
    let convex: RegionKind = onePiece (fun region -> isStar region && region.IsConvex)
    let dented: RegionKind = onePiece (fun region -> region.ConvexityDefect >= 0.1)

    let polygonal (kind: RegionKind) : RegionKind =
        { Admits = fun region -> region.Corners.Count > 0 && kind.Admits region }

    let symmetric (kind: RegionKind) : RegionKind =
        { Admits = fun region -> kind.Admits region && region.HausdorffDistance(region.Mirror 0.0) <= 1e-12 }

    /// At least two, which keep 0.1 apart.
    let pieces: RegionKind =
        let areApart (first: Region, second: Region) =
            obj.ReferenceEquals(first, second)
            || fst (LoopMeasures.largestAlong first.loops[0] second.loops (~-)) <= -0.1

        let admits (region: Region) =
            let all = List.ofSeq region.Pieces
            all.Length >= 2 && List.forall isPlain all && List.forall areApart (List.allPairs all all)

        { Admits = admits }
