/// Loops as the command line spells them.
module internal Bernoulli.LoopText

open System
open System.Numerics

/// More would make a message too long to read.
let private mostCornersShown: int = 24

/// x(t) = centre + a·cos t + b·sin t, for one coordinate of an ellipse.
let private wave (centre: float) (cosine: float) (sine: float) : string =
    $"{Require.show centre}+{Require.show cosine}*cos(t)+{Require.show sine}*sin(t)".Replace("+-", "-")

let private ellipse (centre: Complex) (behind: Complex) (ahead: Complex) : string =
    let cosine, sine = ahead + behind, Complex.ImaginaryOne * (ahead - behind)

    if behind = Complex.Zero && centre = Complex.Zero then
        $"disc({Require.show ahead.Magnitude})"
    elif behind = Complex.Zero then
        $"disc({Require.show ahead.Magnitude},{Require.show centre.Real},{Require.show centre.Imaginary})"
    else
        $"curve({wave centre.Real cosine.Real sine.Real},{wave centre.Imaginary cosine.Imaginary sine.Imaginary})"

let spell (loop: Loop) : string option =
    let pair offset =
        let point = loop.Place offset
        $"{Require.show point.X1} {Require.show point.X2}"

    match loop.Spelling, loop.Kind, loop.Data with
    | NonNull text, _, _ -> Some text
    | _, LoopKind.Polygon, corners when corners.Length <= mostCornersShown ->
        Some $"POLYGON(({String.Join(',', Array.map pair loop.Outline)}))"
    | _, LoopKind.Chain, starts when starts.Length <= mostCornersShown && not (loop.Edges |> Array.exists _.IsSmooth) ->
        let edge arc =
            let ends = [ arc; (arc + 1) % starts.Length ] |> List.map (loop.Vertex >> Points.ofComplex >> pair)

            if loop.Arcs[arc].IsStraight then
                $"({ends[0]},{ends[1]})"
            else
                $"CIRCULARSTRING({ends[0]},{pair (loop.PointAt(float arc + 0.5))},{ends[1]})"

        Some $"CURVEPOLYGON(COMPOUNDCURVE({String.Join(',', Array.init starts.Length edge)}))"
    | _, LoopKind.Fourier, [| behind; centre; ahead |] -> Some(ellipse (loop.Origin + centre) behind ahead)
    | _ -> None

let describe (loop: Loop) : string =
    let marked (kind: string) =
        $"{kind} from {Points.brief (loop.Place(loop.PointAt 0.0))}, area {Require.show loop.Area}"

    match spell loop, loop.Kind with
    | Some text, _ -> text
    | None, LoopKind.Polygon -> marked $"a polygon of {loop.Data.Length} corners"
    | None, LoopKind.Spline -> marked $"a spline through {loop.Data.Length} points"
    | None, LoopKind.Chain -> marked $"a chain of {loop.Data.Length} edges"
    | None, _ -> marked "a smooth curve"
