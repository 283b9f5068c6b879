namespace Bernoulli

open System
open System.Collections.Generic

/// The control points ξ₀ … ξₘ of a Bézier free boundary, from the lower tip to the upper tip.
[<NoComparison>]
type ControlPolygon =
    internal
        { points: Point[]
          guard: Guard }

    static member internal Unchecked(points: Point[]) : ControlPolygon = { points = points; guard = Guard() }

    /// The degree m: one less than the number of points.
    member this.Degree: int = this.points.Length - 1

    /// The control points.
    member this.Points: IReadOnlyList<Point> = Array.AsReadOnly this.points

    /// A polygon of 5 to 201 finite points, given in either direction. A solve checks that it is feasible.
    static member Create(points: IEnumerable<Point>) : ControlPolygon =
        let copy = Points.require WallLimits.controlPoints "control points" points
        ControlPolygon.Unchecked(if copy[0].X2 > (Array.last copy).X2 then Array.rev copy else copy)

    /// The paper's start: ξ₀ and ξₘ on the wall at centre ∓ tip, and the rest evenly on a half-circle.
    static member HalfCircle(degree: int, centre: float, radius: float, tip: float) : ControlPolygon =
        let degree = Require.count WallLimits.degree "degree" degree
        let radius, tip = Require.positive "radius" radius, Require.positive "tip" tip

        let onCircle k =
            let struct (sine, cosine) = Double.SinCosPi(float (k - 1) / float (degree - 2))
            { X1 = radius * abs sine; X2 = centre - radius * cosine }

        ControlPolygon.Create
            [ { X1 = 0.0; X2 = centre - tip }
              yield! List.map onCircle [ 1 .. degree - 1 ]
              { X1 = 0.0; X2 = centre + tip } ]

    /// The same curve with a degree that is no lower.
    member this.ElevateTo(degree: int) : ControlPolygon =
        let degree = Require.count { WallLimits.degree with Least = this.Degree } "degree" degree

        let elevate (points: Point[]) (next: int) =
            Array.init (next + 1) (fun k ->
                let share = float k / float next
                share * points[max 0 (k - 1)] + (1.0 - share) * points[min k (next - 1)])

        { this with points = List.fold elevate this.points [ this.Degree + 1 .. degree ] }

    /// The polygon ξₖ + step·directionₖ.
    member this.Move(direction: IReadOnlyList<Point>, step: float) : ControlPolygon =
        let range: Limits.Range<int> = { Least = this.points.Length; Most = this.points.Length }
        let direction = Points.require range "direction vectors" direction
        let moved = Array.map2 (fun point (vector: Point) -> point + step * vector) this.points direction
        { this with points = Points.require range "control points" moved }

    member internal this.Velocity(s: float) : Point =
        let points = this.points
        float this.Degree * Bernstein.evaluate (this.Degree - 1) (fun k -> points[k + 1] - points[k]) s

    member internal this.Acceleration(s: float) : Point =
        let points = this.points

        let bend k =
            (points[k + 2] - points[k + 1]) - (points[k + 1] - points[k])

        float (this.Degree * (this.Degree - 1)) * Bernstein.evaluate (this.Degree - 2) bend s

    /// The limit of the curvature where the speed vanishes, from above but at s = 1. If the curve leaves the point as
    /// A·tᵖ + … + B·t^q, with B the first term not parallel to A, the curvature is q(q − p)/p²·(A × B)/|A|³·t^(q − 2p).
    member internal this.CurvatureAtRest(s: float) : float =
        let side = if s = 1.0 then -1.0 else 1.0

        let differentiate (points: Point[]) (order: int) =
            Array.pairwise points
            |> Array.map (fun (left, right) -> (side * float (points.Length - 1) / float order) * (right - left))

        let terms =
            List.scan differentiate this.points [ 1 .. this.Degree ]
            |> List.map (fun points -> Bernstein.evaluate (points.Length - 1) (Array.get points) s)
            |> List.indexed
            |> List.filter (fun (power, term) -> power > 0 && term.Norm > 0.0)

        let bends (_, first: Point) (_, term: Point) = first.Cross term <> 0.0

        match terms |> List.tryFind (fun term -> bends terms.Head term) with
        | None -> 0.0
        | Some(q, bend) ->
            let p, first = terms.Head

            side * float (q * (q - p)) / float (p * p) * first.Cross bend / pown first.Norm 3
            * pown 0.0 (q - 2 * p)

    /// Equality of values, for C#.
    static member op_Equality(left: ControlPolygon | null, right: ControlPolygon | null) : bool =
        obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: ControlPolygon | null, right: ControlPolygon | null) : bool =
        not (obj.Equals(left, right))

    /// The degree and the tips.
    override this.ToString() : string =
        let between = String.Join(' ', this.points[1 .. this.Degree - 1])
        $"Control polygon of degree {this.Degree} from {this.points[0]} to {Array.last this.points}, by {between}"

/// The curve of a control polygon.
[<NoComparison>]
type internal BezierCurve =
    { Polygon: ControlPolygon }

    interface ICurve with
        member this.PointAt(s: float) : Point =
            let points = this.Polygon.points
            Bernstein.evaluate this.Polygon.Degree (fun k -> points[k]) s

        member this.TangentAt(s: float) : Point =
            // Where control points coincide the speed vanishes at an end; the tangent is taken from just inside.
            let atEnd, inset = this.Polygon.Velocity s, 1e-9
            let velocity = if atEnd.Norm > 0.0 then atEnd else this.Polygon.Velocity(s + inset * (0.5 - s))
            (1.0 / velocity.Norm) * velocity

        member this.SpeedAt(s: float) : float = this.Polygon.Velocity(s).Norm

        member this.CurvatureAt(s: float) : float =
            let velocity = this.Polygon.Velocity s

            if velocity.Norm > 0.0 then
                velocity.Cross(this.Polygon.Acceleration s) / pown velocity.Norm 3
            else
                this.Polygon.CurvatureAtRest s

        /// The basis is sharpest at the ends, so the pieces shorten there. Even a low degree needs some for its speed.
        member this.Breaks: float[] =
            let leastPieces = 16
            let pieces = max leastPieces (2 * (this.Polygon.Degree / 2))
            Array.init (pieces + 1) (fun i -> (1.0 - Double.CosPi(float i / float pieces)) / 2.0)

        member this.Placed(placement: Placement) : ICurve =
            { Polygon = ControlPolygon.Unchecked(placement.ApplyAll this.Polygon.points) }

/// Control polygons, for F#.
[<RequireQualifiedAccess>]
module ControlPolygon =
    /// A polygon of 5 to 201 finite points, given in either direction.
    let create (points: seq<Point>) : Result<ControlPolygon, InputError> =
        Require.attempt (fun () -> ControlPolygon.Create points)

    /// The same curve with a degree that is no lower.
    let elevateTo (degree: int) (polygon: ControlPolygon) : Result<ControlPolygon, InputError> =
        Require.attempt (fun () -> polygon.ElevateTo degree)
