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
        Estimate: float
    }

    member this.Residual: FluxResidual = this.Correction.Residual
    member this.Level: Level = this.Residual.Level
    member this.Objective: float = this.Residual.Objective
    member this.Length: float = 2.0 * this.Residual.Curve.HalfArc

    /// The correction measures the error only on a level that is finer everywhere than the one that made the curve.
    member this.IsCertified: bool =
        this.Level.Order > Level.OrderFor this.Residual.Curve.Degree

module internal NewtonState =
    /// How much the correction may fall short of the error, were the finer level only a little better.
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

    let ofResidual (settings: Settings) (residual: FluxResidual) : Result<NewtonState, string> =
        match ShapeCorrection.Of residual with
        | null -> Error "The Jacobian is singular."
        | correction ->
            let length = 2.0 * residual.Curve.HalfArc

            let withErrors errors =
                {
                    Correction = correction
                    PanelErrors = errors
                    Estimate =
                        safety * correction.Size
                        + Array.max errors
                        + roundingFloor residual.Problem length
                }

            // The search for hidden features of Q is dear, so it waits until it could decide something.
            let plain = withErrors correction.Leftover

            if
                plain.Estimate <= settings.tolerance * length
                || residual.Level.Order >= Refinement.highestOrder / 2
            then
                Ok(withErrors (Array.map2 (+) correction.Leftover (FluxRoughness.ByPanel residual)))
            else
                Ok plain

    let measure
        (settings: Settings)
        (problem: Problem)
        (shape: IntrinsicCurve * float)
        (level: Level)
        (cancellation: CancellationToken)
        : Result<NewtonState, string> =
        residual problem shape level cancellation |> Result.bind (ofResidual settings)
