namespace Bernoulli

open System
open System.Numerics

/// A point or a vector in the plane of the problem.
[<Struct>]
type Point =
    {
        /// The first coordinate. Where there is a wall, the distance from it.
        X1: float
        /// The second coordinate. Where there is a wall, the position along it.
        X2: float
    }

    /// The Euclidean length.
    member this.Norm: float = sqrt (this.X1 * this.X1 + this.X2 * this.X2)

    /// The scalar product.
    member this.Dot(other: Point) : float = this.X1 * other.X1 + this.X2 * other.X2

    member internal this.Cross(other: Point) : float = this.X1 * other.X2 - this.X2 * other.X1

    /// The sum.
    static member (+)(left: Point, right: Point) : Point =
        { X1 = left.X1 + right.X1; X2 = left.X2 + right.X2 }

    /// The difference.
    static member (-)(left: Point, right: Point) : Point =
        { X1 = left.X1 - right.X1; X2 = left.X2 - right.X2 }

    /// A multiple.
    static member (*)(factor: float, vector: Point) : Point =
        { X1 = factor * vector.X1; X2 = factor * vector.X2 }

    /// A multiple.
    static member (*)(vector: Point, factor: float) : Point = factor * vector

    /// The vector divided by a number.
    static member (/)(vector: Point, divisor: float) : Point =
        { X1 = vector.X1 / divisor; X2 = vector.X2 / divisor }

    /// The opposite.
    static member (~-)(vector: Point) : Point = -1.0 * vector

    /// The point (x₁, x₂), so that in C# a tuple serves as one.
    static member op_Implicit(coordinates: struct (float * float)) : Point =
        let struct (x1, x2) = coordinates
        { X1 = x1; X2 = x2 }

    /// Equality of values, for C#.
    static member op_Equality(left: Point, right: Point) : bool = left = right

    /// Its negation.
    static member op_Inequality(left: Point, right: Point) : bool = left <> right

    /// "(x₁, x₂)", the same in every culture.
    override this.ToString() : string =
        $"({Require.show this.X1}, {Require.show this.X2})"

module internal Points =
    /// x₁ + i·x₂.
    let toComplex (point: Point) : Complex = Complex(point.X1, point.X2)

    let ofComplex (z: Complex) : Point = { X1 = z.Real; X2 = z.Imaginary }

    /// A computed point, for messages.
    let brief (point: Point) : string =
        $"({Require.brief point.X1}, {Require.brief point.X2})"

    /// A point that is known to about a tenth of a length, for messages.
    let rough (length: float) (point: Point) : string =
        let unit = 10.0 ** (floor (log10 length) - 1.0)

        let shown (value: float) =
            (Math.Round(value / unit) * unit + 0.0).ToString("g12", Globalization.CultureInfo.InvariantCulture)

        $"({shown point.X1}, {shown point.X2})"

    let private isInRange (point: Point) : bool =
        Math.Max(abs point.X1, abs point.X2) <= Limits.coordinate.Most

    let private refuseRange (name: string) (fault: string) : unit =
        Require.refuse name $"{fault}; give finite coordinates below {Require.show Limits.coordinate.Most} in size."

    let requireOne (name: string) (point: Point) : Point =
        if not (isInRange point) then
            refuseRange name $"The {name} is {point}"

        point

    /// Copies a user's points, refusing too many, too few and any that is not finite.
    let require (range: Limits.Range<int>) (name: string) (points: seq<Point>) : Point[] =
        let copy = Require.notNull name points |> Seq.truncate (range.Most + 1) |> Seq.toArray

        if copy.Length < range.Least || copy.Length > range.Most then
            let found = if copy.Length > range.Most then $"more than {range.Most}" else $"{copy.Length}"
            Require.refuse name $"There are {found} {name}; give from {range.Least} to {range.Most}."

        copy
        |> Array.tryFindIndex (isInRange >> not)
        |> Option.iter (fun i -> refuseRange name $"Point {i} of the {name} is {copy[i]}")

        copy
