/// Parallel curves, to rounding. Each point of the boundary moves along its normal, and counts as long as no other part
/// of the boundary is nearer. Where one is, the curve goes on along the normals of that part.
module internal Bernoulli.Offsets

open System
open System.Collections.Generic
open System.Numerics

/// Distances are known to the first share of the size, and the result is checked to the second.
let private distanceNoise: float = 8e-15
let private checkedShare: float = 1e-9

/// A gap is probed at these distances from its end, in the parameter.
let private gapSteps: float list = [ 1e-9; 1e-7; 1e-5; 1e-3 ]

/// A peak of the curvature is probed from this share of the one at which the front folds over.
let private nearlyFolded: float = 0.5

/// Where a front ends, and the index and the parameter of the one that it runs into.
type private Crossing = { Until: float; Next: int; Onward: float }

/// A part of the parallel curve: the index of its normals, and a range of their parameter.
type private Front = { Index: int; From: float; Until: float }

let private refuseDegenerate (distance: float) (place: Point) : 'T =
    Require.refuse
        "distance"
        $"At the distance {Require.show distance} the parallel curve touches itself near {Points.brief place}; change the distance a little."

[<Sealed>]
type private Tracing(loops: Loop[], distance: float) =
    let side, reach = Math.CopySign(1.0, distance), abs distance
    let size = reach + (LoopMeasures.outlines loops |> Array.map _.Norm |> Array.max)
    let byLoop = loops |> Array.map (fun loop -> Normals.Of(side, loop))
    let all = Array.concat byLoop
    let firsts = byLoop |> Array.scan (fun first own -> first + own.Length) 0
    let owners = byLoop |> Array.mapi (fun piece own -> Array.create own.Length piece) |> Array.concat

    let indices =
        all
        |> Array.mapi (fun index normals -> (owners[index], normals.Arc, normals.IsFan), index)
        |> readOnlyDict

    let shift (index: int) : Complex =
        all[index].Loop.Origin - loops[0].Origin

    let pointAt (index: int) (t: float) : Complex = all[index].At(t, reach) + shift index

    /// Zero where the point counts, and negative where another part is nearer.
    let room (index: int) (t: float) : float =
        side * LoopMeasures.signedDistance loops[0] loops (Points.ofComplex (pointAt index t)) - reach

    let counts (index: int) (t: float) : bool = room index t >= -distanceNoise * size

    /// The normal that leads to a point from the nearest part of the boundary.
    let locate (point: Complex) : int * float =
        let piece, tau, _ = LoopMeasures.nearest loops (Points.ofComplex point)
        let arc = int tau

        match indices.TryGetValue((piece, arc, true)) with
        | true, fan when tau = float arc ->
            let angle = ((point - shift fan - all[fan].Foot 0.0) / all[fan].Direction 0.0).Phase
            fan, Math.Clamp(2.0 * angle / all[fan].Fan, -1.0, 1.0)
        | _ -> indices[(piece, arc, false)], 2.0 * (tau - float arc) - 1.0

    /// The crossing between a parameter that counts and one that does not. It is extrapolated from two places at which
    /// rounding cannot hide that it has been passed.
    let crossing (index: int) (low: float) (high: float) : Crossing =
        let passedBy (multiple: float) =
            let t = Search.edge (fun t -> room index t >= -multiple * distanceNoise * size) low high
            t, locate (pointAt index t)

        let (near, (next, first)), (far, (other, second)) = passedBy 1.0, passedBy 2.0
        let until, onward = 2.0 * near - far, 2.0 * first - second

        if next = other && (pointAt index until - pointAt next onward).Magnitude <= distanceNoise * size then
            { Until = until; Next = next; Onward = Math.Clamp(onward, -1.0, 1.0) }
        else
            { Until = near; Next = next; Onward = first }

    /// Parameters in every range that counts, and in every gap between those, with whether they count. A short range
    /// shows as a peak of the room. A short gap lies just before the place at which another front runs into this one,
    /// or where the front folds over since the curvature times the distance is below −1.
    let probes: (float * bool)[][] =
        let spacing = (loops |> Array.sumBy _.Length) / Search.leastProbes
        let found = all |> Array.map (fun normals -> SortedSet<float>(normals.Probes spacing))

        let add index t =
            found[index].Add(Math.Clamp(t, -1.0, 1.0)) |> ignore<bool>

        let snapshot () =
            found |> Array.map Array.ofSeq |> Array.indexed

        for index, places in snapshot () do
            let rooms, last = Array.map (room index) places, places.Length - 1
            let arc = all[index].Loop.Arcs[all[index].Arc]
            let folding (t: float) = -distance * arc.Curvature t

            for i in 0..last do
                let before, after = max 0 (i - 1), min last (i + 1)
                let way = (pointAt index places[after] - pointAt index places[before]).Magnitude

                if rooms[i] < -distanceNoise * size && rooms[i] >= max -way (max rooms[before] rooms[after]) then
                    add index (fst (Search.peak (room index) places[before] places[after] Search.finestSections))

                if
                    not all[index].IsFan
                    && folding places[i] >
                        max nearlyFolded (max (folding places[before]) (folding places[after]) - Limits.rounding)
                then
                    add index (fst (Search.peak folding places[before] places[after] Search.usualSections))

        for index, places in snapshot () do
            for low, high in Array.pairwise places do
                if counts index low && not (counts index high) then
                    let met = crossing index low high
                    gapSteps |> List.iter (fun step -> add met.Next (met.Onward - step))

        found |> Array.mapi (fun index places -> [| for t in places -> t, counts index t |])

    /// The front from a parameter on, the probe that ends it, and where the curve goes on.
    let advance (index: int, from: float) : Front * int * (int * float) =
        match probes[index] |> Array.tryFindIndex (fun (t, isClear) -> t > from && not isClear) with
        | Some stop ->
            let low = if stop = 0 then from else max from (fst (probes[index][stop - 1]))
            let met = crossing index low (fst (probes[index][stop]))
            { Index = index; From = from; Until = max from met.Until }, stop, (met.Next, met.Onward)
        | None ->
            let next = if index + 1 = firsts[owners[index] + 1] then firsts[owners[index]] else index + 1
            { Index = index; From = from; Until = 1.0 }, -1, (next, -1.0)

    let linksOf (front: Front) : Link list =
        let normals, at = all[front.Index], pointAt front.Index
        let share = (front.Until - front.From) / 2.0

        match normals.Loop.CircularTurn normals.Arc with
        | _ when normals.IsFan -> Links.turning (at front.From) (at front.Until) (share * normals.Fan)
        | ValueSome turn -> Links.turning (at front.From) (at front.Until) (share * turn)
        | ValueNone when normals.Loop.Arcs[normals.Arc].IsStraight ->
            [ Links.straight (at front.From) (at front.Until) ]
        | ValueNone -> Links.ofFunction (fun t -> at (front.From + share * (1.0 + t))) (Arcs.fitError * size)

    /// The first probe of each range that counts.
    let seeds: (int * float) list =
        [ for index, places in Array.indexed probes do
              for i, (t, isClear) in Array.indexed places do
                  if isClear && (i = 0 || not (snd places[i - 1])) then
                      index, t ]

    member _.Size: float = size

    /// Points of the parallel curves, at least one of each.
    member _.Seeds: Point list = seeds |> List.map (fun (index, t) -> Points.ofComplex (pointAt index t))

    /// The closed curves. A walk closes when it comes to the same end of a front again.
    member _.Curves: Link list list =
        let reached = HashSet<int * int>()

        let rec walk place (behind: (Front * int) list) =
            let front, stop, next = advance place

            if reached.Add((front.Index, stop)) then
                walk next ((front, stop) :: behind)
            else
                behind
                |> List.tryFindIndex (fun (earlier, ending) -> earlier.Index = front.Index && ending = stop)
                |> Option.map (fun count -> front :: List.rev (List.take count behind |> List.map fst))

        seeds |> List.choose (fun seed -> walk seed []) |> List.map (List.collect linksOf)

/// The loops at a distance from some others: around them if it is positive, and inside if it is negative.
let at (loops: Loop[]) (distance: float) : Loop[] =
    let tracing = Tracing(loops, distance)
    let tolerance, place = checkedShare * tracing.Size, loops[0].Place

    let build (links: Link list) =
        let start = Points.ofComplex links.Head.Start

        // The outside of a loop is on its right, so one that runs clockwise bounds a hole.
        match Require.attempt (fun () -> Chains.buildWithin (distanceNoise * tracing.Size) loops[0].Origin links) with
        | Ok loop when Links.areClockwise links ->
            Require.refuse
                "distance"
                $"At the distance {Require.show distance} the region closes round a hole near {Points.brief (loop.Place loop.Outline[0])}; give a smaller or a larger one."
        | Ok loop -> Some loop
        | Error _ when links |> List.forall (fun link -> (Points.ofComplex link.Finish - start).Norm <= tolerance) ->
            None
        | Error _ -> refuseDegenerate distance (place start)

    let found = tracing.Curves |> List.choose build |> Array.ofList

    if found.Length > 0 then
        for seed in tracing.Seeds do
            if not (abs (LoopMeasures.signedDistance loops[0] found seed) <= tolerance) then
                refuseDegenerate distance (place seed)

    for loop in found do
        for point in loop.Outline do
            if not (abs (LoopMeasures.signedDistance loop loops point - distance) <= tolerance) then
                refuseDegenerate distance (loop.Place point)

    found

/// The error of the result of an offset. If the given loops err by δ, the true result lies between those at the
/// distances d ± δ, which may differ by far more: at a corner, or where a neck closes. The curvature κ is κ₀/(1 + κ₀·d).
let errorOf (error: ShapeError) (given: Loop[]) (distance: float) (result: Loop[]) : ShapeError =
    let reach (loops: Loop[]) (others: Loop[]) =
        LoopMeasures.largestOver Search.usualSections loops others abs

    let change (shifted: float) =
        match Require.attempt (fun () -> if shifted = 0.0 then given else at given shifted) with
        | Ok other when other.Length = result.Length -> max (reach result other) (reach other result)
        | _ -> infinity

    if error.Distance = 0.0 || error.Distance = infinity then
        error
    else
        let opposed =
            result
            |> Array.map (Bending.largestCurvature (Math.CopySign(1.0, -distance)) >> _.Value)
            |> Array.max

        match List.max [ error.Distance; change (distance - error.Distance); change (distance + error.Distance) ] with
        | moved when moved = infinity -> ShapeError.Of infinity
        | moved ->
            { error with
                Distance = moved
                Curvature = pown (max 1.0 (1.0 + opposed * abs distance)) 2 * error.Curvature }
