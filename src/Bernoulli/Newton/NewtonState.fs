namespace Bernoulli

open System.Threading
open Bernoulli.Core

/// A curve, its Gauss–Newton correction, and the error that follows from it.
[<NoEquality; NoComparison>]
type internal NewtonState =
    {
        Correction: ShapeCorrection
        /// For each panel, the error that this level cannot remove, as a length.
        PanelErrors: float[]
        /// The largest part of those errors that comes from features of Q between the Gauss points.
        Roughness: float
        Estimate: float
    }

    member this.Residual: FluxResidual = this.Correction.Residual
    member this.Level: Level = this.Residual.Level
    member this.Objective: float = this.Residual.Objective
    member this.Length: float = 2.0 * this.Residual.Curve.HalfArc

    /// The correction measures the error only on a level that is finer everywhere than the one that made the curve.
    member this.IsCertified: bool = this.Level.Order > Level.OrderFor this.Residual.Curve.Degree

module internal NewtonState =
    /// The correction is the error if the finer level is exact; the panel errors stand for what it misses in turn.
    let private safety: float = 3.0

    /// What rounding alone leaves of a curve of this length. The weight |x₂|^(N−2) amplifies it near the axis.
    let roundingFloor (problem: Problem) (length: float) : float =
        1e-13 * pown 10.0 (max 0 (problem.dimension - 4)) * length + 9e-16 * abs problem.centre

    let residual
        (problem: Problem)
        (curve: IntrinsicCurve, flux: float)
        (level: Level)
        (cancellation: CancellationToken)
        : Result<FluxResidual, string> =
        let attempt = FluxResidual.Measure(problem, curve, level, flux, cancellation)

        match attempt.Value with
        | null -> Error(string attempt.Fault)
        | residual -> Ok residual

    let ofResidual (residual: FluxResidual) : Result<NewtonState, string> =
        match ShapeCorrection.Of residual with
        | null -> Error "The Jacobian is singular."
        | correction ->
            let length = 2.0 * residual.Curve.HalfArc

            let roughness = FluxRoughness.ByPanel residual
            let errors = Array.map2 (+) correction.Leftover roughness

            Ok
                { Correction = correction
                  PanelErrors = errors
                  Roughness = Array.max roughness
                  Estimate = safety * (correction.Size + Array.sum errors) + roundingFloor residual.Problem length }

    let measure
        (problem: Problem)
        (shape: IntrinsicCurve * float)
        (level: Level)
        (cancellation: CancellationToken)
        : Result<NewtonState, string> =
        residual problem shape level cancellation |> Result.bind ofResidual
