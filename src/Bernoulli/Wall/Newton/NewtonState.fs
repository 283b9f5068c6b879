namespace Bernoulli

open System.Threading
open Bernoulli.Core

/// A curve on the wall at one level, its Gauss–Newton correction, and the error that follows from it.
/// The path gives the problem at each share of the way from the easy one.
[<Sealed>]
type internal NewtonState private (path: float -> Problem, posed: float, correction: ShapeCorrection) =
    /// The correction is the error if the finer level is exact; the panel errors stand for what it misses in turn.
    static let safety: float = 3.0

    /// Rounding leaves these shares of the length, as measured, and of the centre's distance from 0.
    static let lengthRounding: float = 1e-13
    static let centreRounding: float = 9e-16

    let residual: FluxResidual = correction.Residual
    let length: float = 2.0 * residual.Curve.HalfArc
    let roughness: FluxRoughness = FluxRoughness.Of residual

    /// For each panel, the error that this level cannot remove, as a length.
    let panelErrors: float[] = Array.map2 (+) correction.UnresolvedByPanel roughness.ByPanel

    let estimate: float =
        safety * (correction.Size + Array.sum panelErrors)
        + NewtonState.RoundingFloor(residual.Problem, length)

    let objective: float = residual.Objective + roughness.Objective

    let isRounding: bool =
        estimate
        <= NewtonEnding.nearFloor * NewtonState.RoundingFloor(residual.Problem.WithCentre 0.0, length)

    /// What rounding alone leaves of a curve of this length. The weight |x₂|^(N−2) amplifies it near the axis.
    static member RoundingFloor(problem: Problem, length: float) : float =
        lengthRounding * pown 10.0 (max 0 (problem.dimension - 4)) * length
        + centreRounding * abs problem.centre

    /// The curve in the problem that lies a share of the way along the path, or why it cannot be used there.
    static member Measure
        (
            path: float -> Problem,
            share: float,
            curve: IntrinsicCurve,
            level: Level,
            flux: float,
            cancellation: CancellationToken
        ) : Result<NewtonState, Setback> =
        let attempt = FluxResidual.Measure(path share, curve, level, flux, cancellation)

        match attempt.Value with
        | null -> Error(Infeasible(string attempt.Fault))
        | residual ->
            match ShapeCorrection.Of residual with
            | null -> Error(Infeasible "The Jacobian is singular.")
            | correction -> Ok(NewtonState(path, share, correction))

    /// The same curve in the problem that lies another share of the way along the path.
    member _.Pose(share: float, cancellation: CancellationToken) : Result<NewtonState, Setback> =
        NewtonState.Measure(path, share, residual.Curve, residual.Level, residual.Flux, cancellation)

    member _.ToIterate(step: float) : Iterate =
        let problem, curve = residual.Problem, residual.Curve

        { index = 0
          shape = Shape.Of { curve with UpperTip = curve.UpperTip + problem.centre }
          objective = objective
          step = step
          gradientNorm = correction.GradientNorm
          errorEstimate = ValueSome estimate
          flux = if problem.Flux.IsConstant then ValueSome residual.Flux else ValueNone
          unknowns = residual.State.Mesh.NodeCount }

    interface ILinearisation<NewtonState> with
        member _.Obstacle: Note option = None
        member _.Objective: float = objective
        member _.Removable: float = correction.Decrease
        member _.RelativeStep: float = correction.RelativeStep
        member _.DiscretisationError: float = Array.max panelErrors / residual.Apex
        member _.RelativeError: float = estimate / length
        member _.IsConfirmed: bool = residual.Level.Order > Level.OrderFor residual.Curve.Degree

        member _.Move
            (share: float, resolution: Resolution, cancellation: CancellationToken)
            : Result<NewtonState, Setback> =
            let struct (curve, level, flux) =
                if share = 0.0 then
                    struct (residual.Curve, residual.Level, residual.Flux)
                else
                    correction.Move share

            let chosen =
                match resolution with
                | Same -> Some level
                | Finer ->
                    Refinement.next
                        residual.Problem.dimension
                        (level, residual.State.Mesh.NodeCount)
                        (panelErrors |> Array.map (fun error -> error / residual.Apex))
                | Confirming -> Refinement.confirming level

            match chosen with
            | Some _ when resolution = Finer && isRounding -> Error NoDecrease
            | Some level -> NewtonState.Measure(path, posed, curve, level, flux, cancellation)
            | None -> Error TooFine
