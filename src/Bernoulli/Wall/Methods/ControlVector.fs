namespace Bernoulli.Methods

open System
open System.Collections.Generic
open Bernoulli
open Bernoulli.Core

/// One vector of the plane for each control point: a motion of the polygon, or a derivative in its points.
[<Sealed>]
type ControlVector internal (entries: float[]) =
    /// x₁ and x₂ of each point in turn.
    member internal _.Entries: float[] = entries

    static member internal Of(points: Point[]) : ControlVector =
        ControlVector(
            Array.init (2 * points.Length) (fun i -> if i % 2 = 0 then points[i / 2].X1 else points[i / 2].X2)
        )

    member internal this.ToPoints() : Point[] =
        Array.init this.Count (fun k -> this[k])

    member private this.Matching(other: ControlVector) : ReadOnlySpan<float> =
        if (Require.notNull "vector" other).Count <> this.Count then
            Require.refuse
                "vector"
                $"The vector has {other.Count} entries; give one for each of the {this.Count} control points."

        ReadOnlySpan other.Entries

    /// This vector plus a multiple of another.
    member internal this.Plus(factor: float, other: ControlVector) : ControlVector =
        let sum = Array.copy entries
        Kernels.AddScaled(Span sum, factor, this.Matching other)
        ControlVector sum

    member internal this.AddedTo(polygon: ControlPolygon) : ControlPolygon =
        ControlPolygon.Unchecked(polygon.points |> Array.mapi (fun k point -> point + this[k]))

    /// The vector with one finite entry for each control point. A polygon's Points give its position.
    static member Create(entries: IEnumerable<Point>) : ControlVector =
        ControlVector.Of(Points.require WallLimits.controlPoints "entries" entries)

    /// The number of control points.
    member _.Count: int = entries.Length / 2

    /// The entry of one control point.
    member _.Item
        with get (index: int): Point = { X1 = entries[2 * index]; X2 = entries[2 * index + 1] }

    /// The Euclidean scalar product. That of a derivative and a motion is the slope of the objective along the motion.
    member this.Dot(other: ControlVector) : float =
        Kernels.Dot(ReadOnlySpan entries, this.Matching other)

    /// The Euclidean length.
    member this.Norm: float = sqrt (this.Dot this)

    /// The sum.
    static member (+)(left: ControlVector, right: ControlVector) : ControlVector =
        (Require.notNull "vector" left).Plus(1.0, right)

    /// The difference.
    static member (-)(left: ControlVector, right: ControlVector) : ControlVector =
        (Require.notNull "vector" left).Plus(-1.0, right)

    /// A multiple.
    static member (*)(factor: float, vector: ControlVector) : ControlVector =
        ControlVector((Require.notNull "vector" vector).Entries |> Array.map (fun entry -> factor * entry))

    /// The negative.
    static member (~-)(vector: ControlVector) : ControlVector = -1.0 * vector

    interface IReadOnlyList<Point> with
        member this.Count: int = this.Count

        member this.Item
            with get (index: int): Point = this[index]

        member this.GetEnumerator() : IEnumerator<Point> =
            (this.ToPoints() :> seq<Point>).GetEnumerator()

        member this.GetEnumerator() : Collections.IEnumerator = this.ToPoints().GetEnumerator()

    /// The entries.
    override this.ToString() : string = String.Join(' ', this.ToPoints())
