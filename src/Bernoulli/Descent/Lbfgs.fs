/// Limited-memory BFGS on the motions that the constraints allow, with a projected line search.
module internal Bernoulli.Lbfgs

open System
open Bernoulli.Descent

let private memory: int = 60

/// Far from the minimum a quasi-Newton step can strand a tip, which J hardly feels as it slides along the wall.
/// So up to this many gradient steps first lower J a hundredfold, and no step moves a point by a tenth of the apex.
let private warmUp: int = 30

/// A step and the change of the derivative along it.
type private Pair = { Change: Point[]; Response: Point[] }

/// The two-loop recursion, newest pair first, about a multiple of the metric's inverse.
let private direction
    (position: Position)
    (pairs: Pair list)
    (held: Bound list)
    (inverse: Point[] -> Point[])
    : Point[] =
    let restrict = Constraints.restrict held

    let usable =
        pairs
        |> List.map (fun pair -> { Change = restrict pair.Change; Response = restrict pair.Response })
        |> List.filter (fun pair ->
            Vectors.dot pair.Change pair.Response > 1e-10 * Vectors.norm pair.Change * Vectors.norm pair.Response)

    let rec apply (scale: float) (vector: Point[]) (remaining: Pair list) =
        match remaining with
        | [] -> Vectors.scale scale (inverse vector)
        | pair :: older ->
            let curvature = Vectors.dot pair.Change pair.Response
            let amount = Vectors.dot pair.Change vector / curvature
            let inner = apply scale (Vectors.addScaled vector -amount pair.Response) older
            Vectors.addScaled inner (amount - Vectors.dot pair.Response inner / curvature) pair.Change

    let scale =
        match usable with
        | [] -> 0.0
        | newest :: _ ->
            Vectors.dot newest.Change newest.Response / Vectors.dot newest.Response (inverse newest.Response)

    apply scale (Vectors.scale -1.0 (restrict position.Derivative)) usable

/// δ in the metric. Fine detail is set free only as the curve closes in, since far off it would fold the tips.
let private euclideanShare (landscape: Landscape) (position: Position) : float =
    let guess = landscape.Guess

    // The objective, for each unit of length and of Q², of a curve that is off by a whole apex.
    let large =
        match landscape.Settings.objective with
        | Objective.Neumann -> 1.0
        | Objective.Dirichlet -> guess.Apex ** 2.0
        | _ -> guess.Apex ** 3.0 / 2.0

    let offset = sqrt (position.Objective / (2.0 * guess.HalfArc * large)) / guess.Flux

    if landscape.Settings.innerProduct = InnerProduct.Euclidean then
        1.0
    else
        Math.Clamp(5.0 * offset, 1e-5, 1.0)

let stepper (landscape: Landscape) (start: Position) : Stepper =
    let share = euclideanShare landscape
    let (Stepper gradientStep) = Gradient.stepperWith share landscape start
    let metric = Metric(start.Polygon.Degree, 1.0)

    let rec advance (pairs: Pair list) (position: Position) cancellation =
        let remember (kept: Pair list) (move: Move) =
            let pair =
                { Change = Vectors.difference move.Position.Polygon.points position.Polygon.points
                  Response = Vectors.difference move.Position.Derivative position.Derivative }

            move, Stepper(advance (pair :: List.truncate (memory - 1) kept))

        let search (towards: Point[]) =
            let trusted = 0.1 * landscape.Guess.Apex / (Array.maxBy (fun (entry: Point) -> entry.Norm) towards).Norm

            let armijo _ change =
                -landscape.Settings.sufficientDecrease * Vectors.dot position.Derivative change

            LineSearch.run
                landscape
                position
                (towards, List.min [ 1.0; trusted; Constraints.clearance position.Polygon towards ])
                armijo
                cancellation

        let byGradient (kept: Pair list) =
            gradientStep position cancellation |> Result.map (fst >> remember kept)

        if pairs.IsEmpty || (position.Objective > 0.01 * start.Objective && pairs.Length < warmUp) then
            byGradient pairs
        else
            let holding held =
                direction position pairs held (metric.Inverse(share position, held))

            match search (Constraints.direction position.Polygon holding) with
            | Ok move when not move.WasBlocked || move.Step > 1e-3 -> Ok(remember pairs move)
            | _ -> byGradient []

    Stepper(advance [])
