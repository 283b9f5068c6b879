/// The first state of the solve of a ring: around K, or on a user's curves in either problem.
module internal Bernoulli.RingStart

open System
open System.Numerics
open System.Threading
open Bernoulli.Core

/// On a curve at a distance d from the hull, |∇u| ≤ 1/d. This much is added for the smoothing of that curve.
let private margin: float = 1.1

/// The radius of the discs that are rolled around a thin ring, over that distance.
let private rollingRadius: float = 2.0

/// Distances grow in this ratio, so many times that they span the limits on Q. Q is sampled on a curve of so many
/// modes, at so many points.
let private distanceRatio: float = 1.25
let private distances: int = 76
let private probeModes: int = 64
let private probePoints: int = 256

/// A first curve has this many nodes for each gap's width of its length, and at least so many.
let private nodesPerGap: float = 1.25
let private leastNodes: int = 32

/// A user's curve is sampled at so many points, and smoothed to the first fineness or, if that is not feasible, to
/// the second.
let private startPoints: int = 400
let private smooth: float = 2.0
let private faithful: float = 8.0

/// In a wide ring the logarithm of the width makes Q about this share of its inverse.
let private wideRingShare: float = 0.1

let private hullOf (frame: RingFrame) : Complex[] =
    let corners =
        Array.init frame.Pieces.Loops.Length frame.Pieces.Outline
        |> Array.concat
        |> Array.map Points.ofComplex
        |> Convexity.hull

    corners[.. corners.Length - 2] |> Array.map Points.toComplex

let private perimeter (polygon: Complex[]) : float =
    polygon
    |> Array.mapi (fun i corner -> (polygon[(i + 1) % polygon.Length] - corner).Magnitude)
    |> Array.sum

/// The d for which a band of that width around a convex curve of this length has the area.
let private widthOfBand (length: float) (area: float) : float =
    2.0 * area / (length + sqrt (length * length + 4.0 * Math.PI * area))

/// The least distance at which Q is above the bound on |∇u| all round, or else the one that comes nearest to that.
let private distanceForFlux (frame: RingFrame) (hull: Complex[]) : float =
    let curveAt distance =
        Fourier.Values(RoughCurves.Smoothed(RoughCurves.Offset(hull, distance), probeModes), probePoints)

    let nearest = margin * frame.Diameter / RingLimits.size.Most

    let usable =
        Seq.init distances (fun k -> nearest * distanceRatio ** float k)
        |> Seq.map (fun distance -> distance, curveAt distance)
        |> Seq.filter (fun (_, curve) -> isNull (frame.FluxFault curve))
        |> Seq.map (fun (distance, curve) -> distance, curve |> Array.map frame.FluxAt |> Array.min)
        |> Seq.cache

    if Seq.isEmpty usable then
        Require.refuse "flux" (string (frame.FluxFault(curveAt nearest)))

    // Far from K the bound falls by a further ln(d/diameter).
    let lead (distance, flux) =
        distance * flux * max 1.0 (log (distance / frame.Diameter))

    let distance, flux =
        usable
        |> Seq.tryFind (fun each -> lead each >= margin)
        |> Option.defaultWith (fun () -> usable |> Seq.maxBy lead)

    RingLimits.requireSize (frame.Values.Scale * flux) frame.Diameter frame.Values.Scale
    distance

let private distanceFor (frame: RingFrame) : float =
    let problem, hull = frame.Problem, hullOf frame

    match problem.condition.Volume with
    | ValueSome volume ->
        let width = widthOfBand (perimeter hull) volume

        let least, most =
            frame.Diameter / RingLimits.size.Most, wideRingShare * frame.Diameter / RingLimits.size.Least

        if not (width >= least && width <= most) then
            let areaOf d =
                Require.brief (d * (perimeter hull + Math.PI * d))

            Require.refuse
                "volume"
                $"The volume is {Require.show volume}; for this region give one from {areaOf least} to {areaOf most}."

        width
    | ValueNone when problem.Flux.IsConstant ->
        RingLimits.requireSize problem.Flux.constant frame.Diameter frame.Values.Scale
        margin / frame.FluxAt Complex.Zero
    | ValueNone -> distanceForFlux frame hull

/// The distance from the hull at which the solver's own start lies. A problem past the limits is refused here.
let distance (frame: RingFrame) : float =
    let found = distanceFor frame
    let width = if frame.IsFluxFree then found else found / margin

    RingLimits.requireDetail RingLimits.thin frame.Problem.region frame.Diameter width (fun width ->
        OffsetCurves.Detail(frame, width))

    found

let private measure
    (frame: RingFrame)
    (accuracy: Accuracy)
    (kind: StepKind)
    (cancellation: CancellationToken)
    (shapes: Complex[][])
    : Result<RingState, Setback> =
    let nodes =
        shapes
        |> Array.map (fun modes -> min RingCurve.MostNodes (int (float (modes.Length / 2) / RingCurve.KeptShare)))

    RingState.Measure(frame, shapes, { Nodes = nodes; Accuracy = accuracy }, kind, None, cancellation)

/// The distance at which Q bounds |∇u| everywhere between K and a polygon around it, sampled on a square grid.
let private distanceWithin (frame: RingFrame) (polygon: Complex[]) (spacing: float) : float =
    let chords, box = Plane.Chords polygon, Plane.BoxOf polygon

    Seq.allPairs [ box.Low.X1 .. spacing .. box.High.X1 ] [ box.Low.X2 .. spacing .. box.High.X2 ]
    |> Seq.map Complex
    |> Seq.filter (fun z -> chords.Encloses(Points.ofComplex z) && frame.Pieces.SignedDistance z > 0.0)
    |> Seq.map frame.FluxAt
    |> Seq.fold (fun most flux -> if flux > 0.0 then max most (margin / flux) else infinity) 0.0

/// Curves around every solution, given the distance at which Q bounds |∇u| from a straight line.
/// A disc of radius r whose edge stays d from K has |∇u| ≤ 1/(r·ln(1 + d/r)) where it touches Γ, so it can be
/// rolled in from afar. That takes a thin ring past the many steps from the hull into each bay.
let own (frame: RingFrame) (distance: float) (cancellation: CancellationToken) : Result<RingState, Setback> =
    let start (polygons: Complex[][]) =
        polygons
        |> Array.map (fun polygon ->
            RoughCurves.Graded(frame, polygon, max leastNodes (int (nodesPerGap * perimeter polygon / distance))))
        |> measure frame Accuracy.Levels[0] StepKind.Flow cancellation

    let aroundHull = RoughCurves.Offset(hullOf frame, distance)

    let isThin distance =
        frame.Diameter > RingLimits.thin * distance

    let rolled =
        if not (isThin distance) || frame.IsFluxFree || frame.Problem.region.IsConvex then None
        elif frame.Problem.Flux.IsConstant then Some distance
        else Some(max distance (distanceWithin frame aroundHull distance)) |> Option.filter isThin

    let share = exp (-1.0 / rollingRadius)

    rolled
    |> Option.map (fun distance -> start (OffsetCurves.Of(frame, rollingRadius * distance / share, share)))
    |> Option.filter Result.isOk
    |> Option.defaultWith (fun () -> start [| aroundHull |])

/// The boundary of a feasible shape.
/// A series is taken as it is; any other curve is smoothed, and less so if that fails.
let ofShape
    (frame: RingFrame)
    (accuracy: Accuracy)
    (kind: StepKind)
    (shape: Region)
    (cancellation: CancellationToken)
    : Result<RingState, Setback> =
    let curves = PlacedLoops(shape.loops, frame.Pieces.Origin)

    let series fineness index (loop: Loop) =
        if loop.Kind = LoopKind.Fourier then
            frame.ModesOf loop
        else
            let polygon =
                LoopMeasures.sample startPoints loop
                |> Array.tail
                |> Array.map (fun point -> Points.toComplex point + curves.Shift index)

            let gap = polygon |> Array.map frame.Pieces.SignedDistance |> Array.min

            RoughCurves.Graded(
                frame,
                (if frame.IsInterior then Array.rev polygon else polygon),
                int (
                    Math.Clamp(
                        fineness * perimeter polygon / gap,
                        float leastNodes * fineness,
                        float RoughCurves.MostNodes
                    )
                )
            )

    let attempt fineness =
        shape.loops |> Array.mapi (series fineness) |> measure frame accuracy kind cancellation

    match attempt smooth with
    | Error(Infeasible _) -> attempt faithful
    | measured -> measured

/// A circle around K, or one in the container that touches no side.
let anyCircle (frame: RingFrame) : Region =
    if frame.IsInterior then
        let middle = Array.average frame.Pieces.Loops[0].Grid[..1]
        let foot, inward = frame.Pieces.PointAt(0, middle), frame.Pieces.NormalAt(0, middle)
        let radius = frame.Pieces.FreeRadius(foot, inward, frame.Diameter)
        frame.Inside [| [| Complex(radius / 2.0, 0.0); foot + radius * inward; Complex.Zero |] |]
    else
        frame.Inside [| [| Complex.Zero; Complex.Zero; Complex(frame.Diameter, 0.0) |] |]

/// Refuses a start that cannot be measured. The name is that of the input at fault.
let orRefuse (frame: RingFrame) (name: string) (measured: Result<'T, Setback>) : 'T =
    match measured with
    | Ok state -> state
    | Error(Infeasible fault) -> Require.refuse name $"The start cannot be used. {fault}"
    | Error _ when name = "start" ->
        Require.refuse
            name
            $"The start comes too near to {frame.Fixed} or to itself to be resolved; give one with wider gaps."
    | Error _ ->
        let subject = if frame.Values.Data.IsConstant then "region" else "region or its boundary value"

        Require.refuse
            name
            $"The {subject} has more fine detail than the solver can resolve at this flux; simplify it, or lower the flux."
