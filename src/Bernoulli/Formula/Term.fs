namespace Bernoulli

open System

/// A formula in up to two variables: its value at a point, its values over a box, and whether it mentions a variable.
[<NoEquality; NoComparison>]
type internal Term = { At: Func<float, float, float>; Over: Box -> Interval; Varies: bool }

module internal Term =
    let constant (value: float) : Term =
        { At = Func<_, _, _>(fun _ _ -> value)
          Over = fun _ -> { Least = value; Most = value }
          Varies = false }

    let first: Term =
        { At = Func<_, _, _>(fun x1 _ -> x1)
          Over = fun box -> { Least = box.Low.X1; Most = box.High.X1 }
          Varies = true }

    let second: Term =
        { At = Func<_, _, _>(fun _ x2 -> x2)
          Over = fun box -> { Least = box.Low.X2; Most = box.High.X2 }
          Varies = true }

    let unary (apply: float -> float) (term: Term) : Term =
        { term with
            At = Func<_, _, _>(fun x1 x2 -> apply (term.At.Invoke(x1, x2)))
            Over = term.Over >> Interval.unary apply }

    let binary (apply: float -> float -> float) (left: Term) (right: Term) : Term =
        { At = Func<_, _, _>(fun x1 x2 -> apply (left.At.Invoke(x1, x2)) (right.At.Invoke(x1, x2)))
          Over = fun box -> Interval.binary apply (left.Over box) (right.Over box)
          Varies = left.Varies || right.Varies }

    let asFunction (text: string) (term: Term) : PlaneFunction =
        let bounds (box: Box) =
            let values = term.Over box
            struct (values.Least, values.Most)

        PlaneFunction(Some text, term.At, Func<_, _> bounds)
