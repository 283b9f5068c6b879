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

/// The degree, the order and the resolution of the two reference minimisers.
let private coarse, fine = (80, 5, 16), (160, 6, 20)

/// The differences between degrees fall by about 0.6 with each doubling, so 1.5 times the last one is still to come.
let private remainingShare: float = 2.5

/// Polygons with other corners can have nearly the same J_ε, so two degrees may agree by chance. One that is higher by
/// δJ has states that differ by about √δJ in L², and a curve that differs by up to this many times √δJ/(Q·apex).
let private reachOfGap: float = 4.0

/// Measures a descent that rests on J_ε with the Robin wall against two reference minimisers. They depend on neither
/// its start nor its degree and mesh. Their own error is the larger of two measures.
let asMinimiser (cancellation: CancellationToken) (solution: Outcome) (outcome: Outcome) : Outcome =
    let problem, given = outcome.problem, outcome.settings
    let penalty = Settings.Default.WithWall(Wall.Robin).WithEpsilon(given.epsilon).WithPenaltyExponent given.penaltyExponent

    let reference (degree: int, order: int, resolution: int) =
        let functional = ShapeFunctional(problem, penalty.WithDegree(degree).WithOrder(order).WithResolution resolution)
        ConvexMinimiser.find functional cancellation |> Option.map (fun found -> functional, found)

    match reference coarse, reference fine with
    | Some(_, (rough, roughObjective)), Some(functional, (polygon, objective)) ->
        let shape, goal, before = outcome.Shape, Shape.FromPolygon polygon, Shape.FromPolygon rough
        let remeshed = functional.Require("minimiser", before, cancellation).Objective
        let gap = abs (remeshed - objective)
        let byGap = reachOfGap * sqrt gap / (functional.Guess.Flux * goal.Apex)

        /// The error of the outcome by some measure: its own from the reference, and that of the reference.
        let error (apart: Shape -> Shape -> float) =
            apart shape goal + max byGap (remainingShare * apart before goal)

        let distance (curve: Shape) = curve.HausdorffDistance solution.Shape

        let estimate =
            { error = error difference
              objective =
                Measured(
                    outcome.Objective,
                    abs (outcome.Objective - objective) + remainingShare * (gap + abs (remeshed - roughObjective))
                )
              distance =
                Measured(distance shape, error (fun one other -> abs (distance one - distance other)) + solution.Shape.Error)
              guard = Guard() }

        judged "the minimiser" goal { outcome with minimiser = Some estimate }
    | _ -> failing DescentEnding.unconfirmed outcome
