namespace Bernoulli

open System
open System.Numerics
open Bernoulli.Core

/// One of the two edges at a joint, as it leads away from there. The parameter of its arc is −1 or 1 at the joint.
[<Sealed>]
type internal JointSide(loop: Loop, arc: Arc, atJoint: float) =
    /// A slope is taken from interpolants of this degree, over ever shorter parts of the arc.
    static let degree: int = 12
    static let halvings: int = 20
    static let grid: Chebyshev.Grid = Chebyshev.Grid degree

    member _.Tangent: Point = Points.ofComplex (-atJoint * Plane.Unit(arc.Velocity atJoint))

    /// The point at a share of the arc.
    member _.At(share: float) : Point =
        loop.Place(Points.ofComplex (arc.At(atJoint * (1.0 - 2.0 * share))))

    /// The derivative of a function along it, at the joint. Its error is what halving the part changes.
    member this.SlopeOf(value: Point -> float, size: float) : Measured =
        let over (share: float) =
            let along t =
                Complex(value (this.At(share * (1.0 + t) / 2.0)), 0.0)

            let speed = share * (arc.Velocity atJoint).Magnitude
            let slope = (Arc(Arc.Interpolate(grid, along)).Velocity -1.0).Real / speed

            // By Markov's inequality.
            let noise = Limits.rounding * (size + abs slope * (this.At 0.0).Norm)
            Measured(slope, 2.0 * float (degree * degree) * noise / speed)

        [ for k in 0..halvings -> over (Math.ScaleB(1.0, -k)) ]
        |> List.pairwise
        |> List.map (fun (long, short) -> Measured(short.Value, abs (short.Value - long.Value) + short.Error))
        |> List.minBy _.Error

/// A point at which two edges of the fixed boundary meet.
[<Sealed>]
type internal Joint(loop: Loop, arc: int) =
    /// A slope that is less sure than this share of its scale may not exist.
    static let mostRelativeError: float = 1e-6

    let before: Arc = loop.Arcs[(arc + loop.Arcs.Length - 1) % loop.Arcs.Length]

    /// Where the curvature jumps, the gradient is like a + b·r + c·r·ln r along the normal, which three values at this
    /// share of the arcs remove. Nearer than that along an edge, rounding spoils it.
    static member Step: float = 3e-6

    /// The joint that is next to the foot of a point, if its arc has one there.
    static member Near(region: Region, point: Point) : Joint option =
        let loop, tau, _ = region.Foot point

        [ int tau; (int tau + 1) % loop.Arcs.Length ]
        |> List.filter loop.IsJoint
        |> List.map (fun arc -> Joint(loop, arc))
        |> List.sortBy _.DistanceTo(point)
        |> List.tryHead

    member _.Place: Point = loop.Place(Points.ofComplex (loop.Vertex arc))
    member this.DistanceTo(point: Point) : float = (this.Place - point).Norm
    member _.IsCorner: bool = Bending.isCorner loop arc
    member _.IsConvex: bool = Bending.jump loop arc > 0.0
    member _.Normal: Complex = Plane.TurnRight(Points.toComplex (loop.TangentAt(float arc)))
    member _.Sides: JointSide[] = [| JointSide(loop, before, 1.0); JointSide(loop, loop.Arcs[arc], -1.0) |]

    /// About half the length of the shorter arc.
    member _.Size: float = min loop.Arcs[arc].Series[1].Magnitude before.Series[1].Magnitude

    /// The gradient at a corner that has the slopes of a boundary value along both edges. It is that of u if Ω has an
    /// angle below π there. The size is that of the values.
    member this.GradientOf(value: BoundaryValue, size: float) : MeasuredPoint =
        let sides, at = this.Sides, fun (x: Point) -> value.ValueAt(x.X1, x.X2)
        let slopes = sides |> Array.map _.SlopeOf(at, size + abs (at this.Place))
        let sine = sides[0].Tangent.Cross sides[1].Tangent
        let turned = (slopes[0].Value * sides[1].Tangent - slopes[1].Value * sides[0].Tangent) / sine
        let error = (slopes[0].Error + slopes[1].Error) / abs sine
        let isSure = error <= mostRelativeError * (turned.Norm + size / loop.Length)
        MeasuredPoint({ X1 = turned.X2; X2 = -turned.X1 }, (if isSure then error else infinity))
