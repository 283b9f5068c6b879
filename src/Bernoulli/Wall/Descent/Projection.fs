namespace Bernoulli

open System
open Bernoulli.Core

/// Projects steps from one polygon on its bounds, in the inner product that has the given inverse B. Any other inner
/// product could turn a step uphill. In the Euclidean one this is the paper's x₁ ← max(x₁, 0).
[<Sealed>]
type internal Projection(polygon: ControlPolygon, innerProduct: InnerProduct, inverse: Point[] -> Point[]) =
    let bounds, slacks = Array.unzip (Constraints.slacks innerProduct polygon)

    /// B·aᵢ: how the polygon gives way to a push from each bound.
    let responses: Lazy<Point[]>[] =
        bounds |> Array.map (fun bound -> lazy (inverse (Constraints.normal polygon.Degree bound)))

    let excess (motion: Point[]) (i: int) : float =
        slacks[i] + Constraints.measure motion bounds[i]

    /// The pushes λ with which the motion just meets the held bounds: (A·B·Aᵀ)λ = −(slack + A·motion).
    let pushes (motion: Point[]) (held: int[]) : float[] =
        let coupling =
            Matrix.Of(held.Length, held.Length, fun i j -> Constraints.measure responses[held[j]].Value bounds[held[i]])

        match PartialCholesky.Factor(coupling, held.Length) with
        | null -> Array.zeroCreate held.Length
        | factor -> factor.Solve(ReadOnlySpan(Array.map (excess motion >> (~-)) held))

    /// The active-set method: let go of a bound that pulls, or else hold the one that is broken most.
    let rec settle (motion: Point[]) (held: int[]) (remaining: int) : Point[] * (int * float)[] =
        let pushed = Array.zip held (pushes motion held)

        let allowed =
            pushed |> Array.fold (fun sum (i, push) -> Vectors.addScaled sum push responses[i].Value) motion

        let pulling = pushed |> Array.filter (fun (_, push) -> push < 0.0)

        let broken =
            [| 0 .. bounds.Length - 1 |] |> Array.except held |> Array.filter (fun i -> excess allowed i < 0.0)

        if remaining > 0 && pulling.Length > 0 then
            settle motion (Array.except [ fst (Array.minBy snd pulling) ] held) (remaining - 1)
        elif remaining > 0 && broken.Length > 0 then
            settle motion (Array.append held [| Array.minBy (excess allowed) broken |]) (remaining - 1)
        else
            allowed, pushed

    /// The nearest polygon to ξ − α·B·J′ that keeps every bound, and the square of its distance from ξ.
    member _.Step(derivative: Point[], direction: Point[], step: float) : ControlPolygon * float =
        let motion, pushed = settle (Vectors.scale step direction) [||] (3 * bounds.Length)
        let points = Vectors.addScaled polygon.points 1.0 motion

        // A held point lies on the wall exactly, whatever the rounding.
        for i, _ in pushed do
            match bounds[i] with
            | OffWall k -> points[k] <- { points[k] with X1 = 0.0 }
            | Lead _ -> ()

        // B⁻¹·motion = Aᵀλ − α·J′, and A·motion = −slack.
        ControlPolygon.Unchecked points,
        -step * Vectors.dot derivative motion - (pushed |> Array.sumBy (fun (i, push) -> push * slacks[i]))
