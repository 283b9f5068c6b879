namespace Bernoulli

open System
open System.Numerics

/// A check that needs only the surface: ∫_Γ Q h dS = ∫_K ∂h/∂x₁ dS, for every harmonic h that is zero on the wall.
[<AbstractClass; Sealed>]
type PatchCertificate =
    /// The highest degree of h, and the number of directions, which span all such polynomials up to that degree.
    static member internal Degree: int = 8

    /// The most that the residual can be on a surface that is off by no more than the error.
    static member internal Limit(error: float, surface: Surface) : float = 10.0 * error / surface.Apex

    /// The largest defect of the identity, as a share of ∫_Γ Q |h| dS, over the harmonic polynomials up to degree 8.
    /// The solve uses none of them. It is zero for a solution, and up to about 10·δ/apex for a surface that is off by
    /// δ. A volume constraint has no flux to check: set the one that was found with WithFlux.
    static member Residual(problem: PatchProblem, shape: Surface) : float =
        (Require.notNull "problem" problem).condition.RequireFlux()

        let graph = (Require.notNull "shape" shape).Graph
        let chart, loop, degree = graph.Chart, problem.region.loops[0], PatchCertificate.Degree
        let unit = max chart.First chart.Second

        // h = Im (t + i·x₁)ⁿ, with t the coordinate along a direction of the wall.
        let directions =
            Array.init degree (fun k -> Complex.FromPolarCoordinates(1.0 / unit, Math.PI * float k / float degree))

        let defects, sizes = Array.zeroCreate<float>(degree * degree), Array.zeroCreate<float>(degree * degree)

        let onSurface (point: SpacePoint) (normal: SpacePoint) =
            let flow = problem.Flux.constant * normal.Norm

            for k in 0 .. degree - 1 do
                let z = Complex((directions[k] * SpacePoints.foot point).Real, point.X1 / unit)
                let mutable power = Complex.One

                for at in k * degree .. (k + 1) * degree - 1 do
                    power <- power * z
                    defects[at] <- defects[at] + flow * power.Imaginary
                    sizes[at] <- sizes[at] + flow * abs power.Imaginary

        // On the wall ∂h/∂x₁ = ∂tⁿ/∂t, whose integral over K is ∮ tⁿ ds across the direction.
        let onEdge (tau: float) (weight: float) =
            let place = chart.Local(loop.Origin, Points.toComplex (loop.PointAt tau))
            let step = weight * Points.toComplex (loop.VelocityAt tau) * Complex.Conjugate chart.Axis

            for k in 0 .. degree - 1 do
                for n in 1..degree do
                    let at = k * degree + n - 1

                    defects[at] <-
                        defects[at] - pown (directions[k] * place).Real n * (directions[k] * step).Imaginary * unit

        GraphMeasures.visit graph (Action<_, _> onSurface)
        Quadrature.composite loop.Grid (Action<_, _> onEdge)
        Array.map2 (fun defect size -> abs defect / size) defects sizes |> Array.max
