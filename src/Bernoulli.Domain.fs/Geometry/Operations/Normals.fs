namespace Bernoulli

open System
open System.Numerics

/// The normals of a loop on one side, by a parameter from −1 to 1: those along an arc, or the fan of them that fills
/// the gap at the corner before that arc.
[<NoEquality; NoComparison>]
type internal Normals =
    {
        Loop: Loop
        Arc: int
        /// 1 outwards, and −1 inwards.
        Side: float
        /// The angle by which a fan turns left; zero along an arc.
        Fan: float
    }

    member this.IsFan: bool = this.Fan <> 0.0

    member this.Foot(t: float) : Complex =
        if this.IsFan then this.Loop.Vertex this.Arc else this.Loop.Arcs[this.Arc].At t

    /// The unit normal.
    member this.Direction(t: float) : Complex =
        let velocity = this.Loop.Arcs[this.Arc].Velocity(if this.IsFan then -1.0 else t)
        let turned = Complex.FromPolarCoordinates(1.0, this.Fan * (t - 1.0) / 2.0)
        Complex(0.0, -this.Side / velocity.Magnitude) * velocity * turned

    member this.At(t: float, distance: float) : Complex =
        this.Foot t + distance * this.Direction t

    /// Parameters from −1 to 1, between which the normal turns little and the foot moves by at most a spacing.
    member this.Probes(spacing: float) : float[] =
        if this.IsFan then
            Quadrature.subdivide (2.0 * Loop.ChordTurn / abs this.Fan) [| -1.0; 1.0 |]
        else
            let grid, start = this.Loop.Grid, float this.Arc

            grid[Array.BinarySearch(grid, start) .. Array.BinarySearch(grid, start + 1.0)]
            |> Array.map (fun tau -> 2.0 * (tau - start) - 1.0)
            |> Quadrature.subdivide (min 1.0 (spacing / (this.Loop.Arcs[this.Arc].Velocity 0.0).Magnitude))

    /// All those of a loop, in order.
    static member Of(side: float, loop: Loop) : Normals[] =
        [| for arc in 0 .. loop.Arcs.Length - 1 do
               let along = { Loop = loop; Arc = arc; Side = side; Fan = 0.0 }

               if Bending.isCorner loop arc && side * Bending.jump loop arc > 0.0 then
                   { along with Fan = Bending.jump loop arc }

               along |]
