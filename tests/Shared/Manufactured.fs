/// Ring problems with a known answer: Γ is a level curve of a harmonic function, and g is its value on the fixed boundary.
module Manufactured

open Bernoulli
open RandomRegions

/// The step of u from Γ, which is zero there and positive in Ω: the level plus Σ a·ln|z − s|.
type Harmonic =
    { Charges: (Point * float) list
      Level: float }

    member this.At(x: Point) =
        this.Level + List.sumBy (fun (place: Point, size) -> size * log (x - place).Norm) this.Charges

    member this.GradientAt(x: Point) =
        this.Charges
        |> List.map (fun (place, size) -> size / (x - place).Dot(x - place) * (x - place))
        |> List.reduce (+)

let problem (isInterior: bool) (region: Region) (step: Harmonic) =
    if isInterior then
        RingProblem.Interior(region).WithBoundaryValue(fun x1 x2 -> 1.0 - step.At(point x1 x2))
    else
        RingProblem.Exterior(region).WithBoundaryValue(fun x1 x2 -> step.At(point x1 x2))

/// The function that has the gradient Q on a circle.
let ofCircle (isInterior: bool) (flux: float) (radius: float) (centre: Point) =
    let size = (if isInterior then flux else -flux) * radius
    { Charges = [ centre, size ]; Level = -size * log radius }

/// The largest distance from the points of a shape to the level curve.
let errorOf (step: Harmonic) (shape: Region) =
    shape.Sample 400
    |> Seq.concat
    |> Seq.map (fun x -> abs (step.At x) / (step.GradientAt x).Norm)
    |> Seq.max

/// ∮ u·∂ₙu over the fixed boundary.
let energyOf (step: Harmonic) (region: Region) =
    let along (loop: Loop) =
        let density tau =
            let x = loop.Place(loop.PointAt tau)
            step.At x * (step.GradientAt x).Cross(loop.VelocityAt tau)

        Quadrature.integrateFinely density (LoopMeasures.spaced (loop.Length / 2000.0) loop)

    abs (Array.sumBy along region.loops)
