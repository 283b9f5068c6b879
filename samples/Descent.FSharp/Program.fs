open Bernoulli
open Bernoulli.Methods

open type Integrand

let kohnVogelius = ShapeObjective.OverDomain(Grad(U1 - U2).SquaredNorm)

let barzilaiBorwein (state: DescentState) : float =
    match Seq.tryHead state.Secants with
    | Some last -> last.Motion.Dot last.Change / last.Change.Dot(state.GradientOf last.Change)
    | None -> state.FirstStep

let descent =
    Descent.Gradient.WithName "Barzilai–Borwein"
    |> Descent.withObjective kohnVogelius
    |> Descent.withLineSearch (LineSearch.Backtracking barzilaiBorwein)
    |> Descent.withStoppingRule (StoppingRule.AtRest 20)

let settings = Settings.Default.WithDescent descent
let outcome = BernoulliSolver.Solve(Problem.Paper, settings)
printfn $"{outcome.Status}: upper tip %.4f{outcome.Summary.UpperTip} ± %.0e{outcome.ErrorEstimate.Value}"

// The derivative is exact, so the remainder of Taylor's formula has the order 2.
let polygon = ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.233)
let order = TaylorTest.Run(Problem.Paper, settings, polygon, polygon.Points).Order
printfn $"Taylor order %.2f{order}"

for claim in Verification.Claims.OfDescent(settings.WithDegree 20) do
    printfn $"{claim.Id}: {Verification.ClaimVerifier.Check(claim.WithSearchBudget 0).Verdict}"

exit (if outcome.IsConverged && abs (order - 2.0) < 0.05 then 0 else 1)
