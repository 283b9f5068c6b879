/// Regions such as people bring: convex and dented polygons with angles from 20° to 340°, smooth curves, and two to four pieces.
module RandomRegions

open System
open Bernoulli

let point x1 x2 = { X1 = x1; X2 = x2 }

let polar (radius: float) (angle: float) =
    point (radius * cos angle) (radius * sin angle)

/// With its corners on the unit circle.
let regular (corners: int) =
    Region.Polygon [ for k in 1..corners -> polar 1.0 (Math.Tau * float k / float corners) ]

let private between (random: Random) least most = random.Between(least, most)

let rec private retry (attempt: unit -> Result<Region, InputError>) =
    match attempt () with
    | Ok region -> region
    | Error _ -> retry attempt

let private isBlunt (corners: Point[]) =
    Array.append corners corners[..1]
    |> Array.windowed 3
    |> Array.forall (fun three ->
        let back, ahead = three[0] - three[1], three[2] - three[1]
        back.Dot ahead <= Double.CosPi(1.0 / 9.0) * back.Norm * ahead.Norm)

let private polygon (corners: unit -> Point[]) =
    retry (fun () -> Seq.initInfinite (ignore >> corners) |> Seq.find isBlunt |> Region.polygon)

/// Reverses the path between any two edges that cross, until none do.
let rec private untangled (points: Point[]) =
    let at i = points[i % points.Length]

    let parts i j =
        (at (i + 1) - at i).Cross(at j - at i) * (at (i + 1) - at i).Cross(at (j + 1) - at i) < 0.0

    match
        Seq.tryHead
            [ for i in 0 .. points.Length - 1 do
                  for j in i + 2 .. points.Length - 1 do
                      if parts i j && parts j i then
                          i, j ]
    with
    | Some(i, j) -> untangled (Array.concat [ points[..i]; Array.rev points[i + 1 .. j]; points[j + 1 ..] ])
    | None -> points

let private piece (random: Random) (kind: int) =
    let between = between random

    let angles least most =
        Array.init (random.Next(least, most + 1)) (fun _ -> between 0.0 Math.Tau) |> Array.sort

    let aspect = between 0.15 1.0

    match kind with
    | 0 -> polygon (fun () -> angles 3 12 |> Array.map (fun t -> point (cos t) (aspect * sin t)))
    | 1 -> polygon (fun () -> angles 5 14 |> Array.map (fun t -> polar (between 0.15 1.0) t))
    | 2 ->
        polygon (fun () -> angles 6 14 |> Array.map (fun _ -> point (between -1.0 1.0) (between -1.0 1.0)) |> untangled)
    | 3 ->
        let phases = angles 1 5
        let sizes = phases |> Array.map (fun _ -> between 0.0 (0.8 / float phases.Length))

        Region.Curve(fun t ->
            let radius =
                exp (Array.sum (Array.mapi2 (fun k size phase -> size * cos (float (k + 2) * t + phase)) sizes phases))

            point (radius * cos t) (aspect * radius * sin t))
    | _ -> Region.Ellipse(1.0, aspect)
    |> _.Rotate(between 0.0 Math.Tau)

let region (seed: int) =
    let random = Random(Random(seed).Next())

    if seed % 6 < 4 then
        piece random (seed % 6)
    else
        let place _ =
            (piece random (random.Next 5))
                .Scale(exp (between random -1.5 0.0))
                .Translate(point (between random -1.5 1.5) (between random -1.5 1.5))

        let count = random.Next(2, 5)
        retry (fun () -> Region.union (List.init count place))

/// The diameter over the least width.
let aspectOf (region: Region) =
    let width angle =
        region.Support(polar 1.0 angle) + region.Support(polar -1.0 angle)

    region.Diameter / List.min [ for k in 0..719 -> width (Math.PI * float k / 720.0) ]

/// A convex container with an aspect up to 5: a polygon with angles from 20°, an ellipse, or a smooth curve.
let container (seed: int) =
    let random = Random(Random(seed).Next())
    let between = between random

    let draw _ =
        let squeeze = 1.0 / between 1.0 5.0

        match seed % 5 with
        | 0
        | 1 ->
            polygon (fun () ->
                Array.init (random.Next(3, 13)) (fun _ -> between 0.0 Math.Tau)
                |> Array.sort
                |> Array.map (fun t -> point (cos t) (squeeze * sin t)))
        | 2 ->
            polygon (fun () ->
                Array.init (random.Next(3, 16)) (fun _ -> point (between -1.0 1.0) (between -squeeze squeeze))
                |> Convexity.hull
                |> Array.tail)
        | 3 -> Region.Ellipse(1.0, squeeze)
        | _ ->
            // The support function 1 + Σ a·cos(kt + φ) is that of a convex curve while Σ (k² − 1)·a is below 1.
            let waves = [ for k in 2.0 .. 5.0 -> k, between 0.0 0.24 / (k * k - 1.0), between 0.0 Math.Tau ]

            Region.Curve(fun t ->
                let reach = 1.0 + List.sumBy (fun (k, size, phase) -> size * cos (k * t + phase)) waves
                let slope = -List.sumBy (fun (k, size, phase) -> k * size * sin (k * t + phase)) waves
                point (reach * cos t - slope * sin t) (squeeze * (reach * sin t + slope * cos t)))

    (Seq.initInfinite draw |> Seq.find (fun region -> aspectOf region <= 5.0)).Rotate(between 0.0 Math.Tau)

/// Q times the diameter runs from 0.1 to the given size, evenly in half the cases and in its logarithm in the others.
let problem (largest: float) (seed: int) =
    let random, shape = Random(7 * seed + 3), region seed

    let size =
        if random.Next 2 = 0 then
            between random 0.1 largest
        else
            exp (between random (log 0.1) (log largest))

    RingProblem.Exterior(shape).WithFlux(size / shape.Diameter)

let lShape =
    RegionFormula.Parse "POLYGON((-0.25 -0.25,0.25 -0.25,0.25 0,0 0,0 0.25,-0.25 0.25,-0.25 -0.25))"

let twoDiscs (radius: float) =
    Region.Union(Region.Disc(radius, point -1.0 0.0), Region.Disc(radius, point 1.0 0.0))

let expectSolved (outcome: RingOutcome) =
    Expecto.Expect.equal outcome.Status Status.Converged $"{outcome.Problem}: {outcome.Message}"

let solveTo (tolerance: float) (problem: RingProblem) =
    let outcome = RingSolver.Solve(problem, RingSettings.Default.WithTolerance tolerance)
    expectSolved outcome
    outcome

let solveOn (branch: RingBranch) (tolerance: float) (problem: RingProblem) =
    RingSolver.Solve(problem, RingSettings.Default.WithTolerance(tolerance).WithBranch branch)

let inside (text: string) =
    RingProblem.Interior(RegionFormula.Parse text)

/// Two rooms with a passage between them.
let rooms = RegionFormula.Parse "POLYGON((0 0,2 0,2 0.8,3 0.8,3 0,4.8 0,4.8 2,3 2,3 1.2,2 1.2,2 2,0 2))"
