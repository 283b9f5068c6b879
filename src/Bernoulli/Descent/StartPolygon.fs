/// The control polygon from which the gradient and L-BFGS methods start.
module internal Bernoulli.StartPolygon

/// Section 7's start: radius 0.3 and tips at 0.233 for a = 0.129, and in proportion for any other K.
let halfCircle (problem: Problem) (degree: int) : ControlPolygon =
    let scale = problem.halfLength / Problem.Paper.halfLength
    ControlPolygon.HalfCircle(degree, problem.centre, 0.3 * scale, 0.233 * scale)

let private ofShape (problem: Problem) (degree: int) (shape: Shape) : ControlPolygon =
    match shape.Polygon, Feasibility.FindFault(problem, shape) with
    | null, null -> shape.FitPolygon degree
    | null, fault -> Require.refuse "start" $"The start is not feasible. {fault}"
    | polygon, _ when polygon.Degree = degree -> polygon
    | polygon, _ ->
        match Feasibility.FindFault(problem, polygon) with
        | null -> shape.FitPolygon degree
        | fault -> Require.refuse "start" $"The start is not feasible. {fault}"

let choose (problem: Problem) (settings: Settings) (guess: Guess) : ControlPolygon =
    let polygon =
        match settings.start with
        | HalfCircle -> halfCircle problem settings.degree
        | Given shape -> ofShape problem settings.degree shape
        | Automatic ->
            let curve = guess.On(Core.Level((Refinement.first guess true).Knots, 8))

            BezierFit.fit settings.degree { curve with UpperTip = curve.UpperTip + problem.centre }

    match Feasibility.FindFault(problem, polygon, settings.samples) with
    | null -> polygon
    | fault -> Require.refuse "start" $"The start is not feasible. {fault}"
