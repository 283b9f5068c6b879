/// Gauss–Legendre quadrature, shared by the geometry and the finite elements.
module internal Bernoulli.Quadrature

open System

/// Nodes and weights on [-1, 1].
type Rule = { Nodes: float[]; Weights: float[] }

/// Pₙ(x) and Pₙ₋₁(x), by the three-term recurrence.
let legendre (n: int) (x: float) : struct (float * float) =
    let mutable previous = 1.0
    let mutable current = x

    for k in 2..n do
        let next = (float (2 * k - 1) * x * current - float (k - 1) * previous) / float k
        previous <- current
        current <- next

    struct (current, previous)

/// The n-point rule, to the last bit for every n. Math.NET stops at 1e-10 for the orders that it does not tabulate.
let gauss (n: int) : Rule =
    let passes = 6 // Enough of Newton's steps to reach rounding from the asymptotic nodes.
    let nodes, weights = Array.zeroCreate n, Array.zeroCreate n

    for i in 0 .. n - 1 do
        let mutable x = -cos(Math.PI * (float i + 0.75) / (float n + 0.5))
        let mutable slope = 1.0

        for _ in 1..passes do
            let struct (value, below) = legendre n x
            slope <- float n * (below - x * value) / (1.0 - x * x)
            x <- x - value / slope

        nodes[i] <- x
        weights[i] <- 2.0 / ((1.0 - x * x) * slope * slope)

    { Nodes = nodes; Weights = weights }

/// A smooth piece needs the fine rule to hold to rounding. Very many pieces are very short, and the coarse one serves.
let private fine: Rule = gauss 16
let private coarse: Rule = gauss 4
let private manyPieces: int = 2_000

/// Taken off a number of parts before it is rounded up, so that rounding adds no part.
let countSlack: float = 1e-9

let private ruleFor (breaks: float[]) : Rule =
    if breaks.Length > manyPieces then coarse else fine

let private onPieces (rule: Rule) (breaks: float[]) (visit: Action<float, float>) : unit =
    for piece in 0 .. breaks.Length - 2 do
        let half = (breaks[piece + 1] - breaks[piece]) / 2.0

        for i in 0 .. rule.Nodes.Length - 1 do
            visit.Invoke(breaks[piece] + half * (1.0 + rule.Nodes[i]), half * rule.Weights[i])

/// Visits the nodes and weights of a composite rule.
let composite (breaks: float[]) (visit: Action<float, float>) : unit = onPieces (ruleFor breaks) breaks visit

/// The sum is compensated, since many equal terms would all be rounded the same way.
let private integrateBy (rule: Rule) (f: float -> float) (breaks: float[]) : float =
    let sum, lost = ref 0.0, ref 0.0

    let add t (weight: float) =
        let term = weight * f t - lost.Value
        let next = sum.Value + term
        lost.Value <- if Double.IsFinite next then next - sum.Value - term else 0.0
        sum.Value <- next

    onPieces rule breaks (Action<_, _> add)
    sum.Value

let integrate (f: float -> float) (breaks: float[]) : float = integrateBy (ruleFor breaks) f breaks

/// The same where some of very many pieces may be long.
let integrateFinely (f: float -> float) (breaks: float[]) : float = integrateBy fine f breaks

/// Splits every interval into equal parts, no wider than the given width.
let subdivide (width: float) (breaks: float[]) : float[] =
    [| for piece in 0 .. breaks.Length - 2 do
           let span = breaks[piece + 1] - breaks[piece]
           let count = max 1 (int (ceil (span / width - countSlack)))

           for i in 0 .. count - 1 do
               breaks[piece] + span * float i / float count
       breaks[breaks.Length - 1] |]
