namespace Bernoulli

open System
open System.Numerics

/// An edge with its two ends, from which a chain is put together.
[<NoComparison>]
type internal Link =
    { Start: Complex
      Finish: Complex
      Edge: Edge }

    member this.Arcs: Arc[] = this.Edge.Arcs(this.Start, this.Finish)
    member this.Chord: Complex = this.Finish - this.Start
    member this.Reversed: Link = { Start = this.Finish; Finish = this.Start; Edge = this.Edge.Reversed }

    member this.Shifted(shift: Complex) : Link =
        let edge =
            match this.Edge with
            | Smooth series ->
                Smooth(series |> Array.mapi (fun i term -> if i % Arcs.terms = 0 then term + shift else term))
            | rigid -> rigid

        { Start = this.Start + shift; Finish = this.Finish + shift; Edge = edge }

module internal Links =
    /// An arc may exceed half a turn by rounding before it is divided.
    let mostBulge: float = 1.0 + 1e-9

    let straight (start: Complex) (finish: Complex) : Link =
        { Start = start; Finish = finish; Edge = Straight }

    /// The circular arc of a bulge, in two if it is more than half a turn.
    let bulging (start: Complex) (finish: Complex) (bulge: float) : Link list =
        if bulge = 0.0 then
            [ straight start finish ]
        elif abs bulge <= mostBulge then
            [ { Start = start; Finish = finish; Edge = Circular bulge } ]
        else
            let middle = (start + finish) / 2.0 + Complex(0.0, -bulge / 2.0) * (finish - start)
            let half = Edge.OfTurn(2.0 * atan bulge)

            [ { Start = start; Finish = middle; Edge = half }
              { Start = middle; Finish = finish; Edge = half } ]

    let turning (start: Complex) (finish: Complex) (turn: float) : Link list = bulging start finish (tan (turn / 4.0))

    /// The circular arc through three points. If the last is the first, the other lies opposite on a whole circle.
    let through (start: Complex) (middle: Complex) (finish: Complex) : Link list =
        let first, second = middle - start, finish - middle
        let angle = second * Complex.Conjugate first
        let size = sqrt ((first * Complex.Conjugate first).Real * (second * Complex.Conjugate second).Real)

        if start = finish then
            bulging start middle 1.0 @ bulging middle finish 1.0
        elif angle.Real >= 0.0 then
            bulging start finish (if angle.Imaginary = 0.0 then 0.0 else angle.Imaginary / (size + angle.Real))
        elif abs angle.Imaginary > Loops.nearness * size then
            bulging start finish ((size - angle.Real) / angle.Imaginary)
        else
            let shown = [ start; middle; finish ] |> List.map (Points.ofComplex >> string)

            Require.refuse
                "region"
                $"No circular arc leads from {shown[0]} through {shown[1]} to {shown[2]}; give a point of the arc between its ends."

    /// Whether a closed chain runs clockwise, judged by a few points of each link.
    let areClockwise (links: Link list) : bool =
        let points =
            [| for link in links do
                   if link.Chord <> Complex.Zero then
                       for t in -1.0 .. 0.25..0.75 -> Points.ofComplex (link.Arcs[0].At t) |]

        ChordTree(Array.append points points[..0]).IsClockwise

    /// One for each arc of some series.
    let ofSeries (series: Complex[]) : Link list =
        [ for terms in Array.chunkBySize Arcs.terms series ->
              let arc = Arc terms
              { Start = arc.At -1.0; Finish = arc.At 1.0; Edge = Smooth terms } ]

    /// The part of one arc of a loop between two of the arc's own parameters.
    let ofArc (loop: Loop) (arc: int) (low: float) (high: float) : Link list =
        let at t =
            if t = -1.0 then loop.Vertex arc
            elif t = 1.0 then loop.Vertex((arc + 1) % loop.Arcs.Length)
            else loop.Arcs[arc].At t

        match loop.CircularTurn arc with
        | _ when loop.Arcs[arc].IsStraight || not (low < high) -> [ straight (at low) (at (max low high)) ]
        | ValueSome turn -> turning (at low) (at high) (turn * (high - low) / 2.0)
        | ValueNone -> ofSeries (loop.Arcs[arc].Part(low, high - low, at low))

    /// The part of a loop between two parameters. The second may lie a turn further on.
    let ofLoop (loop: Loop) (low: float) (high: float) : Link list =
        [ for arc in int (floor low) .. max (int (floor low)) (int (ceil high) - 1) do
              let own (tau: float) =
                  Math.Clamp(2.0 * (tau - float arc) - 1.0, -1.0, 1.0)

              yield! ofArc loop ((arc + loop.Arcs.Length) % loop.Arcs.Length) (own low) (own high) ]

    /// A function on [−1, 1], followed to an error.
    let ofFunction (curve: float -> Complex) (error: float) : Link list =
        match Arcs.fit curve [ -1.0; 1.0 ] [||] error with
        | Ok series -> ofSeries series
        | Error t ->
            let place = Points.brief (Points.ofComplex (curve t))

            Require.refuse
                "region"
                $"The result has a cusp or too fine a detail near {place}; change the input a little."
