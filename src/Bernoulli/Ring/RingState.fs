namespace Bernoulli

open System
open System.Numerics
open System.Threading
open Bernoulli.Core

/// The least nodes on each curve, and the accuracy of the fixed boundary.
[<NoEquality; NoComparison>]
type internal RingLevel = { Nodes: int[]; Accuracy: Accuracy }

/// A ring at one level, its step, and the error that follows from it. `made` is the level on which its shape was found.
[<Sealed>]
type internal RingState private (frame: RingFrame, level: RingLevel, made: RingLevel option, step: RingStep) =
    /// The step is the error if this level is exact; the tails and the fixed boundary's error stand for what it misses.
    static let safety: float = 3.0

    /// What rounding alone leaves, as a share of the length.
    static let roundingFloor: float = 1e-13

    /// An error within this factor of the largest is refined with it, since it would be the largest next.
    static let nearlyWorst: float = 100.0

    /// The same for the fixed boundary, whose next accuracy costs as much as many steps.
    static let nearlyWorstCore: float = 10.0

    /// A finer level has this many times the nodes, and one that only confirms the error has the second.
    static let growth: float = 1.5
    static let confirmingGrowth: float = 1.2

    /// A slope counts as a fold up to this size, and up to this many times the misfit.
    static let steepestFold: float = 0.01
    static let slopeOverMisfit: float = 10.0

    /// A shape is far from a solution beyond this objective, with a step inwards of this relative length.
    static let farObjective: float = 0.1
    static let farStep: float = 4.0

    let curves: CurveStep[] = step.Curves
    let nodes: int[] = curves |> Array.map _.Curve.Curve.Count
    let length: float = curves |> Array.sumBy _.Curve.Curve.Length
    let removable: float = (curves |> Array.sumBy _.Removable) / length + pown step.Factor.Miss 2

    let objective: float =
        removable
        + (curves |> Array.sumBy _.Unresolved) / length
        + (curves |> Array.map (fun curve -> pown curve.Response.CoreError 2) |> Array.max)

    /// An error ε in u moves Γ by ε/Q.
    let coreError: float =
        curves
        |> Array.map (fun curve -> curve.Response.CoreError / (curve.Response.Factor * Array.min curve.Response.Flux))
        |> Array.max

    let tail: float = curves |> Array.map _.Tail |> Array.max
    let motion: float = curves |> Array.map _.Size |> Array.max

    /// Beside a fold, and where little holds a hole in place, a small error in u moves Γ far.
    let uncertainty: float = step.Factor.Uncertainty()

    let linearEstimate: float =
        safety
        * (max motion (curves |> Array.sumBy (fun curve -> abs curve.Lengthening))
           + tail
           + max coreError uncertainty)
        + (roundingFloor + frame.HoleRounding) * length

    let isClearOfFold: Lazy<bool> = lazy (curves |> Array.forall _.IsClearOfFold)
    let isPlaced: bool = not frame.IsInterior || curves |> Array.forall _.IsPositionResolved(uncertainty)

    /// A hole that is not placed may belong anywhere.
    let estimate: float = if isPlaced then linearEstimate else linearEstimate + frame.Diameter

    /// The slope of the branch changes by about the relative error of the shape, or by that of the flux if that is
    /// less.
    let branch: RingBranch =
        if
            abs step.Factor.Slope
            <= min steepestFold (min (2.0 * linearEstimate / length) (slopeOverMisfit * sqrt objective))
        then
            RingBranch.Fold
        elif curves |> Array.forall _.Response.IsStable then
            RingBranch.Elliptic
        else
            RingBranch.Hyperbolic

    /// An error of the region changes u as one of the core does, and is amplified as much.
    let inheritedError () : float =
        if frame.Problem.region.Error = 0.0 then
            0.0
        else
            let gap = curves |> Array.map (fun curve -> Array.min curve.Curve.Gaps) |> Array.min
            let inCore = curves |> Array.map _.Response.CoreError |> Array.min
            RingLimits.gapUnevenness * frame.Problem.region.Error / gap * max coreError uncertainty / inCore

    /// The last level but one leaves room for a level that confirms it.
    let grown (factor: float) (count: int) : int =
        let confirmable = 4 * RingCurve.MostNodes / 5

        let most =
            if confirmingGrowth * float count < float confirmable then
                confirmable
            else
                RingCurve.MostNodes

        min most (int (ceil (factor * float count)))

    /// The curves on a level, or why they cannot be measured. The cores that are known are used where they still serve.
    static member Measure
        (
            frame: RingFrame,
            shapes: Complex[][],
            level: RingLevel,
            kind: StepKind,
            before: RingState option,
            cancellation: CancellationToken
        ) : Result<RingState, Setback> =
        let known =
            before
            |> Option.map (fun state -> state.Curves |> Array.map _.Response.Core)
            |> Option.defaultValue [||]

        let attempt = RingStep.Measure(frame, shapes, level.Nodes, level.Accuracy, kind, known, cancellation)

        match attempt.Value, attempt.Fault with
        | NonNull step, _ ->
            // A step of the flow that had to be stiffened is shorter than the error, and confirms nothing.
            let isNewton = kind = StepKind.Newton || step.Curves |> Array.forall _.Response.IsStable
            Ok(RingState(frame, level, (if isNewton then before |> Option.map _.Used else None), step))
        | _, NonNull fault -> Error(Infeasible fault)
        | _ -> Error TooFine

    member _.Frame: RingFrame = frame
    member _.Curves: CurveStep[] = curves
    member this.IsStable: bool = this.Curves |> Array.forall _.Response.IsStable
    member _.Factor: FluxFactor = step.Factor
    member _.Length: float = length
    member _.Estimate: float = estimate
    member _.Uncertainty: float = uncertainty
    member _.IsClearOfFold: bool = isClearOfFold.Value

    /// The root of the objective, which bounds the relative error of a flux that was found.
    member _.Misfit: float = sqrt objective

    /// The same shape under another condition on its flux. It takes no further solve, and must not be flowing.
    member _.Under(other: RingFrame) : Result<RingState, Setback> =
        let attempt = RingStep.Of(other, curves |> Array.map _.Response, StepKind.Newton)

        match attempt.Value with
        | null -> Error(Infeasible(string attempt.Fault))
        | posed -> Ok(RingState(other, level, made, posed))

    /// The same with the flux free, and the area of the holes held as it is.
    member this.AtOwnArea(other: RingFrame) : Result<RingState, Setback> =
        this.Under(other.Across(BranchLine.OfArea(log (other.AreaOf(curves |> Array.map _.Curve.Curve)))))

    /// The least width of a neck of a hole. It is negative where the sides overlap, and infinite if there is no neck.
    member _.NeckWidth: float = curves |> Array.map _.Curve.NeckWidth |> Array.min

    /// Whether no neck overlaps, so that the curves bound a region.
    member _.IsSimple: bool = curves |> Array.forall _.Curve.IsSimple

    /// The level that was asked for.
    member _.Level: RingLevel = level

    /// The level with the nodes that the geometry needed.
    member _.Used: RingLevel = { level with Nodes = nodes }

    member _.RelativeStep: float = curves |> Array.map _.RelativeStep |> Array.max

    /// Whether short steps of Newton's method inwards would only sharpen the curve, so that the flow is surer. A long
    /// step alone does not show that, since beside a fold a small misfit asks for one.
    member _.IsFar: bool =
        objective > farObjective && curves |> Array.exists (fun curve -> curve.RelativeInwardStep > farStep)

    /// The share of the step that is owed to the level.
    member _.DiscretisationShare: float = max tail coreError / motion

    member _.Shapes(share: float) : Complex[][] =
        curves
        |> Array.map (fun curve -> if share = 0.0 then curve.Curve.Curve.Modes else curve.Moved share)

    /// The level that is finer wherever the error is nearly at its worst; none if the worst cannot be refined.
    member _.Finer: RingLevel option =
        let worst = max tail coreError

        let accuracy =
            match level.Accuracy.Finer with
            | NonNull finer when nearlyWorstCore * coreError >= worst && not (isNull finer.Finer) -> finer
            | _ -> level.Accuracy

        // A tail below the fixed boundary's error may be due to that.
        // A little more of every curve makes a finer fixed boundary a level that confirms.
        // The digits of a curve grow at best like its nodes, and need not pass those of the fixed boundary.
        let refined (curve: CurveStep) (count: int) =
            let digits (error: float) =
                log (Array.min curve.Curve.Gaps / error)

            let enough = digits (coreError * accuracy.Error / level.Accuracy.Error) / max 1.0 (digits curve.Tail)

            if nearlyWorst * curve.Tail >= worst && curve.Tail >= coreError then
                grown (Math.Clamp(enough, confirmingGrowth, growth)) count
            elif accuracy <> level.Accuracy then
                grown confirmingGrowth count
            else
                count

        let isStuck =
            if tail > coreError then
                curves
                |> Array.exists (fun curve -> curve.Tail = tail && curve.Curve.Curve.Count = RingCurve.MostNodes)
            else
                accuracy = level.Accuracy

        if isStuck then
            None
        else
            Some { Nodes = Array.map2 refined curves nodes; Accuracy = accuracy }

    member _.IsConfirmed: bool =
        match made with
        | Some earlier ->
            level.Accuracy.Order > earlier.Accuracy.Order
            && nodes.Length = earlier.Nodes.Length
            && Array.forall2 (fun now before -> float now >= confirmingGrowth * float before) nodes earlier.Nodes
        | None -> false

    // The series keep their digits far from (0, 0), but a point that is read off them is rounded.
    member this.ToIterate(share: float) : RingIterate =
        { index = 0
          shape = frame.Inside(this.Shapes 0.0)
          objective = objective
          step = share
          errorEstimate = estimate + Limits.rounding * frame.Pieces.Origin.Magnitude
          inheritedError = inheritedError ()
          flux =
            if frame.Problem.Flux.IsConstant then
                ValueSome(step.Factor.Value * frame.Problem.Flux.constant)
            else
                ValueNone
          unknowns =
            Array.sum nodes
            + (curves |> Array.map _.Response.Core.Boundary |> Array.distinct |> Array.sumBy _.Targets.Length)
          branch = if frame.IsInterior then ValueSome branch else ValueNone
          constant = ValueNone }

    member _.Obstacle: Note option =
        if not isPlaced then
            Some(Note.Of(Remark.HoleNotPlaced, "The position of a hole is not known."))
        elif frame.IsFluxFree || isClearOfFold.Value then
            None
        else
            Some(Note.Of(Remark.FoldNotExcluded, "No solution need lie near the last shape."))

    member this.Move
        (share: float, resolution: Resolution, cancellation: CancellationToken)
        : Result<RingState, Setback> =
        let chosen =
            match resolution, level.Accuracy.Finer with
            | Same, _ -> Some this.Used
            | Finer, _ -> this.Finer
            | Confirming, NonNull finer -> Some { Nodes = Array.map (grown confirmingGrowth) nodes; Accuracy = finer }
            | Confirming, _ -> None

        match chosen with
        | _ when
            resolution = Finer
            && estimate <= NewtonEnding.nearFloor * roundingFloor * length
            && this.Obstacle.IsNone
            ->
            Error NoDecrease
        | _ when this.IsFar -> Error NoDecrease
        | Some next -> RingState.Measure(frame, this.Shapes share, next, StepKind.Newton, Some this, cancellation)
        | None -> Error TooFine

    interface ILinearisation<RingState> with
        member _.Objective: float = objective
        member _.Removable: float = removable
        member this.RelativeStep: float = this.RelativeStep
        member _.DiscretisationError: float = curves |> Array.map _.DiscretisationError |> Array.max
        member _.RelativeError: float = estimate / length
        member this.IsConfirmed: bool = this.IsConfirmed
        member this.Obstacle: Note option = this.Obstacle

        member this.Move
            (share: float, resolution: Resolution, cancellation: CancellationToken)
            : Result<RingState, Setback> =
            this.Move(share, resolution, cancellation)
