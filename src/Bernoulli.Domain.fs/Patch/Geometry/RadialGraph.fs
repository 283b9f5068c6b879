namespace Bernoulli

open System
open System.Runtime.CompilerServices

/// The surface R(α, φ)·d(α, φ) over a chart, in its local points. R is a tensor spline, even in α at the rim, whose
/// coefficients are listed ring by ring from the rim up. Those of the last ring are equal: it is the pole.
[<Sealed>]
type internal RadialGraph(chart: SurfaceChart, rises: SplineBasis, angles: SplineBasis, radii: float[]) =
    let order = SplineBasis.Order

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let polynomial (cell: int) : float[] =
        let ring, sector = cell / angles.Intervals, cell % angles.Intervals
        let up, round = rises.Pieces[ring], angles.Pieces[sector]
        let along, terms = Array.zeroCreate<float> order, Array.zeroCreate<float>(order * order)

        for k in 0 .. order - 1 do
            Array.Clear along

            for l in 0 .. order - 1 do
                let radius = radii[rises.Index(ring + k) * angles.Count + angles.Index(sector + l)]

                for q in 0 .. order - 1 do
                    along[q] <- along[q] + radius * round[l * order + q]

            for p in 0 .. order - 1 do
                for q in 0 .. order - 1 do
                    terms[p * order + q] <- terms[p * order + q] + up[k * order + p] * along[q]

        terms

    let cells: Lazy<float[][]> = lazy (Array.init (rises.Intervals * angles.Intervals) polynomial)

    /// Where ∂/∂α or ∂/∂φ vanishes, at the rim and the pole, a normal is taken this far off in α.
    static member Margin: float = 1e-7

    member _.Chart: SurfaceChart = chart
    member _.Rises: SplineBasis = rises
    member _.Angles: SplineBasis = angles
    member _.Radii: float[] = radii

    /// For each cell, ring by ring, the coefficient of uᵖ·v^q in R at p·Order + q, for u and v in [−1, 1].
    member _.Cells: float[][] = cells.Value

    /// R, ∂R/∂α and ∂R/∂φ.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Radius(rise: float, angle: float) : struct (float * float * float) =
        let struct (ring, u), struct (sector, v) = rises.Locate rise, angles.Locate angle
        let terms = cells.Value[ring * angles.Intervals + sector]
        let mutable radius = 0.0
        let mutable up = 0.0
        let mutable round = 0.0

        for p in order - 1 .. -1 .. 0 do
            let mutable value = 0.0
            let mutable slope = 0.0

            for q in order - 1 .. -1 .. 0 do
                slope <- slope * v + value
                value <- value * v + terms[p * order + q]

            up <- up * u + radius
            radius <- radius * u + value
            round <- round * u + slope

        struct (radius, up / rises.Half ring, round / angles.Half sector)

    member this.RadiusAt(rise: float, angle: float) : float =
        let struct (radius, _, _) = this.Radius(rise, angle)
        radius

    member this.PointAt(rise: float, angle: float) : SpacePoint =
        this.RadiusAt(rise, angle) * chart.Direction(rise, angle)

    /// The point, and the outward normal whose length is the area element.
    member this.Element(rise: float, angle: float) : struct (SpacePoint * SpacePoint) =
        let struct (radius, up, round), struct (ray, rising, turning) =
            this.Radius(rise, angle), chart.Ray(rise, angle)

        struct (radius * ray, (round * ray + radius * turning).Cross(up * ray + radius * rising))

    member this.NormalAt(rise: float, angle: float) : SpacePoint =
        let struct (_, normal) =
            this.Element(Math.Clamp(rise, RadialGraph.Margin, Math.PI / 2.0 - RadialGraph.Margin), angle)

        (1.0 / normal.Norm) * normal

    /// How far a unit change of R moves the surface. Beside the wall, where it lies flat, that is how far its level curves move.
    member this.Reach(rise: float, angle: float) : float =
        let within = max rise RadialGraph.Margin
        let normal = this.NormalAt(within, angle)
        let isLow = normal.X1 < 0.0 || rise = 0.0

        abs (normal.Dot(chart.Direction(within, angle)))
        / (if isLow then (SpacePoints.foot normal).Magnitude else 1.0)

    /// The point of the surface on the ray through a point.
    member this.Projected(point: SpacePoint) : SpacePoint =
        let struct (rise, angle) = chart.Locate point
        this.PointAt(rise, angle)

    /// The factor by which the surface must grow to pass through a point: below 1 inside.
    member this.Gauge(point: SpacePoint) : float =
        point.Norm / (this.Projected point).Norm

    override _.Equals(other: obj) : bool =
        match other with
        | :? RadialGraph as other ->
            chart = other.Chart
            && rises.Breaks = other.Rises.Breaks
            && angles.Breaks = other.Angles.Breaks
            && radii = other.Radii
        | _ -> false

    override _.GetHashCode() : int =
        HashCode.Combine(chart, radii.Length, radii[0])
