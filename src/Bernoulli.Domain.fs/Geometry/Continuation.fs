/// Continues a field a short way out of its domain, by polynomial extrapolation along the line to the nearest point of
/// the boundary. A solution is analytic across Γ, so this approximates its harmonic continuation.
module internal Bernoulli.Continuation

open System

/// How far a point may lie outside, as a share of the width of the domain there.
let reach: float = 0.1

/// The eight samples reach this many times as far into the domain as the point lies outside. Extrapolation then
/// multiplies their errors by up to 1,100.
let private depth: float = 3.0

let private nodes: float[] = Array.init 8 (fun k -> depth * (1.0 - Double.CosPi(float k / 7.0)) / 2.0)

/// Lagrange's weights at −1.
let private weightsOf (used: float[]) : float[] =
    used
    |> Array.map (fun node ->
        used
        |> Array.fold
            (fun product other -> if other = node then product else product * (-1.0 - other) / (node - other))
            1.0)

let private weights: float[] = weightsOf nodes

/// Leaving out the deepest sample shows the error.
let private roughWeights: float[] = Array.append (weightsOf nodes[.. nodes.Length - 2]) [| 0.0 |]

/// That error may be this share of the change along the samples, or the second share of their size.
let private mostError, noise = 0.01, 1e-6

/// The continuation to a point, given the nearest one of the boundary and the width of the domain there.
let vector (field: Point -> Point) (point: Point) (foot: Point, width: float) : Point =
    let step = foot - point

    if not (step.Norm <= reach * width) then
        Require.refuse
            "point"
            $"The point {point} lies {Require.brief step.Norm} outside the domain; there the field is continued by at \
              most {Require.brief (reach * width)}, so give a nearer one."

    let tooFar (cause: string) =
        Require.refuse
            "point"
            $"The field cannot be continued to {point}, since {cause}; give a point nearer to the domain."

    let samples =
        Require.attempt (fun () -> nodes |> Array.map (fun node -> field (foot + node * step)))
        |> Result.defaultWith (fun _ -> tooFar "the domain is too narrow there, or has a corner")

    let combine (factors: float[]) =
        samples |> Array.mapi (fun k sample -> factors[k] * sample) |> Array.reduce (+)

    let found, change =
        combine weights, samples |> Array.map (fun sample -> (sample - samples[0]).Norm) |> Array.max

    if not ((found - combine roughWeights).Norm <= mostError * change + noise * max 1e-3 samples[0].Norm) then
        tooFar "it is not smooth enough"

    found

let scalar (field: Point -> float) (point: Point) (way: Point * float) : float =
    (vector (fun inside -> { X1 = field inside; X2 = 0.0 }) point way).X1
