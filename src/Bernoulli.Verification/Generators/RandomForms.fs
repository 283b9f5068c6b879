/// Random members of the families of shapes.
module internal Bernoulli.Verification.RandomForms

open System
open System.Numerics

let private between (random: Random) (least: float) (most: float) : float =
    Double.Lerp(least, most, random.NextDouble())

/// Half are stouter than the fourth root of the largest aspect, and one in eight is thinner than its ¾ power.
let private aspect (kind: RegionKind) (random: Random) : float =
    kind.MostAspect ** pown (random.NextDouble()) 2

/// Corners spread round (0, 0) over a share of the turn, with radii from the least to 1.
let private around (random: Random) (count: int) (share: float) (leastRadius: float) : Complex list =
    List.init count (fun k ->
        let angle = share * Math.Tau * (float k + between random 0.1 0.9) / float count
        Complex.FromPolarCoordinates(between random leastRadius 1.0, angle))

let private polygon (kind: RegionKind) (random: Random) : Form =
    let leastRadius = if kind.IsConvex then 0.8 else 0.4

    let corners =
        if kind.IsMirrored then
            let upper = around random (random.Next(2, 5)) 0.5 leastRadius
            List.replicate (random.Next 2) Complex.One @ upper @ List.map Complex.Conjugate (List.rev upper)
        else
            around random (random.Next(4, (if kind.IsConvex then 9 else 10))) 1.0 leastRadius

    Forms.polygon kind (aspect kind random) corners

/// Bent round (0, 0) like a horseshoe, so that some are star-shaped about no point.
let private bentPolygon (kind: RegionKind) (random: Random) : Form =
    let bend, squeeze = between random 1.0 2.6, between random 0.25 0.5

    around random (random.Next(6, 12)) 1.0 0.6
    |> List.map (fun z -> (0.7 + squeeze * z.Imaginary) * Complex(sin (bend * z.Real), cos (bend * z.Real)))
    |> Forms.polygon kind 1.0

/// Every parameter at random, with the first, which sets the aspect, as that is drawn.
let private anywhere (random: Random) (form: Form) : Form =
    { form with
        Parameters = form.Parameters |> Array.mapi (fun k _ -> pown (random.NextDouble()) (if k = 0 then 2 else 1)) }

let triangle (kind: RegionKind) (random: Random) : Form =
    anywhere random (SpecialForms.triangle kind 1.0 0.0).Head

let smooth (kind: RegionKind) (random: Random) : Form =
    let depth = random.NextDouble()

    Forms.wavenumbers
    |> List.map (fun _ ->
        Complex.FromPolarCoordinates(depth * pown (random.NextDouble()) 2, between random 0.0 Math.Tau))
    |> Forms.smooth kind (aspect kind random)

let private arcs (kind: RegionKind) (random: Random) : Form =
    let count = random.Next(2, 6)
    let steepest = Double.TanPi(0.5 / float count)

    let bulge _ =
        if random.Next 3 = 0 then
            0.0
        else
            steepest * between random (if kind.IsConvex then 0.0 else -0.7) 1.0

    Forms.arcs kind (around random count 1.0 0.8) (List.init count bulge)

/// The families that have a name and one or two parameters.
let private named (kind: RegionKind) (random: Random) : Form =
    let sides = random.Next(3, 7)

    match random.Next 8 with
    | 0 -> anywhere random (Forms.ellipse kind 1.0)
    | 1 -> anywhere random (Forms.lens kind 1.0)
    | 2 -> anywhere random (Forms.stadium kind 1.0)
    | 3 -> anywhere random (Forms.capped kind 1.0)
    | 4 -> Forms.bulging sides (random.NextDouble())
    | 5 -> Forms.offset "rounded rectangle" (anywhere random (Forms.rectangle kind 1.0)) (random.NextDouble())
    | _ -> Forms.offset "rounded triangle" (triangle kind random) (pown (random.NextDouble()) 2)

let any (kind: RegionKind) (random: Random) : Form =
    let whenCurved (weight: int) = if kind.IsPolygonal then 0 else weight

    let weighted =
        [ if kind.IsConvex then
              yield! [ 6, polygon; 3, triangle; whenCurved 3, smooth; whenCurved 4, named ]
              yield 1, (fun kind random -> anywhere random (Forms.rectangle kind 1.0))
          elif kind.IsStarShaped then
              yield! [ 8, polygon; 4, smooth ]
          else
              yield! [ 10, bentPolygon; 3, polygon; 3, smooth ]
          if not kind.IsMirrored then
              yield whenCurved 3, arcs ]

    let draws = weighted |> List.collect (fun (weight, draw) -> List.replicate weight draw)
    draws[random.Next draws.Length] kind random
