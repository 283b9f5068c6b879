namespace Bernoulli

open System
open System.Numerics

/// A part of the boundary of a region, for Region.Chain: a segment, a circular arc or a smooth curve.
[<Sealed>]
type RegionEdge private (points: Point[], links: Point * float * float -> Link list) =
    static let offset (point: Point) (origin: Point) : Complex = Points.toComplex (point - origin)

    /// Where it begins.
    member _.Start: Point = points[0]

    /// Where it ends.
    member _.End: Point = points[points.Length - 1]

    member private _.Points: Point[] = points
    member private _.Links(frame: Point * float * float) : Link list = links frame

    /// The straight line between two points.
    static member Segment(start: Point, finish: Point) : RegionEdge =
        RegionEdge(
            [| Points.requireOne "start" start; Points.requireOne "end" finish |],
            fun (origin, _, _) -> [ Links.straight (offset start origin) (offset finish origin) ]
        )

    /// The circular arc from a start through a second point to an end. If the second point lies on the segment between
    /// the others, the edge is that segment. If the end is the start, the edge is the whole circle on which the second
    /// point lies opposite.
    static member Arc(start: Point, through: Point, finish: Point) : RegionEdge =
        RegionEdge(
            [| Points.requireOne "start" start
               Points.requireOne "point" through
               Points.requireOne "end" finish |],
            fun (origin, _, _) -> Links.through (offset start origin) (offset through origin) (offset finish origin)
        )

    /// The arc of a circle between two angles in radians, at most 2π apart. It runs anticlockwise if the first is less.
    static member Arc(centre: Point, radius: float, fromAngle: float, toAngle: float) : RegionEdge =
        let turn =
            Require.within Limits.coordinate "angle" toAngle
            - Require.within Limits.coordinate "angle" fromAngle

        if not (turn <> 0.0 && Require.isNearlyWithin { Least = 0.0; Most = Math.Tau } (abs turn)) then
            Require.refuse "angle" $"The angles differ by {Require.show turn}; give two that differ by up to 2π."

        let points =
            [| for share in [ 0.0; 0.5; 1.0 ] ->
                   Points.requireOne "centre" centre
                   + Points.ofComplex (
                       Complex.FromPolarCoordinates(Require.size "radius" radius, fromAngle + share * turn)
                   ) |]

        RegionEdge(
            points,
            fun (origin, _, _) ->
                [ for start, finish in Array.pairwise points do
                      yield! Links.turning (offset start origin) (offset finish origin) (turn / 2.0) ]
        )

    /// A smooth curve as its parameter goes from one value to another. Region.Chain follows the function to rounding.
    static member Curve(curve: Func<float, Point>, first: float, last: float) : RegionEdge =
        if not (abs (last - first) > 0.0 && Double.IsFinite(last - first)) then
            Require.refuse
                "parameter"
                $"The parameter goes from {Require.show first} to {Require.show last}; give two finite values that differ."

        let at =
            GivenCurves.finitePoints
                (Require.notNull "curve" curve).Invoke
                $"{Require.show first} to {Require.show last}"

        RegionEdge(GivenCurves.samplesOf at first last, GivenCurves.follow at None (first, last) >> Links.ofSeries)

    /// The loop of edges that each begin where the one before ends.
    static member internal Joined(given: seq<RegionEdge>) : Loop =
        let edges =
            Require.notNull "edges" given
            |> Seq.truncate (Limits.points.Most + 1)
            |> Seq.map (Require.notNull "edge")
            |> Seq.toArray

        if edges.Length = 0 || edges.Length > Limits.points.Most then
            let found = if edges.Length = 0 then "no" else $"more than {Limits.points.Most}"
            Require.refuse "edges" $"There are {found} edges; give from 1 to {Limits.points.Most}."

        let origin, size, noise = Loops.frameOf (edges |> Array.collect _.Points)

        for i, edge in Array.indexed edges do
            let next = (i + 1) % edges.Length

            if not ((edges[next].Start - edge.End).Norm <= Loops.nearness * size + 4.0 * noise) then
                Require.refuse
                    "edges"
                    $"Edge {i + 1} ends at {edge.End}, and edge {next + 1} starts at {edges[next].Start}; \
                      give edges that meet, or a segment between them."

        [ for edge in edges do
              yield! edge.Links(origin, size, noise) ]
        |> Chains.build (Points.toComplex origin)

    /// Its two ends.
    override this.ToString() : string = $"Edge from {this.Start} to {this.End}"
