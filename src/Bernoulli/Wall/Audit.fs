/// Gives the outcome of a descent its error estimates. This happens after the last step, so it steers nothing.
module internal Bernoulli.Audit

open System.Threading

/// The largest difference in what an estimate bounds: the curve, the tips, the apex and the length.
let private difference (first: Shape) (second: Shape) : float =
    let measures: (Shape -> float) list = [ _.LowerTip; _.UpperTip; _.Apex; _.Length ]

    measures
    |> List.map (fun measure -> abs (measure first - measure second))
    |> List.fold max (first.HausdorffDistance second)

/// A descent that rests farther from its goal than this share of the apex has found a false minimum. The paper's own
/// run ends half as far off.
let private farthest: float = 0.1

let private failing (message: string) (outcome: Outcome) : Outcome =
    { outcome with
        conclusion = { outcome.conclusion with Status = Status.CertificateFailed; Message = message } }

/// A converged outcome fails if it is far from the goal.
let judged (name: string) (goal: Shape) (outcome: Outcome) : Outcome =
    let apart = outcome.Shape.HausdorffDistance goal

    if outcome.IsConverged && apart > farthest * goal.Apex then
        failing (DescentEnding.astray outcome.settings name apart) outcome
    else
        outcome

/// The distance to a converged Newton solve, plus that solve's own estimate.
let against (solution: Outcome) (outcome: Outcome) : Outcome =
    { outcome with
        errorEstimate = ValueSome(difference outcome.Shape solution.Shape + solution.Shape.Error) }

/// Other local minimisers lie up to C·√δJ/(Q·apex) from the reference. Measured values of C reach 8 for the curve, and
/// 2.5 for its distance from the free boundary. They share the corners on the wall, which decide the distance from the
/// free boundary.
let private curveReach, distanceReach = 10.0, 5.0

/// Measures a descent that rests on J_ε with the Robin wall: each error is its distance from the reference, plus the
/// reference's own error.
let private againstMinimiser (cancellation: CancellationToken) (solution: Outcome) (outcome: Outcome) : Outcome =
    match ReferenceMinimiser.Find(outcome.problem, outcome.settings, cancellation) with
    | None -> failing DescentEnding.unconfirmed outcome
    | Some reference ->
        let error (reach: float) (apart: Shape -> Shape -> float) =
            apart outcome.Shape reference.Shape + reference.ErrorBy(apart, reach)

        let distance (curve: Shape) = curve.HausdorffDistance solution.Shape

        let distanceError =
            error distanceReach (fun one other -> abs (distance one - distance other)) + solution.Shape.Error

        let estimate =
            { error = error curveReach difference
              objective =
                Measured(
                    outcome.Objective,
                    abs (outcome.Objective - reference.Objective.Value) + reference.Objective.Error
                )
              distance = Measured(distance outcome.Shape, distanceError)
              guard = Guard() }

        judged "the minimiser" reference.Shape { outcome with minimiser = Some estimate }

/// The same, unless the curve is not convex, and so is not admissible.
let asMinimiser (cancellation: CancellationToken) (solution: Outcome) (outcome: Outcome) : Outcome =
    if outcome.Best.IsConvex then
        againstMinimiser cancellation solution outcome
    else
        failing DescentEnding.dented outcome
