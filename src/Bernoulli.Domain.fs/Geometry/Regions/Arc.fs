namespace Bernoulli

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// A polynomial curve z(t) = Σ cⱼ Tⱼ(t) for t in [−1, 1], with z = x₁ + i·x₂.
[<Sealed>]
type internal Arc(series: Complex[]) =
    let slopes =
        let terms = Array.zeroCreate<Complex>(series.Length + 1)

        for j in series.Length - 1 .. -1 .. 1 do
            terms[j - 1] <- terms[j + 1] + 2.0 * float j * series[j]

        terms[0] <- terms[0] / 2.0
        Array.sub terms 0 (series.Length - 1)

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
        let values = Array.map f grid.Points
        let real, imaginary = Array.zeroCreate values.Length, Array.zeroCreate values.Length

        for i in 0 .. values.Length - 1 do
            real[i] <- values[i].Real
            imaginary[i] <- values[i].Imaginary

        let x1, x2 = grid.Interpolate real, grid.Interpolate imaginary
        Array.init values.Length (fun j -> Complex(x1[j], x2[j]))

    member _.IsStraight: bool = series.Length = 2

    /// z(t). Off the real axis it continues the arc analytically.
    member _.At(t: Complex) : Complex = Arc.Sum(series, t)

    member _.Velocity(t: Complex) : Complex = Arc.Sum(slopes, t)

    member _.At(t: float) : Complex = Arc.Sum(series, t)

    member _.Velocity(t: float) : Complex = Arc.Sum(slopes, t)

    /// z″(t).
    member _.Acceleration(t: float) : Complex =
        if slopes.Length = 1 then Complex.Zero else Arc(slopes).Velocity t

    /// The angle between the tangents at two parameters.
    member this.Turn(first: float, second: float) : float =
        Math.Abs((this.Velocity second * Complex.Conjugate(this.Velocity first)).Phase)
