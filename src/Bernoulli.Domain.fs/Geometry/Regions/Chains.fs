/// Puts links together into a loop of the simplest kind that holds them.
module internal Bernoulli.Chains

open System
open System.Numerics

/// A link below the first share of the size is a sliver. It is dropped if the next one, continued backwards, misses its
/// start by less than the second share.
let private sliverShare: float = 1e-6
let private sliverError: float = 5e-14

/// Two smooth links are one edge if their tangents differ by less than this angle, and their curvatures by this share.
let private smoothJump: float = 1e-9
let private curvatureJump: float = 1e-6

/// The link from another start, which lies on its continuation or within rounding of its own.
let private startingAt (start: Complex) (link: Link) : Link =
    let arc = link.Arcs[0]
    let ahead = ((start - link.Start) / arc.Velocity -1.0).Real

    let edge =
        match link.Edge with
        | Straight -> Straight
        | Circular _ -> Edge.OfTurn(link.Edge.Turn.Value * (1.0 - ahead / 2.0))
        | Smooth _ ->
            // What is left of the gap is spread along the arc, so that its end stays.
            let series = arc.Part(ahead - 1.0, 2.0 - ahead, start)
            let miss = (link.Finish - Arc(series).At 1.0) / 2.0
            Smooth(series |> Array.mapi (fun i term -> if i < 2 then term + miss else term))

    { link with Start = start; Edge = edge }

let private withoutSlivers (size: float) (noise: float) (links: Link list) : Link list =
    let absorb (sliver: Link) (next: Link) =
        let gap = next.Start - sliver.Start

        let isOnItsWay () =
            let velocity = next.Arcs[0].Velocity -1.0
            let along = gap * Complex.Conjugate velocity / velocity.Magnitude
            let bow = next.Arcs[0].Curvature -1.0 * along.Real * along.Real / 2.0

            gap.Magnitude <= sliverShare * next.Chord.Magnitude
            && abs (along.Imaginary + bow) <= sliverError * size + noise

        if gap = Complex.Zero then
            Some next
        elif gap.Magnitude > sliverShare * size then
            None
        elif next.Chord.Magnitude <= gap.Magnitude then
            if next.Chord.Magnitude <= sliverError * size then
                Some { sliver with Finish = next.Finish }
            else
                None
        elif isOnItsWay () || gap.Magnitude <= 4.0 * (Loops.nearness * size + noise) then
            Some(startingAt sliver.Start next)
        else
            None

    let backwards (all: Link list) = all |> List.rev |> List.map _.Reversed
    links |> Cycles.merged absorb |> backwards |> Cycles.merged absorb |> backwards

/// The centre of a circular link.
let private centreOf (link: Link) : Complex =
    (link.Start + link.Finish) / 2.0 + Complex(0.0, 0.5 / tan (link.Edge.Turn.Value / 2.0)) * link.Chord

let private areOnOneCircle (tolerance: float) (first: Link) (second: Link) : bool =
    first.Edge.IsCircular
    && second.Edge.IsCircular
    && first.Edge.Turn.Value * second.Edge.Turn.Value > 0.0
    && (centreOf first - centreOf second).Magnitude
       * min 1.0 (abs (first.Edge.Turn.Value + second.Edge.Turn.Value))
       <= tolerance

let private isOneTurn (links: Link list) : bool =
    abs (links |> List.sumBy _.Edge.Turn.Value) < 1.5 * Math.Tau

let private isSmoothJoint (size: float) (first: Link) (second: Link) : bool =
    match first.Edge, second.Edge with
    | Smooth earlier, Smooth later ->
        let before, after = Arc earlier[earlier.Length - Arcs.terms ..], Arc later[.. Arcs.terms - 1]

        abs (after.Velocity -1.0 / before.Velocity 1.0).Phase <= smoothJump
        && abs (after.Curvature -1.0 - before.Curvature 1.0)
           <= curvatureJump * (abs (before.Curvature 1.0) + 1.0 / size)
    | _ -> false

/// The one link that two in a row make, if they lie on one line, one circle or one smooth curve.
let private continued (size: float) (noise: float) (first: Link) (second: Link) : Link option =
    let whole = Links.straight first.Start second.Finish

    match first.Edge, second.Edge with
    | Straight, Straight ->
        let turn = second.Chord * Complex.Conjugate first.Chord

        if turn.Real > 0.0 && abs turn.Imaginary <= noise * whole.Chord.Magnitude then
            Some whole
        else
            None
    | Circular _, Circular _ when areOnOneCircle (Arcs.fitError * size + noise) first second ->
        match Links.turning first.Start second.Finish (first.Edge.Turn.Value + second.Edge.Turn.Value) with
        | [ both ] when abs first.Edge.Turn.Value + abs second.Edge.Turn.Value < 1.5 * Math.PI -> Some both
        | _ -> None
    | Smooth earlier, Smooth later when isSmoothJoint size first second ->
        Some { whole with Edge = Smooth(Array.append earlier later) }
    | _ -> None

/// The simple, anticlockwise loop along some links, which are offsets from an origin. Where one does not end at the
/// start of the next, a straight edge joins them. It starts at its least joint, as a polygon does. The points of the
/// links may have an error beyond their own rounding.
let buildWithin (error: float) (origin: Complex) (given: Link list) : Loop =
    let points =
        [| for link in given do
               link.Start

               if not link.Edge.IsStraight && link.Chord <> Complex.Zero then
                   link.Arcs[0].At 0.0

               link.Finish |]
        |> Array.map Points.ofComplex

    Loops.requireArea points
    let _, size, rounding = Loops.frameOf points
    let noise = rounding + error

    let links =
        [ for link, next in List.pairwise (given @ [ given.Head ]) do
              link
              Links.straight link.Finish next.Start ]
        |> List.filter (fun link -> link.Chord <> Complex.Zero)
        |> withoutSlivers size noise
        |> Cycles.merged (continued size noise)

    match links with
    | _ when links |> List.forall _.Edge.IsStraight ->
        (Loops.through LoopKind.Polygon (links |> List.map (_.Start >> Points.ofComplex))).Mapped(Complex.One, origin)
    | first :: _ when links |> List.forall (areOnOneCircle (Arcs.fitError * size + noise) first) && isOneTurn links ->
        let longest = links |> List.maxBy _.Chord.Magnitude
        let radius = (longest.Start - centreOf longest).Magnitude
        Loops.ellipse (Require.size "radius" radius) radius (Points.ofComplex (origin + centreOf longest))
    | [ { Edge = Smooth series } as whole ] when isSmoothJoint size whole whole && whole.Edge.ArcCount <= Arcs.mostArcs ->
        Loops.requireSimple (Loop(LoopKind.Chebyshev, origin, series, null))
    | _ ->
        let first =
            links |> List.indexed |> List.minBy (fun (_, link) -> link.Start.Real, link.Start.Imaginary) |> fst

        let ordered = Array.ofList (List.skip first links @ List.take first links)

        Loop(LoopKind.Chain, origin, ordered |> Array.map _.Start, ordered |> Array.map _.Edge, null)
        |> Loops.requireSimple

let build (origin: Complex) (links: Link list) : Loop = buildWithin 0.0 origin links
