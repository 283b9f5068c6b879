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

let private pair (point: Point) : string =
    $"{Require.show point.X1} {Require.show point.X2}"

/// Any loop as well-known text. An arc that is neither straight nor circular is given by its Chebyshev series.
let private wellKnown (loop: Loop) : string =
    let placed = loop.Place >> pair

    let edge (index: int) (arc: Arc) =
        let ends =
            [ index; (index + 1) % loop.Arcs.Length ] |> List.map (loop.Vertex >> Points.ofComplex >> placed)

        if arc.IsStraight then
            $"({ends[0]},{ends[1]})"
        elif loop.Kind = LoopKind.Chain && (loop.CircularTurn index).IsSome then
            $"CIRCULARSTRING({ends[0]},{placed (loop.PointAt(float index + 0.5))},{ends[1]})"
        else
            // The two ends stand for the first two terms.
            let terms = arc.Series |> Seq.skip 2 |> Seq.map (Points.ofComplex >> pair)
            $"CHEBYSHEVSTRING({String.Join(',', [ ends[0]; yield! terms; ends[1] ])})"

    if loop.Kind = LoopKind.Polygon then
        $"POLYGON(({String.Join(',', Array.map placed loop.Outline)}))"
    else
        $"CURVEPOLYGON(COMPOUNDCURVE({String.Join(',', Array.mapi edge loop.Arcs)}))"

/// The text of a loop, if that is short.
let spell (loop: Loop) : string option =
    match loop.Spelling, loop.Kind, loop.Data with
    | NonNull text, _, _ -> Some text
    | _, (LoopKind.Polygon | LoopKind.Chain), corners when
        corners.Length <= mostCornersShown && not (loop.Edges |> Array.exists _.IsSmooth)
        ->
        Some(wellKnown loop)
    | _, LoopKind.Fourier, [| behind; centre; ahead |] -> Some(ellipse (loop.Origin + centre) behind ahead)
    | _ -> None

/// The text of a loop, however long.
let format (loop: Loop) : string =
    spell loop |> Option.defaultWith (fun () -> wellKnown loop)

let describe (loop: Loop) : string =
    let marked (kind: string) =
        $"{kind} from {Points.brief (loop.Place(loop.PointAt 0.0))}, area {Require.show loop.Area}"

    match spell loop, loop.Kind with
    | Some text, _ -> text
    | None, LoopKind.Polygon -> marked $"a polygon of {loop.Data.Length} corners"
    | None, LoopKind.Spline -> marked $"a spline through {loop.Data.Length} points"
    | None, LoopKind.Chain -> marked $"a chain of {loop.Data.Length} edges"
    | None, _ -> marked "a smooth curve"
