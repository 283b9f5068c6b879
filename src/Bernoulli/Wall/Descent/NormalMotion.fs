namespace Bernoulli

open System
open Bernoulli.Core

/// The terms of which our inner products on the curve are made, as Gram matrices in the control points.
[<Sealed>]
type internal NormalMotion(functional: ShapeFunctional) =
    /// A leg or a chord counts as at least this share of the apex, or one that has collapsed could never open again.
    static let shortestLeg: float = 0.01

    let guess: Guess = functional.Guess
    let degree: int = functional.Settings.degree
    let size: int = 2 * (degree + 1)

    /// The midpoint rule in τ, which crowds at the tips, with a few more nodes than there are unknowns.
    let taus: float[] =
        let spareNodes = 6
        let nodes = size + spareNodes
        Array.init nodes (fun q -> (2.0 * float q + 1.0) / float nodes - 1.0)

    let bases: float[][] = taus |> Array.map (Parametrisation.ofTau >> Bernstein.basis degree)

    /// Row q gives Vₙ at node q; with the arc length that the node stands for.
    let normalMotions (polygon: ControlPolygon) : Matrix * float[] =
        let rows, arcs = Matrix(taus.Length, size), Array.zeroCreate taus.Length

        for q in 0 .. taus.Length - 1 do
            let velocity = polygon.Velocity(Parametrisation.ofTau taus[q])
            let tangent = (1.0 / velocity.Norm) * velocity
            arcs[q] <- velocity.Norm * Double.CosPi(taus[q] / 2.0)

            for k in 0..degree do
                rows[q, 2 * k] <- if WallBounds.isEnd degree k then 0.0 else bases[q][k] * tangent.X2
                rows[q, 2 * k + 1] <- -bases[q][k] * tangent.X1

        rows, arcs

    /// The root mean square of u₂ − u₁, or its like, as a share of Q·apex, which is about the largest value of u.
    member _.Misfit(iterate: Iterate) : float =
        sqrt (abs iterate.objective / guess.Apex ** (1.0 - 2.0 * functional.Objective.SobolevIndex))
        / (guess.Flux * guess.Apex)

    /// The part of that which a step could remove, judged by the norm of the gradient.
    member _.RemovableMisfit(iterate: Iterate) : float =
        iterate.gradientNorm * sqrt (float degree)
        / (guess.Flux * guess.Flux * guess.Apex ** (2.0 - 2.0 * functional.Objective.SobolevIndex))

    /// (m + 1) times the mean over Γ of w·VₙWₙ + slopes·apex²·Vₙ′Wₙ′. With a wedge, w is the distance from the nearer
    /// tip over the apex, up to 1; otherwise it is 1.
    member _.Gram(polygon: ControlPolygon, hasWedge: bool, slopes: float) : Matrix =
        let rows, arcs = normalMotions polygon
        let curve: ICurve = { Polygon = polygon }
        let points = taus |> Array.map (Parametrisation.ofTau >> curve.PointAt)
        let length, weighted = Array.sum arcs, Matrix(taus.Length, size)

        for q in 0 .. taus.Length - 1 do
            let fromTip = min (points[q] - polygon.points[0]).Norm (points[q] - polygon.points[degree]).Norm
            let weight = if hasWedge then min 1.0 (fromTip / guess.Apex) else 1.0
            Kernels.AddScaled(weighted.Row q, weight * arcs[q] / length, rows.Row q)

        if slopes > 0.0 then
            let chords = points |> Array.pairwise |> Array.map (fun (left, right) -> (right - left).Norm)
            let total = Array.sum chords

            for q in 0 .. chords.Length - 1 do
                let weight = slopes * guess.Apex * guess.Apex / (max chords[q] (shortestLeg * guess.Apex) * total)

                for near, far in [ q, q + 1; q + 1, q ] do
                    Kernels.AddScaled(weighted.Row near, weight, rows.Row near)
                    Kernels.AddScaled(weighted.Row near, -weight, rows.Row far)

        let gram = Matrix(size, size)
        Kernels.Scale(Span rows.Data, float (degree + 1))
        Kernels.MultiplyTransposed(gram.Whole, rows, weighted)
        gram

    /// The length of a leg over the apex, as the strain counts it.
    member _.Leg(polygon: ControlPolygon, k: int) : float =
        max ((polygon.points[k + 1] - polygon.points[k]).Norm / guess.Apex) shortestLeg

    /// Adds Σ weightₖ·|Vₖ₊₁ − Vₖ|².
    member _.AddLegStiffness(gram: Matrix, weight: int -> float) : unit =
        for k in 0 .. degree - 1 do
            let entry = weight k

            for i in 2 * k .. 2 * k + 1 do
                gram[i, i] <- gram[i, i] + entry
                gram[i + 2, i + 2] <- gram[i + 2, i + 2] + entry
                gram[i, i + 2] <- gram[i, i + 2] - entry
                gram[i + 2, i] <- gram[i + 2, i] - entry
