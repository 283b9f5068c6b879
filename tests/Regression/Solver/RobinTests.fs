/// The minimiser of J_ε with the Robin wall.
module RobinTests

open System.IO
open System.Threading
open Bernoulli
open Bernoulli.Reports
open Expecto

let private robin = Settings.Default.WithMethod(Method.Lbfgs).WithWall Wall.Robin

let private solved = lazy BernoulliSolver.Solve(Problem.Paper, robin)

/// The middle half of a curve, moved by waves of this slope. As they shorten, the curve tends to the old one.
let private wrinkled (shape: Shape) (slope: float) (waves: int) =
    Shape.FromPoints
        [ for k in 0..8000 do
              let s = float k / 8000.0
              let share = max 0.0 (min 1.0 ((s - 0.1) / 0.8))
              let height = slope * shape.Length / (System.Math.Tau * float waves) * System.Double.SinPi share ** 2.0
              shape.PointAt s + height * System.Double.SinPi(2.0 * float waves * share) * shape.NormalAt s ]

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
              let lifted = polygon.Move([| for k in 0..40 -> { X1 = (if k % 40 = 0 then 0.0 else 1.0); X2 = 0.0 } |], 1e-4)
              Expect.isLessThan (States.Of(Problem.Paper, robin, Shape.FromPolygon lifted).Objective) solved.Value.Objective "J"
          }

          test "its result is stored whole" {
              use stream = new MemoryStream()
              ResultFile.Write(solved.Value, stream)
              stream.Position <- 0L
              Expect.isTrue (ResultFile.Read stream = solved.Value) "the outcome"
          }

          test "a convex start is iterate 0, every iterate is convex, and the objective never rises" {
              for start in [ Shape.FromPolygon paperStart; Shape.FromPolygon((polygonOf solved.Value.Shape).ElevateTo 44) ] do
                  let settings = robin.WithStart(polygonOf start).WithMaxIterations 25
                  let iterates = List.ofSeq (BernoulliSolver.Iterates(Problem.Paper, settings))
                  Expect.equal iterates.Head.Shape start "the start"
                  Expect.all iterates _.Shape.IsConvex "convex"
                  Expect.isDescending (iterates |> List.map _.Objective) "the objectives"
          }

          test "a stopped gradient run, resumed, goes on as an unbroken one does" {
              let after steps = Settings.Paper.WithWall(Wall.Robin).WithMaxIterations steps
              let resumed = BernoulliSolver.Resume(BernoulliSolver.Solve(Problem.Paper, after 4), Problem.Paper, after 3)
              Expect.equal resumed.Shape (BernoulliSolver.Solve(Problem.Paper, after 7)).Shape "the shape"
              Expect.isNull resumed.Minimiser "a run that has not come to rest has no estimate"
          }

          test "a rest far from the minimiser is not convergence, even on the free boundary" {
              let exact = { solved.Value.Best with shape = (Exact.Of Problem.Paper).Shape }
              Expect.equal (vouchedFor (WallKind()) Problem.Paper robin exact).Status Status.CertificateFailed "the status"
          }

          test "cancelling the search for the reference is no convergence" {
              let closing = Closing(NewtonEnding.converged, Route.OwnStart, CancellationToken true)
              let outcome = WallKind().Conclude(Problem.Paper, robin, solved.Value.iterations, closing)
              Expect.equal (outcome.Status, outcome.Minimiser) (Status.Cancelled, null) "the ending"
          } ]
