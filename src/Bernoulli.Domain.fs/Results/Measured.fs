namespace Bernoulli

open System
open System.Globalization

/// A number with a bound on its numerical error. Arithmetic carries the bound along, and takes the worst case of every
/// operand. A plain number counts as right to rounding, which is 1e-14 of its size.
[<Struct; NoComparison>]
type Measured(value: float, error: float) =
    /// The number.
    member _.Value: float = value

    /// The most by which it may be off; infinite if that is not known.
    member _.Error: float = error

    /// A number that is right to rounding.
    static member Exactly(value: float) : Measured = Measured(value, 1e-14 * abs value)

    /// A number that is right to rounding.
    static member op_Implicit(value: float) : Measured = Measured.Exactly value

    static member private Rounded(value: float, error: float) : Measured =
        Measured(value, (if Double.IsNaN error then infinity else error + Limits.rounding * abs value))

    /// A monotone function is furthest off at an end of the interval.
    member private _.Through(monotone: float -> float) : Measured =
        let middle = monotone value

        Measured.Rounded(
            middle,
            max (abs (monotone (value + error) - middle)) (abs (monotone (value - error) - middle))
        )

    /// The negative.
    static member (~-)(number: Measured) : Measured = Measured(-number.Value, number.Error)

    /// The sum.
    static member (+)(left: Measured, right: Measured) : Measured =
        Measured.Rounded(left.Value + right.Value, left.Error + right.Error)

    /// The difference.
    static member (-)(left: Measured, right: Measured) : Measured = left + -right

    /// The product.
    static member (*)(left: Measured, right: Measured) : Measured =
        Measured.Rounded(
            left.Value * right.Value,
            abs left.Value * right.Error + abs right.Value * left.Error + left.Error * right.Error
        )

    /// The quotient. Its error is infinite if the divisor may be zero.
    static member (/)(left: Measured, right: Measured) : Measured =
        let quotient = left.Value / right.Value
        Measured.Rounded(quotient, (left.Error + abs quotient * right.Error) / max 0.0 (abs right.Value - right.Error))

    /// The sum.
    static member (+)(left: Measured, right: float) : Measured = left + Measured.Exactly right

    /// The sum.
    static member (+)(left: float, right: Measured) : Measured = Measured.Exactly left + right

    /// The difference.
    static member (-)(left: Measured, right: float) : Measured = left - Measured.Exactly right

    /// The difference.
    static member (-)(left: float, right: Measured) : Measured = Measured.Exactly left - right

    /// The product.
    static member (*)(left: Measured, right: float) : Measured = left * Measured.Exactly right

    /// The product.
    static member (*)(left: float, right: Measured) : Measured = Measured.Exactly left * right

    /// The quotient.
    static member (/)(left: Measured, right: float) : Measured = left / Measured.Exactly right

    /// The quotient.
    static member (/)(left: float, right: Measured) : Measured = Measured.Exactly left / right

    /// The size. F# finds it as abs.
    static member Abs(number: Measured) : Measured =
        Measured(abs number.Value, number.Error)

    /// The lesser of two. Its error also covers the other one, where that may be the lesser.
    static member Min(left: Measured, right: Measured) : Measured =
        let least = min left.Value right.Value

        let below (number: Measured) =
            if number.Value = least || number.Error = infinity then
                number.Error
            else
                number.Error - (number.Value - least)

        Measured(least, max (below left) (below right))

    /// The greater of two. Its error also covers the other one, where that may be the greater.
    static member Max(left: Measured, right: Measured) : Measured = -Measured.Min(-left, -right)

    /// The square root. F# finds it as sqrt.
    static member Sqrt(number: Measured) : Measured = Measured.Pow(number, 0.5)

    /// The exponential. F# finds it as exp.
    static member Exp(number: Measured) : Measured = number.Through exp

    /// The natural logarithm. F# finds it as log.
    static member Log(number: Measured) : Measured = number.Through log

    /// A power. F# finds it as the operator **.
    static member Pow(number: Measured, exponent: float) : Measured =
        let atEnds = number.Through(fun each -> each ** exponent)

        // Across zero a power is not monotone, and may be furthest off there.
        if abs number.Value <= number.Error then
            Measured(atEnds.Value, max atEnds.Error (abs (0.0 ** exponent - atEnds.Value)))
        else
            atEnds

    /// Equality of values, for C#.
    static member op_Equality(left: Measured, right: Measured) : bool = left = right

    /// Its negation.
    static member op_Inequality(left: Measured, right: Measured) : bool = left <> right

    /// "value ± error", with the digits that the error reaches. A number that is right to rounding is shown alone.
    override _.ToString() : string =
        if error > 2.0 * Measured.Exactly(value).Error && Double.IsFinite error then
            let digits = Math.Clamp(int (floor (log10 (abs value + error)) - floor (log10 error)) + 2, 2, 17)
            let shown = value.ToString($"g{digits}", CultureInfo.InvariantCulture)
            $"""{shown} ± {error.ToString("0.#e0", CultureInfo.InvariantCulture)}"""
        elif error >= 0.0 && Double.IsFinite error then
            Require.show value
        else
            $"{Require.show value} ± {Require.show error}"
