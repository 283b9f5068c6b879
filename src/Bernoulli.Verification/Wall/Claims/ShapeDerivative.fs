/// Theorem 4, against difference quotients of the objective.
module internal Bernoulli.Verification.ShapeDerivative

open Bernoulli
open Bernoulli.Methods

/// Control points added at each end that stay still, so that the perturbation vanishes to this order at the tips.
let private resting: int = 5

let private mesh (grade: Grade) : Settings =
    Settings.Default.WithOrder(if grade = Fine then 7 else 5).WithResolution 16

let private check (solver: ClaimSolver) (case: Perturbation) : Finding =
    let polygon = case.Polygon.ElevateTo(case.Polygon.Degree + 2 * resting)
    let still = Array.create resting { X1 = 0.0; X2 = 0.0 }
    let direction = Array.concat [ still; Array.ofSeq case.Direction; still ]

    let statesAt grade step =
        solver.States(case.Problem, mesh grade, Shape.FromPolygon(polygon.Move(direction, step)))

    let quotient grade step =
        ((statesAt grade step).Objective - (statesAt grade -step).Objective) / (2.0 * step)

    let step = 1e-4 * case.Start.Shape.Apex
    let slope, formula = quotient Fine step, (statesAt Fine 0.0).BoundaryDerivative.Value

    // Summed point by point and without signs, so that errors cannot cancel by chance.
    let reach (derivative: Point[]) =
        Array.map2 (fun (entry: Point) (vector: Point) -> entry.Norm * vector.Norm) derivative direction
        |> Array.sum

    let error =
        reach (Array.map2 (-) formula (statesAt Coarse 0.0).BoundaryDerivative.Value)
        + abs (slope - quotient Coarse step)
        + abs (slope - quotient Fine (2.0 * step))

    let predicted = ControlVector.Of(formula).Dot(ControlVector.Of direction)

    Finding.equal "the boundary formula equals the difference quotient" (0.01 * reach formula) error predicted slope
    |> Finding.withReading "relative difference" (abs (predicted - slope) / reach formula)

let claim: Claim =
    Stated.claim
        ("shape-derivative", "Section 5, Theorem 4", 5)
        "The boundary formula gives the derivative of J_ε, for perturbations that vanish near the tips."
        (Generators.Perturbations())
        check
