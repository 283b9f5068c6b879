/// Claims about the way to the answer.
module internal Bernoulli.Verification.Iterates

open Bernoulli

/// A curve that leaves the wall too near K is pushed against it. Two control points wait just off the wall.
let private pressed (problem: Problem) (outline: Outline) : ControlPolygon =
    let polygon = Outline.polygon problem outline

    let lower k (point: Point) =
        if k = 2 || k = polygon.Degree - 2 then { point with X1 = 1e-3 * point.X1 } else point

    ControlPolygon.Create(Seq.mapi lower polygon.Points)

/// The runs of one method, each with its number of steps. L-BFGS begins with up to 30 gradient steps, so two runs are
/// longer than that. From a random start the long run minimises (B₁), which does not stall there as J_ε can.
let private runs (case: FeasiblePolygon) (settings: Settings) : (Settings * int) list =
    let pressedBy rise spread =
        settings.WithStart(pressed case.Problem { case.Outline with Rise = rise; Spread = spread })

    [ settings.WithDegree case.Polygon.Degree, 33
      settings.WithObjective(Objective.Neumann).WithStart case.Polygon, 33
      pressedBy -0.3 -0.6, 3
      pressedBy 0.2 -0.3, 3 ]

/// The control points where there are any, since the curve lies in their hull; otherwise points of the curve.
let private heights (iterate: Iterate) : float[] =
    match iterate.Shape.Polygon with
    | null -> Sampling.outline iterate.Shape.curve |> Array.map _.X1
    | polygon -> [| for point in polygon.Points -> point.X1 |]

/// The iterates with more control points on the wall than the four that belong there.
let private projectedCount (outcome: Outcome) : int =
    outcome.Iterations
    |> Seq.filter (fun iterate -> (heights iterate |> Array.filter (fun x1 -> x1 <= 0.0)).Length > 4)
    |> Seq.length

/// These are statements about the computed numbers themselves, so they have no error.
let private inspect (outcome: Outcome) : Finding list =
    let method = outcome.Settings.Method

    [ for iterate in outcome.Iterations do
          Finding.atMost $"x₁ ≥ 0 on an iterate of {method}" 0.0 0.0 0.0 (Array.min (heights iterate))

      for before, after in Seq.pairwise outcome.Iterations do
          Finding.atMost $"the objective of {method} does not rise" 0.0 0.0 after.Objective before.Objective ]

let private descentsOf (solver: ClaimSolver) (case: FeasiblePolygon) (method: Method) : Outcome list =
    let follow (settings: Settings, steps: int) =
        solver.Follow(case.Problem, settings, steps)

    let planned =
        [ InnerProduct.Curve; InnerProduct.Euclidean ]
        |> List.collect ((Descents.settings method).WithInnerProduct >> runs case)

    let outcomes = List.map follow planned

    // Other objectives push other ways, so they are tried where these runs never touch the wall.
    let spare =
        seq {
            for objective in [ Objective.Neumann; Objective.Dirichlet ] do
                for settings, steps in planned do
                    if steps = 3 then
                        follow (settings.WithObjective objective, steps)
        }

    if List.sumBy projectedCount outcomes > 0 then
        outcomes
    else
        outcomes @ Option.toList (Seq.tryFind (fun outcome -> projectedCount outcome > 0) spare)

let private checkFeasibility (solver: ClaimSolver) (case: FeasiblePolygon) : Finding =
    let descents = List.collect (descentsOf solver case) [ Method.Gradient; Method.Lbfgs ]

    let count (method: Method) =
        descents |> List.filter (fun run -> run.Settings.Method = method) |> List.sumBy projectedCount

    // Both methods share one projection, so either may exercise it in a case. The readings say which did.
    let projected =
        match count Method.Gradient, count Method.Lbfgs with
        | 0, 0 -> Finding.inconclusive "The projection was never active."
        | gradient, lbfgs ->
            Finding.less "the projection is active" 0.0 0.0 (float (gradient + lbfgs))
            |> Finding.withReading "iterates of Gradient with the projection active" (float gradient)
            |> Finding.withReading "iterates of Lbfgs with the projection active" (float lbfgs)

    Finding.all
        [ yield! List.collect inspect (descents @ [ Solutions.fromStart solver case.Problem case.Polygon ])
          projected ]

let feasibility: Claim =
    Stated.claim
        ("feasibility", "Section 6.2", 4)
        "Every iterate of every method has x₁ ≥ 0, also where the projection is active, and the objective never rises."
        (RandomPolygons.arbitrary RandomPolygons.gentle)
        checkFeasibility

let private checkConvexity (solver: ClaimSolver) (case: FeasiblePolygon) : Finding =
    let settings =
        (Descents.settings Method.Gradient)
            .WithInnerProduct(InnerProduct.Euclidean)
            .WithStart(case.Polygon.ElevateTo 20)

    let outcome = solver.Follow(case.Problem, settings, 60)
    let dent = outcome.Iterations |> Seq.map _.Shape.ConvexityDefect |> Seq.max

    // A dent is measured on the iterate itself, so only the rounding of its points can hide or feign one.
    let rounding = 1e-14 * (outcome.Summary.Length + abs case.Problem.Centre)

    Finding.atMost "no iterate has a dent" (Solutions.resolutionOf outcome) rounding dent 0.0
    |> Finding.withReading "deepest dent, over the apex" (dent / outcome.Summary.Apex)

let convexity: Claim =
    Stated.claim
        ("convex-iterates", "Section 6.2", 8)
        "From a convex start, every iterate of the Euclidean gradient method is convex."
        (Generators.ConvexPolygons())
        checkConvexity
    |> Claim.asStudy
