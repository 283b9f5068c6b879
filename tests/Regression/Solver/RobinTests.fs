/// The minimiser of J_ε with the Robin wall.
module RobinTests

open System
open System.IO
open System.Threading
open Bernoulli
open Bernoulli.Methods
open Bernoulli.Reports
open Expecto

let private robin = Settings.Default.WithMethod(Method.Lbfgs).WithWall Wall.Robin

let private solved = lazy BernoulliSolver.Solve(Problem.Paper, robin)

/// A curve with waves of slope 0.3 on its middle half. As they shorten, it tends to the curve without them.
let private wrinkled (shape: Shape) (waves: int) =
    let height = if waves = 0 then 0.0 else 0.3 * shape.Length / (2.0 * Math.Tau * float waves)

    Shape.FromPoints
        [ for k in 0..20_000 do
              let s = float k / 20_000.0
              let share = Math.Clamp(2.0 * s - 0.5, 0.0, 1.0)
              let wave = Double.SinPi share ** 2.0 * Double.CosPi(2.0 * float waves * share)
              shape.PointAt s + height * wave * shape.NormalAt s ]

[<Tests>]
let tests =
    slowList
        "the robin wall"
        [ test "the paper's problem converges on its constraints, and names them" {
              let outcome = solved.Value
              expectConverged outcome
              Expect.equal (List.ofSeq outcome.Remarks) [ Remark.TangencyActive; Remark.ConvexityActive ] "the remarks"
              let estimate = nonNull outcome.Minimiser

              // From a search with other directions, degree 160, order 6 and resolution 48.
              expectNear estimate.Objective.Error "the least J" 7.6245e-4 estimate.Objective.Value
              expectNear estimate.Error "the tip" 0.77202 outcome.Summary.UpperTip
              expectNear estimate.Distance.Error "the distance" 0.095 estimate.Distance.Value
              expectBelow (outcome.ErrorEstimate.Value / 5.0) "the error as a minimiser" estimate.Error
          }

          test "J falls if the tangency is given up, as the remark says" {
              let polygon = polygonOf solved.Value.Shape

              let lifted =
                  polygon.Move([| for k in 0..40 -> { X1 = (if k % 40 = 0 then 0.0 else 1.0); X2 = 0.0 } |], 1e-7)

              Expect.isLessThan
                  (States.Of(Problem.Paper, robin, Shape.FromPolygon lifted).Objective)
                  solved.Value.Objective
                  "J"
          }

          test "without convexity, ever finer wrinkles lower J" {
              let fine = robin.WithOrder(4).WithResolution 128

              let values =
                  [ for waves in [ 0; 8; 16 ] ->
                        States.Of(Problem.Paper, fine, wrinkled solved.Value.Shape waves).Objective ]

              Expect.isDescending values "J"
              expectNear 1e-7 "the gain" 7e-7 (values[0] - values[2])
          }

          test "a corner that is too sharp for the reference's first mesh is measured on the next" {
              let outcome =
                  BernoulliSolver.Solve(Problem.Create 0.03276966295001954, robin.WithEpsilon 0.07859987882894706)

              expectConverged outcome
          }

          test "a descent of one's own is a minimiser only on a convex curve, however J_ε is written" {
              let byHand = ShapeObjective.OverDomain((Integrand.U1 - Integrand.U2Epsilon) ** 2.0)

              let outcome =
                  BernoulliSolver.Solve(Problem.Paper, robin.WithDescent(Descent.Of(robin).WithObjective byHand))

              Expect.equal outcome.Minimiser solved.Value.Minimiser "the estimate"

              let dented = { solved.Value.Best with shape = wrinkled solved.Value.Shape 8 }
              let judged = vouchedFor (WallKind()) Problem.Paper (robin.WithDescent Descent.Lbfgs) dented
              Expect.equal (judged.Status, judged.Minimiser) (Status.CertificateFailed, null) judged.Message
          }

          test "its result is stored whole" {
              use stream = new MemoryStream()
              ResultFile.Write(solved.Value, stream)
              stream.Position <- 0L
              Expect.isTrue (ResultFile.Read stream = solved.Value) "the outcome"
          }

          test "a convex start is iterate 0, every iterate is convex, and the objective never rises" {
              for start in
                  [ Shape.FromPolygon paperStart; Shape.FromPolygon((polygonOf solved.Value.Shape).ElevateTo 44) ] do
                  let settings = robin.WithStart(polygonOf start).WithMaxIterations 25
                  let iterates = List.ofSeq (BernoulliSolver.Iterates(Problem.Paper, settings))
                  Expect.equal iterates.Head.Shape start "the start"
                  Expect.all iterates _.Shape.IsConvex "convex"
                  Expect.isDescending (iterates |> List.map _.Objective) "the objectives"
          }

          test "a stopped gradient run, resumed, goes on as an unbroken one does" {
              let after steps =
                  Settings.Paper.WithWall(Wall.Robin).WithMaxIterations steps

              let resumed =
                  BernoulliSolver.Resume(BernoulliSolver.Solve(Problem.Paper, after 4), Problem.Paper, after 3)

              Expect.equal resumed.Shape (BernoulliSolver.Solve(Problem.Paper, after 7)).Shape "the shape"
              Expect.isNull resumed.Minimiser "a run that has not come to rest has no estimate"
          }

          test "a rest far from the minimiser is not convergence, even on the free boundary" {
              let exact = { solved.Value.Best with shape = (Exact.Of Problem.Paper).Shape }

              Expect.equal
                  (vouchedFor (WallKind()) Problem.Paper robin exact).Status
                  Status.CertificateFailed
                  "the status"
          }

          test "cancelling the search for the reference is no convergence" {
              let closing = Closing(NewtonEnding.converged, Route.OwnStart, CancellationToken true)
              let outcome = WallKind().Conclude(Problem.Paper, robin, solved.Value.iterations, closing)
              Expect.equal (outcome.Status, outcome.Minimiser) (Status.Cancelled, null) "the ending"
          } ]
