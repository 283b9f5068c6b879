/// The gradient and L-BFGS methods away from the paper's run: their steps, their endings and their estimates.
module DescentTests

open System.IO
open Bernoulli
open Bernoulli.Methods
open Bernoulli.Reports
open Expecto

let private methods = [ Method.Gradient; Method.Lbfgs ]

let private descend (method: Method) (a: float) =
    BernoulliSolver.Solve(Problem.Create a, Settings.Default.WithMethod method)

/// The estimate covers the true error, and exceeds it by Newton's error alone.
let private expectMeasured (outcome: Outcome) =
    let error = errorBetween outcome.Shape (Exact.Of outcome.Problem).Shape
    expectBelow outcome.ErrorEstimate.Value "the error" error
    expectNear (1e-7 * outcome.Summary.Length) "the estimate" error outcome.ErrorEstimate.Value

let private small (method: Method) =
    Settings.Default.WithMethod(method).WithDegree(16).WithOrder(3).WithResolution 8

let private position (iterate: Iterate) =
    ControlVector.Of (polygonOf iterate.Shape).points

/// The state at the start of a descent.
let private stateAt (polygon: ControlPolygon) (settings: Settings) =
    let found = ref None

    let keep state =
        found.Value <- Some state
        true

    let watching = Descent.Of(settings).WithStoppingRule(StoppingRule.Create keep)

    BernoulliSolver.Iterates(Problem.Paper, settings.WithStart(polygon).WithDescent watching)
    |> ignore<seq<Iterate>>

    found.Value.Value

let private throughFile (outcome: Outcome) =
    use stream = new MemoryStream()
    ResultFile.Write(outcome, stream)
    stream.Position <- 0L
    ResultFile.Read stream

let private results =
    [ test "L-BFGS finds the tip for a = 0.129" {
          let outcome = descend Method.Lbfgs 0.129
          expectConverged outcome
          expectNear 5e-4 "the tip" 0.22891 outcome.Summary.UpperTip
          expectMeasured outcome
      }

      test "the gradient method finds the tip for a = 0.5, and never lays Γ on the wall" {
          let outcome = descend Method.Gradient 0.5
          expectConverged outcome
          expectNear 3e-3 "the tip" 0.619 outcome.Summary.UpperTip

          for iterate in outcome.Iterations do
              let points = (polygonOf iterate.Shape).Points
              Expect.isLessThan points[2].X2 points[1].X2 "the third control point leads the second"
      }

      test "L-BFGS brings back tips that overshoot from a rough start" {
          for a in [ 0.01; 0.03 ] do
              let settings = { Settings.Default.WithMethod Method.Lbfgs with start = HalfCircle }
              let outcome = BernoulliSolver.Solve(Problem.Create a, settings)
              expectConverged outcome
              expectBelow 5e-3 "the offset" (RandomSizes.offset outcome.Problem outcome.Shape)
      }

      test "the paper's start suits other sizes" {
          for a in [ 0.01; 5.0 ] do
              let outcome = BernoulliSolver.Solve(Problem.Create a, Settings.Paper.WithStopRatio 5e-3)
              expectConverged outcome
      }

      test "a huge first step still reports its distance" {
          expectMeasured (BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithFirstStep(1e6).WithStopRatio 5e-3))
      }

      test "a run that stops short reports its distance" {
          expectMeasured (BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithMaxIterations 3))
      }

      test "a rest far from the free boundary is not convergence, though the identity holds" {
          let solved = BernoulliSolver.Solve(Problem.Create 0.5)

          // A tail that lies on the wall changes neither J nor the identity.
          let statusWithTail (share: float) =
              let tip = { X1 = 0.0; X2 = solved.Summary.UpperTip - share * solved.Summary.Apex }
              let shape = Shape.FromPoints [ yield! solved.Shape.Sample 400; tip ]

              let outcome =
                  vouchedFor (WallKind()) solved.Problem (small Method.Lbfgs) { solved.Best with shape = shape }

              expectBelow 1e-4 "the identity's residual" outcome.IdentityResidual
              outcome.Status

          Expect.equal
              (statusWithTail 0.08, statusWithTail 0.12)
              (Status.Converged, Status.CertificateFailed)
              "the statuses"
      }

      test "a descent that is blocked has not converged" {
          let outcome =
              BernoulliSolver.Solve(Problem.Create 5.0, Settings.Default.WithMethod(Method.Gradient).WithDegree 4)

          Expect.equal outcome.Status Status.InvalidMesh outcome.Message
          Expect.stringContains outcome.Message "raise the degree" "the advice"
      }

      for method in methods do
          test $"{method} converges from Newton's answer" {
              let start = (BernoulliSolver.Solve Problem.Paper).Shape
              let outcome = BernoulliSolver.Solve(Problem.Paper, Settings.Default.WithMethod(method).WithStart start)
              expectConverged outcome
              expectBelow 1e-3 "the distance" (outcome.Shape.HausdorffDistance start)
          }

      test "a polygon that cannot be improved has converged" {
          let settings = (small Method.Lbfgs).WithDegree(6).WithStopRatio 1e-14
          let outcome = BernoulliSolver.Solve(Problem.Paper, settings)
          expectConverged outcome
          Expect.stringContains outcome.Message "to rounding" "the reason"
      }

      test "advice names only what the run asked for" {
          let plain = Settings.Default.WithMethod Method.Gradient

          let choices =
              [ "start", plain.WithStart paperStart
                "curve inner product", plain.WithInnerProduct InnerProduct.Euclidean
                "first step", plain.WithFirstStep 1.0
                "wall", plain.WithWall Wall.Robin
                "degree", plain.WithDegree 8 ]

          for (topic, _), (chosen, settings) in List.allPairs choices choices do
              let advice = (DescentEnding.blocked settings).Message
              Expect.equal (advice.Contains topic) (topic = chosen) $"'{topic}' in: {advice}"
      } ]

let private steps =
    [ for method in methods do
          test $"every saved iterate of {method} can be resumed, by any method" {
              for count in [ 0; 1; 2; 3; 5; 8; 13; 21 ] do
                  let saved =
                      throughFile (BernoulliSolver.Solve(Problem.Create 0.5, (small method).WithMaxIterations count))

                  for next in methods do
                      let resumed = Solver.resume ((small next).WithMaxIterations 2) saved |> orFail
                      Expect.isLessThan resumed.Objective saved.Objective "the objective"

                  expectConverged (Solver.resume (Settings.Default.WithTolerance 1e-4) saved |> orFail)
          }

      test "each step gains what the rule of sufficient decrease asks" {
          let settings =
              (small Method.Gradient)
                  .WithInnerProduct(InnerProduct.Euclidean)
                  .WithSufficientDecrease(0.9)
                  .WithStepShrink(0.7)
                  .WithFirstStep(50.0)
                  .WithMaxIterations(10)

          let iterates = BernoulliSolver.Solve(Problem.Paper, settings).Iterations
          Expect.hasLength iterates 11 "the iterates"

          for before, after in Seq.pairwise iterates do
              let motion = position after - position before
              let shrinks = log (after.Step / 50.0) / log 0.7
              expectNear 1e-9 "k in α = μ·ηᵏ" (round shrinks) shrinks
              expectBelow (-0.9 / after.Step * motion.Dot motion) "J′ − J" (after.Objective - before.Objective)
      }

      test "no step moves a tip by more than a tenth of the apex, though a longer one would lower J more" {
          let wide = ControlPolygon.HalfCircle(40, 0.5, 0.6, 0.5)
          let limit = 0.1 * (OwnStart.guess Problem.Paper Automatic).Apex

          for tip, half in [ 0, min 0.0; 40, max 0.0 ] do
              // One half shrinks along the wall, and nothing else moves.
              let shrink =
                  ControlVector.Of(wide.points |> Array.map (fun point -> { X1 = 0.0; X2 = -half(point.X2 - 0.5) }))

              let descent =
                  Descent.Gradient
                      .WithDirection(Direction.Create(fun _ -> shrink))
                      .WithLineSearch(LineSearch.Backtracking(fun _ -> 3.0 * limit / shrink[tip].Norm))

              let next =
                  BernoulliSolver.Iterates(
                      Problem.Paper,
                      Settings.Paper.WithOrder(2).WithStart(wide).WithDescent descent
                  )
                  |> Seq.item 1

              expectNear
                  (0.25 * limit)
                  "the tip's step"
                  (0.75 * limit)
                  (position next - ControlVector.Of wide.points).[tip].Norm
      }

      test "L-BFGS does not stop on a curve that has left and come back" {
          let state = stateAt paperStart (small Method.Lbfgs)

          let isMet (path: ControlPolygon list) =
              let iterates =
                  path |> List.map (fun polygon -> { state.Iterate with shape = Shape.FromPolygon polygon })

              Descent.Lbfgs.StoppingRule.IsMet(
                  DescentState(
                      state.Functional,
                      System.Collections.Immutable.ImmutableList.CreateRange iterates,
                      state.Derivative,
                      id,
                      []
                  )
              )

          let still = List.replicate 81 paperStart
          Expect.isTrue (isMet still) "at rest"
          Expect.isFalse (isMet still.Tail) "not yet for a whole window"

          Expect.isFalse
              (isMet (List.updateAt 40 (ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.234)) still))
              "away and back"
      }

      test "a projected step is the nearest that keeps the bounds, in its own inner product" {
          let random = System.Random 5

          for wall in [ Wall.Dirichlet; Wall.Robin ] do
              let settings = Settings.Default.WithMethod(Method.Gradient).WithOrder(2).WithWall wall

              let state =
                  stateAt
                      (polygonOf (BernoulliSolver.Solve(Problem.Paper, settings.WithMaxIterations 5)).Shape)
                      settings

              let bounds = Descent.Of(settings).Projection.Set(state.Functional).Bounds state.Polygon

              for _ in 1..20 do
                  let direction = state.GradientOf(ControlVector.Of(randomDirection random 40))
                  let wanted = (3.0 / direction.Norm) * direction
                  let motion, pressing = BoundProjection(bounds, state.GradientOf).Nearest wanted
                  Expect.isNonEmpty pressing "a bound was met"

                  // The conditions of Karush, Kuhn and Tucker.
                  let pushed =
                      pressing
                      |> Array.fold
                          (fun (sum: ControlVector) (bound, force) -> sum + force * state.GradientOf bound.Form)
                          wanted

                  expectBelow 1e-9 "the balance" (pushed - motion).Norm

                  for bound in bounds do
                      expectBelow (bound.Slack + 1e-9) "the motion against a bound" -(bound.Form.Dot motion)

                  for bound, force in pressing do
                      Expect.isGreaterThan force 0.0 "a multiplier"
                      expectNear 1e-9 "the slack that is left" 0.0 (bound.Slack + bound.Form.Dot motion)
      }

      test "the penalized state meets its Robin condition, for any Q, ε and q" {
          for flux, epsilon, exponent in [ 3.0, 0.5, 2.0; 0.4, 0.3, 1.0 ] do
              let problem = Problem.Create(0.129 / flux).WithCentre(0.5 / flux).WithFlux flux
              let shape = Shape.FromPolygon(paperStart).Scale(1.0 / flux)
              let settings = Settings.Paper.WithOrder(8).WithEpsilon(epsilon).WithPenaltyExponent exponent
              let state, point = States.Of(problem, settings, shape).U2, shape.PointAt 0.15
              let penalty = flux / epsilon * pown (1.0 - flux * point.X1 / epsilon ** exponent) 2
              let slope = state.GradientAt(point).Dot(shape.NormalAt 0.15)
              Expect.isGreaterThan (abs (slope / flux + 1.0)) 1e-2 "the penalty matters here"
              expectNear (1e-4 * flux) "∂ₙu₂ + ψ·u₂" -flux (slope + penalty * state.ValueAt point)
      } ]

[<Tests>]
let tests = slowList "descent" (results @ steps)
