namespace Bernoulli

open System.Numerics
open Bernoulli.Core

/// A point at which two edges of the fixed boundary meet, as seen from another point.
[<Sealed>]
type internal Joint(loop: Loop, arc: int, seenFrom: Point) =
    member _.Place: Point = loop.Place(Points.ofComplex (loop.Vertex arc))
    member this.Distance: float = (this.Place - seenFrom).Norm
    member _.IsCorner: bool = Bending.isCorner loop arc
    member _.IsConvex: bool = Bending.jump loop arc > 0.0
    member _.Normal: Complex = Plane.TurnRight(Points.toComplex (loop.TangentAt(float arc)))

    /// About half the length of the shorter arc.
    member _.Size: float =
        min
            loop.Arcs[arc].Series[1].Magnitude
            loop.Arcs[(arc + loop.Arcs.Length - 1) % loop.Arcs.Length].Series[1].Magnitude
