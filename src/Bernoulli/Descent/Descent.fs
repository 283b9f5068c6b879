/// What the gradient and L-BFGS methods share: the record of an iterate and the paper's stopping rule.
module internal Bernoulli.Descent

open System.Threading

/// A method's step from one position: the next position, its α, and the method as it then stands.
[<NoEquality; NoComparison>]
type Stepper = Stepper of (Position -> CancellationToken -> Result<Position * float * Stepper, Ending>)

let private ruleMet: Ending =
    { Status = Status.Converged
      Message = "The stopping rule was met, which is no bound on the error." }

let private iterateOf (landscape: Landscape) (position: Position) (index: int) (step: float) : Iterate =
    { index = index
      shape = Shape.FromPolygon position.Polygon
      objective = position.Objective
      step = step
      gradientNorm = Vectors.norm (Constraints.restrict position position.Derivative)
      errorEstimate = ValueNone
      flux = ValueSome landscape.Problem.flux.constant
      unknowns = position.Unknowns }

let private distance (earlier: ControlPolygon) (later: ControlPolygon) : float =
    Vectors.norm (Vectors.difference later.points earlier.points)

/// The stage at a position that the given polygons led up to, and the α of the last step.
let start (landscape: Landscape) (stepper: Stepper) (history: ControlPolygon[], step: float) (position: Position) : Stage =
    let rec stage (Stepper advance) (position: Position) index step (lengths: (float * float) option) =
        let next cancellation =
            advance position cancellation
            |> Result.map (fun (next, step, stepper) ->
                let length = distance position.Polygon next.Polygon
                stage stepper next (index + 1) step (Some(lengths |> Option.map fst |> Option.defaultValue length, length)))

        { Iterate = iterateOf landscape position index step
          Next =
            match lengths with
            | Some(first, last) when last <= landscape.Settings.stopRatio * first -> Stop ruleMet
            | _ -> Step next }

    let path = Array.append history [| position.Polygon |]
    let last = history.Length
    stage stepper position last step (if last = 0 then None else Some(distance path[0] path[1], distance path[last - 1] path[last]))
