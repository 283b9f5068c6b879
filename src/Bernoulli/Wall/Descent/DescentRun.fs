namespace Bernoulli

open System
open System.Collections.Immutable
open System.Threading
open Bernoulli.Core
open Bernoulli.Methods

/// A state of a descent, with what only the run needs.
[<NoEquality; NoComparison>]
type private Position =
    { State: DescentState
      Iterates: ImmutableList<Iterate>
      Secants: Secant list
      Bounds: Bound[]
      Notes: Note list }

/// Runs any descent on one problem, as stages for the driver.
[<Sealed>]
type internal DescentRun(functional: ShapeFunctional, descent: Descent) =
    /// A descent that finds no step has stalled if the gradient method still gains this share of the objective.
    static let leastGain: float = 1e-6

    /// The steps that a descent may take from the fit of a start, before it must have improved on the start itself.
    static let mostHiddenSteps: int = 500

    let set: AdmissibleSet = descent.projection.Set functional
    let gram: Iterate -> Matrix = descent.metric.Gram functional
    let blocked: Ending = DescentEnding.blocked functional.Settings

    /// The position on a polygon that some iterates and secants led up to.
    let arrive
        (earlier: ImmutableList<Iterate>, secants: Secant list)
        (polygon: ControlPolygon, states: StatePair, derivative: ControlVector)
        (step: float)
        : Result<Position, Ending> =
        let bounds = set.Bounds polygon
        let balance = set.Balance(bounds, derivative)

        let iterate =
            { index = earlier.Count
              shape = Shape.FromPolygon polygon
              objective = states.Objective
              step = step
              gradientNorm = balance.Remainder.Norm
              errorEstimate = ValueNone
              flux = ValueSome functional.Problem.Flux.constant
              unknowns = states.Mesh.NodeCount }

        match set.Motions.Inverse(gram iterate) with
        | _ when not (Double.IsFinite derivative.Norm) -> Error DescentEnding.noDerivative
        | None -> Error DescentEnding.indefinite
        | Some inverse ->
            let iterates = earlier.Add iterate

            Ok
                { State = DescentState(functional, iterates, set.Motions.Restrict derivative, inverse, secants)
                  Iterates = iterates
                  Secants = secants
                  Bounds = bounds
                  Notes = set.Active balance }

    let search (method: Descent) (position: Position) (cancellation: CancellationToken) : SearchPath * Trial option =
        let heading = method.direction.At position.State

        let direction, inverse =
            set.Motions.Restrict heading.Vector, set.Motions.Restrict >> heading.Inverse >> set.Motions.Restrict

        let path =
            SearchPath(
                position.State,
                direction,
                BoundProjection(position.Bounds, inverse),
                method.projection,
                cancellation
            )

        match if Double.IsFinite direction.Norm then method.lineSearch.Run path else None with
        | Some trial when not (obj.ReferenceEquals(trial.Origin, position.State)) ->
            Require.refuse "line search" "The line search gave a trial of an earlier step; give one of this path."
        | accepted -> path, accepted

    /// Only the gradient method can tell that a position is a minimum, whatever made the descent's own search fail.
    let halt (position: Position) (cancellation: CancellationToken) : Ending =
        // A first step that is far too short would try nothing.
        let lineSearch = LineSearch.Backtracking(fun state -> max state.FirstStep functional.UsualFirstStep)
        let plain = { descent with direction = Direction.Gradient; lineSearch = lineSearch }
        let objective = position.State.Objective

        match search plain position cancellation with
        | _, Some trial when objective - trial.Objective > leastGain * abs objective -> DescentEnding.stalled
        | path, None when path.IsBlockedBeyond 0.0 -> blocked
        | _ -> DescentEnding.stationary

    /// The next position, and whether a longer step was infeasible. Then a short step is no sign of a minimum.
    let rec advance (position: Position) (cancellation: CancellationToken) : Result<Position * bool, Ending> =
        let state = position.State
        let path, accepted = search descent position cancellation

        match accepted |> Option.map (fun trial -> trial, trial.Landing) with
        | Some(trial, Solved(polygon, states)) ->
            let wasBlocked = path.IsBlockedBeyond trial.Step
            let motion = ControlVector.Of polygon.points - ControlVector.Of state.Polygon.points
            let secant = Secant(motion, set.Motions.Restrict trial.Derivative - state.Derivative)

            arrive
                (position.Iterates, (if wasBlocked then [] else secant :: position.Secants))
                (polygon, states, trial.Derivative)
                trial.Step
            |> Result.map (fun next -> next, wasBlocked)
        | _ when not position.Secants.IsEmpty ->
            advance { position with State = state.Forgetting; Secants = [] } cancellation
        | _ -> Error(halt position cancellation)

    let rec stage (position: Position, wasBlocked: bool) : Stage<Iterate> =
        let next =
            if descent.stoppingRule.IsMet position.State then
                Stop(if wasBlocked then blocked else DescentEnding.ruleMet)
            else
                Step(advance position >> Result.map stage)

        { Stage.at position.State.Iterate next with Notes = position.Notes }

    let positionAt
        (history: Iterate[], step: float)
        (polygon: ControlPolygon)
        (cancellation: CancellationToken)
        : Result<Position, Ending> =
        let states = functional.Require("start", polygon, cancellation)
        arrive (ImmutableList.CreateRange history, []) (polygon, states, functional.Derivative(polygon, states)) step

    /// The objective of the iterates does not rise, so the steps from the entry are hidden until they improve on the
    /// start.
    let improving
        (start: Position)
        (entry: Position)
        (cancellation: CancellationToken)
        : Result<Stage<Iterate>, Ending> =
        let rec from (position: Position, wasBlocked: bool) =
            match (stage (position, wasBlocked)).Next with
            | _ when position.State.Objective < start.State.Objective ->
                positionAt (Array.ofSeq start.Iterates, position.State.Iterate.step) position.State.Polygon cancellation
                |> Result.map (fun shown -> stage (shown, false))
            | Stop ending -> Error ending
            | Step _ when position.Iterates.Count > mostHiddenSteps -> Error DescentEnding.unimproved
            | Step _ -> advance position cancellation |> Result.bind from

        from (entry, false)

    /// The stage at a feasible polygon that some iterates led up to, with the α of the last step. If the polygon is not
    /// in the admissible set, the descent goes on from one that is. A given start is still shown, if it is convex.
    member _.Start
        (history: Iterate[], step: float, polygon: ControlPolygon, cancellation: CancellationToken)
        : Result<Stage<Iterate>, Ending> =
        let at polygon =
            positionAt (history, step) polygon cancellation

        Feasibility.Require("start", Feasibility.FindFault(functional.Problem, polygon, functional.Settings.samples))

        let entries = set.Entries polygon

        match
            entries
            |> List.tryFind (fun entry -> functional.Try(entry, cancellation).IsSome)
            |> Option.orElse (List.tryHead entries)
        with
        | None -> at polygon |> Result.map (fun position -> stage (position, false))
        | Some entry when functional.Settings.start = Automatic || not (Shape.FromPolygon(polygon).IsConvex) ->
            at entry |> Result.map (fun position -> stage (position, false))
        | Some entry ->
            at polygon
            |> Result.bind (fun start ->
                positionAt ([||], 0.0) entry cancellation
                |> Result.map (fun first -> Stage.at start.State.Iterate (Step(improving start first))))
