namespace Bernoulli

open System
open System.Numerics

/// The rays along which a surface is measured. They leave a centre in the wall along
/// d(α, φ) = (Height·sin³α, First·ρ·cos φ, Second·ρ·sin φ), with ρ = cos α·(1 + Bulge·sin²α) and α from 0 to π/2.
/// So any smooth multiple of d that is even in α meets the wall tangentially, with the power 3/2.
/// Local points are taken from the centre, along the chart's own axes.
type internal SurfaceChart =
    {
        /// That of K's loop, so that no digits are lost far from (0, 0).
        Origin: Complex
        /// As an offset from the origin.
        Centre: Complex
        /// The angle of the first axis.
        Turn: float
        Height: float
        First: float
        Second: float
    }

    /// With this the rays' own ends overhang their rim about as a small patch's solution does.
    static member Bulge: float = 1.25

    member this.Axis: Complex = Complex.FromPolarCoordinates(1.0, this.Turn)

    /// Whether the two differ by no more than another machine's rounding may have made them.
    member this.IsLike(other: SurfaceChart) : bool =
        let apart (local: SpacePoint) =
            (this.Local(other, other.Scaled local) - this.Scaled local).Norm

        [ SpacePoint(1.0, 1.0, 0.0); SpacePoint(1.0, 0.0, 1.0); SpacePoint(1.0, -1.0, 0.0) ]
        |> List.forall (fun probe -> apart probe <= 1e-6 * this.First)

    member private this.Scaled(point: SpacePoint) : SpacePoint =
        SpacePoint(this.Height * point.X1, this.First * point.X2, this.Second * point.X3)

    /// d, ∂d/∂α and ∂d/∂φ.
    member this.Ray(rise: float, angle: float) : struct (SpacePoint * SpacePoint * SpacePoint) =
        let struct (sine, cosine), struct (across, along) = Math.SinCos rise, Math.SinCos angle
        let swell = 1.0 + SurfaceChart.Bulge * sine * sine
        let spread, spreading = cosine * swell, sine * (2.0 * SurfaceChart.Bulge * cosine * cosine - swell)
        let out = Complex(this.First * along, this.Second * across)

        struct (SpacePoints.above (this.Height * sine * sine * sine) (spread * out),
                SpacePoints.above (3.0 * this.Height * sine * sine * cosine) (spreading * out),
                SpacePoints.above 0.0 (spread * Complex(-this.First * across, this.Second * along)))

    member this.Direction(rise: float, angle: float) : SpacePoint =
        let struct (ray, _, _) = this.Ray(rise, angle)
        ray

    /// α and φ of the ray through a local point. One behind the wall counts as on it.
    member this.Locate(point: SpacePoint) : struct (float * float) =
        let flat = Complex(point.X2 / this.First, point.X3 / this.Second)
        let up, out = Math.Cbrt(max 0.0 point.X1 / this.Height), Math.Cbrt flat.Magnitude

        let excess (rise: float) =
            let struct (sine, cosine) = Math.SinCos rise
            out * sine - up * Math.Cbrt(cosine * (1.0 + SurfaceChart.Bulge * sine * sine))

        let top = Math.PI / 2.0
        struct ((if excess top <= 0.0 then top else Search.root excess 0.0 top), flat.Phase)

    /// The local form of a place in the wall that is given as an offset from some origin.
    member this.Local(origin: Complex, offset: Complex) : Complex =
        (origin - this.Origin + offset - this.Centre) * Complex.Conjugate this.Axis

    member this.Local(point: SpacePoint) : SpacePoint =
        SpacePoints.above point.X1 (this.Local(SpacePoints.foot point, Complex.Zero))

    /// The local form of a point that is local to another chart.
    member this.Local(other: SurfaceChart, point: SpacePoint) : SpacePoint =
        SpacePoints.above point.X1 (this.Local(other.Origin, other.Offset point))

    /// The foot of a local point, as an offset from the origin.
    member this.Offset(point: SpacePoint) : Complex =
        this.Centre + this.Axis * SpacePoints.foot point

    member this.Place(point: SpacePoint) : SpacePoint =
        SpacePoints.above point.X1 (this.Origin + this.Offset point)

    /// A local vector along the axes of space.
    member this.Turned(vector: SpacePoint) : SpacePoint =
        SpacePoints.above vector.X1 (this.Axis * SpacePoints.foot vector)
