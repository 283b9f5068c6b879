namespace Bernoulli

open System
open System.Threading

/// An accepted step.
type internal Move =
    {
        Position: Position
        Step: float
        /// Whether the next longer step was infeasible. Then a short step is no sign of a minimum.
        WasBlocked: bool
    }

/// The paper's line search: α = μ·ηᵏ for the least k that is feasible and lowers the objective enough.
module internal LineSearch =
    /// The search gives up once a step is this share of the curve's size.
    let private shortestStep: float = 1e-14

    let private stalled: Ending =
        { Status = Status.Stalled
          Message =
            "No step lowers the objective, though the stopping rule is not met; raise the stop ratio or, from a rough start, try the euclidean inner product." }

    let blocked: Ending =
        { Status = Status.InvalidMesh
          Message =
            "Every step that would lower the objective is infeasible or inverts a cell; start from another curve." }

    /// The decrease that is asked for depends on α and on the projected step.
    let run
        (landscape: Landscape)
        (position: Position)
        (direction: Point[], firstStep: float)
        (requiredDecrease: float -> Point[] -> float)
        (cancellation: CancellationToken)
        : Result<Move, Ending> =
        let reach = Vectors.norm direction

        let rec attempt step failure =
            if not (step * reach > shortestStep * landscape.Guess.HalfArc) then
                Error failure
            else
                let polygon = Constraints.project position.Polygon direction step
                let shorter = step * landscape.Settings.stepShrink

                match landscape.Try(polygon, cancellation) with
                | None -> attempt shorter blocked
                | Some states ->
                    let decrease = position.Objective - states.Objective

                    if
                        decrease > 0.0
                        && decrease >= requiredDecrease step (Vectors.difference polygon.points position.Polygon.points)
                    then
                        Ok
                            { Position = landscape.PositionAt(polygon, states)
                              Step = step
                              WasBlocked = (failure = blocked) }
                    else
                        attempt shorter stalled

        // J hardly feels a tip that slides along the wall, so a long step could strand it far out.
        let tipSpeed = max direction[0].Norm (Array.last direction).Norm

        let rec plausible step =
            if step * reach > 1e3 * landscape.Guess.HalfArc || step * tipSpeed > 0.1 * landscape.Guess.Apex then
                plausible (step * landscape.Settings.stepShrink)
            else
                step

        attempt (if Double.IsFinite reach then plausible firstStep else 0.0) stalled
