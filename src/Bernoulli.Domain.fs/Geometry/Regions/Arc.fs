namespace Bernoulli

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// A polynomial curve z(t) = Σ cⱼ Tⱼ(t) for t in [−1, 1], with z = x₁ + i·x₂.
[<Sealed>]
type internal Arc(series: Complex[]) =
    /// Applies a real linear map to the real and the imaginary parts.
    static let byParts (map: float[] -> float[]) (values: Complex[]) : Complex[] =
        let part (coordinate: Complex -> float) = map (Array.map coordinate values)
        Array.map2 (fun x1 x2 -> Complex(x1, x2)) (part _.Real) (part _.Imaginary)

    static let derivative (terms: Complex[]) : Complex[] =
        Array.sub (byParts Chebyshev.derivative terms) 0 (max 1 (terms.Length - 1))

    static let slopeGrid: Chebyshev.Grid = Chebyshev.Grid(Arc.Terms - 2)

    let slopes: Complex[] = derivative series
    let bends: Lazy<Complex[]> = lazy (derivative slopes)

    /// The coefficients of an arc that follows a function.
    static member Terms: int = 25

    /// Clenshaw's recurrence.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    static member private Sum(terms: Complex[], t: Complex) : Complex =
        let twice = t + t
        let mutable next = Complex.Zero
        let mutable afterNext = Complex.Zero

        for j in terms.Length - 1 .. -1 .. 1 do
            let current = terms[j] - afterNext + twice * next
            afterNext <- next
            next <- current

        terms[0] + t * next - afterNext

    /// The same on the real axis, where it is several times faster.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    static member private Sum(terms: Complex[], t: float) : Complex =
        let pairs = MemoryMarshal.Cast<Complex, Vector128<double>>(ReadOnlySpan terms)
        let twice = Vector128.Create(t + t)
        let mutable next = Vector128<double>.Zero
        let mutable afterNext = Vector128<double>.Zero

        for j in pairs.Length - 1 .. -1 .. 1 do
            let current = Vector128.MultiplyAddEstimate(twice, next, pairs[j] - afterNext)
            afterNext <- next
            next <- current

        let sum = pairs[0] + Vector128.Create t * next - afterNext
        Complex(sum.GetElement 0, sum.GetElement 1)

    static member Straight(start: Complex, finish: Complex) : Arc =
        Arc [| (start + finish) / 2.0; (finish - start) / 2.0 |]

    /// The series that interpolates a function on [−1, 1].
    static member Interpolate(grid: Chebyshev.Grid, f: float -> Complex) : Complex[] =
        byParts grid.Interpolate (Array.map f grid.Points)

    member _.Series: Complex[] = series

    member _.IsStraight: bool = series.Length = 2

    /// z(t). Off the real axis it continues the arc analytically.
    member _.At(t: Complex) : Complex = Arc.Sum(series, t)

    member _.Velocity(t: Complex) : Complex = Arc.Sum(slopes, t)

    member _.At(t: float) : Complex = Arc.Sum(series, t)

    member _.Velocity(t: float) : Complex = Arc.Sum(slopes, t)

    /// z″(t).
    member _.Acceleration(t: float) : Complex = Arc.Sum(bends.Value, t)

    /// z′ × z″, which has the sign of the curvature.
    member this.Bending(t: float) : float =
        (Complex.Conjugate(this.Velocity t) * this.Acceleration t).Imaginary

    /// Positive where it turns left.
    member this.Curvature(t: float) : float =
        this.Bending t / pown (this.Velocity t).Magnitude 3

    /// The series of its part from one parameter over a signed range, moved so as to begin at a place. It is the
    /// integral of the velocity, so that a short part keeps all its digits.
    member this.Part(low: float, range: float, start: Complex) : Complex[] =
        let velocity (s: float) =
            range / 2.0 * this.Velocity(low + range * (1.0 + s) / 2.0)

        let part = byParts (fun terms -> Chebyshev.integral terms 0.0) (Arc.Interpolate(slopeGrid, velocity))
        part[0] <- start + (part[0] - Arc.Sum(part, -1.0))
        part

    /// The angle between the tangents at two parameters.
    member this.Turn(first: float, second: float) : float =
        Math.Abs((this.Velocity second * Complex.Conjugate(this.Velocity first)).Phase)
