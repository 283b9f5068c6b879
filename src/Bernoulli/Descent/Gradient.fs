/// The paper's projected gradient.
module internal Bernoulli.Gradient

open Bernoulli.Descent

/// μ: the user's, or else about the inverse of the objective's curvature in the control points, by dimensional analysis.
let private firstStep (landscape: Landscape) (degree: int) : float =
    let guess = landscape.Guess
    let arcPerPoint = 2.0 * guess.HalfArc / float degree

    let extent =
        match landscape.Settings.objective with
        | Objective.Neumann -> 0.1 / (guess.Apex * guess.Apex)
        | Objective.Dirichlet -> 1.0
        | _ -> guess.Apex

    defaultValueArg landscape.Settings.firstStep (1.0 / (guess.Flux * guess.Flux * arcPerPoint * extent))

/// Steps whose metric has the given δ at each position.
let stepperWith (euclideanShare: Position -> float) (landscape: Landscape) (start: Position) : Stepper =
    let degree = start.Polygon.Degree
    let metric = Metric(degree, 0.0)

    let rec advance (position: Position) cancellation =
        let share = euclideanShare position

        let direction =
            Constraints.direction position.Polygon (fun held ->
                metric.Inverse (share, held) (Vectors.scale -1.0 position.Derivative))

        // J′ − J ≤ −(λ/α)·|ξ′ − ξ|².
        let requiredDecrease step change =
            landscape.Settings.sufficientDecrease / step * metric.SquaredNorm(share, change)

        LineSearch.run landscape position (direction, firstStep landscape degree) requiredDecrease cancellation
        |> Result.map (fun move -> move, Stepper advance)

    Stepper advance

/// On the paper's run this δ is small enough that the tips arrive before the rule stops, and large enough that μ is stable.
let stepper (landscape: Landscape) (start: Position) : Stepper =
    stepperWith
        (fun _ -> if landscape.Settings.innerProduct = InnerProduct.Euclidean then 1.0 else 0.005)
        landscape
        start
