namespace Bernoulli.Methods

open System
open System.Threading
open Bernoulli
open Bernoulli.Core

/// What came of a trial step.
[<NoEquality; NoComparison>]
type internal Landing =
    | Solved of ControlPolygon * StatePair
    /// It is too long to be worth a solve.
    | Implausible
    /// It is infeasible, or inverts a cell.
    | Blocked

/// One point of a search path, with the objective there.
[<Sealed>]
type Trial internal (origin: DescentState, step: float, landing: Landing, predicted: float) =
    let derivative: Lazy<ControlVector> =
        lazy
            (match landing with
             | Solved(polygon, states) -> origin.Functional.Derivative(polygon, states)
             | _ -> Require.refuse "trial" $"The step {Require.show step} is not feasible; ask IsFeasible first.")

    member internal _.Origin: DescentState = origin
    member internal _.Landing: Landing = landing

    /// α.
    member _.Step: float = step

    /// False if the polygon is infeasible or inverts a cell, or if a tip would move by over a tenth of the apex.
    member _.IsFeasible: bool = landing.IsSolved

    /// J on the projected polygon; infinite unless it is feasible.
    member _.Objective: float =
        match landing with
        | Solved(_, states) -> states.Objective
        | _ -> infinity

    /// By how much J falls to first order, and at least 0. Along the gradient this is the paper's |ξ′ − ξ|²/α.
    member _.PredictedDecrease: float = predicted

    /// J′ on a feasible trial, as Wolfe's conditions need it. It is computed when it is first asked for.
    member _.Derivative: ControlVector = derivative.Value

/// The polygons P(ξ + α·d) from the present iterate ξ along the direction d, for the projection P.
[<Sealed>]
type SearchPath
    internal
    (
        state: DescentState,
        direction: ControlVector,
        bounds: BoundProjection,
        projection: Projection,
        cancellation: CancellationToken
    ) =
    /// A step of this share of the curve's size is lost in rounding.
    static let shortestStep: float = 1e-14

    /// A step of this many times the curve's size is not worth a trial.
    static let absurdStep: float = 1e3

    /// J hardly changes as a tip slides along the wall, so no step may move one by more than this share of the apex.
    static let tipReach: float = 0.1

    let functional: ShapeFunctional = state.Functional
    let unitStep: float = functional.Guess.HalfArc / direction.Norm

    /// The steps that were solved for, and whether each was blocked. Their states would take too much memory to keep.
    let tried: ResizeArray<float * bool> = ResizeArray()

    let reach (step: float) : Trial =
        let motion, pressing = bounds.Nearest(step * direction)
        let points = (motion.AddedTo state.Polygon).points

        // A point with an active bound lies on the wall exactly, whatever the rounding.
        for k in pressing |> Array.choose (fun (bound, _) -> bound.OnWall) do
            points[k] <- { points[k] with X1 = 0.0 }

        let polygon = projection.Finish(state, ControlPolygon.Unchecked points)
        let moved = ControlVector.Of polygon.points - ControlVector.Of state.Polygon.points

        // For the inverse B of the inner product, B⁻¹·motion = Aᵀλ − α·J′, and A·motion = −slack.
        let held = pressing |> Array.sumBy (fun (bound, multiplier) -> multiplier * bound.Slack)
        let predicted = max 0.0 (-(state.Derivative.Dot moved) - held / step)

        let landing =
            if max moved[0].Norm moved[polygon.Degree].Norm <= tipReach * functional.Guess.Apex then
                functional.Try(polygon, cancellation)
                |> Option.fold (fun _ states -> Solved(polygon, states)) Blocked
            else
                Implausible

        Trial(state, step, landing, predicted)

    /// Whether the shortest step that was solved for, of those longer than this one, was blocked.
    member internal _.IsBlockedBeyond(step: float) : bool =
        lock tried (fun () ->
            tried |> Seq.filter (fst >> (<) step) |> Seq.sortBy fst |> Seq.tryHead |> Option.exists snd)

    /// Where the descent stands.
    member _.State: DescentState = state

    /// d.
    member _.Direction: ControlVector = direction

    /// The α below which a step is lost in rounding. A search should give up there.
    member _.ShortestStep: float = shortestStep * unitStep

    /// The trial at a positive α, which costs one solve for the states. It ends the search if the solve is cancelled.
    member _.At(step: float) : Trial =
        cancellation.ThrowIfCancellationRequested()

        if not (step > 0.0) then
            Require.refuse "step" $"The step is {Require.show step}; give a positive number."

        let trial =
            if step <= absurdStep * unitStep && Double.IsFinite step then
                reach step
            else
                Trial(state, step, Implausible, 0.0)

        if not trial.Landing.IsImplausible then
            lock tried (fun () -> tried.Add((step, trial.Landing.IsBlocked)))

        trial
