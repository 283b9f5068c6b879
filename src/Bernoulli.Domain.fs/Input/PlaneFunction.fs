namespace Bernoulli

open System

/// A user's function of (x₁, x₂). One that was a formula also gives its least and largest value over a box.
/// Two formulas are equal when their texts are; two functions when they are the same object.
[<Sealed>]
type internal PlaneFunction
    (formula: string option, evaluate: Func<float, float, float>, bounds: Func<Box, struct (float * float)> | null) =
    member _.Formula: string option = formula
    member _.Evaluate: Func<float, float, float> = evaluate
    member _.Bounds: Func<Box, struct (float * float)> | null = bounds

    override _.Equals(other: obj) : bool =
        match other with
        | :? PlaneFunction as other -> formula = other.Formula && (formula.IsSome || evaluate.Equals other.Evaluate)
        | _ -> false

    override _.GetHashCode() : int = hash formula
