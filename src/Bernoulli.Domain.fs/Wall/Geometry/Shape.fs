namespace Bernoulli

open System
open System.Collections.Generic

/// A domain Ω on the wall, given by its free boundary Γ. A parameter t runs along Γ from 0 at the lower tip
/// to 1 at the upper tip. In three or more dimensions it is the whole section through the axis.
type Shape =
    internal
        { curve: ICurve
          error: ShapeError }

    static member internal Of(curve: ICurve) : Shape =
        { curve = curve; error = ShapeError.None }

    /// The polyline through 3 to 200,000 points that run from tip to tip, in either direction.
    static member FromPoints(points: IEnumerable<Point>) : Shape = Shape.Of(Polyline.ofPoints points)

    /// The Bézier curve of a control polygon.
    static member FromPolygon(polygon: ControlPolygon) : Shape =
        Shape.Of { Polygon = Require.notNull "control polygon" polygon }

    /// The control polygon of a Bézier shape; null for any other.
    member this.Polygon: ControlPolygon | null =
        match this.curve with
        | :? BezierCurve as bezier -> bezier.Polygon
        | _ -> null

    /// A bound on the distance from Γ to the curve that it approximates, and on the error of its length. It is zero for
    /// a shape that was given, and infinite for that of a solve that did not converge. For the shape of an iterate it
    /// is that iterate's estimate, which is only an indication. It does not count in equality.
    member this.Error: float = this.error.Distance

    /// The same shape as an approximation of another, to within this distance. An error of 0 makes a shape exact.
    member this.WithError(error: float) : Shape =
        { this with error = ShapeError.Given error }

    /// Its measures, each with the error that follows from Error and from rounding.
    member this.Measures: ShapeMeasures = ShapeMeasures this

    /// The point of Γ at t in [0, 1].
    member this.PointAt(t: float) : Point =
        this.curve.PointAt(Require.unitInterval "parameter t" t)

    /// The unit tangent at t, pointing towards the upper tip along Γ.
    member this.TangentAt(t: float) : Point =
        this.curve.TangentAt(Require.unitInterval "parameter t" t)

    /// The outward unit normal at t.
    member this.NormalAt(t: float) : Point =
        let tangent = this.TangentAt t
        { X1 = tangent.X2; X2 = -tangent.X1 }

    /// The curvature at t: positive on a convex domain, and infinite at the tips of a true solution.
    member this.CurvatureAt(t: float) : float =
        this.curve.CurvatureAt(Require.unitInterval "parameter t" t)

    /// x₂ at the lower tip.
    member this.LowerTip: float = this.curve.PointAt(0.0).X2

    /// x₂ at the upper tip.
    member this.UpperTip: float = this.curve.PointAt(1.0).X2

    /// The largest x₁.
    member this.Apex: float = Measures.apex this.curve

    /// The length of Γ.
    member this.Length: float = Measures.length this.curve

    /// The area of Ω.
    member this.Area: float = Measures.area this.curve

    /// The depth of the deepest dent in Ω, as a length; zero when it is convex.
    member this.ConvexityDefect: float = Convexity.defect (Sampling.outline this.curve)

    /// Whether no dent is deeper than 1e-9 of the length of Γ.
    member this.IsConvex: bool =
        let rounding = 1e-9 // Well above the rounding of the outline.
        this.ConvexityDefect <= rounding * this.Length

    /// Points of Γ from tip to tip, closer together where it bends.
    member this.Sample(count: int) : IReadOnlyList<Point> =
        Array.AsReadOnly(Sampling.byBending (Require.count Limits.points "number of points" count) this.curve)

    /// The distance from each point to Γ, negative for points of Ω and of its flat side.
    member this.SignedDistances(points: IEnumerable<Point>) : IReadOnlyList<float> =
        let mostPoints = 10 * Limits.points.Most // A grid of points may be larger than any curve.
        let points = Points.require { Least = 0; Most = mostPoints } "points" points
        Array.AsReadOnly(Array.map (Proximity this.curve).SignedDistance points)

    /// Whether the point lies in Ω or on its boundary.
    member this.Contains(point: Point) : bool =
        this.SignedDistances([ point ])[0] <= 0.0

    /// How far this Γ reaches out of another domain. Negative when it stays inside: then it is minus the narrowest gap.
    member this.ExcessOver(other: Shape) : float =
        Distance.excess this.curve (Require.notNull "shape" other).curve

    /// Whether this domain includes another, allowing it to reach out by the tolerance, a length.
    member this.Includes(other: Shape, tolerance: float) : bool =
        (Require.notNull "shape" other).ExcessOver this <= tolerance

    /// The Hausdorff distance between the two free boundaries. A tip that is off by δ counts in full.
    member this.HausdorffDistance(other: Shape) : float =
        Distance.hausdorff this.curve (Require.notNull "shape" other).curve

    /// The Hausdorff distance between the two domains. Γ is tangent to the wall, so a misplaced tip counts little.
    member this.DomainDistance(other: Shape) : float =
        max 0.0 (max (this.ExcessOver other) (other.ExcessOver this))

    /// The mirror image in the line x₂ = axis.
    member this.Reflect(axis: float) : Shape =
        let shift = 2.0 * Require.within Limits.coordinate "axis" axis
        this.Placed { Scale = 1.0; Mirrored = true; Shift = shift }

    /// The shape moved along the wall.
    member this.Translate(shift: float) : Shape =
        this.Placed { Scale = 1.0; Mirrored = false; Shift = Require.within Limits.coordinate "shift" shift }

    /// The shape enlarged about the origin.
    member this.Scale(factor: float) : Shape =
        this.Placed { Scale = Require.size "factor" factor; Mirrored = false; Shift = 0.0 }

    /// The least-squares control polygon with the same tips, its four end points on the wall and none behind it.
    member this.FitPolygon(degree: int) : ControlPolygon =
        match this.curve with
        | :? BezierCurve as bezier when bezier.Polygon.Degree <= degree -> bezier.Polygon.ElevateTo degree
        | curve -> BezierFit.fit (Require.count WallLimits.degree "degree" degree) curve

    member private this.Placed(placement: Placement) : Shape =
        { curve = this.curve.Placed placement; error = this.error.Scaled placement.Scale }

    /// Equality of values, for C#.
    static member op_Equality(left: Shape | null, right: Shape | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Shape | null, right: Shape | null) : bool = not (obj.Equals(left, right))

    /// The tips and the apex.
    override this.ToString() : string =
        $"Shape with tips {Require.show this.LowerTip} and {Require.show this.UpperTip}, \
          apex {Require.show this.Apex}, length {Require.show this.Length}, area {Require.show this.Area}"

/// The measures of a shape with their errors. Each is the member of Shape with the same name.
and [<Sealed>] ShapeMeasures internal (shape: Shape) =
    /// Rounding, over the length of Γ and its distance from (0, 0).
    static let roundingShare: float = 1e-13

    static let errorOf (own: Shape) : float =
        own.Error + roundingShare * (own.Length + abs own.UpperTip)

    let error: float = errorOf shape

    /// A dent is measured on an outline, whose chords may cut it short by as much as they stray from Γ.
    let sag () : float =
        let grid, outline = Sampling.grid shape.curve, Sampling.outline shape.curve

        Array.init (grid.Length - 1) (fun i ->
            Chords.distance outline[i] outline[i + 1] (shape.curve.PointAt((grid[i] + grid[i + 1]) / 2.0)))
        |> Array.max

    /// x₂ at the lower tip.
    member _.LowerTip: Measured = Measured(shape.LowerTip, error)

    /// x₂ at the upper tip.
    member _.UpperTip: Measured = Measured(shape.UpperTip, error)

    /// The largest x₁.
    member _.Apex: Measured = Measured(shape.Apex, error)

    /// The length of Γ.
    member _.Length: Measured = Measured(shape.Length, error)

    /// The area of Ω.
    member _.Area: Measured = Measured(shape.Area, error * shape.Length)

    /// The depth of the deepest dent in Ω.
    member _.ConvexityDefect: Measured =
        let defect = shape.ConvexityDefect
        Measured(defect, 2.0 * error + (if defect > 2.0 * error then 2.0 * sag () else 0.0))

    /// The distance from a point to Γ, negative in Ω.
    member _.SignedDistance(point: Point) : Measured =
        Measured(shape.SignedDistances([ point ])[0], error + Limits.rounding * point.Norm)

    /// How far this Γ reaches out of another domain.
    member _.ExcessOver(other: Shape) : Measured =
        Measured(shape.ExcessOver other, error + errorOf other)

    /// The Hausdorff distance between the two free boundaries.
    member _.HausdorffDistance(other: Shape) : Measured =
        Measured(shape.HausdorffDistance other, error + errorOf other)

    /// The Hausdorff distance between the two domains.
    member _.DomainDistance(other: Shape) : Measured =
        Measured(shape.DomainDistance other, error + errorOf other)

/// Shapes, for F#. Measures are members: shape.Apex, shape.Length, shape.NormalAt t.
[<RequireQualifiedAccess>]
module Shape =
    /// The polyline through points that run from tip to tip, in either direction.
    let ofPoints (points: seq<Point>) : Result<Shape, InputError> =
        Require.attempt (fun () -> Shape.FromPoints points)

    /// The Bézier curve of a control polygon.
    let ofPolygon (polygon: ControlPolygon) : Shape = Shape.FromPolygon polygon

    /// The control polygon of a Bézier shape.
    let tryPolygon (shape: Shape) : ControlPolygon option = Option.ofObj shape.Polygon

    /// The least-squares control polygon of the given degree.
    let fitPolygon (degree: int) (shape: Shape) : Result<ControlPolygon, InputError> =
        Require.attempt (fun () -> shape.FitPolygon degree)

    /// The Hausdorff distance between two free boundaries.
    let hausdorffDistance (first: Shape) (second: Shape) : float = first.HausdorffDistance second

    /// The Hausdorff distance between two domains.
    let domainDistance (first: Shape) (second: Shape) : float = first.DomainDistance second
