/// The control polygon from which the gradient and L-BFGS methods start.
module internal Bernoulli.StartPolygon

/// The start of the paper's Section 7. For another problem it becomes half an ellipse, whose height and reach beyond K
/// keep their proportion to the guessed apex.
let halfCircle (problem: Problem) (degree: int) (guess: Guess) : ControlPolygon =
    let paperRadius, paperTip = 0.3, 0.233
    let scale = guess.Apex / (OwnStart.guess Problem.Paper Automatic).Apex
    let height, widening = paperRadius * scale, problem.halfLength - Problem.Paper.halfLength * scale

    let circle =
        ControlPolygon.HalfCircle(degree, problem.centre, height + widening, paperTip * scale + widening)

    circle.points
    |> Array.map (fun point -> { point with X1 = point.X1 * (height / (height + widening)) })
    |> ControlPolygon.Unchecked

/// A fit would hide the faults of a shape, so they are looked for first.
let private ofShape (problem: Problem) (degree: int) (shape: Shape) : ControlPolygon =
    let fitted fault =
        Feasibility.Require("start", fault)
        shape.FitPolygon degree

    match shape.Polygon with
    | null -> fitted (Feasibility.FindFault(problem, shape))
    | polygon when polygon.Degree = degree -> polygon
    | polygon -> fitted (Feasibility.FindFault(problem, polygon))

/// The solver's own start, about the centre 0.
let cap (guess: Guess) : IntrinsicCurve =
    let capDegree = 8 // Enough to follow the cap, which is itself only a guess.
    guess.On(Core.Level((Refinement.first guess true).Knots, capDegree))

let choose (problem: Problem) (settings: Settings) (guess: Guess) : ControlPolygon =
    match settings.start with
    | HalfCircle -> halfCircle problem settings.degree guess
    | Given shape -> ofShape problem settings.degree shape
    | Automatic ->
        let curve = cap guess
        BezierFit.fit settings.degree { curve with UpperTip = curve.UpperTip + problem.centre }
