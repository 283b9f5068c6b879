/// Integrals over the inside of loops.
module internal Bernoulli.Moments

open System.Numerics

/// ∫ f dA over the inside of a loop, for an f that is homogeneous of some degree in the offset from a centre.
let private real (loop: Loop) (centre: Point) (degree: int) (f: Point -> float) : float =
    let density tau =
        let offset = loop.PointAt tau - centre
        offset.Cross(loop.VelocityAt tau) * f offset

    loop.Integrate density / float (degree + 2)

/// The same for a complex f.
let over (loop: Loop) (centre: Complex) (degree: int) (f: Complex -> Complex) : Complex =
    let part (coordinate: Complex -> float) =
        real loop (Points.ofComplex centre) degree (Points.toComplex >> f >> coordinate)

    Complex(part _.Real, part _.Imaginary)

/// As an offset in the loop.
let centroid (loop: Loop) : Complex =
    let first = Points.toComplex loop.Outline[0]
    first + over loop first 1 id / loop.Area

/// That of all the loops, as an offset in the first.
let centroidOfAll (loops: Loop[]) : Point =
    let total = loops |> Array.sumBy _.Area

    loops
    |> Array.map (fun loop -> loop.Area / total * (Points.ofComplex (centroid loop) + LoopMeasures.shift loop loops[0]))
    |> Array.reduce (+)

/// ∫ (a·y)(b·y) dA over all the loops, where y is the offset from their centroid. Steiner's theorem moves each there.
let second (loops: Loop[]) (first: Point) (other: Point) : float =
    let middle, product = centroidOfAll loops, fun (offset: Point) -> first.Dot offset * other.Dot offset

    loops
    |> Array.sumBy (fun loop ->
        let own = Points.ofComplex (centroid loop)
        real loop own 2 product + loop.Area * product (own + LoopMeasures.shift loop loops[0] - middle))
