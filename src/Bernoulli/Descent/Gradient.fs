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

/// δ in the metric: small enough that the tips arrive before the rule stops, and large enough that μ stays stable.
let euclideanShare (settings: Settings) : float =
    if settings.innerProduct = InnerProduct.Euclidean then 1.0 else 0.005

let stepper (landscape: Landscape) (start: Position) : Stepper =
    let degree = start.Polygon.Degree
    let metric, share = Metric(degree, 0.0), euclideanShare landscape.Settings

    // J′ − J ≤ −(λ/α)·|ξ′ − ξ|².
    let requiredDecrease step change =
        landscape.Settings.sufficientDecrease / step * metric.SquaredNorm(share, change)

    let rec advance (position: Position) cancellation =
        let direction =
            Constraints.direction position.Polygon (fun held ->
                metric.Inverse (share, held) (Vectors.scale -1.0 position.Derivative))

        LineSearch.run landscape position (direction, firstStep landscape degree) requiredDecrease cancellation
        |> Result.map (fun move -> move, Stepper advance)

    Stepper advance
