/// The paper's projected gradient.
module internal Bernoulli.Gradient

open Bernoulli.Descent

/// μ: the user's, or else about the inverse of the objective's curvature in the control points, by dimensional analysis.
let firstStep (landscape: Landscape) (degree: int) : float =
    let guess = landscape.Guess
    let arcPerPoint = 2.0 * guess.HalfArc / float degree

    let extent =
        match landscape.Settings.objective with
        | Objective.Neumann -> 0.1 / (guess.Apex * guess.Apex)
        | Objective.Dirichlet -> 1.0
        | _ -> guess.Apex

    defaultValueArg landscape.Settings.firstStep (1.0 / (guess.Flux * guess.Flux * arcPerPoint * extent))

let stepper (landscape: Landscape) : Stepper =
    // J′ − J ≤ −(λ/α)·|ξ′ − ξ|².
    let requiredDecrease step change = landscape.Settings.sufficientDecrease / step * Vectors.dot change change

    let rec advance (position: Position) cancellation =
        let direction = Constraints.restrict position position.Derivative |> Array.map (fun entry -> -1.0 * entry)

        LineSearch.run landscape position (direction, firstStep landscape position.Polygon.Degree) requiredDecrease cancellation
        |> Result.map (fun (next, step) -> next, step, Stepper advance)

    Stepper advance
