namespace Bernoulli

open System

/// The values that a formula may take over a box. Rounding is ignored, so it guides a search and proves nothing.
[<Struct>]
type internal Interval = { Least: float; Most: float }

/// Interval arithmetic for the functions of the vocabulary. Each is monotone between some known arguments.
module internal Interval =
    let private empty: Interval = { Least = infinity; Most = -infinity }

    /// An undefined value leaves it as it is.
    let private including (interval: Interval) (value: float) : Interval =
        { Least = Double.MinNumber(interval.Least, value)
          Most = Double.MaxNumber(interval.Most, value) }

    /// Goes through the ends, and both sides of a zero between them.
    let inline private acrossZero
        ([<InlineIfLambda>] add: Interval -> float -> Interval)
        (found: Interval)
        (argument: Interval)
        : Interval =
        if argument.Least > argument.Most then
            found
        elif argument.Least = argument.Most then
            add found argument.Least
        elif argument.Least > 0.0 || argument.Most < 0.0 then
            add (add found argument.Least) argument.Most
        else
            List.fold add found [ argument.Least; -0.0; 0.0; argument.Most ]

    /// A function of one argument turns, or ends, only at 0, at ±1, or at a right angle in radians or degrees.
    let unary (apply: float -> float) (argument: Interval) : Interval =
        let add found value = including found (apply value)

        let atMultiples found (step: float) =
            let first = ceil (argument.Least / step)
            let mutable wider = found

            for turn in 0 .. int (min 3.0 (floor (argument.Most / step) - first)) do
                wider <- add wider (step * (first + float turn))

            wider

        [ -1.0; 1.0 ]
        |> List.filter (fun value -> argument.Least < value && value < argument.Most)
        |> List.fold add (List.fold atMultiples (acrossZero add empty argument) [ Math.PI / 2.0; 90.0 ])

    /// A function of two arguments is monotone in each, as long as neither changes its sign.
    let binary (apply: float -> float -> float) (left: Interval) (right: Interval) : Interval =
        acrossZero
            (fun found first -> acrossZero (fun wider second -> including wider (apply first second)) found right)
            empty
            left
