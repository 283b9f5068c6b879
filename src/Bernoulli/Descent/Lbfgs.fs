/// Limited-memory BFGS on the control points that the wall does not hold, with a projected line search.
module internal Bernoulli.Lbfgs

open Bernoulli.Descent

let private memory: int = 40

/// A step and the change of the derivative along it.
type private Pair = { Change: Point[]; Response: Point[] }

/// The two-loop recursion, newest pair first, in the space that the constraints leave free.
let private applyInverse (position: Position) (pairs: Pair list) : Point[] =
    let restricted =
        pairs
        |> List.map (fun pair -> { Change = Constraints.restrict position pair.Change; Response = Constraints.restrict position pair.Response })
        |> List.filter (fun pair -> Vectors.dot pair.Change pair.Response > 1e-10 * Vectors.norm pair.Change * Vectors.norm pair.Response)

    let rec apply (vector: Point[]) (remaining: Pair list) =
        match remaining, restricted with
        | [], [] -> Array.map (fun (entry: Point) -> 0.0 * entry) vector
        | [], newest :: _ ->
            let scale = Vectors.dot newest.Change newest.Response / Vectors.dot newest.Response newest.Response
            Array.map (fun (entry: Point) -> scale * entry) vector
        | pair :: older, _ ->
            let curvature = Vectors.dot pair.Change pair.Response
            let amount = Vectors.dot pair.Change vector / curvature
            let inner = apply (Vectors.addScaled vector -amount pair.Response) older
            Vectors.addScaled inner (amount - Vectors.dot pair.Response inner / curvature) pair.Change

    apply (Constraints.restrict position position.Derivative) restricted

let stepper (landscape: Landscape) : Stepper =
    let (Stepper gradientStep) = Gradient.stepper landscape

    let rec advance (pairs: Pair list) (position: Position) cancellation =
        let remember (kept: Pair list) (next: Position, step: float) =
            let pair =
                { Change = Vectors.difference next.Polygon.points position.Polygon.points
                  Response = Vectors.difference next.Derivative position.Derivative }

            next, step, Stepper(advance (pair :: List.truncate (memory - 1) kept))

        let direction = applyInverse position pairs |> Array.map (fun entry -> -1.0 * entry)
        let armijo _ change = -landscape.Settings.sufficientDecrease * Vectors.dot position.Derivative change

        match LineSearch.run landscape position (direction, 1.0) armijo cancellation with
        | Ok found -> Ok(remember pairs found)
        | Error _ -> gradientStep position cancellation |> Result.map (fun (next, step, _) -> remember [] (next, step))

    Stepper(advance [])
