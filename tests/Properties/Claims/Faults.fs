/// Solvers with a planted fault.
module internal ClaimTests.Faults

open Bernoulli
open Bernoulli.Verification

let real = Engine.finiteElements

let checkAmong engines id =
    Runner.check engines System.Threading.CancellationToken.None 1L (Exactly 1) (Claims.Find(id).WithSearchBudget 0)

let checkWith engine =
    checkAmong { Runner.engines with Wall = engine }

let withOutcome change =
    { real with Solve = fun problem settings -> real.Solve problem settings >> change }

let withIterates change =
    withOutcome (fun outcome ->
        let iterations: Iterate[] = change outcome

        { outcome with
            iterations = iterations
            summary = Summary.Of(outcome.Problem, (Array.last iterations).shape) })

/// The solver reports another answer, with the same error estimate.
let withAnswer (change: Outcome -> Shape) =
    withIterates (fun outcome ->
        Array.updateAt (outcome.iterations.Length - 1) { outcome.Best with shape = change outcome } outcome.iterations)

let scaled factor (outcome: Outcome) =
    let centre = outcome.Problem.Centre
    outcome.Shape.Translate(-centre).Scale(factor).Translate centre

/// The answer as a polygon, with each control point moved.
let withControlPoints degree move =
    withAnswer (fun outcome ->
        outcome.Shape.FitPolygon(degree).Points
        |> Seq.mapi (move outcome.Summary.Apex)
        |> ControlPolygon.Create
        |> Shape.FromPolygon)

let withProblem change =
    { real with Solve = fun problem -> real.Solve(change problem) }

let withPotential change =
    { real with Potential = fun outcome -> change outcome (real.Potential outcome) }

let withSettings change =
    { real with States = fun problem settings -> real.States problem (change settings) }

let withStates change =
    { real with
        States = fun problem settings shape -> change settings (real.States problem settings shape) }

let shifted = withAnswer (fun outcome -> outcome.Shape.Translate(1e-5 * outcome.Summary.Length))

let shrunk = withAnswer (scaled 0.9999)

/// The longer K, the smaller the domain.
let reversed =
    withProblem (fun problem -> problem.WithHalfLength(0.1 / RandomProblems.sizeOf problem / problem.Flux.constant))

let narrowStrip = withProblem (fun problem -> problem.WithFlux 1.05)

let dented =
    withControlPoints 20 (fun apex k point -> if k = 10 then { point with X1 = point.X1 - 3.0 * apex } else point)

let cornered =
    withControlPoints 12 (fun apex k point -> if k = 1 then { point with X1 = 0.1 * apex } else point)

let offsetFlux = withProblem (fun problem -> problem.WithFlux(problem.Flux.constant + 1e-4))

let wavy =
    withPotential (fun outcome u ->
        let wave (point: Point) =
            1.0 + 0.5 * sin (20.0 * point.X2 / outcome.Summary.Apex)

        { u with ValueAt = fun point -> (max 0.0 (u.ValueAt point)) ** wave point })

let concave =
    withPotential (fun outcome u -> { u with ValueAt = fun point -> 1.0 - pown (point.X1 / outcome.Summary.Apex) 2 })

let remembersStart =
    withAnswer (fun outcome -> scaled (1.0 + 1e-3 * outcome.Iterations[0].Shape.Apex / outcome.Summary.Apex) outcome)

let idleDescent =
    withAnswer (fun outcome ->
        if outcome.Settings.Method = Method.Newton then
            outcome.Shape
        else
            outcome.Iterations[0].Shape)

let withSecondIterate change =
    withIterates (fun outcome ->
        Array.updateAt 1 (change outcome.iterations[0] outcome.iterations[1]) outcome.iterations)

let behindWall =
    withSecondIterate (fun _ second ->
        match second.Shape.Polygon with
        | null -> second
        | polygon ->
            let points = Array.updateAt 2 { polygon.points[2] with X1 = -1e-12 } polygon.points

            { second with shape = Shape.FromPolygon(ControlPolygon.Unchecked points) })

/// One method stops just short of the wall, as it would by shortening its steps.
let keptOffWall method =
    let lift (iterate: Iterate) =
        let points =
            (polygonOf iterate.Shape).points |> Array.map (fun point -> { point with X1 = point.X1 + 1e-12 })

        { iterate with
            shape = Shape.FromPolygon(ControlPolygon.Unchecked(WallBounds.alongWall points)) }

    withIterates (fun outcome ->
        if outcome.Settings.Method = method then
            Array.map lift outcome.iterations
        else
            outcome.iterations)

let rising = withSecondIterate (fun first second -> { second with objective = 1.001 * first.objective })

let stuckEpsilon = withSettings (fun settings -> settings.WithEpsilon(max 0.01 settings.Epsilon))

let inflatedObjective =
    withStates (fun settings states ->
        if settings.HasRobinWall then
            states
        else
            { states with Objective = states.Objective + 1.0 })

let flippedSign =
    withStates (fun _ states ->
        { states with BoundaryDerivative = lazy (Array.map (~-) states.BoundaryDerivative.Value) })

/// A minimiser that keeps its distance from the solution, whatever ε is.
let distantMinimiser =
    let estimate (settings: Settings) =
        { error = 1e-3
          objective = Measured(settings.Epsilon, 1e-6)
          distance = Measured(0.05 + settings.Epsilon, 1e-3)
          guard = Guard() }

    { real with
        Solve =
            fun problem settings token ->
                { real.Solve problem Settings.Default token with minimiser = Some(estimate settings) } }

/// u₂,ε = ε·x₁ and u₂ = 0, which do converge in H¹.
let smoothStates =
    { real with
        States =
            fun _ settings _ ->
                let slope = if settings.HasRobinWall then settings.Epsilon else 0.0

                { Objective = 0.0
                  U2 =
                    lazy
                        { ValueAt = (fun point -> slope * point.X1)
                          GradientAt = fun _ -> { X1 = slope; X2 = 0.0 } }
                  BoundaryDerivative = lazy [||] } }

let noJump = withPotential (fun _ u -> { u with GradientAt = fun _ -> { X1 = -1.0; X2 = 0.0 } })

let halfEllipse =
    withAnswer (fun outcome -> Shape.FromPolygon(Outline.polygon outcome.Problem Outline.plainest))

let neverMoves =
    withIterates (fun outcome -> Array.map (fun _ -> outcome.iterations[0]) outcome.iterations)
