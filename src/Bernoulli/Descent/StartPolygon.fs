/// The control polygon from which the gradient and L-BFGS methods start.
module internal Bernoulli.StartPolygon

/// Section 7's start: radius 0.3 and tips at 0.233 for a = 0.129, and in proportion for any other K.
let halfCircle (problem: Problem) (degree: int) : ControlPolygon =
    let scale = problem.halfLength / Problem.Paper.halfLength
    ControlPolygon.HalfCircle(degree, problem.centre, 0.3 * scale, 0.233 * scale)

/// A fit would hide the faults of a shape, so they are looked for first.
let private ofShape (problem: Problem) (degree: int) (shape: Shape) : ControlPolygon =
    let fitted fault =
        Feasibility.Require("start", fault)
        shape.FitPolygon degree

    match shape.Polygon with
    | null -> fitted (Feasibility.FindFault(problem, shape))
    | polygon when polygon.Degree = degree -> polygon
    | polygon -> fitted (Feasibility.FindFault(problem, polygon))

let choose (problem: Problem) (settings: Settings) (guess: Guess) : ControlPolygon =
    match settings.start with
    | HalfCircle -> halfCircle problem settings.degree
    | Given shape -> ofShape problem settings.degree shape
    | Automatic ->
        let curve = guess.On(Core.Level((Refinement.first guess true).Knots, 8))
        BezierFit.fit settings.degree { curve with UpperTip = curve.UpperTip + problem.centre }
