/// Containers that are not convex: rooms with doors, corridors, dented polygons and rough outlines.
module RandomContainers

open System
open Bernoulli
open NetTopologySuite.Geometries
open NetTopologySuite.Operation.Buffer
open RandomRegions

let private box left bottom right top =
    GeometryFactory.Default.ToGeometry(Envelope(left, right, bottom, top))

/// The outer edge of a union.
let private outline (parts: Geometry list) =
    match parts |> List.reduce (fun first second -> first.Union second) with
    | :? Polygon as whole ->
        Region.polygon [ for each in whole.Shell.Coordinates -> point each.X each.Y ] |> Result.toOption
    | _ -> None

/// Two rooms of side 1 and of the given side, with a door in the middle of the wall between them.
let twoRooms (side: float) (door: float) (wall: float) =
    [ box -1.0 -0.5 0.0 0.5
      box -0.5 (-door / 2.0) (wall + 0.3) (door / 2.0)
      box wall (-side / 2.0) (wall + side) (side / 2.0) ]
    |> outline
    |> Option.get

/// Two to five rooms, each to the right of the last or above it. They are equal, nearly equal or not at all.
let private roomsWithDoors (random: Random) =
    let spread = random.Pick [ 0.0; random.LogBetween(1e-6, 0.03); 0.1; 0.3 ]

    let side () = 1.0 + random.Between(-spread, spread)

    let addRoom (parts, last: Envelope) _ =
        let wall, width, height = random.LogBetween(0.02, 0.8), side (), side ()
        let door = random.Between(0.05, 0.65)
        let aside = random.Pick [ 0.0; random.Between(-0.5, 0.5) * (0.68 - door) ]
        let x, y = last.Centre.X, last.Centre.Y

        let room, passage =
            if random.Next 4 > 0 then
                box (last.MaxX + wall) (y - height / 2.0) (last.MaxX + wall + width) (y + height / 2.0),
                box x (y + aside - door / 2.0) (last.MaxX + wall + 0.1) (y + aside + door / 2.0)
            else
                box (x - width / 2.0) (last.MaxY + wall) (x + width / 2.0) (last.MaxY + wall + height),
                box (x + aside - door / 2.0) y (x + aside + door / 2.0) (last.MaxY + wall + 0.1)

        room :: passage :: parts, room.EnvelopeInternal

    let first = box 0.0 0.0 (side ()) (side ())

    List.fold addRoom ([ first ], first.EnvelopeInternal) [ 1 .. random.Pick [ 1; 1; 1; 2; 3; 4 ] ]
    |> fst
    |> outline

/// Two to five straight stretches of one width or of several, with square or oblique turns, and rooms at some ends.
let private corridor (random: Random) =
    let isSquare, spread = random.Next 2 = 0, random.Pick [ 0.0; 0.3 ]

    let turn (at: Coordinate, heading) _ =
        let angle =
            heading + if isSquare then random.Pick [ -1.0; 1.0 ] * Math.PI / 2.0 else random.Between(-1.7, 1.7)

        let length = random.Between(1.5, 4.0)
        Coordinate(Math.Round(at.X + length * cos angle, 3), Math.Round(at.Y + length * sin angle, 3)), angle

    let path = List.scan turn (Coordinate(0.0, 0.0), 0.0) [ 1 .. random.Next(2, 6) ] |> List.map fst

    let stretch (from, until) =
        LineString([| from; until |]).Buffer(0.5 + random.Between(-spread, spread) / 2.0, EndCapStyle.Square)

    let room (at: Coordinate) =
        let half = random.Between(0.6, 1.2)
        box (at.X - half) (at.Y - half) (at.X + half) (at.Y + half)

    outline (
        List.map stretch (List.pairwise path)
        @ ([ path.Head; List.last path ] |> List.filter (fun _ -> random.Next 3 = 0) |> List.map room)
    )

/// Like a coast: the longest edge of a polygon is broken at a displaced middle, until there are so many corners.
let roughOutline (random: Random) (corners: int) =
    let roughness, aspect = random.Between(0.2, 0.45), random.Between(0.35, 1.0)

    let rec refine (points: Bernoulli.Point list) =
        let edges = List.pairwise (points @ [ points.Head ])

        let index, (from, until) =
            edges |> List.indexed |> List.maxBy (fun (_, (a, b)) -> (b - a).Norm * random.NextDouble())

        let along = until - from

        let middle =
            from
            + random.Between(0.3, 0.7) * along
            + random.Between(-roughness, roughness) * point -along.X2 along.X1

        let finer = List.insertAt (index + 1) middle points

        if points.Length >= corners then points
        elif Result.isOk (Region.polygon finer) then refine finer
        else refine points

    Region.Polygon(
        refine
            [ for k in 0..5 do
                  let corner = polar (random.Between(0.4, 1.0)) (float k + random.Between(0.0, 0.6))
                  point corner.X1 (aspect * corner.X2) ]
    )

let private isWithinLimits (container: Region) =
    container.Diameter * container.Perimeter / container.Area < 90.0

let draw (seed: int) =
    let random = scrambled seed

    let attempt _ =
        match seed % 4 with
        | 0 -> roomsWithDoors random
        | 1 -> corridor random
        | 2 -> Some(region (6 * random.Next 100_000 + random.Next(1, 4)))
        | _ -> Some(roughOutline random (random.Next(12, 101)))

    Seq.initInfinite attempt
    |> Seq.choose id
    |> Seq.find (fun container -> not container.IsConvex && isWithinLimits container)

/// A point of a container, which is the deepest of some random ones.
let placeIn (random: Random) (tries: int) (container: Region) =
    let across axis =
        random.Between(-container.Support(-axis), container.Support axis)

    Seq.initInfinite (fun _ -> point (across (point 1.0 0.0)) (across (point 0.0 1.0)))
    |> Seq.filter container.Contains
    |> Seq.take tries
    |> Seq.minBy container.SignedDistance

/// A convex part about a point: what is left when the nearest piece of the boundary is cut off by a line, again and again.
let convexPart (container: Region) (centre: Bernoulli.Point) =
    let at (place: Bernoulli.Point) = Coordinate(place.X1, place.X2)
    let reach = 3.0 * container.Diameter

    let rec clip (part: Geometry) (edge: Geometry) =
        if edge.IsEmpty then
            part
        else
            let foot = NetTopologySuite.Operation.Distance.DistanceOp.NearestPoints(edge, Point(at centre))[0]
            let way = point foot.X foot.Y - centre
            let ahead = (reach / way.Norm) * way
            let aside, middle = point -ahead.X2 ahead.X1, centre + 0.999 * way

            let corners =
                [| middle + aside; middle + aside - ahead; middle - aside - ahead; middle - aside; middle + aside |]

            let kept = Polygon(LinearRing(Array.map at corners))
            clip (part.Intersection kept) (edge.Intersection kept)

    let edge =
        LineString([| for each in container.Sample(3)[0] -> at each |] |> fun open' -> Array.append open' open'[..0])

    let part = clip edge.Envelope edge
    (Region.Polygon [ for each in part.Coordinates -> point each.X each.Y ]).Hull

/// The points that keep a distance from the edge, with their corners rounded; none if there are none.
let innerPart (container: Region) (distance: float) =
    let corners = [| for each in container.Sample(3)[0] -> Coordinate(each.X1, each.X2) |]

    let inner =
        Polygon(LinearRing(Array.append corners corners[..0])).Buffer(-1.3 * distance).Buffer(0.3 * distance)

    [ for index in 0 .. inner.NumGeometries - 1 -> inner.GetGeometryN index ]
    |> List.filter (_.IsEmpty >> not)
    |> List.choose (List.singleton >> outline)
    |> Region.union
    |> Result.toOption
