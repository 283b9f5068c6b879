namespace Bernoulli

open System
open System.Collections.Generic
open System.Numerics

/// How closely the top, the farthest point from another surface and a section are placed, as shares of the size.
/// The value at a maximum errs by the square of its place.
module internal SurfacePrecision =
    let top: float = 1e-9
    let farthest: float = 1e-4
    let section: float = 1e-6

    /// The points of a section at which the slope of the surface is measured.
    let slopeProbes: int = 64

/// A radial graph with what is measured on it, each when it is first asked for.
[<Sealed>]
type internal MeasuredGraph(graph: RadialGraph) =
    let rim: Lazy<Loop> = lazy (GraphMeasures.rim graph)
    let top: Lazy<SpacePoint> = lazy (snd (GraphMeasures.largest graph SurfacePrecision.top _.X1))
    let sizes: Lazy<struct (float * float)> = lazy (GraphMeasures.areaAndVolume graph)
    let distances: Lazy<SurfaceDistances> = lazy (SurfaceDistances(graph, rim.Value))

    member _.Graph: RadialGraph = graph
    member _.Rim: Loop = rim.Value
    member _.Top: SpacePoint = top.Value
    member _.Volume: float = snd (sizes.Value.ToTuple())
    member _.Area: float = fst (sizes.Value.ToTuple())
    member _.Distances: SurfaceDistances = distances.Value

    override _.Equals(other: obj) : bool =
        match other with
        | :? MeasuredGraph as other -> graph.Equals other.Graph
        | _ -> false

    override _.GetHashCode() : int = graph.GetHashCode()

/// The free boundary Γ over a patch: a surface in x₁ ≥ 0 that meets the wall tangentially along its rim. With the wall
/// it encloses Ω. A Region or a Point in the wall has x₂ as its first coordinate and x₃ as its second.
type Surface =
    internal
        { guard: Guard
          measured: MeasuredGraph
          error: ShapeError }

    static member internal Of(graph: RadialGraph) : Surface =
        { guard = Guard(); measured = MeasuredGraph graph; error = ShapeError.None }

    member internal this.Graph: RadialGraph = this.measured.Graph

    member internal this.Local(point: SpacePoint) : SpacePoint =
        this.Graph.Chart.Local(SpacePoints.requireOne "point" point)

    /// A bound on the distance from Γ to the true surface; infinite if its solve did not converge. For the shape of an
    /// iterate it is that iterate's estimate, which is only an indication. It does not count in equality.
    member this.Error: float = this.error.Distance

    /// Its measures, each with the error that follows from Error.
    member this.Measures: SurfaceMeasures = SurfaceMeasures this

    /// The part of the wall inside the rim.
    member this.Rim: Region = Region.Of(this.measured.Rim).Computed this.Error

    /// The largest x₁.
    member this.Apex: float = this.measured.Top.X1

    /// A point at the height of the apex. On a flat top it is far less certain than that height.
    member this.Top: SpacePoint = this.Graph.Chart.Place this.measured.Top

    /// The volume of Ω.
    member this.Volume: float = this.measured.Volume

    /// The area of Γ, without the wall.
    member this.SurfaceArea: float = this.measured.Area

    /// The farthest that the middle of a chord of Γ lies outside Ω, as a length: zero if Ω is convex.
    member this.ConvexityDefect: float = this.measured.Distances.Dent

    /// The support function: the largest scalar product of one of its points with the direction.
    member this.Support(direction: SpacePoint) : float =
        let chart = this.Graph.Chart
        let foot = SpacePoints.foot (SpacePoints.requireOne "direction" direction)
        let turned = SpacePoints.above direction.X1 (foot * Complex.Conjugate chart.Axis)

        fst (GraphMeasures.largest this.Graph SurfacePrecision.top turned.Dot)
        + direction.Dot(chart.Place(0.0 * direction))

    /// The distance from a point to Γ; negative in Ω.
    member this.SignedDistance(point: SpacePoint) : float =
        this.measured.Distances.Signed(this.Local point)

    /// Whether the point lies in Ω or on its boundary.
    member this.Contains(point: SpacePoint) : bool =
        this.Graph.Gauge(this.Local point) <= 1.0 && point.X1 >= 0.0

    /// The point of Γ that is nearest to a point.
    member this.Nearest(point: SpacePoint) : SpacePoint =
        let struct (rise, angle) = this.measured.Distances.Nearest(this.Local point)
        this.Graph.Chart.Place(this.Graph.PointAt(rise, angle))

    /// The outward unit normal at the point of Γ that is nearest to a point.
    member this.NormalAt(point: SpacePoint) : SpacePoint =
        let struct (rise, angle) = this.measured.Distances.Nearest(this.Local point)
        this.Graph.Chart.Turned(this.Graph.NormalAt(rise, angle))

    /// Values of α and of φ, from end to end, with at least this many intervals of α and four times as many of φ.
    member internal this.Grid(rings: int) : struct (float[] * float[]) =
        let atLeast (least: int) (basis: SplineBasis) =
            GraphMeasures.divided ((least + basis.Intervals - 1) / basis.Intervals) basis

        struct (atLeast rings this.Graph.Rises, atLeast (4 * rings) this.Graph.Angles)

    /// Closed, anticlockwise rings of points of Γ, from the rim up to a ring that is one point. There are at least this
    /// many, 3 to 1,000, each of at least four times as many points with the first repeated. They crowd where Γ bends.
    member this.Sample(rings: int) : IReadOnlyList<IReadOnlyList<SpacePoint>> =
        let struct (rises, angles) =
            this.Grid(Require.count { Least = 3; Most = 1_000 } "number of rings" rings)

        let at (rise: float) (angle: float) =
            this.Graph.Chart.Place(this.Graph.PointAt(rise, (if rise < Math.PI / 2.0 then angle % Math.Tau else 0.0)))

        Array.AsReadOnly
            [| for rise in rises -> Array.AsReadOnly(Array.map (at rise) angles) :> IReadOnlyList<SpacePoint> |]

    member private this.Largest(other: Surface, measure: float -> float) : float =
        let target = (Require.notNull "surface" other).measured

        let beyond (point: SpacePoint) =
            measure (target.Distances.Signed(target.Graph.Chart.Local(this.Graph.Chart, point)))

        fst (GraphMeasures.largest this.Graph SurfacePrecision.farthest beyond)

    /// How far it reaches out of another surface. Negative when it stays inside: then it is minus the narrowest gap.
    member this.ExcessOver(other: Surface) : float = this.Largest(other, id)

    /// Whether its Ω includes that of another, allowing that to reach out by the tolerance, a length.
    member this.Includes(other: Surface, tolerance: float) : bool =
        (Require.notNull "surface" other).ExcessOver this
        <= Require.within Limits.coordinate "tolerance" tolerance

    /// The Hausdorff distance between the two surfaces.
    member this.HausdorffDistance(other: Surface) : float =
        max (this.Largest(other, abs)) (other.Largest(this, abs))

    /// The outline at a height, as offsets from the chart's origin, to a share of the surface's size.
    member internal this.Contour(height: float, sag: float) : Point[] =
        let chart, top = this.Graph.Chart, this.measured.Top
        let centre = (height / top.X1) * top
        let axes = SpacePoints.above 0.0 Complex.One, SpacePoints.above 0.0 Complex.ImaginaryOne

        SurfaceSections.cut this.Graph centre axes Math.Tau (sag * min chart.First chart.Second)
        |> Array.map (fun point ->
            Points.ofComplex (chart.Offset(centre + SpacePoints.above 0.0 (Points.toComplex point))))

    /// The part of the plane x₁ = height that lies in Ω, for a height below the apex. Above the wall it is a polygon
    /// that lies inside the section by about 1e-6 of the surface's size.
    member this.Section(height: float) : Region =
        let highest = this.Apex * (1.0 - 1e-12)

        if not (height >= 0.0 && height <= highest) then
            Require.refuse
                "height"
                $"The height is {Require.show height}; give one from 0 to {Require.show highest}, just below the apex."
        elif height = 0.0 then
            this.Rim
        else
            let chart = this.Graph.Chart

            let section =
                Region.Polygon(this.Contour(height, SurfacePrecision.section)).Translate(Points.ofComplex chart.Origin)

            // Where Γ is nearly level, a small error moves its section far.
            let slope (corner: Point) =
                (SpacePoints.foot (this.NormalAt(SpacePoints.above height (Points.toComplex corner)))).Magnitude

            let corners = Array.ofSeq section.Corners
            let stride = 1 + corners.Length / SurfacePrecision.slopeProbes
            let least = [ for i in 0..stride .. corners.Length - 1 -> slope corners[i] ] |> List.min
            section.WithError(2.0 * (SurfacePrecision.section * max chart.First chart.Second + this.Error / least))

    /// The cut by the upright plane through a point inside the rim, at an angle to the x₂ axis in radians, from rim to
    /// rim. X1 is the height, X2 the distance from the point in that direction. Chords stray by about 1e-6 of the apex.
    member this.Profile(through: Point, angle: float) : IReadOnlyList<Point> =
        let chart = this.Graph.Chart
        let centre = this.Local(SpacePoints.above 0.0 (Points.toComplex (Points.requireOne "point" through)))

        let along =
            Complex.FromPolarCoordinates(1.0, Require.within Limits.coordinate "angle" angle - chart.Turn)

        if not (this.Graph.Gauge centre < 1.0) then
            Require.refuse
                "point"
                $"The point {through} lies outside the rim; give one inside it, such as a point of K."

        let axes = SpacePoints.above 0.0 -along, SpacePoints.above 1.0 Complex.Zero

        SurfaceSections.cut this.Graph centre axes Math.PI (SurfacePrecision.section * chart.Height)
        |> Array.map (fun point -> { X1 = point.X2; X2 = -point.X1 })
        |> Array.AsReadOnly
        :> IReadOnlyList<Point>

    /// Equality of values, for C#.
    static member op_Equality(left: Surface | null, right: Surface | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Surface | null, right: Surface | null) : bool = not (obj.Equals(left, right))

    /// The apex, the volume, the area and the rim.
    override this.ToString() : string =
        $"apex {Require.show this.Apex}, volume {Require.show this.Volume}, area {Require.show this.SurfaceArea}, on {this.Rim}"

/// The measures of a surface with their errors. Each is the member of Surface with the same name.
and [<Sealed>] SurfaceMeasures internal (surface: Surface) =
    /// A search over two surfaces may add this share of the distance that it finds.
    static let searchShare: float = 1e-6

    /// The chords of a grid may show as little as a quarter of a dent.
    static let hiddenDent: float = 3.0

    let towards (other: Surface) (distance: float) : Measured =
        Measured(distance, surface.Error + other.Error + searchShare * abs distance)

    /// The largest x₁.
    member _.Apex: Measured = Measured(surface.Apex, surface.Error)

    /// The volume of Ω.
    member _.Volume: Measured = Measured(surface.Volume, surface.Error * surface.SurfaceArea)

    /// The area of Γ, without the wall.
    member _.SurfaceArea: Measured =
        Measured(surface.SurfaceArea, surface.Error * 4.0 * Math.PI * surface.Rim.Diameter)

    /// The farthest that the middle of a chord of Γ lies outside Ω.
    member _.ConvexityDefect: Measured =
        let defect = surface.ConvexityDefect
        Measured(defect, 2.0 * surface.Error + hiddenDent * defect)

    /// The support function.
    member _.Support(direction: SpacePoint) : Measured =
        Measured(surface.Support direction, surface.Error * direction.Norm)

    /// The distance from a point to Γ; negative in Ω.
    member _.SignedDistance(point: SpacePoint) : Measured =
        Measured(surface.SignedDistance point, surface.Error + Limits.rounding * point.Norm)

    /// How far it reaches out of another surface.
    member _.ExcessOver(other: Surface) : Measured =
        towards other (surface.ExcessOver other)

    /// The Hausdorff distance between the two surfaces.
    member _.HausdorffDistance(other: Surface) : Measured =
        towards other (surface.HausdorffDistance other)
