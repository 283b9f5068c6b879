/// Regions whose pieces have arcs and corners.
module RandomChains

open System
open Bernoulli
open RandomRegions

/// The circular arc that turns left by an angle between two points.
let arc (start: Point) (finish: Point) (turn: float) =
    let chord = finish - start
    RegionEdge.Arc(start, 0.5 * (start + finish) + tan (turn / 4.0) / 2.0 * point chord.X2 -chord.X1, finish)

/// A wave on the chord between two points.
let private wave (start: Point) (finish: Point) (height: float) (waves: float) =
    let chord = finish - start

    RegionEdge.Curve(
        (fun t -> start + t * chord + height * sin (Math.PI * waves * t) * point chord.X2 -chord.X1),
        0.0,
        1.0
    )

let private polygonOf (random: Random) (kind: int) = region (6 * random.Next 100_000 + kind)

/// A polygon some of whose edges bulge in or out.
let private bulged (random: Random) (mayWave: bool) =
    let corners = List.ofSeq (polygonOf random (random.Next 3)).Corners

    Region.Chain
        [ for start, finish in List.pairwise (corners @ [ corners.Head ]) ->
              match random.Next(if mayWave then 4 else 3) with
              | 0 -> RegionEdge.Segment(start, finish)
              | 3 -> wave start finish (random.Between(-0.2, 0.2)) (float (random.Next(1, 4)))
              | _ -> arc start finish (random.Pick [ random.Between(-1.5, 2.5); random.LogBetween(1e-6, 5.0) ]) ]

let named (random: Random) =
    match random.Next 5 with
    | 0 -> Region.Stadium(random.LogBetween(0.02, 5.0), 0.5)
    | 1 -> Region.Sector(1.0, random.Between(0.35, Math.PI))
    | 2 -> Region.Lens(2.0, random.Between(0.35, 2.0))
    | 3 -> Region.Reuleaux(2 * random.Next(1, 6) + 1, 1.5)
    | _ -> Region.Rectangle(1.0, random.Between(0.4, 1.0)).Rounded(random.Pick [ 0.2; random.LogBetween(1e-4, 0.2) ])
    |> _.Rotate(random.Pick [ 0.0; random.Between(0.0, Math.Tau) ])

/// Angles from 15° to 345°, and not polygons or smooth curves alone.
let private isOrdinary (found: Region) =
    found.loops |> Array.exists (fun loop -> loop.Kind = LoopKind.Chain)
    && found.loops
       |> Array.forall (fun loop ->
           Bending.corners loop
           |> Array.forall (fun corner -> abs (Bending.jump loop corner) < Math.PI * 11.0 / 12.0))

let private firstOrdinary (attempt: unit -> Region) =
    Seq.initInfinite (fun _ -> Require.attempt attempt)
    |> Seq.choose Result.toOption
    |> Seq.find isOrdinary

let private placed (random: Random) (piece: Region) =
    piece.Scale(random.LogBetween(0.3, 1.0)).Translate(point (random.Between(-1.5, 1.5)) (random.Between(-1.5, 1.5)))

let convex (seed: int) =
    let random = scrambled seed

    let any () =
        if random.Next 2 = 0 then named random else container (random.Next 100_000)

    firstOrdinary (fun () ->
        match seed % 4 with
        | 0 -> named random
        | 1 -> (any ()).MinkowskiSum((any ()).Scale(random.LogBetween(0.1, 1.0)))
        | 2 -> (bulged random true).Hull
        | _ -> Region.Union(placed random (any ()), placed random (any ())).Hull)

let draw (seed: int) =
    let random = scrambled seed

    firstOrdinary (fun () ->
        match seed % 8 with
        | 0
        | 1 -> bulged random false
        | 2 -> bulged random true
        | 3 -> (polygonOf random (random.Next 3)).Rounded(random.LogBetween(1e-3, 0.2))
        | 4 -> (bulged random true).Offset(random.Pick [ -0.3; 1.0 ] * random.LogBetween(0.01, 0.4))
        | 5 -> Region.Sector(1.0, random.Between(0.3, 6.0)).Rotate(random.Between(0.0, Math.Tau))
        | 6 -> convex (random.Next 100_000)
        | _ ->
            Region.Union
                [ for _ in 1 .. random.Next(2, 4) ->
                      placed random (random.Pick [ named; fun each -> bulged each false ] random) ])
