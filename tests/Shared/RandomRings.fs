/// Random ring problems of every kind, with their settings. Some are invalid or past a limit.
module RandomRings

open System
open Bernoulli
open RandomRegions

type Job =
    | Solve
    /// From the result of another flux or volume, this many times as large.
    | Resume of float
    | Constant

let private drawRegion (random: Random) (isInterior: bool) (seed: int) =
    let plain =
        match random.Next 12 with
        | 0 -> Region.Spline(List.init 9 (fun k -> polar (random.Between(0.7, 1.0)) (Math.Tau * float k / 9.0)))
        | 1 -> random.Pick [ Region.Disc 1.0; regular (random.Next(3, 9)) ]
        | 2
        | 3
        | 4 when isInterior -> container seed
        | 5
        | 6
        | 7 -> RandomChains.draw seed
        | 8 when isThorough -> RandomContainers.draw seed
        | _ -> region seed

    let shift = random.Pick [ 0.0; 0.0; 3.0; random.LogBetween(1.0, 1e4) ]
    plain.Translate(polar shift (random.Between(0.0, 6.0))).Scale(random.Pick [ 1.0; random.LogBetween(1e-6, 1e6) ])

let middleOf (region: Region) =
    let mid (axis: Point) =
        (region.Support axis - region.Support(-axis)) / 2.0

    point (mid (point 1.0 0.0)) (mid (point 0.0 1.0))

/// About the flux at which a container begins to have solutions, or one that gives a ring of any width around a region.
let private drawFlux (random: Random) (isInterior: bool) (region: Region) =
    if isInterior then
        let piece = region.Pieces |> Seq.maxBy _.Area

        let usual = random.Pick [ random.Between(0.7, 1.5); random.LogBetween(0.5, 3.0) ]

        if isThorough && random.Next 6 = 0 then
            random.LogBetween(50.0, 1300.0) / piece.Diameter
        else
            usual * 1.3 * piece.Perimeter / piece.Area
    else
        (match random.Next 50 with
         | 0 -> random.LogBetween(12.0, 130.0)
         | kind when isThorough && kind > 41 -> random.LogBetween(12.0, 1300.0)
         | 1
         | 2
         | 3
         | 4 -> random.LogBetween(5e-5, 0.1)
         | _ -> random.LogBetween(0.1, 12.0))
        / region.Diameter

/// The drop of u from Γ to the fixed boundary: 1, another constant, or a wave. It comes with its mean.
let private drawDrop (random: Random) (region: Region) =
    let mean, middle = random.Pick [ 1.0; random.LogBetween(0.01, 100.0) ], middleOf region
    let direction = polar (random.Between(0.5, 6.0) / region.Diameter) (random.Between(0.0, Math.Tau))
    let depth, phase = random.Between(0.0, 0.5), random.Between(0.0, Math.Tau)

    let wave x1 x2 =
        mean
        * (1.0 + depth * sin (phase + direction.X1 * (x1 - middle.X1) + direction.X2 * (x2 - middle.X2)))

    match random.Next 10 with
    | 0 -> mean, Some(Choice1Of2 mean)
    | 1
    | 2
    | 3 -> mean, Some(Choice2Of2 wave)
    | _ -> 1.0, None

let private drawProblem (random: Random) (seed: int) =
    let isInterior = random.Next 5 < 2
    let region = drawRegion random isInterior seed
    let (meanDrop, drop), unitFlux = drawDrop random region, drawFlux random isInterior region
    let plain = if isInterior then RingProblem.Interior region else RingProblem.Exterior region

    let valueOf (drop: float) = if isInterior then 1.0 - drop else drop

    let posed =
        match drop with
        | None -> plain
        | Some(Choice1Of2 constant) -> plain.WithBoundaryValue(valueOf constant)
        | Some(Choice2Of2 wave) -> plain.WithBoundaryValue(fun x1 x2 -> valueOf (wave x1 x2))

    let flux = meanDrop * unitFlux

    match random.Next 10 with
    | 0
    | 1 when isInterior -> posed.WithVolume(region.Area * random.Between(0.35, 1.0)), RandomFluxes.Tame
    | 0
    | 1 ->
        let band = region.Perimeter / unitFlux + Math.PI / (unitFlux * unitFlux + unitFlux / region.Diameter)
        posed.WithVolume band, RandomFluxes.Tame
    | 2
    | 3
    | 4 ->
        let length = if isInterior then region.Diameter / 2.0 else region.Diameter + 0.3 / unitFlux
        let varying, kind = RandomFluxes.ofSize random false flux length (middleOf region)
        posed.WithFlux varying, kind
    | _ -> posed.WithFlux flux, RandomFluxes.Tame

/// Mostly feasible: a disc or a polygon around the region, or a disc somewhere in the container.
let private drawStart (random: Random) (problem: RingProblem) =
    let region, middle = problem.Region, middleOf problem.Region

    if problem.IsInterior then
        let centre =
            List.init 6 (fun _ ->
                middle + polar (random.Between(0.0, 0.4) * region.Diameter) (random.Between(0.0, 6.3)))
            |> List.minBy region.SignedDistance

        Region.Disc(abs (region.SignedDistance centre) * random.Between(0.1, 1.02), centre)
    else
        let reach = region.Diameter * random.LogBetween(0.55, 4.0)

        random.Pick
            [ Region.Disc(reach, middle)
              Region.Polygon(List.init 6 (fun k -> middle + polar reach (float k))) ]

let draw (seed: int) =
    let random = scrambled seed
    let problem, kind = drawProblem random seed

    let settings =
        RingSettings.Default
            .WithTolerance(random.LogBetween((if problem.Flux.IsConstant then 1e-12 else 1e-9), 0.1))
            .WithMaxIterations(if random.Next 12 = 0 then random.Next 6 else 500)
            .WithBranch(
                if problem.IsInterior then
                    random.Pick [ RingBranch.Hyperbolic; RingBranch.Elliptic; RingBranch.Largest ]
                else
                    RingBranch.Elliptic
            )

    match random.Next 10 with
    | 0
    | 1 -> Solve, problem, settings.WithStart(drawStart random problem), kind
    | 2 -> Resume(random.LogBetween(0.6, 1.6)), problem, settings, kind
    | 3 when problem.IsInterior -> Constant, problem, settings, kind
    | _ -> Solve, problem, settings, kind
