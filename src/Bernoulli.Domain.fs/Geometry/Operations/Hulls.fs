/// Convex hulls, to rounding. Between two points of support the hull follows a loop, or is straight, or has a third
/// point of support beyond their chord.
module internal Bernoulli.Hulls

open System
open System.Numerics

/// Newton's method may move the end of a bridge by this much of a parameter, which is what rounding left open.
let private mostPolish: float = 1e-5

/// A point of support: the index of its loop, its parameter, and its offset in the first loop.
type private Contact = { Piece: int; Tau: float; Place: Point }

/// A part of a loop that lies on the hull. It may be a single point.
type private Run = { Piece: int; From: float; Until: float }

let private rightOf (chord: Point) : Point =
    { X1 = chord.X2; X2 = -chord.X1 } / chord.Norm

let private runs (loops: Loop[]) : Run list =
    let shifts, dents =
        loops |> Array.map (fun loop -> LoopMeasures.shift loop loops[0]), Array.map Bending.dents loops

    let rounding = Limits.rounding * 2.0 * (LoopMeasures.outlines loops |> Array.map _.Norm |> Array.max)
    let period piece = float loops[piece].Arcs.Length

    let support (direction: Point) : Contact =
        loops
        |> Array.mapi (fun piece loop ->
            let tau = fst (LoopMeasures.reach loop direction) % period piece
            { Piece = piece; Tau = tau; Place = loop.PointAt tau + shifts[piece] })
        |> Array.maxBy _.Place.Dot(direction)

    // The runs from the first point up to the second. Another piece may lie just outside a convex part.
    let rec between (first: Contact) (second: Contact) : Run list =
        let chord, piece = second.Place - first.Place, first.Piece
        let until = if second.Tau < first.Tau then second.Tau + period piece else second.Tau

        let beyond (place: Point) =
            (place - first.Place).Dot(rightOf chord)

        let isOnTheWay (low, high) =
            [ 0.0; period piece ] |> List.exists (fun turn -> high + turn > first.Tau && low + turn < until)

        let isOutside other =
            other <> piece && beyond (loops[other].Outline[0] + shifts[other]) > 0.0

        if chord.Norm <= rounding then
            []
        elif
            piece = second.Piece
            && not (Array.exists isOnTheWay dents[piece] || Seq.exists isOutside (seq { 0 .. loops.Length - 1 }))
        then
            [ { Piece = piece; From = first.Tau; Until = until } ]
        else
            let far = support (rightOf chord)
            let isBetween = (far.Place - first.Place).Dot chord > 0.0 && (second.Place - far.Place).Dot chord > 0.0

            if isBetween && beyond far.Place > rounding then
                between first far @ between far second
            else
                [ { Piece = piece; From = first.Tau; Until = first.Tau } ]
                @ [ { Piece = second.Piece; From = second.Tau; Until = second.Tau } ]

    let joined (earlier: Run) (later: Run) =
        let gap = Math.IEEERemainder(later.From - earlier.Until, period earlier.Piece)

        if earlier.Piece = later.Piece && abs gap <= Limits.rounding * period earlier.Piece then
            Some { earlier with Until = earlier.Until + (later.Until - later.From) }
        else
            None

    [ 0..4 ]
    |> List.map (fun k -> support { X1 = Double.CosPi(float k / 2.0); X2 = Double.SinPi(float k / 2.0) })
    |> List.pairwise
    |> List.collect (fun (first, second) -> between first second)
    |> Cycles.merged joined

/// The parameter next to a given one at which a loop is parallel to a chord.
let private polished (loop: Loop) (chord: Point) (tau: float) : float =
    let arc, t = loop.Arcs[int tau % loop.Arcs.Length], 2.0 * (tau - floor tau) - 1.0
    let across (z: Complex) = chord.Cross(Points.ofComplex z)
    let step = -across(arc.Velocity t) / across (arc.Acceleration t) / 2.0

    if abs step <= mostPolish && not (Double.IsInteger tau) && floor (tau + step) = floor tau then
        tau + step
    else
        tau

let ofLoops (loops: Loop[]) : Loop =
    match loops with
    | [| alone |] when Array.isEmpty (Bending.dents alone) -> alone
    | _ when loops |> Array.forall (fun loop -> loop.Kind = LoopKind.Polygon) ->
        (Loops.through LoopKind.Polygon (Convexity.hull (LoopMeasures.outlines loops)))
            .Mapped(Complex.One, loops[0].Origin)
    | _ ->
        let all = Array.ofList (runs loops)

        let shift (run: Run) =
            LoopMeasures.shift loops[run.Piece] loops[0]

        let place (run: Run) tau =
            loops[run.Piece].PointAt(tau % float loops[run.Piece].Arcs.Length) + shift run

        [ for i, run in Array.indexed all do
              let before, after, loop =
                  all[(i + all.Length - 1) % all.Length], all[(i + 1) % all.Length], loops[run.Piece]

              let low = polished loop (place run run.From - place before before.Until) run.From
              let high = polished loop (place after after.From - place run run.Until) run.Until
              yield! Links.ofLoop loop low high |> List.map _.Shifted(Points.toComplex (shift run)) ]
        |> Chains.build loops[0].Origin

/// The largest distance from a loop to the boundary of its hull, and the point at which it is taken.
let deepestDent (loop: Loop) : float * Point =
    if loop.Kind = LoopKind.Polygon then
        let depth, offset = Convexity.deepestDent loop.Outline
        depth, loop.Place offset
    elif Array.isEmpty (Bending.dents loop) then
        0.0, loop.Place loop.Outline[0]
    else
        LoopMeasures.largestWithin Search.finestSections loop [| ofLoops [| loop |] |] (fun distance ->
            max 0.0 -distance)

/// A dent below this share of the perimeter may be the rounding of typed coordinates.
let flatness: float = 1e-9

let isConvex (loop: Loop) : bool =
    // The outline shows a deep dent at far less cost.
    Convexity.defect loop.Outline <= flatness * loop.Length
    && fst (deepestDent loop) <= flatness * loop.Length
