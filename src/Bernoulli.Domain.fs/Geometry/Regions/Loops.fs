/// Builds simple, anticlockwise loops from a user's input, and refuses what makes none.
module internal Bernoulli.Loops

open System
open System.Numerics

/// Places nearer than this share of a loop's size are one place.
let nearness: float = 1e-12

/// A smooth curve has a corner where its tangent jumps by more than the first angle between two arcs, or turns by more
/// than the second between two chords of its outline.
let private mostJump: float = 1e-5
let private mostTurn: float = 0.1

/// Pieces touch within this share of their size. Only those whose boxes come within the second share are compared.
let private leastGap: float = 1e-10
let private boxMargin: float = 0.01

/// Beside a curved edge, a corner with a smaller angle than this is a cusp.
let private leastAngle: float = 1e-3

let private refuse (message: string) : 'T = Require.refuse "region" message

/// The origin for some points, their size, and what rounding has left uncertain in them.
let frameOf (points: Point[]) : Point * float * float =
    let box = LoopMeasures.boxOf points
    let centre, size = 0.5 * (box.Low + box.High), (box.High - box.Low).Norm

    // Subtracting a far coordinate is exact. Near (0, 0) it would round, and is not needed.
    (if centre.Norm > 4.0 * size then centre else { X1 = 0.0; X2 = 0.0 }), size, Limits.rounding * (centre.Norm + size)

let requireArea (points: Point[]) : unit =
    let _, size, noise = frameOf points
    let far = points |> Array.maxBy (fun point -> (point - points[0]).Norm)

    let isOff (point: Point) =
        abs ((far - points[0]).Cross(point - points[0])) > (nearness * size + noise) * (far - points[0]).Norm

    if not (Array.exists isOff points) then
        refuse $"The region has no area: it lies on the line from {points[0]} to {far}; give one with an inside."

    Require.size "size of the region" size |> ignore<float>

/// Whether the curves over two ranges of parameters come within a gap. Each range lies within a chord of the outline.
let rec private contact (loop: Loop) (gap: float) (first: float * float) (second: float * float) : Point voption =
    let ends (low, high) = loop.PointAt low, loop.PointAt high

    let sag (low, high) =
        let arc, parameter = loop.Arcs[int low], fun tau -> 2.0 * (tau - floor low) - 1.0
        let middle = (low + high) / 2.0
        let turn = arc.Turn(parameter low, parameter middle) + arc.Turn(parameter middle, parameter high)
        turn * (loop.PointAt high - loop.PointAt low).Norm

    let split (low, high) other =
        contact loop gap (low, (low + high) / 2.0) other
        |> ValueOption.orElseWith (fun () -> contact loop gap ((low + high) / 2.0, high) other)

    match Chords.contact (gap + sag first + sag second) (ends first) (ends second) with
    | ValueSome _ when sag first > max gap (sag second) -> split first second
    | ValueSome _ when sag second > gap -> split second first
    | found -> found

/// Edges may touch between the points of an outline, and beside a sharp corner its chords may cross though they do not.
let private contactOfChain (loop: Loop) (gap: float) : Point voption =
    let taus, neighbourGaps = loop.Grid, 4.0

    let passed =
        Array.pairwise loop.Outline
        |> Array.scan (fun sum (start, finish) -> sum + (finish - start).Norm) 0.0

    for arc in 0 .. loop.Arcs.Length - 1 do
        let areStraight =
            loop.Arcs[arc].IsStraight && loop.Arcs[(arc + loop.Arcs.Length - 1) % loop.Arcs.Length].IsStraight

        if not (Math.PI - abs (Bending.jump loop arc) > (if areStraight then nearness else leastAngle)) then
            let place = loop.Place(Points.ofComplex (loop.Vertex arc))
            refuse $"The boundary has a cusp at {place}, where it doubles back on itself; cut that tip off."

    loop.Tree.FindPair(
        gap + 2.0 * loop.Sag,
        fun first second ->
            // Two chords count as neighbours if only a tiny edge lies between them.
            let between = passed[second] - passed[first + 1]
            let around = Array.last passed - passed[second + 1] + passed[first]

            if min between around <= neighbourGaps * gap then
                ValueNone
            else
                contact loop gap (taus[first], taus[first + 1]) (taus[second], taus[second + 1])
    )

/// The loop, turned anticlockwise. One that meets itself is refused, and so is a smooth one with a corner.
let requireSimple (loop: Loop) : Loop =
    let outline, gap = loop.Outline, nearness * LoopMeasures.size loop
    let chords = outline.Length - 1
    requireArea outline

    let refuseCorner offset =
        refuse
            $"The curve has a corner or a cusp near {Points.brief (loop.Place offset)}, or its parameter stands still there; \
              round it off, or give a chain of edges."

    if loop.Kind = LoopKind.Chebyshev || loop.Kind = LoopKind.Chain then
        for arc in 0 .. loop.Arcs.Length - 1 do
            if not (loop.IsJoint arc || abs (Bending.jump loop arc) < mostJump) then
                refuseCorner (Points.ofComplex (loop.Vertex arc))

    for i in 0 .. chords - 1 do
        let before, after = outline[i + 1] - outline[i], outline[(i + 2) % chords] - outline[i + 1]
        let turn = abs (atan2 (before.Cross after) (before.Dot after))

        if loop.Kind = LoopKind.Polygon then
            if before.Dot after < 0.0 && abs (before.Cross after) <= gap * max before.Norm after.Norm then
                refuse $"The boundary doubles back on itself at {loop.Place outline[i + 1]}; remove that spike."
        elif
            not (
                turn < mostTurn
                || (Double.IsInteger loop.Grid[i + 1] && loop.IsJoint(int loop.Grid[i + 1] % loop.Arcs.Length))
            )
        then
            refuseCorner outline[i + 1]
        elif loop.Kind <> LoopKind.Chain && before.Norm <= gap then
            refuse
                $"The curve bends too sharply near {Points.brief (loop.Place outline[i])} to be told from a corner; give a blunter one."

    match (if loop.Kind = LoopKind.Chain then contactOfChain loop gap else loop.Tree.FindContact gap) with
    | ValueSome place ->
        refuse
            $"The boundary crosses or touches itself at {Points.brief (loop.Place place)}; give one that goes round once, in order."
    | ValueNone -> if loop.Area > 0.0 then loop else loop.Reversed()

/// Drops repeated points and, from a polygon, those that rounding cannot tell from a straight edge.
let private tidied (kind: LoopKind) (points: Point[]) : Point[] =
    let _, size, noise = frameOf points
    let kept = ResizeArray<Point>()

    let isBetween (before: Point) (point: Point) (after: Point) =
        (point - before).Dot(after - point) > 0.0
        && abs ((point - before).Cross(after - before)) <= noise * (after - before).Norm

    // The farthest point from any other is a true corner, so the walk may start and end there.
    let far = points |> Array.indexed |> Array.maxBy (fun (_, point) -> (point - points[0]).Norm) |> fst

    for step in 0 .. points.Length do
        let point = points[(far + step) % points.Length]
        let last = kept.Count - 1

        if last < 0 || (point - kept[last]).Norm > 2.0 * nearness * size + noise then
            if kind = LoopKind.Polygon && last >= 1 && isBetween kept[last - 1] kept[last] point then
                kept.RemoveAt last

            kept.Add point

    kept.GetRange(0, kept.Count - 1).ToArray()

/// A polygon or a spline. It starts at its least point, so that every way to list the points gives the same loop.
let through (kind: LoopKind) (given: seq<Point>) : Loop =
    let all = Points.require Limits.points "points" given
    requireArea all
    let points = tidied kind all
    let origin, _, _ = frameOf points
    let first = points |> Array.indexed |> Array.minBy (fun (_, point) -> point.X1, point.X2) |> fst

    let data =
        Array.init points.Length (fun i -> Points.toComplex (points[(first + i) % points.Length] - origin))

    requireSimple (Loop(kind, Points.toComplex origin, data, null))

let ellipse (first: float) (second: float) (centre: Point) : Loop =
    let origin = Points.toComplex (Points.requireOne "centre" centre)

    let modes =
        [| Complex((first - second) / 2.0, 0.0); Complex.Zero; Complex((first + second) / 2.0, 0.0) |]

    if first = second then
        Loop(LoopKind.Fourier, origin, modes, null)
    else
        let numbers = [ first; second ] @ (if origin = Complex.Zero then [] else [ centre.X1; centre.X2 ])
        let spelling = $"ellipse({String.Join(',', List.map Require.show numbers)})"
        requireSimple (Loop(LoopKind.Fourier, origin, modes, spelling))

/// Refuses a loop that has been moved too far, or scaled too much.
let requireInRange (loop: Loop) : Loop =
    Points.requireOne "place of the region" (Points.ofComplex loop.Origin) |> ignore<Point>
    Require.size "size of the region" (LoopMeasures.size loop) |> ignore<float>
    loop

let requireCount (loops: Loop[]) : Loop[] =
    if loops.Length = 0 || loops.Length > Limits.pieces.Most then
        let found = if loops.Length = 0 then "no" else $"more than {Limits.pieces.Most}"
        refuse $"The region has {found} pieces; give from 1 to {Limits.pieces.Most}."

    loops

/// Refuses loops of which two touch or overlap.
let requireApart (loops: Loop[]) : Loop[] =
    let boxes =
        loops
        |> Array.map (fun loop ->
            LoopMeasures.boxOf (loop.Outline |> Array.map ((+) (LoopMeasures.shift loop loops[0]))))

    let sizes = boxes |> Array.map (fun box -> (box.High - box.Low).Norm)

    for i in 0 .. loops.Length - 1 do
        for j in 0 .. loops.Length - 1 do
            let size = max sizes[i] sizes[j]

            if i <> j && boxes[i].Meets(boxes[j], boxMargin * size) then
                let depth, place = LoopMeasures.largestAlong loops[i] [| loops[j] |] (~-)

                if not (depth < -leastGap * size) then
                    refuse
                        $"Pieces {min i j + 1} and {max i j + 1} touch or overlap at {Points.brief place}; \
                          move them apart, or give the outline of both as one piece."

    loops
