/// What the paper says of its method, as claims about any descent.
module internal Bernoulli.Verification.OwnDescents

open Bernoulli
open Bernoulli.Methods

/// The steps that the claims on iterates watch.
let private watchedSteps: int = 40

/// The share of the apex within which a descent must come to rest. Ours are five times nearer.
let private nearShare: float = 0.01

let private watched (solver: ClaimSolver) (settings: Settings) (case: FeasiblePolygon) : Outcome =
    let start = case.Polygon.ElevateTo(max settings.Degree case.Polygon.Degree)
    let outcome = solver.Attempt(case.Problem, settings.WithStart(start).WithMaxIterations watchedSteps)
    if outcome.Status = Status.IterationLimit then outcome else solver.Converged outcome

/// A descent that stops with CertificateFailed is measured too.
let private checkRest (settings: Settings) (solver: ClaimSolver) (problem: Problem) : Finding =
    let outcome, solution = solver.Attempt(problem, settings), solver.Solve problem
    let rest = if outcome.Status = Status.CertificateFailed then outcome else solver.Converged outcome

    let distance =
        rest.Shape.WithError(0.0).Measures.HausdorffDistance solution.Shape / solution.Measures.Apex

    Finding.Less("the distance from Γ over the apex", distance, Measured.Exactly nearShare)
    |> Finding.withReading "distance over the apex" distance.Value
    |> Finding.withReading "steps" (float (rest.Iterations.Count - 1))

let claims (settings: Settings) : Claim list =
    let name = Descent.Of(settings).Name

    [ Stated.claim
          ("descent-feasibility", "Section 6.2", 4)
          $"Every iterate of {name} has x₁ ≥ 0."
          (RandomPolygons.arbitrary RandomPolygons.gentle)
          (fun solver -> watched solver settings >> Iterates.isInHalfPlane >> Finding.all)
      Stated.claim
          ("descent-monotonicity", "Section 6.2", 4)
          $"The objective of {name} never rises."
          (RandomPolygons.arbitrary RandomPolygons.gentle)
          (fun solver -> watched solver settings >> Iterates.neverRises >> Finding.all)
      Stated.claim
          ("descent-convergence", "Section 7", 4)
          $"From the start of its settings, {name} comes to rest within 1%% of the apex from the free boundary."
          (RandomProblems.arbitrary 2 RandomProblems.moderateSizes)
          (checkRest settings)
      Stated.claim
          ("descent-convexity", "Section 6.2", 4)
          $"From a convex start, every iterate of {name} is convex."
          (Generators.ConvexPolygons())
          (fun solver -> watched solver settings >> Iterates.hasNoDent)
      |> Claim.asStudy ]
