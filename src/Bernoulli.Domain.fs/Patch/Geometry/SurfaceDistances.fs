namespace Bernoulli

open System

/// Distances from local points to a radial graph.
[<Sealed>]
type internal SurfaceDistances(graph: RadialGraph, rim: Loop) =
    /// From deep inside, the nearest point may lie far from a point's own ray. The search then starts at the nearest of
    /// these, which need only be dense enough to tell the sides apart.
    let seeds: SpacePoint[] =
        let rings, sectors = 16, 32

        [| for ring in 1..rings do
               let rise = Math.PI / 2.0 * float ring / (float rings + 0.5)
               for sector in 0 .. sectors - 1 -> graph.PointAt(rise, Math.Tau * float sector / float sectors) |]

    /// The error of a distance is the square of that of its foot, so half the digits suffice there.
    let tolerance, rounding, mostSteps = 1e-8, 1e-16, 100

    /// A step must gain a quarter of its linear prediction, 2·share·|along|². The search from the point's own ray
    /// is trusted if the nearest seed is at least seedRatio times as far.
    let leastGain, seedRatio = 0.5, 2.0

    let at (struct (rise, angle): struct (float * float)) : SpacePoint = graph.PointAt(rise, angle)

    /// By how much the squared distance from a point falls between two others. It loses no digits, however far that is.
    let gain (point: SpacePoint) (from: SpacePoint) (next: SpacePoint) : float =
        (next - from).Dot((point - from) + (point - next))

    /// Slides along the tangent plane towards the point, and back onto the surface along the ray. That needs no
    /// parameters, which are singular at the rim and at the pole.
    let rec slide
        (point: SpacePoint)
        (place: struct (float * float))
        (share: float)
        (remaining: int)
        : struct (float * float) =
        let struct (rise, angle) = place
        let foot, normal = at place, graph.NormalAt(rise, angle)
        let apart = point - foot
        let along = apart - apart.Dot normal * normal

        if remaining = 0 || share * along.Norm <= tolerance * min apart.Norm foot.Norm + rounding * foot.Norm then
            place
        else
            let next = graph.Rays.Locate(foot + share * along)

            if gain point foot (at next) > leastGain * share * along.Dot along then
                slide point next (GraphMeasures.strideGrowth * share) (remaining - 1)
            else
                slide point place (share / GraphMeasures.strideCut) (remaining - 1)

    /// α and φ of the nearest point of the surface.
    member _.Nearest(point: SpacePoint) : struct (float * float) =
        let chart = graph.Chart
        let struct (tau, _) = rim.Nearest(Points.ofComplex (chart.Offset point))
        let onRim = SpacePoints.above 0.0 (chart.Local(rim.Origin, Points.toComplex (rim.PointAt tau)))

        let from (start: SpacePoint) =
            slide point (graph.Rays.Locate start) (min 1.0 (chart.First / point.Norm)) mostSteps

        let slid, seed = from point, seeds |> Array.minBy (fun seed -> seed.Dot(seed - 2.0 * point))

        [ slid
          graph.Rays.Locate onRim
          if (point - seed).Norm < seedRatio * (point - at slid).Norm then
              from seed ]
        |> List.reduce (fun best other -> if gain point (at best) (at other) > 0.0 then other else best)

    /// Negative inside.
    member this.Signed(point: SpacePoint) : float =
        let struct (rise, angle) = this.Nearest point
        let distance = (point - graph.PointAt(rise, angle)).Norm
        if point.X1 >= 0.0 && graph.Gauge point < 1.0 then -distance else distance

    /// The farthest that the middle of a chord lies outside. The chords join points of a grid at all scales.
    member this.Dent: float =
        let rises, angles = GraphMeasures.grid graph
        let sectors = angles.Length - 1
        let grid = rises |> Array.map (fun rise -> Array.init sectors (fun j -> graph.PointAt(rise, angles[j])))

        let ofRing (i: int) =
            seq {
                0.0

                for stride in
                    Seq.initInfinite (pown 2) |> Seq.takeWhile (fun stride -> 2 * stride <= max sectors rises.Length) do
                    for up, round in [ 0, stride; stride, 0; stride, stride; stride, -stride ] do
                        if i + up < rises.Length then
                            for j in 0 .. sectors - 1 do
                                let middle =
                                    0.5 * (grid[i][j] + grid[i + up][((j + round) % sectors + sectors) % sectors])

                                if graph.Gauge middle > 1.0 then
                                    this.Signed middle
            }
            |> Seq.max

        Array.Parallel.init (rises.Length - 1) ofRing |> Array.max
