/// Claims about the way to the answer.
module internal Bernoulli.Verification.Iterates

open Bernoulli

/// A curve that is far too high, so that every control point is drawn towards the wall. Three of them wait near it, at
/// heights that differ fivefold, so that some reach it early whatever the length of the steps.
let private pressed (case: FeasiblePolygon) : ControlPolygon =
    let polygon = Outline.polygon case.Problem { case.Outline with Degree = 24; Rise = 1.0 }
    let shares = Map [ 8, 0.004; 12, 0.1; 16, 0.02 ]

    polygon.Points
    |> Seq.mapi (fun k point -> { point with X1 = point.X1 * defaultArg (shares.TryFind k) 1.0 })
    |> ControlPolygon.Create

/// The runs of one method. The pressed one has a short first step, which leaves the way to the wall to later ones.
let private runs (case: FeasiblePolygon) (settings: Settings) : Settings list =
    let fromPressed = settings.WithStart(pressed case)

    [ settings.WithDegree case.Polygon.Degree
      settings.WithObjective(Objective.Neumann).WithStart case.Polygon
      fromPressed.WithFirstStep(0.01 * ShapeFunctional(case.Problem, fromPressed).UsualFirstStep) ]

/// The control points where there are any, since the curve lies in their hull; otherwise points of the curve.
let private heights (iterate: Iterate) : float[] =
    match iterate.Shape.Polygon with
    | null -> Sampling.outline iterate.Shape.curve |> Array.map _.X1
    | polygon -> [| for point in polygon.Points -> point.X1 |]

/// The steps that land a control point exactly on the wall, which only the projection does. The first step is left
/// out, since both methods take the same.
let private projections (outcome: Outcome) : int =
    let lands (before: float[], after: float[]) =
        before.Length = after.Length && Array.exists2 (fun was now -> was > 0.0 && now = 0.0) before after

    outcome.Iterations |> Seq.tail |> Seq.map heights |> Seq.pairwise |> Seq.filter lands |> Seq.length

let private nameOf (outcome: Outcome) : string =
    outcome.Settings.DescentName |> Option.ofObj |> Option.defaultValue (string outcome.Settings.Method)

/// These are statements about the computed numbers themselves, so they have no error.
let isInHalfPlane (outcome: Outcome) : Finding list =
    [ for iterate in outcome.Iterations ->
          Finding.atMost $"x₁ ≥ 0 on an iterate of {nameOf outcome}" 0.0 0.0 0.0 (Array.min (heights iterate)) ]

let neverRises (outcome: Outcome) : Finding list =
    [ for before, after in Seq.pairwise outcome.Iterations ->
          Finding.atMost $"the objective of {nameOf outcome} does not rise" 0.0 0.0 after.Objective before.Objective ]

let private inspect (outcome: Outcome) : Finding list =
    isInHalfPlane outcome @ neverRises outcome

let private checkDescents (solver: ClaimSolver) (case: FeasiblePolygon) (method: Method) : Finding list =
    let outcomes =
        [ InnerProduct.Curve; InnerProduct.Euclidean ]
        |> List.collect ((Descents.settings method).WithInnerProduct >> runs case)
        |> List.map (fun settings -> solver.Follow(case.Problem, settings, 10))

    let projected =
        match List.sumBy projections outcomes with
        | 0 -> Finding.inconclusive $"No step of {method} was projected on the wall."
        | count ->
            Finding.less $"steps of {method} are projected" 0.0 0.0 (float count)
            |> Finding.withReading $"projected steps of {method}" (float count)

    projected :: List.collect inspect outcomes

let private checkFeasibility (solver: ClaimSolver) (case: FeasiblePolygon) : Finding =
    let newton = solver.Attempt(case.Problem, Settings.Default.WithSymmetry(false).WithStart case.Polygon)

    Finding.all
        [ yield! List.collect (checkDescents solver case) [ Method.Gradient; Method.Lbfgs ]
          yield! inspect (solver.Converged newton) ]

let feasibility: Claim =
    Stated.claim
        ("feasibility", "Section 6.2", 4)
        "Every iterate of every method has x₁ ≥ 0, also where the projection is active, and the objective never rises."
        (RandomPolygons.arbitrary RandomPolygons.gentle)
        checkFeasibility

let hasNoDent (outcome: Outcome) : Finding =
    let dent = outcome.Iterations |> Seq.map _.Shape.ConvexityDefect |> Seq.max

    // A dent is measured on the iterate itself, so only the rounding of its points can hide or feign one.
    let rounding = 1e-14 * (outcome.Summary.Length + abs outcome.Problem.Centre)

    Finding.atMost "no iterate has a dent" (Solutions.resolutionOf outcome) rounding dent 0.0
    |> Finding.withReading "deepest dent, over the apex" (dent / outcome.Summary.Apex)

let private checkConvexity (solver: ClaimSolver) (case: FeasiblePolygon) : Finding =
    let settings = (Descents.settings Method.Gradient).WithInnerProduct InnerProduct.Euclidean
    hasNoDent (solver.Follow(case.Problem, settings.WithStart(case.Polygon.ElevateTo 20), 60))

let convexity: Claim =
    Stated.claim
        ("convex-iterates", "Section 6.2", 8)
        "From a convex start, every iterate of the Euclidean gradient method is convex."
        (Generators.ConvexPolygons())
        checkConvexity
    |> Claim.asStudy
