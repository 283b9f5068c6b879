namespace Bernoulli

open System

/// A parsed formula in up to two variables, and whether it mentions one.
[<NoEquality; NoComparison>]
type internal Term = { At: Func<float, float, float>; Varies: bool }

module internal Term =
    let constant (value: float) : Term =
        { At = Func<_, _, _>(fun _ _ -> value); Varies = false }

    let first: Term = { At = Func<_, _, _>(fun x1 _ -> x1); Varies = true }
    let second: Term = { At = Func<_, _, _>(fun _ x2 -> x2); Varies = true }

    let unary (apply: float -> float) (term: Term) : Term =
        { term with At = Func<_, _, _>(fun x1 x2 -> apply (term.At.Invoke(x1, x2))) }

    let binary (apply: float -> float -> float) (left: Term) (right: Term) : Term =
        { At = Func<_, _, _>(fun x1 x2 -> apply (left.At.Invoke(x1, x2)) (right.At.Invoke(x1, x2)))
          Varies = left.Varies || right.Varies }
