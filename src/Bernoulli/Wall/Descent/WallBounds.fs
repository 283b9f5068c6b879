/// Polygons in x₁ ≥ 0 whose four end points slide along the wall, and which leave the tips away from K.
module internal Bernoulli.WallBounds

open Bernoulli.Methods

/// The least lead of a control point over the one before it, as a share of the height. It keeps the tangent at a tip,
/// and moves the curve by far less.
let private leastLead: float = 1e-4

/// The least lead moves with the height, so a bound counts as reached within this share of it.
let private reachedShare: float = 0.1

/// Γ overhangs L. Up to this share of the height the control points keep that order, since one that passes behind
/// its neighbour lays Γ flat on the wall, where J does not depend on it.
let private nearWall: float = 0.15

/// The four end points, which have x₁ = 0.
let isEnd (degree: int) (k: int) : bool = k <= 1 || k >= degree - 1

/// The part of a motion that keeps the end points on the wall.
let alongWall (vector: Point[]) : Point[] =
    vector
    |> Array.mapi (fun k entry -> if isEnd (vector.Length - 1) k then { entry with X1 = 0.0 } else entry)

/// The vector that is zero but at some control points.
let sparse (degree: int) (entries: (int * Point) list) : ControlVector =
    let vector: float[] = Array.zeroCreate (2 * (degree + 1))

    for k, entry in entries do
        vector[2 * k] <- entry.X1
        vector[2 * k + 1] <- entry.X2

    ControlVector vector

let private across: Point = { X1 = 1.0; X2 = 0.0 }
let private along: Point = { X1 = 0.0; X2 = 1.0 }

let private bounds (mostOrdered: int) (polygon: ControlPolygon) : Bound[] =
    let degree, height = polygon.Degree, (Array.maxBy _.X1 polygon.points).X1
    let position, lead = ControlVector.Of polygon.points, leastLead * height

    let bound (onWall: int option) (least: float) (entries: (int * Point) list) =
        let form = sparse degree entries
        let slack = max 0.0 (form.Dot position - least)
        { Form = form; Slack = slack; IsReached = slack <= reachedShare * lead; OnWall = onWall }

    let leads (fromTip: int list) (side: float) =
        fromTip
        |> List.takeWhile (fun k -> polygon.points[k].X1 <= nearWall * height)
        |> List.truncate mostOrdered
        |> List.pairwise
        |> List.map (fun (point, next) -> bound None lead [ next, side * along; point, -side * along ])

    [| yield! leads [ 0 .. degree / 2 ] -1.0
       yield! leads [ degree .. -1 .. (degree + 1) / 2 ] 1.0
       for k in 2 .. degree - 2 -> bound (Some k) 0.0 [ k, across ] |]

/// At most so many control points keep their order at each tip.
let set (mostOrdered: int) (degree: int) : AdmissibleSet =
    { Motions =
        Subspace
            [| for k in 0..degree do
                   if not (isEnd degree k) then
                       sparse degree [ k, across ]

                   sparse degree [ k, along ] |]
      Bounds = bounds mostOrdered
      Entries = fun _ -> []
      Active = fun _ -> [] }
