/// Theorem 2: as K grows, Ω tends to the strip 0 < x₁ < 1.
module internal Bernoulli.Verification.StripLimit

open FsCheck.FSharp
open Bernoulli

/// ‖u − (1 − x₁)‖ in H¹ of (0, 1) × (−b, b), with u = 0 beyond Γ. Off the plane that is a cylinder.
let private distanceFromStrip (grade: Grade) (u: Probe) (outcome: Outcome) (b: float) : float =
    let excess (point: Point) =
        let slope = u.GradientAt point + { X1 = 1.0; X2 = 0.0 }
        pown (u.ValueAt point - 1.0 + point.X1) 2 + slope.Dot slope

    let column (x2: float) =
        let height = Solutions.heightAt outcome.Shape x2
        let gap = max 0.0 (1.0 - height)

        let inside =
            Cubature.along grade [ 0.0; min height 1.0 ]
            |> List.sumBy (fun (x1, weight) -> weight * excess { X1 = x1; X2 = x2 })

        (inside + gap + pown gap 3 / 3.0) * Measures.revolutionWeight outcome.Problem.Dimension x2

    Cubature.along grade [ -b; 0.0; b ] |> List.sumBy (fun (x2, weight) -> weight * column x2) |> sqrt

/// 1 − apex, the largest |ψ − 1| on [−b, b], and the distance in H¹.
let private gaps (solver: ClaimSolver) (b: float) (problem: Problem) : Measured list =
    let outcomes = Map [ for grade in [ Coarse; Fine ] -> grade, Solutions.solve solver grade problem ]
    let fine = outcomes[Fine]
    let ofCurve value = Measured(value, Solutions.errorOf fine)

    [ ofCurve (1.0 - fine.Summary.Apex)
      ofCurve (List.max [ for k in -8 .. 8 -> abs (1.0 - Solutions.heightAt fine.Shape (b * float k / 8.0)) ])
      yield!
          Ladder.twice (fun grade -> [ distanceFromStrip grade (solver.Potential outcomes[grade]) outcomes[grade] b ]) ]

let private check (dimension: int) (solver: ClaimSolver) (a: float, b: float) : Finding =
    let ladders =
        [ for factor in [ 1.0; 2.0; 4.0 ] -> gaps solver b (Problem.Create(factor * a).WithDimension dimension) ]
        |> List.transpose

    let deficits = ladders[0]

    [ yield! List.map (Ladder.positive "the apex is below 1") deficits
      yield! List.map2 Ladder.vanishes [ "1 − apex"; "the largest |ψ − 1| on [−b, b]"; "‖u − (1 − x₁)‖ in H¹" ] ladders ]
    |> Finding.all
    |> Finding.withReading "γ in 1 − apex ∝ exp(−γa)" (log (deficits[1].Value / deficits[2].Value) / (2.0 * a))

/// A case is a and b. The ladder a, 2a, 4a stops where 1 − apex is still far above the error.
let claim (dimension: int) : Claim =
    Stated.claimIn
        dimension
        ("strip-limit", "Section 3.3, Theorem 2", 3)
        "As a grows the apex rises towards 1 from below, Γ flattens on [−b, b], and u tends to 1 − x₁ in H¹ there."
        (Arb.zip (
            Numbers.arbitrary "a" { Least = 1.3; Most = 1.8 } 1.5,
            Numbers.arbitrary "b" { Least = 0.2; Most = 1.0 } 1.0
        ))
        (check dimension)
