/// The least and the largest distance between two parallel lines of support.
module internal Bernoulli.Widths

open System

let across (loops: Loop[]) (direction: Point) : float =
    LoopMeasures.support loops direction + LoopMeasures.support loops -direction

/// The largest of a sign times the width. The hull of the outlines gives every width but for the sag, and the curves
/// themselves are asked only in the directions where that could matter.
let private extreme (sign: float) (loops: Loop[]) : float =
    let corners = Convexity.hull (LoopMeasures.outlines loops)
    let count = corners.Length - 1

    // The hull starts at its lowest corner, so the directions of its edges rise from 0 to 2π.
    let angles =
        Array.init count (fun i ->
            let edge = corners[i + 1] - corners[i]
            let angle = atan2 edge.X2 edge.X1
            if angle < 0.0 || (angle = 0.0 && edge.X2 < 0.0) then angle + Math.Tau else angle)

    let rightOf (angle: float) = { X1 = sin angle; X2 = -cos angle }

    let rough (angle: float) =
        let corner (along: float) =
            let found = Array.BinarySearch(angles, along - Math.Tau * floor (along / Math.Tau))
            corners[if found >= 0 then found else ~~~found]

        (corner angle - corner (angle + Math.PI)).Dot(rightOf angle)

    let kinks = angles |> Array.map (fun angle -> angle % Math.PI) |> Array.sort |> Array.distinct
    let sag = loops |> Array.map _.Sag |> Array.max

    if sag = 0.0 && sign < 0.0 then
        -(kinks |> Array.map rough |> Array.min)
    else
        let grid =
            Array.concat [ [| Array.last kinks - Math.PI |]; kinks; [| kinks[0] + Math.PI |] ]
            |> Quadrature.subdivide Loop.ChordTurn
            |> Search.withMiddles

        // Between two directions of the grid a width changes by no more than this.
        let margin = 2.0 * sag + Loop.ChordTurn * LoopMeasures.extent loops
        let best = grid |> Array.map (fun angle -> sign * rough angle) |> Array.max

        let width angle =
            sign * (if sign * rough angle < best - margin then rough angle else across loops (rightOf angle))

        Search.largest width grid Search.finestSections

let least (loops: Loop[]) : float = -extreme -1.0 loops

let diameter (loops: Loop[]) : float =
    if loops |> Array.forall (fun loop -> loop.Kind = LoopKind.Polygon) then
        LoopMeasures.roughDiameter loops
    else
        extreme 1.0 loops
