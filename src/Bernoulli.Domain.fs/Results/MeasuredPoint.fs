namespace Bernoulli

/// A point or a vector whose coordinates have errors.
[<Struct; NoComparison>]
type MeasuredPoint internal (value: Point, error: float) =
    /// The point.
    member _.Value: Point = value

    /// The most by which it may be off, as a distance; infinite if that is not known.
    member _.Error: float = error

    /// The first coordinate.
    member _.X1: Measured = Measured(value.X1, error)

    /// The second coordinate.
    member _.X2: Measured = Measured(value.X2, error)

    /// The scalar product with an exact vector.
    member _.Dot(other: Point) : Measured =
        Measured(value.Dot other, (if other.Norm = 0.0 then 0.0 else error * other.Norm))

    /// Equality of values, for C#.
    static member op_Equality(left: MeasuredPoint, right: MeasuredPoint) : bool = left = right

    /// Its negation.
    static member op_Inequality(left: MeasuredPoint, right: MeasuredPoint) : bool = left <> right

    /// Both coordinates with their errors.
    override this.ToString() : string = $"({this.X1}, {this.X2})"
