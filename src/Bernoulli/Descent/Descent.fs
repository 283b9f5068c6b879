/// What the gradient and L-BFGS methods share: the record of an iterate, and the stages that a stepper gives.
module internal Bernoulli.Descent

open System.Threading

/// A method's step from one position: the move, and the method as it then stands.
[<NoEquality; NoComparison>]
type Stepper = Stepper of (Position -> CancellationToken -> Result<Move * Stepper, Ending>)

let private ruleMet: Ending =
    { Status = Status.Converged
      Message = "The stopping rule was met, which is no bound on the error." }

let private iterateOf (landscape: Landscape) (position: Position) (index: int) (step: float) : Iterate =
    { index = index
      shape = Shape.FromPolygon position.Polygon
      objective = position.Objective
      step = step
      gradientNorm =
        Vectors.norm (
            Constraints.restrict
                (Constraints.opposing position.Polygon (Vectors.scale -1.0 position.Derivative))
                position.Derivative
        )
      errorEstimate = ValueNone
      flux = ValueSome landscape.Problem.flux.constant
      unknowns = position.Unknowns }

/// The stage at a position that the given polygons led up to, with the α of the last step.
let start
    (landscape: Landscape)
    (stepper: Stepper)
    (history: ControlPolygon[], step: float)
    (position: Position)
    : Stage =
    let rec stage (Stepper advance) (move: Move) (index: int) (firstStep: float) (path: ControlPolygon list) =
        let next cancellation =
            advance move.Position cancellation
            |> Result.map (fun (next, stepper) ->
                let longer = next.Position.Polygon :: path

                stage stepper next (index + 1) (if index = 0 then StoppingRule.firstStep longer else firstStep) longer)

        { Iterate = iterateOf landscape move.Position index move.Step
          Next =
            if StoppingRule.isMet landscape.Settings firstStep path then
                Stop(if move.WasBlocked then LineSearch.blocked else ruleMet)
            else
                Step next }

    let path = position.Polygon :: List.rev (List.ofArray history)

    stage
        stepper
        { Position = position; Step = step; WasBlocked = false }
        history.Length
        (StoppingRule.firstStep path)
        path
