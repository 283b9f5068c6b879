namespace Bernoulli

open System
open System.Threading
open Bernoulli.Core

/// Why a move was not made.
type internal Setback =
    | NoDecrease
    | Fault of string

/// The ways on from one state of Newton's method, from the boldest to the most cautious.
[<Sealed>]
type internal NewtonMoves(settings: Settings, own: Guess, state: NewtonState, cancellation: CancellationToken) =
    let problem: Problem = state.Residual.Problem
    let apex: float = state.Residual.Apex
    let leftover: float = Array.max state.PanelErrors
    let target: float = settings.tolerance * state.Length
    /// The height of the domain where it is lowest, over which the residual is nearly linear.
    let scale: float = min apex (1.0 / Array.max state.Residual.FluxAtPoints)

    let size: float = state.Correction.Size
    let isFar: bool = size > 0.1 * scale

    /// While a tip still has far to go, a finer panel there would only curl up.
    let splittable (panel: int) (error: float) : float =
        let knots, curve = state.Level.Knots, state.Residual.Curve
        let arc = curve.HalfArc * (Double.SinPi(knots[panel + 1] / 2.0) - Double.SinPi(knots[panel] / 2.0))

        if
            (knots[panel] = -1.0 || knots[panel + 1] = 1.0)
            && size > 0.01 * arc
            && (state.Level.Order < 9 || arc < scale)
        then
            0.0
        else
            error / apex

    /// Far from a solution a large mesh would only make the failure slow.
    let finer: Level option =
        (if state.Estimate <= target then
             Refinement.confirming state.Level
         else
             Refinement.next
                 problem.dimension
                 state.Level
                 (Array.mapi splittable state.PanelErrors)
                 (min 1e-3 (target / apex)))
        |> Option.filter (fun level -> size < 1e-3 * scale || level.Panels * level.Order <= 360)

    /// One more step leaves less of its own error, which is quadratic, than this level can resolve.
    let isSettled: bool = not isFar && 3.0 * size * size / scale <= max leftover target

    /// The step is so short that if it fails, a shorter one will too.
    let isLinear: bool = size < 1e-4 * scale

    /// The resolution, and not the distance from a solution, is what stands in the way.
    let isUnresolved: bool = 30.0 * leftover > size

    let moved (step: float[]) (share: float) : IntrinsicCurve * float =
        state.Correction.Move(step, share).ToTuple()

    /// Goes to another level, where the objective may be higher only because more of it is seen.
    let change (level: Level option) (share: float) : Result<NewtonState * float, Setback> =
        let shape =
            if share = 0.0 then
                state.Residual.Curve, state.Residual.Flux
            else
                moved state.Correction.Step share

        match level |> Option.map (fun level -> NewtonState.measure problem shape level cancellation) with
        | Some(Ok next) when
            share = 0.0 || isLinear || next.Objective < state.Objective || next.Estimate < state.Estimate
            ->
            Ok(next, share)
        | Some(Error fault) -> Error(Fault fault)
        | _ -> Error NoDecrease

    /// Stays on this level, where the objective must fall.
    let descend (shape: IntrinsicCurve * float) (share: float) : Result<NewtonState * float, Setback> =
        match NewtonState.residual problem shape state.Level cancellation with
        // Under a volume constraint the residual also falls as the flux dies away, far from any solution.
        | Ok trial when abs (log (trial.Flux / own.Flux)) > log 2.0 -> Error NoDecrease
        | Ok trial when trial.Objective < (1.0 - 0.02 * share) * state.Objective ->
            NewtonState.ofResidual trial |> Result.map (fun next -> next, share) |> Result.mapError Fault
        | Ok _ -> Error NoDecrease
        | Error fault -> Error(Fault fault)

    let backtrack (step: float[]) (halvings: int list) : seq<Result<NewtonState * float, Setback>> =
        let longest = state.Correction.SafeShare step

        halvings
        |> Seq.map (fun k -> longest / pown 2.0 k)
        |> Seq.map (fun share -> descend (moved step share) share)

    /// Where u is nearly zero along Γ, as on a far too large domain, the linear model is blind.
    let towardsOwnStart (share: float) : Result<NewtonState * float, Setback> =
        let curve = state.Residual.Curve

        let current = { own with Angle = curve.AngleAt; LowerTip = curve.LowerTip; UpperTip = curve.UpperTip }

        descend
            ((UserStart.blend current own share).On state.Level, Double.Lerp(state.Residual.Flux, own.Flux, share))
            share

    let attempts: seq<Result<NewtonState * float, Setback>> =
        seq {
            // A step would only fit the curve to a flux that the mesh has not seen properly.
            if state.Roughness > max target (0.5 * size) && not isLinear && finer.IsSome then
                change finer 0.0

            if isSettled && finer.IsSome then
                change finer 1.0

            if isFar && apex > 3.0 * own.Apex && problem.flux.IsConstant then
                towardsOwnStart 0.5

            yield! backtrack state.Correction.Step [ 0 ]

            if leftover > size && finer.IsSome && not isFar then
                change finer 0.0

            if TipRepair.isNeeded state.Residual.Curve && not isLinear then
                let curve, level = TipRepair.apply state.Level state.Residual.Curve

                NewtonState.measure problem (curve, state.Residual.Flux) level cancellation
                |> Result.map (fun next -> next, 0.0)
                |> Result.mapError Fault

            if not isLinear then
                yield! backtrack state.Correction.Step [ 1; 2 ]
                yield! backtrack (state.Correction.Damped 0.03) [ 0; 1 ]

            if isFar then
                towardsOwnStart 0.5

            if isFar && (Refinement.halveAll state.Level).IsSome then
                change (Refinement.halveAll state.Level) 0.0

            if isUnresolved && finer.IsSome then
                change finer 0.0

            if not isLinear then
                yield! backtrack (state.Correction.Damped 1.0) [ 0; 2; 4 ]
        }

    let ending (setback: Setback) : Ending =
        match setback with
        | Fault fault ->
            { Status = Status.InvalidMesh
              Message = $"Every trial step fails, so there may be no solution near this shape. {fault}" }
        | NoDecrease when isUnresolved && finer.IsNone && not isFar ->
            { Status = Status.ResolutionLimit
              Message = "The finest mesh does not reach the tolerance; ask for a looser one, or smooth the flux." }
        | NoDecrease -> NewtonMoves.Stalled

    static member Stalled: Ending =
        { Status = Status.Stalled
          Message =
            "No step lowers the residual; there may be no solution near this shape, or rounding may hide so small a tolerance." }

    /// The first move that succeeds, with its share of the step. Otherwise the most cautious one gives the reason.
    member _.First() : Result<NewtonState * float, Ending> =
        let tried = Seq.cache attempts

        tried
        |> Seq.tryFind Result.isOk
        |> Option.defaultWith (fun () -> Seq.last tried)
        |> Result.mapError ending
