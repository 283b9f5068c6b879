namespace Bernoulli

/// A bound on a control polygon that a projection can keep.
type internal Bound =
    /// x₁ ≥ 0 at a control point.
    | OffWall of point: int
    /// A tip's neighbour lies beyond it, on the given side. The 3/2 power of a true tip draws the two together.
    | Lead of tip: int * neighbour: int * side: float

module internal Constraints =
    /// The four end points, which have x₁ = 0.
    let isEnd (degree: int) (k: int) : bool = k <= 1 || k >= degree - 1

    let private bounds (degree: int) : Bound list =
        Lead(0, 1, -1.0) :: Lead(degree, degree - 1, 1.0) :: List.map OffWall [ 2 .. degree - 2 ]

    /// The linear form that the bound keeps positive.
    let private measure (vector: Point[]) (bound: Bound) : float =
        match bound with
        | OffWall k -> vector[k].X1
        | Lead(tip, neighbour, side) -> side * (vector[neighbour].X2 - vector[tip].X2)

    /// Gives the form a value, in place, by the least change.
    let private assign (vector: Point[]) (bound: Bound) (value: float) : unit =
        match bound with
        | OffWall k -> vector[k] <- { vector[k] with X1 = value }
        | Lead(tip, neighbour, side) ->
            let shift = { X1 = 0.0; X2 = side * (value - measure vector bound) / 2.0 }

            vector[neighbour] <- vector[neighbour] + shift
            vector[tip] <- vector[tip] - shift

    let private margin (polygon: ControlPolygon) : float =
        1e-4 * (Array.maxBy _.X1 polygon.points).X1

    /// How far each bound is from being met.
    let private slacks (polygon: ControlPolygon) : (Bound * float) list =
        let least = margin polygon

        bounds polygon.Degree
        |> List.map (fun bound -> bound, max 0.0 (measure polygon.points bound - (if bound.IsLead then least else 0.0)))

    /// The orthogonal projection on the motions that leave these bounds as they are.
    let restrict (held: Bound list) (vector: Point[]) : Point[] =
        let allowed =
            vector
            |> Array.mapi (fun k entry -> if isEnd (vector.Length - 1) k then { entry with X1 = 0.0 } else entry)

        held |> List.iter (fun bound -> assign allowed bound 0.0)
        allowed

    /// The nearest polygon to ξ + step·direction that keeps every bound.
    let project (polygon: ControlPolygon) (direction: Point[]) (step: float) : ControlPolygon =
        let points = restrict [] (Vectors.addScaled polygon.points step direction)

        for bound, slack in slacks polygon do
            let least = measure polygon.points bound - slack

            if measure points bound < least then
                assign points bound least

        { points = points }

    /// The bounds that are all but met, and that the motion would break.
    let opposing (polygon: ControlPolygon) (motion: Point[]) : Bound list =
        let near = 0.1 * margin polygon

        slacks polygon
        |> List.filter (fun (bound, slack) -> slack <= near && measure motion bound < 0.0)
        |> List.map fst

    /// The step at which a motion first meets a bound.
    let clearance (polygon: ControlPolygon) (motion: Point[]) : float =
        let reach (bound, slack) =
            if slack > 0.0 && measure motion bound < 0.0 then
                slack / -(measure motion bound)
            else
                infinity

        slacks polygon |> List.map reach |> List.min

    /// A direction that holds every bound which it would otherwise break at once. Outside the Euclidean inner product
    /// the projection alone would spoil it.
    let direction (polygon: ControlPolygon) (holding: Bound list -> Point[]) : Point[] =
        let rec widen (held: Bound list) =
            let motion = holding held

            match opposing polygon motion |> List.except held with
            | [] -> motion
            | more -> widen (more @ held)

        widen []
