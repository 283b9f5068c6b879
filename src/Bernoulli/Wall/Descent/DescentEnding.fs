/// What a descent says when it stops.
module internal Bernoulli.DescentEnding

let ruleMet: Ending =
    Ending.ofStatus
        Status.Converged
        "The stopping rule was met; the error estimate says how near the free boundary that is."

let stationary: Ending =
    Ending.ofStatus
        Status.Converged
        "The objective is at a minimum, to rounding; the error estimate says how near the free boundary that is."

let stalled: Ending =
    Ending.ofStatus
        Status.Stalled
        "The descent found no step, though the objective can still be lowered; \
          check its direction and its line search."

let unimproved: Ending =
    Ending.ofStatus
        Status.Stalled
        "No convex polygon was found that improves on the start; raise the degree, or leave the start to the solver."

let noDerivative: Ending =
    Ending.ofStatus Status.Stalled "The derivative of the objective is not finite; give an integrand that is smooth."

let indefinite: Ending =
    Ending.ofStatus Status.Stalled "The inner product is not positive definite; give one that is, for every polygon."

/// Each remedy undoes something that this run asked for.
let private remedies (settings: Settings) : string =
    [ if settings.descent.IsSome then
          "check the steps of the descent"
      if settings.start <> Automatic then
          "leave the start to the solver"
      if settings.innerProduct = InnerProduct.Euclidean && settings.descent.IsNone then
          "use the curve inner product"
      if settings.firstStep.IsSome then
          "leave the first step to the solver"
      if settings.degree < Settings.Default.degree then
          "raise the degree"
      if settings.HasRobinWall then "use the dirichlet wall" else "use the newton method" ]
    |> String.concat ", or "

let astray (settings: Settings) (target: string) (distance: float) : string =
    let stricter =
        if settings.stopRatio > Settings.Default.stopRatio then
            "lower the stop ratio, or "
        else
            ""

    $"The descent came to rest {Require.brief distance} from {target}, so this is no solution; \
      {stricter}{remedies settings}."

let dented: string =
    "The descent came to rest on a curve that is not convex, and with the Robin wall only convex curves have a \
     minimiser; use Projection.Convex, as Descent.Of does for these settings."

let unconfirmed: string =
    "The descent came to rest, but no minimiser was found to measure it against; \
     raise epsilon, or use the dirichlet wall."

let blocked (settings: Settings) : Ending =
    Ending.ofStatus
        Status.InvalidMesh
        $"Every step that would lower the objective is infeasible or inverts a cell; {remedies settings}."
