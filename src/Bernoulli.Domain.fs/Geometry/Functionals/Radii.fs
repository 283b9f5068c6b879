/// The largest disc inside some loops, and the least one around them.
module internal Bernoulli.Radii

open System
open System.Numerics

/// Each cut through the centroid takes at least 4/9 of the area, so this many leave only rounding.
let private mostCuts: int = 160

/// The normals at which the largest free disc is sought, and the passes that shrink one.
let private mostProbes: int = 2_000
let private mostPasses: int = 50

/// A distance is concave only near its peak unless the loop is convex, so the cuts begin again in boxes of these shares
/// of the radius.
let private polishShares: float list = [ 0.3; 1e-2; 1e-4 ]

/// The highest point of a concave function in a box about a centre, given its value and its gradient.
/// D. J. Newman, "Location of the maximum on unimodal surfaces", J. ACM 12 (1965).
let private cutDown (evaluate: Point -> float * Point) (centre: Point) (half: float) : Point * float =
    let rec cut (corners: Point list) (best: Point * float) remaining =
        let edges = List.pairwise (corners @ List.truncate 1 corners)

        let weights =
            edges |> List.map (fun (start, finish) -> (start - corners.Head).Cross(finish - corners.Head))

        let area = List.sum weights

        if remaining = 0 || not (area > 0.0) then
            best
        else
            let share (start: Point, finish: Point) weight =
                weight / (3.0 * area) * (start - corners.Head + (finish - corners.Head))

            let middle = corners.Head + List.reduce (+) (List.map2 share edges weights)
            let value, gradient = evaluate (centre + middle)
            let height (corner: Point) = (corner - middle).Dot gradient

            let kept =
                [ for start, finish in edges do
                      if height start >= 0.0 then
                          start

                      if height start * height finish < 0.0 then
                          start + height start / (height start - height finish) * (finish - start) ]

            cut kept (if value > snd best then centre + middle, value else best) (remaining - 1)

    let box =
        [ for x1, x2 in [ 1.0, 1.0; -1.0, 1.0; -1.0, -1.0; 1.0, -1.0 ] -> half * { X1 = x1; X2 = x2 } ]

    cut box (centre, -infinity) mostCuts

let private overAll (loops: Loop[]) (evaluate: Point -> float * Point) : Point * float =
    let box = LoopMeasures.boxOf (LoopMeasures.outlines loops)
    cutDown evaluate (0.5 * (box.Low + box.High)) ((box.High - box.Low).Norm / 2.0)

let circumradius (loops: Loop[]) : float =
    let nearness (centre: Point) =
        let farthest (loop: Loop) =
            let own = centre + LoopMeasures.shift loops[0] loop

            let tau, distance =
                LoopMeasures.highest loop (fun point -> (point - own).Norm) (fun point -> point - own) 1.0

            -distance, loop.PointAt tau - own

        loops |> Array.map farthest |> Array.minBy fst

    -snd(overAll loops nearness)

/// The centre and the depth of the largest disc that touches the loop at the foot of a normal. Each pass shrinks it
/// onto the nearest point that it holds.
let private freeDisc (normals: Normals) (size: float) (t: float) : Point * float =
    let foot, inward = Points.ofComplex (normals.Foot t), Points.ofComplex (normals.Direction t)

    let rec shrink (radius: float) passes =
        let centre = foot + radius * inward
        let struct (tau, distance) = normals.Loop.Nearest centre
        let offset = normals.Loop.PointAt tau - foot
        let shrunk = offset.Dot offset / (2.0 * offset.Dot inward)

        if
            passes > 0
            && abs distance < radius - Arcs.fitError * (size + foot.Norm)
            && shrunk > 0.0
            && shrunk < radius
        then
            shrink shrunk (passes - 1)
        else
            centre, -distance

    shrink size mostPasses

/// In a loop with dents the distance has many peaks. The centres of the free discs run along all its ridges.
let private deepestOfFreeDiscs (loop: Loop) : Point list =
    let all, size = Normals.Of(-1.0, loop), LoopMeasures.size loop
    let deepest = ResizeArray<Point * float>()

    // The normals in a row, each over a range of 2 in one parameter.
    let depth (place: float) =
        let index = min (all.Length - 1) (int (place / 2.0))
        let found = freeDisc all[index] size (place - float (2 * index + 1))
        deepest.Add found
        snd found

    let places =
        all
        |> Array.mapi (fun index normals ->
            normals.Probes(loop.Length / Search.leastProbes) |> Array.map ((+) (float (2 * index + 1))))
        |> Array.concat
        |> Array.distinct

    let stride = 1 + places.Length / mostProbes

    Search.largest depth [| for i in 0..stride .. places.Length - 1 -> places[i] |] Search.finestSections
    |> ignore<float>

    deepest
    |> Seq.sortByDescending snd
    |> Seq.fold
        (fun (kept: Point list) (centre, radius) ->
            let isNew = kept |> List.forall (fun other -> (other - centre).Norm > polishShares.Head * radius)
            if isNew && kept.Length < Search.refinedPeaks then centre :: kept else kept)
        []

let private inradiusOf (loop: Loop) : float =
    let depth (point: Point) =
        let struct (tau, distance) = loop.Nearest point
        let away, tangent = point - loop.PointAt tau, loop.TangentAt tau

        // On the boundary the way from the foot is only rounding.
        let isOnBoundary = abs distance <= Loops.nearness * loop.Length
        -distance, (if isOnBoundary then { X1 = -tangent.X2; X2 = tangent.X1 } else away / -distance)

    let polish (centre: Point) =
        ((centre, fst (depth centre)), polishShares)
        ||> List.fold (fun (place, radius) share ->
            List.maxBy snd [ place, radius; cutDown depth place (share * abs radius) ])

    if Array.isEmpty (Bending.dents loop) then
        snd (overAll [| loop |] depth)
    else
        fst (overAll [| loop |] depth) :: deepestOfFreeDiscs loop |> List.map (polish >> snd) |> List.max

let inradius (loops: Loop[]) : float =
    loops |> Array.map inradiusOf |> Array.max
