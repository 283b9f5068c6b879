namespace Bernoulli

open Bernoulli.Core

/// The inner product that turns a derivative into a gradient: (1 − δ)·(m + 1)·∫ V·W ds + δ·Σ Vₖ·Wₖ, for the
/// displacements V and W of the curve. A translation has the same length for every δ, so μ keeps its meaning,
/// while a wave that the Bernstein basis smooths away moves up to 1/δ times faster.
/// A taper weights the integral by (4s(1 − s))^taper, which lightens the ends.
[<Sealed>]
type internal Metric(degree: int, taper: float) =
    /// The weight that holds a constraint inside the linear solve.
    static let stiff: float = 1e6

    let gram: Matrix =
        let rule = Quadrature.gauss (degree + 1)
        let matrix = Matrix(degree + 1, degree + 1)

        for node, weight in Array.zip rule.Nodes rule.Weights do
            let basis = Bernstein.basis degree ((node + 1.0) / 2.0)

            for j in 0..degree do
                Kernels.AddScaled(
                    matrix.Row j,
                    float (degree + 1) * weight / 2.0 * (1.0 - node * node) ** taper * basis[j],
                    basis
                )

        matrix

    member _.SquaredNorm(share: float, vector: Point[]) : float =
        let x1, x2 = Array.map _.X1 vector, Array.map _.X2 vector

        let onCurve =
            vector
            |> Array.mapi (fun k entry ->
                entry.X1 * Kernels.Dot(gram.Row k, x1) + entry.X2 * Kernels.Dot(gram.Row k, x2))

        (1.0 - share) * Array.sum onCurve + share * Vectors.dot vector vector

    /// From a derivative to its gradient, for δ = share, among the motions that keep the held bounds.
    member _.Inverse(share: float, held: Bound list) : Point[] -> Point[] =
        let across, along = Matrix(degree + 1, degree + 1), Matrix(degree + 1, degree + 1)

        for k in 0..degree do
            Kernels.AddScaled(across.Row k, 1.0 - share, gram.Row k)
            Kernels.AddScaled(along.Row k, 1.0 - share, gram.Row k)
            along[k, k] <- along[k, k] + share
            across[k, k] <- if Constraints.isEnd degree k then stiff else along[k, k]

        for bound in held do
            match bound with
            | OffWall k -> across[k, k] <- stiff
            | Lead(tip, neighbour, _) ->
                for j, k in List.allPairs [ tip; neighbour ] [ tip; neighbour ] do
                    along[j, k] <- along[j, k] + (if j = k then stiff else -stiff)

        let first, second =
            nonNull (PartialCholesky.Factor(across, degree + 1)), nonNull (PartialCholesky.Factor(along, degree + 1))

        fun derivative ->
            let allowed = Constraints.restrict held derivative
            let across, along = allowed |> Array.map _.X1, allowed |> Array.map _.X2

            Constraints.restrict
                held
                (Array.map2 (fun x1 x2 -> { X1 = x1; X2 = x2 }) (first.Solve across) (second.Solve along))
