/// Descents composed from the public steps.
module OwnDescentTests

open System
open System.IO
open System.Threading
open Bernoulli
open Bernoulli.Methods
open Bernoulli.Reports
open Bernoulli.Verification
open Expecto

let private small = Settings.Default.WithDegree(16).WithOrder(3).WithResolution 8

let private run (steps: int) (descent: Descent) =
    BernoulliSolver.Solve(Problem.Paper, small.WithMaxIterations(steps).WithDescent descent)

let private barzilaiBorwein =
    Descent.Gradient
        .WithName("<b>&{")
        .WithObjective(ShapeObjective.OverDomain(Integrand.Grad(Integrand.U1 - Integrand.U2).SquaredNorm))
        .WithStoppingRule(StoppingRule.AtRest 20)
        .WithLineSearch(
            LineSearch.Backtracking(fun state ->
                Seq.tryHead state.Secants
                |> Option.fold
                    (fun _ last -> last.Motion.Dot last.Change / last.Change.Dot(state.GradientOf last.Change))
                    nan)
        )

let private backtracking (first: DescentState -> float) =
    LineSearch.Create(fun path ->
        Seq.initInfinite (fun k -> first path.State * 0.5 ** float k)
        |> Seq.takeWhile (fun step -> step > path.ShortestStep)
        |> Seq.map path.At
        |> Seq.tryFind (fun trial -> path.State.Objective - trial.Objective > 1e-4 * trial.PredictedDecrease)
        |> Option.toObj)

let private expectSameIterates (tolerance: float) (ours: Outcome) (own: Outcome) =
    Expect.equal own.Iterations.Count ours.Iterations.Count "the steps"

    for mine, theirs in Seq.zip own.Iterations ours.Iterations do
        let position (iterate: Iterate) =
            ControlVector.Create (polygonOf iterate.Shape).Points

        expectBelow tolerance $"the difference at iterate {mine.Index}" (position mine - position theirs).Norm

let private compositions =
    [ test "the gradient method can be written from outside" {
          let own =
              Descent.Create(
                  "own",
                  ShapeObjective.OverDomain((Integrand.U2Epsilon - Integrand.U1) ** 2.0),
                  Metric.Create(fun _ first second -> first.Dot second),
                  Direction.Create(fun state -> -state.Gradient),
                  Projection.Create(fun _ trial ->
                      ControlPolygon.Create [ for point in trial.Points -> { point with X1 = max point.X1 0.0 } ]),
                  backtracking _.FirstStep,
                  StoppingRule.Create(fun _ -> false)
              )

          let paper =
              small.WithMethod(Method.Gradient).WithInnerProduct(InnerProduct.Euclidean).WithMaxIterations 12

          expectSameIterates 1e-13 (BernoulliSolver.Solve(Problem.Paper, paper)) (run 12 own)
      }

      test "our methods are made of the public steps" {
          let gradient =
              Descent.Create(
                  "gradient",
                  ShapeObjective.Of Objective.Penalized,
                  Metric.Curve,
                  Direction.Gradient,
                  Projection.Ordered,
                  LineSearch.FromFirstStep,
                  StoppingRule.ShortStep
              )

          Expect.equal Descent.Gradient gradient "the gradient method"
          Expect.equal (Descent.Of(small.WithMethod Method.Lbfgs)) Descent.Lbfgs "L-BFGS"
      }

      test "L-BFGS can be written from outside" {
          let rec inverse (state: DescentState) (secants: Secant list) (vector: ControlVector) =
              match secants, Seq.tryHead state.Secants with
              | [], None -> state.GradientOf vector
              | [], Some last ->
                  last.Motion.Dot last.Change / last.Change.Dot(state.GradientOf last.Change)
                  * state.GradientOf vector
              | last :: older, _ ->
                  let share = last.Motion.Dot vector / last.Motion.Dot last.Change
                  let inner = inverse state older (vector - share * last.Change)
                  inner + (share - last.Change.Dot inner / last.Motion.Dot last.Change) * last.Motion

          let own =
              Descent.Lbfgs
                  .WithDirection(
                      Direction.QuasiNewton(fun state -> Func<_, _>(inverse state (List.ofSeq state.Secants)))
                  )
                  .WithLineSearch(backtracking (fun state -> if state.Secants.Count = 0 then state.FirstStep else 1.0))

          expectSameIterates
              1e-8
              (BernoulliSolver.Solve(Problem.Paper, small.WithMethod(Method.Lbfgs).WithMaxIterations 12))
              (run 12 own)
      }

      test "Barzilai and Borwein's steps on Kohn and Vogelius's objective solve the paper's problem" {
          let outcome = BernoulliSolver.Solve(Problem.Paper, Settings.Default.WithDescent barzilaiBorwein)
          expectConverged outcome

          expectBelow
              outcome.ErrorEstimate.Value
              "the error"
              (errorBetween outcome.Shape (Exact.Of Problem.Paper).Shape)

          expectBelow 2e-3 "the estimate" outcome.ErrorEstimate.Value
      } ]

let private guards =
    [ test "steps are taken only when they are asked for, and can be cancelled" {
          use source = new CancellationTokenSource()
          let searches = ref 0

          let counting =
              Descent.Gradient
                  .WithStoppingRule(StoppingRule.Create(fun _ -> false))
                  .WithLineSearch(
                      LineSearch.Create(fun path ->
                          searches.Value <- searches.Value + 1

                          while path.State.Iterate.Index = 3 do
                              source.Cancel()
                              path.At 1e-3 |> ignore<Trial>

                          path.At 1e-3)
                  )

          BernoulliSolver.Iterates(Problem.Paper, small.WithDescent counting)
          |> Seq.take 3
          |> Seq.length
          |> ignore<int>

          Expect.equal searches.Value 2 "the searches"
          let outcome = BernoulliSolver.Solve(Problem.Paper, small.WithDescent counting, null, source.Token)
          Expect.equal (outcome.Status, outcome.Iterations.Count) (Status.Cancelled, 4) "the ending"
      }

      test "a descent that goes wrong has not converged, and keeps feasible iterates" {
          let behind = Array.create 17 { X1 = -1.0; X2 = 0.0 }
          let plain = Descent.Gradient

          for name, descent, status in
              [ "uphill", plain.WithDirection(Direction.Create _.Gradient), Status.Stalled
                "no number", plain.WithDirection(Direction.Create(fun state -> nan * state.Gradient)), Status.Stalled
                "no direction", plain.WithDirection(Direction.Create(fun state -> 0.0 * state.Gradient)), Status.Stalled
                "no step", plain.WithLineSearch(LineSearch.Create(fun _ -> null)), Status.Stalled
                "an infeasible step", plain.WithLineSearch(LineSearch.Create(fun path -> path.At 1e30)), Status.Stalled
                "behind the wall",
                plain.WithProjection(Projection.Ordered.Then(fun _ trial -> trial.Move(behind, 1e-3))),
                Status.InvalidMesh
                "frozen",
                plain.WithProjection(Projection.Create(fun state _ -> state.Polygon)),
                Status.CertificateFailed
                "content", plain.WithStoppingRule(StoppingRule.Create(fun _ -> true)), Status.CertificateFailed
                "another goal",
                Descent.Lbfgs.WithObjective(ShapeObjective.OverFreeBoundary((Integrand.Dn Integrand.U1 + 0.7) ** 2.0)),
                Status.CertificateFailed ] do
              let settings = small.WithStart(ControlPolygon.HalfCircle(16, 0.5, 0.3, 0.233)).WithDescent descent
              let outcome = BernoulliSolver.Solve(Problem.Paper, settings)
              Expect.equal outcome.Status status $"{name}: {outcome.Message}"

              for iterate in outcome.Iterations do
                  Expect.isNull (Feasibility.FindFault(Problem.Paper, polygonOf iterate.Shape)) name
      }

      test "parts that do not fit are refused" {
          let plain, own = Descent.Gradient, small.WithDescent Descent.Gradient
          let short = ControlVector.Create(Array.create 5 { X1 = 1.0; X2 = 0.0 })

          expectRefusal "start" [ "positive definite" ] (fun () ->
              run 1 (plain.WithMetric(Metric.Create(fun _ v w -> -(v.Dot w)))))

          expectRefusal "vector" [ "5"; "17" ] (fun () -> run 1 (plain.WithDirection(Direction.Create(fun _ -> short))))

          expectRefusal "projection" [ "20"; "16" ] (fun () ->
              run 1 (plain.WithProjection(Projection.Create(fun _ trial -> trial.ElevateTo 20))))

          expectRefusal "objective" [ "Descent.WithObjective" ] (fun () -> own.WithObjective Objective.Gap)
          expectRefusal "method" [ "Newton" ] (fun () -> Descent.Of Settings.Default)
          Expect.isNull (own.WithMethod Method.Lbfgs).DescentName "a method replaces it"
      } ]

let private results =
    [ test "its result is saved, read, drawn and resumed by its name" {
          let folder = Directory.CreateTempSubdirectory "bernoulli-"
          Expect.isEmpty (ResultFolder.Prepare(folder.FullName).Save(run 5 barzilaiBorwein)) "omissions"

          let read (name: string) =
              File.ReadAllText(Path.Combine(folder.FullName, name))

          Expect.stringContains (read "report.html") "&lt;b&gt;&amp;{" "the name"
          Expect.stringContains (read "result.json") "\"formatVersion\": 3" "the version"
          let stored = ResultFile.Load(Path.Combine(folder.FullName, "result.json"))
          folder.Delete true

          Expect.equal stored.Settings.DescentName barzilaiBorwein.Name "the name"
          Expect.hasLength (Figure.Of stored) 9 "the figures"
          expectRefusal "descent" [ "WithDescent" ] (fun () -> BernoulliSolver.Resume stored)
          let resumed = BernoulliSolver.Resume(stored, Problem.Paper, stored.Settings.WithDescent barzilaiBorwein)
          Expect.equal resumed.Iterations.Count 11 "the history is kept"
      }

      test "the claims tell a good descent from a bad one" {
          let verdicts (descent: Descent) =
              [ for claim in Claims.OfDescent(small.WithOrder(4).WithDescent descent) |> Seq.take 3 ->
                    ClaimVerifier.Check(claim.WithSearchBudget 0, 3L, Nullable 2).Verdict ]

          let climbing =
              Descent.Gradient
                  .WithDirection(Direction.Create _.Gradient)
                  .WithLineSearch(LineSearch.Create(fun path -> path.At(1e-4 * path.State.FirstStep)))
                  .WithStoppingRule(StoppingRule.Create(fun state -> state.Iterations.Count > 41))

          Expect.equal (verdicts barzilaiBorwein) (List.replicate 3 Verdict.Holds) "the good one"
          Expect.equal (verdicts climbing) [ Verdict.Holds; Verdict.Refuted; Verdict.Refuted ] "the bad one"
      } ]

[<Tests>]
let tests = slowList "own descents" (compositions @ guards @ results)
