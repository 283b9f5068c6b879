namespace Bernoulli

open System

/// A point or a vector in three dimensions. It is no record, so that X1 and X2 still tell F# that a value is a Point.
[<Struct>]
type SpacePoint(x1: float, x2: float, x3: float) =
    /// The distance from the wall.
    member _.X1: float = x1

    /// The first coordinate in the wall.
    member _.X2: float = x2

    /// The second coordinate in the wall.
    member _.X3: float = x3

    /// The Euclidean length.
    member this.Norm: float = sqrt (this.Dot this)

    /// The scalar product.
    member this.Dot(other: SpacePoint) : float =
        this.X1 * other.X1 + this.X2 * other.X2 + this.X3 * other.X3

    member internal _.Cross(other: SpacePoint) : SpacePoint =
        SpacePoint(x2 * other.X3 - x3 * other.X2, x3 * other.X1 - x1 * other.X3, x1 * other.X2 - x2 * other.X1)

    /// The sum.
    static member (+)(left: SpacePoint, right: SpacePoint) : SpacePoint =
        SpacePoint(left.X1 + right.X1, left.X2 + right.X2, left.X3 + right.X3)

    /// The difference.
    static member (-)(left: SpacePoint, right: SpacePoint) : SpacePoint =
        SpacePoint(left.X1 - right.X1, left.X2 - right.X2, left.X3 - right.X3)

    /// A multiple.
    static member (*)(factor: float, vector: SpacePoint) : SpacePoint =
        SpacePoint(factor * vector.X1, factor * vector.X2, factor * vector.X3)

    /// A multiple.
    static member (*)(vector: SpacePoint, factor: float) : SpacePoint = factor * vector

    /// The vector divided by a number.
    static member (/)(vector: SpacePoint, divisor: float) : SpacePoint =
        SpacePoint(vector.X1 / divisor, vector.X2 / divisor, vector.X3 / divisor)

    /// The opposite.
    static member (~-)(vector: SpacePoint) : SpacePoint = -1.0 * vector

    /// The point (x₁, x₂, x₃), so that in C# a tuple serves as one.
    static member op_Implicit(coordinates: struct (float * float * float)) : SpacePoint =
        let struct (first, second, third) = coordinates
        SpacePoint(first, second, third)

    /// Equality of values, for C#.
    static member op_Equality(left: SpacePoint, right: SpacePoint) : bool = left = right

    /// Its negation.
    static member op_Inequality(left: SpacePoint, right: SpacePoint) : bool = left <> right

    /// "(x₁, x₂, x₃)", the same in every culture.
    override this.ToString() : string =
        $"({Require.show this.X1}, {Require.show this.X2}, {Require.show this.X3})"

module internal SpacePoints =
    /// x₂ + i·x₃.
    let foot (point: SpacePoint) : Numerics.Complex = Numerics.Complex(point.X2, point.X3)

    let above (height: float) (foot: Numerics.Complex) : SpacePoint =
        SpacePoint(height, foot.Real, foot.Imaginary)

    let requireOne (name: string) (point: SpacePoint) : SpacePoint =
        if not (Math.Max(abs point.X1, Math.Max(abs point.X2, abs point.X3)) <= Limits.coordinate.Most) then
            Require.refuse
                name
                $"The {name} is {point}; give finite coordinates below {Require.show Limits.coordinate.Most} in size."

        point
