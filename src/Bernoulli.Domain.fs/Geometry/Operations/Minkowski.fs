/// The sum of two convex loops. Its point with a given tangent is the sum of theirs.
module internal Bernoulli.Minkowski

open System
open System.Numerics

/// A smooth part of the sum is a graph over its chord, so it may turn by only this much.
let private mostTurn: float = 0.8

/// An arc ends at a direction that is this near to its last one. Where it is flat, rounding hides much more of it.
let private sameAngle: float = 1e-14

/// What has the tangents of a range of directions: an arc with its first and last direction, or the corner before it.
type private Touching =
    | OnArc of arc: int * first: float * last: float
    | AtCorner of arc: int

/// The directions at the two ends of each arc, rising through one turn.
let private directions (loop: Loop) : float[] =
    let grid, ends = loop.Grid, Array.zeroCreate (2 * loop.Arcs.Length)
    let mutable angle = (loop.Arcs[0].Velocity -1.0).Phase

    // The phase is taken anew at each point, so that rounding does not add up.
    for i in 0 .. grid.Length - 2 do
        for side in 0..1 do
            let phase = (Points.toComplex (loop.VelocityAt(grid[i + side], grid[i]))).Phase
            angle <- max angle (phase + Math.Tau * Math.Round((angle + Math.PI / 2.0 - phase) / Math.Tau))

            if Double.IsInteger grid[i + side] then
                ends[2 * int grid[i] + side] <- angle

    ends

let private touching (ends: float[]) (angle: float) : Touching =
    let turns = Math.Tau * floor ((angle - ends[0]) / Math.Tau)

    let i =
        if angle - turns >= Array.last ends then
            ends.Length - 1
        else
            Search.interval ends (angle - turns)

    if i % 2 = 0 then
        OnArc(i / 2, ends[i] + turns, ends[i + 1] + turns)
    else
        AtCorner((i + 1) % ends.Length / 2)

/// The parameter of an arc at which it has a direction.
let private parameter (loop: Loop) (arc: int, first: float, last: float) (angle: float) : float =
    if angle <= first + sameAngle then
        -1.0
    elif angle >= last - sameAngle then
        1.0
    elif (loop.CircularTurn arc).IsSome then
        2.0 * (angle - first) / (last - first) - 1.0
    else
        let behind = Complex.FromPolarCoordinates(1.0, -(first + last) / 2.0)
        Search.rootOrEnd (fun t -> (loop.Arcs[arc].Velocity t * behind).Phase + (first + last) / 2.0 - angle) -1.0 1.0

let private pointOf (loop: Loop) (part: Touching) (angle: float) : Complex =
    match part with
    | AtCorner arc -> loop.Vertex arc
    | OnArc(arc, first, last) -> loop.Arcs[arc].At(parameter loop (arc, first, last) angle)

/// The curve through points that are given by their direction, as a graph over its chord. Where it is flat, rounding
/// moves such a point far along the tangent, and that is undone.
let private asGraph (pointAt: float -> Complex) (error: float) (low: float, high: float) : Link list =
    let axis = Complex.FromPolarCoordinates(1.0, -(low + high) / 2.0)
    let along angle = (pointAt angle * axis).Real
    let first, last = along low, along high

    let curve t =
        let wanted = Double.Lerp(first, last, (1.0 + t) / 2.0)
        let angle = Search.rootOrEnd (fun each -> along each - wanted) low high
        let tangent = Complex.FromPolarCoordinates(1.0, angle)
        pointAt angle + (wanted - along angle) / (tangent * axis).Real * tangent

    Links.ofFunction curve error

let sum (one: Loop) (other: Loop) : Loop =
    let first, second = Hulls.ofLoops [| one |], Hulls.ofLoops [| other |]
    let firstEnds, secondEnds = directions first, directions second

    let error =
        Arcs.fitError
        * ([ first; second ] |> List.sumBy (fun loop -> loop.Outline |> Array.map _.Norm |> Array.max))

    let over (low: float, high: float) : Link list =
        let own, added = touching firstEnds ((low + high) / 2.0), touching secondEnds ((low + high) / 2.0)

        let pointAt angle =
            pointOf first own angle + pointOf second added angle

        let moved (loop: Loop) (arc, start, finish) (shift: Complex) =
            let at = parameter loop (arc, start, finish)
            Links.ofArc loop arc (at low) (at high) |> List.map _.Shifted(shift)

        match own, added with
        | AtCorner _, AtCorner _ -> [ Links.straight (pointAt low) (pointAt low) ]
        | OnArc(arc, start, finish), AtCorner corner -> moved first (arc, start, finish) (second.Vertex corner)
        | AtCorner corner, OnArc(arc, start, finish) -> moved second (arc, start, finish) (first.Vertex corner)
        | OnArc(arc, _, _), OnArc(addedArc, _, _) when
            (first.CircularTurn arc).IsSome && (second.CircularTurn addedArc).IsSome
            ->
            Links.turning (pointAt low) (pointAt high) (high - low)
        | _ ->
            Quadrature.subdivide mostTurn [| low; high |]
            |> Array.pairwise
            |> List.ofArray
            |> List.collect (asGraph pointAt error)

    // A straight edge takes up no range of directions. It is the gap between the parts before and after it.
    let breaks =
        Array.append firstEnds secondEnds
        |> Array.map (fun angle -> angle - Math.Tau * floor (angle / Math.Tau))
        |> Array.sort

    Array.append breaks [| breaks[0] + Math.Tau |]
    |> Array.pairwise
    |> Array.filter (fun (low, high) -> high - low > 2.0 * sameAngle)
    |> List.ofArray
    |> List.collect over
    |> Chains.build (first.Origin + second.Origin)
