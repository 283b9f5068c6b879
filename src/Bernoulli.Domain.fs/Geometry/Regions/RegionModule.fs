namespace Bernoulli

open System

/// Regions, for F#. Measures are members: region.Area, region.Diameter, region.Hull.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Region =
    /// The disc about (0, 0).
    let disc (radius: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Disc radius)

    /// The ellipse about (0, 0) with these semi-axes along x₁ and x₂.
    let ellipse (semiAxis1: float) (semiAxis2: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Ellipse(semiAxis1, semiAxis2))

    /// The polygon through the points, in either direction.
    let polygon (points: seq<Point>) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Polygon points)

    /// The region inside the periodic cubic spline through the points.
    let spline (points: seq<Point>) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Spline points)

    /// The region inside a smooth curve that closes as its parameter goes from 0 to 2π.
    let curve (pointAt: float -> Point) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Curve(Func<float, Point> pointAt))

    /// The region inside a closed chain of segments, circular arcs and smooth curves.
    let chain (edges: seq<RegionEdge>) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Chain edges)

    /// The rectangle about (0, 0) with these sides along x₁ and x₂.
    let rectangle (width: float) (height: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Rectangle(width, height))

    /// The regular polygon about (0, 0) with a corner at (radius, 0).
    let regularPolygon (sides: int) (radius: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.RegularPolygon(sides, radius))

    /// The points within a radius of the segment of this length on the x₁ axis.
    let stadium (length: float) (radius: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Stadium(length, radius))

    /// The sector with its apex at (0, 0) that the positive x₁ axis bisects.
    let sector (radius: float) (angle: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Sector(radius, angle))

    /// The region between two equal circular arcs, with its tips on the x₁ axis.
    let lens (length: float) (width: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Lens(length, width))

    /// The regular Reuleaux polygon of an odd number of sides.
    let reuleaux (sides: int) (width: float) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Reuleaux(sides, width))

    /// Rounds each corner of a polygon with a circular arc.
    let rounded (radius: float) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Rounded radius)

    /// Moves the boundary outwards by a distance, or inwards by a negative one.
    let offset (distance: float) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Offset distance)

    /// The region of all these pieces, which must not touch.
    let union (regions: seq<Region>) : Result<Region, InputError> =
        Require.attempt (fun () -> Region.Union regions)

    /// Moves a region by a vector.
    let translate (shift: Point) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Translate shift)

    /// Turns a region anticlockwise about (0, 0), by an angle in radians.
    let rotate (angle: float) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Rotate angle)

    /// Enlarges a region about (0, 0).
    let scale (factor: float) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Scale factor)

    /// Mirrors a region in the line through (0, 0) at an angle to the x₁ axis, in radians.
    let mirror (angle: float) (region: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> region.Mirror angle)

    /// The Minkowski sum of two convex regions.
    let minkowskiSum (first: Region) (second: Region) : Result<Region, InputError> =
        Require.attempt (fun () -> first.MinkowskiSum second)

    /// The Hausdorff distance between two boundaries.
    let hausdorffDistance (first: Region) (second: Region) : float = first.HausdorffDistance second
