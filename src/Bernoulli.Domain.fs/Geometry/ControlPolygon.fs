namespace Bernoulli

open System
open System.Collections.Generic

/// The control points ξ₀ … ξₘ of a Bézier free boundary, from the lower tip to the upper tip.
[<NoComparison>]
type ControlPolygon =
    internal
        { points: Point[] }

    /// The degree m: one less than the number of points.
    member this.Degree: int = this.points.Length - 1

    /// The control points.
    member this.Points: IReadOnlyList<Point> = Array.AsReadOnly this.points

    /// A polygon of 5 to 201 finite points, given in either direction. A solve checks that it is feasible.
    static member Create(points: IEnumerable<Point>) : ControlPolygon =
        let range: Limits.Range<int> = { Least = Limits.degree.Least + 1; Most = Limits.degree.Most + 1 }

        let copy = Points.require range "control points" points

        { points = if copy[0].X2 > (Array.last copy).X2 then Array.rev copy else copy }

    /// The paper's start: ξ₀ and ξₘ on the wall at centre ∓ tip, and the rest evenly on a half-circle.
    static member HalfCircle(degree: int, centre: float, radius: float, tip: float) : ControlPolygon =
        let degree = Require.count Limits.degree "degree" degree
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
        let degree = Require.count { Limits.degree with Least = this.Degree } "degree" degree

        let elevate (points: Point[]) (next: int) =
            Array.init (next + 1) (fun k ->
                let share = float k / float next
                share * points[max 0 (k - 1)] + (1.0 - share) * points[min k (next - 1)])

        { points = List.fold elevate this.points [ this.Degree + 1 .. degree ] }

    /// The polygon ξₖ + step·directionₖ.
    member this.Move(direction: IReadOnlyList<Point>, step: float) : ControlPolygon =
        let range: Limits.Range<int> = { Least = this.points.Length; Most = this.points.Length }

        let direction = Points.require range "direction vectors" direction

        let moved = Array.map2 (fun point (vector: Point) -> point + step * vector) this.points direction

        { points = Points.require range "control points" moved }

    member internal this.Velocity(s: float) : Point =
        let points = this.points

        float this.Degree * Bernstein.evaluate (this.Degree - 1) (fun k -> points[k + 1] - points[k]) s

    member internal this.Acceleration(s: float) : Point =
        let points = this.points

        let bend k =
            (points[k + 2] - points[k + 1]) - (points[k + 1] - points[k])

        float (this.Degree * (this.Degree - 1)) * Bernstein.evaluate (this.Degree - 2) bend s

    /// The degree and the tips.
    override this.ToString() : string =
        $"Control polygon of degree {this.Degree} from {this.points[0]} to {Array.last this.points}"

/// The curve of a control polygon.
[<NoComparison>]
type internal BezierCurve =
    { Polygon: ControlPolygon }

    interface ICurve with
        member this.PointAt(s: float) : Point =
            let points = this.Polygon.points
            Bernstein.evaluate this.Polygon.Degree (fun k -> points[k]) s

        member this.TangentAt(s: float) : Point =
            // Where control points coincide the speed vanishes at an end; the tangent is the limit from inside.
            let atEnd = this.Polygon.Velocity s

            let velocity = if atEnd.Norm > 0.0 then atEnd else this.Polygon.Velocity(s + 1e-9 * (0.5 - s))

            (1.0 / velocity.Norm) * velocity

        member this.SpeedAt(s: float) : float = this.Polygon.Velocity(s).Norm

        member this.CurvatureAt(s: float) : float =
            let velocity = this.Polygon.Velocity s
            velocity.Cross(this.Polygon.Acceleration s) / pown velocity.Norm 3

        /// The basis is sharpest at the ends, so the pieces shorten there.
        member this.Breaks: float[] =
            let pieces = max 16 (2 * (this.Polygon.Degree / 2))
            Array.init (pieces + 1) (fun i -> (1.0 - Double.CosPi(float i / float pieces)) / 2.0)

        member this.Placed(placement: Placement) : ICurve =
            { Polygon = { points = placement.ApplyAll this.Polygon.points } }

/// Control polygons, for F#.
[<RequireQualifiedAccess>]
module ControlPolygon =
    /// A polygon of 5 to 201 finite points, given in either direction.
    let create (points: seq<Point>) : Result<ControlPolygon, InputError> =
        Require.attempt (fun () -> ControlPolygon.Create points)

    /// The same curve with a degree that is no lower.
    let elevateTo (degree: int) (polygon: ControlPolygon) : Result<ControlPolygon, InputError> =
        Require.attempt (fun () -> polygon.ElevateTo degree)
