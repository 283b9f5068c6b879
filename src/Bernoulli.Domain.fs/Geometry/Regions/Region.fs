namespace Bernoulli

open System
open System.Collections.Generic
open System.Numerics

/// A closed part of the plane, in one or more pieces that have no holes and do not touch. Each piece is bounded by a
/// chain of segments, circular arcs and smooth curves.
type Region =
    internal
        { guard: Guard
          loops: Loop[]
          error: ShapeError }

    static member internal Unchecked(loops: Loop[]) : Region =
        { guard = Guard(); loops = loops; error = ShapeError.None }

    static member internal Of(loop: Loop) : Region = Region.Unchecked [| loop |]

    /// The disc about (0, 0).
    static member Disc(radius: float) : Region =
        Region.Disc(radius, { X1 = 0.0; X2 = 0.0 })

    /// The disc about a centre.
    static member Disc(radius: float, centre: Point) : Region =
        Region.Of(Loops.ellipse (Require.size "radius" radius) radius centre)

    /// The ellipse about (0, 0) with these semi-axes along x₁ and x₂.
    static member Ellipse(semiAxis1: float, semiAxis2: float) : Region =
        Region.Ellipse(semiAxis1, semiAxis2, { X1 = 0.0; X2 = 0.0 })

    /// The same about a centre.
    static member Ellipse(semiAxis1: float, semiAxis2: float, centre: Point) : Region =
        let first, second = Require.size "first semi-axis" semiAxis1, Require.size "second semi-axis" semiAxis2
        Region.Of(Loops.ellipse first second centre)

    /// The polygon through 3 to 200,000 points in either direction, with the last joined to the first. Repeated points,
    /// and points on a straight edge, are dropped.
    static member Polygon(points: IEnumerable<Point>) : Region =
        Region.Of(Loops.through LoopKind.Polygon points)

    /// The region inside the periodic cubic spline through the points, whose parameter is the length of the chords.
    static member Spline(points: IEnumerable<Point>) : Region =
        Region.Of(Loops.through LoopKind.Spline points)

    /// The region inside a smooth curve that closes as its parameter goes from 0 to 2π. The function is followed to
    /// rounding, and is not kept. It is known only by some 4,000 samples, so a bump that lies between two goes unseen.
    static member Curve(curve: Func<float, Point>) : Region =
        Region.Of(GivenCurves.closed (Require.notNull "curve" curve).Invoke None)

    /// The region inside a closed chain of edges, in either direction. Each must begin where the one before it ends.
    static member Chain([<ParamArray>] edges: RegionEdge[]) : Region = Region.Of(RegionEdge.Joined edges)

    /// The region inside a closed chain of edges, in either direction. Each must begin where the one before it ends.
    static member Chain(edges: IEnumerable<RegionEdge>) : Region = Region.Of(RegionEdge.Joined edges)

    /// The rectangle about (0, 0) with these sides along x₁ and x₂.
    static member Rectangle(width: float, height: float) : Region =
        Region.Of(NamedShapes.rectangle width height)

    /// The regular polygon about (0, 0) with 3 to 5,000 sides and a corner at (radius, 0).
    static member RegularPolygon(sides: int, radius: float) : Region =
        Region.Of(NamedShapes.regularPolygon sides radius)

    /// The points within a radius of the segment from (−length/2, 0) to (length/2, 0).
    static member Stadium(length: float, radius: float) : Region =
        Region.Of(NamedShapes.stadium length radius)

    /// The sector of a disc about (0, 0) that the positive x₁ axis bisects. An angle of π gives a half-disc.
    static member Sector(radius: float, angle: float) : Region =
        Region.Of(NamedShapes.sector radius angle)

    /// The region between two equal circular arcs from (−length/2, 0) to (length/2, 0), at most as wide as long.
    static member Lens(length: float, width: float) : Region =
        Region.Of(NamedShapes.lens length width)

    /// The regular Reuleaux polygon of an odd number of sides and a constant width, about (0, 0), with a corner on the
    /// positive x₁ axis.
    static member Reuleaux(sides: int, width: float) : Region =
        Region.Of(NamedShapes.reuleaux sides width)

    /// The region of all these pieces, at most 100. They must not touch.
    static member Union([<ParamArray>] regions: Region[]) : Region =
        Region.Union(regions :> IEnumerable<Region>)

    /// The region of all these pieces, at most 100. They must not touch.
    static member Union(regions: IEnumerable<Region>) : Region =
        let parts =
            Require.notNull "regions" regions
            |> Seq.map (Require.notNull "region")
            |> Seq.truncate (Limits.pieces.Most + 1)
            |> Seq.toArray

        { Region.Unchecked(parts |> Array.collect _.loops |> Loops.requireCount |> Loops.requireApart) with
            error = parts |> Array.map _.error |> Array.reduce (fun one other -> one.Combined(other, max)) }

    /// Each piece as a region of its own.
    member this.Pieces: IReadOnlyList<Region> =
        Array.AsReadOnly [| for loop in this.loops -> { this with loops = [| loop |] } |]

    /// The points at which the tangent jumps, anticlockwise round each piece.
    member this.Corners: IReadOnlyList<Point> =
        Array.AsReadOnly
            [| for loop in this.loops do
                   yield! Bending.corners loop |> Array.map (loop.Vertex >> Points.ofComplex >> loop.Place) |]

    /// A bound on the distance from its boundary to the one that it approximates. It is zero for a region that was
    /// given, and infinite for the shape of a solve that did not converge. For the shape of an iterate it is that
    /// iterate's estimate, which is only an indication. It does not count in equality.
    member this.Error: float = this.error.Distance

    /// The same region as an approximation of another, to within this distance. Its tangents and curvatures then say
    /// nothing of that other. An error of 0 makes a region exact.
    member this.WithError(error: float) : Region =
        { this with error = ShapeError.Given error }

    /// The region as the result of a solve, whose error has no finer waves than its own curves.
    member internal this.Computed(error: float) : Region =
        { this with
            error = ShapeError.OfWaves(error, this.loops |> Array.map LoopMeasures.wavenumber |> Array.max) }

    /// Its measures, each with the error that follows from Error and from rounding.
    member this.Measures: RegionMeasures = RegionMeasures this

    /// The area.
    member this.Area: float = this.loops |> Array.sumBy _.Area

    /// The length of the boundary.
    member this.Perimeter: float = this.loops |> Array.sumBy _.Length

    /// The largest distance between two of its points.
    member this.Diameter: float = Widths.diameter this.loops

    /// The least distance between two parallel lines that enclose it.
    member this.LeastWidth: float = Widths.least this.loops

    /// The mean of its width over all directions, which is the perimeter of its hull over π.
    member this.MeanWidth: float = (Hulls.ofLoops this.loops).Length / Math.PI

    /// The distance between the two lines of support that are perpendicular to a direction.
    member this.Width(direction: Point) : float =
        if not ((Points.requireOne "direction" direction).Norm > 0.0) then
            Require.refuse "direction" $"The direction is {direction}; give a vector that has a length."

        Widths.across this.loops (direction / direction.Norm)

    /// The radius of the largest disc inside it.
    member this.Inradius: float = Radii.inradius this.loops

    /// The radius of the least disc around it.
    member this.Circumradius: float = Radii.circumradius this.loops

    /// The centre of mass c.
    member this.Centroid: Point = this.loops[0].Place(Moments.centroidOfAll this.loops)

    /// ∫ (a·y)(b·y) dA, with y = x − c the offset from the centroid. The axes give the matrix of second moments.
    member this.SecondMoment(first: Point, second: Point) : float =
        Moments.second this.loops (Points.requireOne "direction" first) (Points.requireOne "direction" second)

    /// ∫ |x − c|² dA, the moment of inertia about the centroid.
    member this.PolarMoment: float =
        [ { X1 = 1.0; X2 = 0.0 }; { X1 = 0.0; X2 = 1.0 } ]
        |> List.sumBy (fun axis -> this.SecondMoment(axis, axis))

    /// The least curvature of the boundary, which is positive where it is convex; −∞ if a corner points inwards.
    member this.LeastCurvature: float = this.Measures.LeastCurvature.Value

    /// The largest curvature of the boundary; ∞ if a corner points outwards.
    member this.LargestCurvature: float = this.Measures.LargestCurvature.Value

    member internal this.Foot(point: Point) : Loop * float * float =
        LoopMeasures.foot this.loops (Points.requireOne "point" point)

    /// The point of the boundary that is nearest to a point.
    member this.Nearest(point: Point) : Point =
        let loop, tau, _ = this.Foot point
        loop.Place(loop.PointAt tau)

    /// The anticlockwise unit tangent at the nearest point of the boundary. At a corner it halves the turn.
    member this.TangentAt(point: Point) : Point =
        let loop, tau, _ = this.Foot point
        loop.TangentAt tau

    /// The outward unit normal there.
    member this.NormalAt(point: Point) : Point =
        let tangent = this.TangentAt point
        { X1 = tangent.X2; X2 = -tangent.X1 }

    /// The curvature there: positive where the region is convex, and infinite at a corner.
    member this.CurvatureAt(point: Point) : float =
        let loop, tau, _ = this.Foot point
        (Bending.curvatureAt loop tau).Value

    /// The depth of the deepest dent in any piece, as a length.
    member this.ConvexityDefect: float = this.loops |> Array.map (Hulls.deepestDent >> fst) |> Array.max

    /// Whether it is one piece with no dent deeper than 1e-9 of its perimeter.
    member this.IsConvex: bool = this.loops.Length = 1 && Hulls.isConvex this.loops[0]

    /// Whether it is one piece, all of whose boundary can be seen from the point.
    member this.IsStarShapedAbout(centre: Point) : bool =
        this.StarMargin centre >= -Hulls.flatness * this.Perimeter

    /// The least distance by which a tangent passes the point; negative if one faces it from behind.
    member internal this.StarMargin(centre: Point) : float =
        let place = Points.requireOne "centre" centre

        this.loops
        |> Array.map (fun loop -> LoopMeasures.starMargin loop (place - Points.ofComplex loop.Origin))
        |> Array.min

    /// The convex hull, to rounding.
    member this.Hull: Region = { this with loops = [| Hulls.ofLoops this.loops |] }

    /// The support function: the largest scalar product of one of its points with the direction.
    member this.Support(direction: Point) : float =
        this.loops
        |> Array.map (fun loop ->
            snd (LoopMeasures.reach loop direction) + (Points.ofComplex loop.Origin).Dot direction)
        |> Array.max

    /// For each piece a closed, anticlockwise list of at least this many points of its boundary, with the first
    /// repeated at the end. They include every corner, and crowd where the boundary bends.
    member this.Sample(count: int) : IReadOnlyList<IReadOnlyList<Point>> =
        let chords = Require.count Limits.points "number of points" count

        Array.AsReadOnly
            [| for loop in this.loops ->
                   Array.AsReadOnly(LoopMeasures.sample chords loop |> Array.map loop.Place) :> IReadOnlyList<Point> |]

    /// The distance from a point to the boundary; negative inside.
    member this.SignedDistance(point: Point) : float =
        let place = Points.requireOne "point" point
        LoopMeasures.signedDistance this.loops[0] this.loops (place - Points.ofComplex this.loops[0].Origin)

    /// Whether the point lies in the region or on its boundary.
    member this.Contains(point: Point) : bool = this.SignedDistance point <= 0.0

    member private this.Largest(other: Region, measure: float -> float) : float =
        LoopMeasures.largestOver Search.finestSections this.loops (Require.notNull "region" other).loops measure

    /// How far its boundary reaches out of another region. When it stays inside, minus the narrowest gap.
    member this.ExcessOver(other: Region) : float = this.Largest(other, id)

    /// Whether this region includes another, allowing that one's boundary to reach out by the tolerance, a length.
    member this.Includes(other: Region, tolerance: float) : bool =
        (Require.notNull "region" other).ExcessOver this <= tolerance

    /// The Hausdorff distance between the two boundaries.
    member this.HausdorffDistance(other: Region) : float =
        max (this.Largest(other, abs)) (other.Largest(this, abs))

    member private this.Mapped(factor: Complex, shift: Complex) : Region =
        let loops = this.loops |> Array.map (fun loop -> Loops.requireInRange (loop.Mapped(factor, shift)))
        { this with loops = loops; error = this.error.Scaled factor.Magnitude }

    /// The region moved by a vector.
    member this.Translate(shift: Point) : Region =
        this.Mapped(Complex.One, Points.toComplex shift)

    /// The region turned anticlockwise about (0, 0), by an angle in radians.
    member this.Rotate(angle: float) : Region =
        this.Mapped(Complex.FromPolarCoordinates(1.0, Require.within Limits.coordinate "angle" angle), Complex.Zero)

    /// The region enlarged about (0, 0).
    member this.Scale(factor: float) : Region =
        this.Mapped(Complex(Require.size "factor" factor, 0.0), Complex.Zero)

    /// The mirror image in the line through (0, 0) at an angle to the x₁ axis, in radians.
    member this.Mirror(angle: float) : Region =
        let mirrored = { this with loops = this.loops |> Array.map _.Mirrored() }
        mirrored.Rotate(2.0 * Require.within Limits.coordinate "angle" angle)

    /// All sums of a point of this region and one of the other. Both must be convex. It is exact to rounding.
    member this.MinkowskiSum(other: Region) : Region =
        for region in [ this; Require.notNull "region" other ] do
            if not region.IsConvex then
                Require.refuse "region" $"A Minkowski sum needs convex regions, and {region} is not one; give its Hull."

        { this with
            loops = [| Minkowski.sum this.loops[0] other.loops[0] |]
            error = this.error.Combined(other.error, (+)) }
            .Translate
            { X1 = 0.0; X2 = 0.0 }

    /// The points within a distance of the region; for a negative distance, those at least that deep inside it. It is
    /// exact to rounding. Pieces may merge, split or vanish, but a result with a hole or with no area is refused.
    member this.Offset(distance: float) : Region =
        if distance = 0.0 then
            this
        else
            Require.size "size of the distance" (abs distance) |> ignore<float>

            match Offsets.at this.loops distance with
            | [||] ->
                Require.refuse
                    "distance"
                    $"At the distance {Require.show distance} nothing is left; give one above {Require.brief -this.Inradius}."
            | loops ->
                { Region.Union(Array.map Region.Of loops) with
                    error = Offsets.errorOf this.error this.loops distance loops }

    /// The polygon with each corner replaced by the circular arc of this radius that touches both of its edges.
    /// The corners of a polygon with an error are not known, so the result's error is then infinite.
    member this.Rounded(radius: float) : Region =
        let loops = this.loops |> Array.map (NamedShapes.rounded (Require.size "radius" radius))

        { Region.Unchecked(Loops.requireApart loops) with
            error = ShapeError.Of(if this.Error = 0.0 then 0.0 else infinity) }

    /// The region as the command line spells it, if it can.
    member internal this.Spelling: string option =
        let pieces = this.loops |> Array.choose LoopText.spell
        if pieces.Length = this.loops.Length then Some(String.Join(" | ", pieces)) else None

    /// Equality of values, for C#.
    static member op_Equality(left: Region | null, right: Region | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Region | null, right: Region | null) : bool = not (obj.Equals(left, right))

    /// The region as the command line spells it, where that is short; otherwise a description.
    override this.ToString() : string =
        String.Join(" | ", Array.map LoopText.describe this.loops)

/// The measures of a region with their errors. Each is the member of Region with the same name.
and [<Sealed>] RegionMeasures internal (region: Region) =
    let bounds: ErrorBounds = ErrorBounds(region.loops, region.error)

    let times (size: float) (error: float) : float =
        if size = 0.0 then 0.0 else size * error

    let atFoot (point: Point) (vector: Point) : MeasuredPoint =
        MeasuredPoint(vector, bounds.Direction(region.Foot point))

    /// A distance between two boundaries errs as both do.
    let towards (other: Region) : float =
        bounds.Position + ErrorBounds(other.loops, other.error).Position

    /// The area.
    member _.Area: Measured = Measured(region.Area, bounds.Area)

    /// The length of the boundary.
    member _.Perimeter: Measured = Measured(region.Perimeter, bounds.Length)

    /// The largest distance between two of its points.
    member _.Diameter: Measured = Measured(region.Diameter, 2.0 * bounds.Distance)

    /// The least width.
    member _.LeastWidth: Measured = Measured(region.LeastWidth, 2.0 * bounds.Distance)

    /// The mean width.
    member _.MeanWidth: Measured = Measured(region.MeanWidth, 2.0 * bounds.Distance)

    /// The width in a direction.
    member _.Width(direction: Point) : Measured =
        Measured(region.Width direction, 2.0 * bounds.Distance)

    /// The radius of the largest disc inside it.
    member _.Inradius: Measured = Measured(region.Inradius, bounds.Distance)

    /// The radius of the least disc around it.
    member _.Circumradius: Measured = Measured(region.Circumradius, bounds.Distance)

    /// The centre of mass.
    member _.Centroid: MeasuredPoint = MeasuredPoint(region.Centroid, bounds.Centroid)

    /// A second moment about the centroid.
    member _.SecondMoment(first: Point, second: Point) : Measured =
        Measured(region.SecondMoment(first, second), times (first.Norm * second.Norm) bounds.SecondMoment)

    /// The moment of inertia about the centroid.
    member _.PolarMoment: Measured = Measured(region.PolarMoment, bounds.SecondMoment)

    /// The least curvature of the boundary.
    member _.LeastCurvature: Measured =
        let opposite = bounds.LargestCurvature -1.0
        Measured(0.0 - opposite.Value, opposite.Error)

    /// The largest curvature of the boundary.
    member _.LargestCurvature: Measured = bounds.LargestCurvature 1.0

    /// The unit tangent at the point of the boundary that is nearest to a point.
    member _.TangentAt(point: Point) : MeasuredPoint = atFoot point (region.TangentAt point)

    /// The outward unit normal there.
    member _.NormalAt(point: Point) : MeasuredPoint = atFoot point (region.NormalAt point)

    /// The curvature there.
    member _.CurvatureAt(point: Point) : Measured = bounds.Curvature(region.Foot point)

    /// The depth of the deepest dent.
    member _.ConvexityDefect: Measured = Measured(region.ConvexityDefect, 2.0 * bounds.Distance)

    /// The support function.
    member _.Support(direction: Point) : Measured =
        Measured(region.Support direction, times direction.Norm bounds.Position)

    /// The distance from a point to the boundary; negative inside.
    member _.SignedDistance(point: Point) : Measured =
        Measured(region.SignedDistance point, bounds.Position + Limits.rounding * point.Norm)

    /// How far its boundary reaches out of another region.
    member _.ExcessOver(other: Region) : Measured =
        Measured(region.ExcessOver other, towards other)

    /// The Hausdorff distance between the two boundaries.
    member _.HausdorffDistance(other: Region) : Measured =
        Measured(region.HausdorffDistance other, towards other)
