/// Rare inputs at which a result could claim more than is known, or a call could crash.
module EdgeCaseTests

open System.Threading
open Bernoulli
open Bernoulli.Methods
open Bernoulli.Verification
open Expecto
open RandomRegions

let private square = Region.Rectangle(1.0, 1.0)

let private quick =
    [ test "a shape that its certificate refuses has not converged, at any tolerance" {
          let closing = Closing(NewtonEnding.converged, Route.OwnStart, CancellationToken.None)
          let refused = closing.Certified(1e3, fun _ -> Require.refuse "shape" "The curve is too near.")
          Expect.equal refused.Status Status.CertificateFailed refused.Message
      }

      test "a first step that is too short to try is no sign of a minimum" {
          let start = (BernoulliSolver.Solve(Problem.Paper.WithHalfLength 0.13)).Shape
          let settings = Settings.Paper.WithDegree(12).WithStart(start).WithFirstStep 1e-30
          Expect.equal (BernoulliSolver.Solve(Problem.Paper, settings)).Status Status.Stalled "the status"
      }

      test "a method takes the place of a descent and of its objective" {
          let own = Descent.Lbfgs.WithObjective(ShapeObjective.OverDomain(Integrand.U2 ** 2.0))
          let replaced = Settings.Default.WithDescent(own).WithMethod Method.Lbfgs
          Expect.equal replaced (Settings.Default.WithMethod Method.Lbfgs) "the settings"
      }

      test "a direction that is null is refused" {
          let broken =
              Descent.Gradient.WithDirection(Direction.Create(fun _ -> Unchecked.defaultof<ControlVector>))

          Expect.throwsT<InvalidInputException>
              (fun () -> BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithDescent broken) |> ignore<obj>)
              "the refusal"
      }

      test "an unknown error is infinite, and never NaN" {
          Expect.equal (square.WithError(1e-3).Measures.NormalAt(point 2.0 0.0)).Error infinity "of a normal"
          Expect.equal (Measured.Min(Measured(infinity, infinity), Measured(1.0, 0.1))).Error infinity "of a minimum"
          Expect.equal (Measured.Max(square.Measures.LargestCurvature, Measured(1.0, 0.1))).Error 0.0 "at a corner"
      }

      test "a small error is printed, and that of rounding is not" {
          Expect.equal (string (Measured(2.5, 2e-13)), string (Measured.Exactly 2.5)) ("2.5 ± 2e-13", "2.5") "the texts"
      }

      test "the search passes a bound that is only just false" {
          let bowl =
              Family.Of((fun p -> 4.0 + pown (p[0] - 0.3) 2 + 3.0 * pown (p[1] - 0.6) 2), (0.0, 1.0), (0.0, 1.0))

          let isAbove (_: ClaimSolver) (value: float) =
              Finding.AtMost("the bound", 4.000001, Measured(value, 1e-13))

          for seed in 1L .. 20L do
              let claim = Claim.Create("bowl", "It is above the bound.", bowl, isAbove).WithSearchBudget 100
              Expect.equal (ClaimVerifier.Check(claim, seed)).Verdict Verdict.Refuted $"seed {seed}"
      } ]

let private slow =
    [ test "the shape at Λ has the error of its container" {
          let fold = RingSolver.Constant(square.WithError 1e-4)
          Expect.isGreaterThan fold.Shape.Error 1e-4 "the error"
      }

      test "u on a trial ring is constant in a piece with no hole" {
          let pieces = Region.Union(Region.Disc 1.0, square.Translate(point 4.0 0.0))
          let field = RingField.Potential(RingProblem.Interior pieces, Region.Disc 0.5)
          expectNear 1e-9 "u in the ring" (log 0.75 / log 0.5) (field.ValueAt(point 0.75 0.0))
          expectNear 1e-9 "u in the empty piece" 0.0 (field.ValueAt(point 4.0 0.1))
      }

      test "a narrow peak is seen in a ring that is thinner than the cells of the search" {
          let flux = FluxFormula.Parse "300+3000*exp(-((x-0.1)^2+(y-0.499)^2)/1e-10)"
          let settings = RingSettings.Default.WithBranch(RingBranch.Largest).WithTolerance 1e-3
          let outcome = RingSolver.Solve(RingProblem.Interior(square).WithFlux flux, settings)
          Expect.equal outcome.Status Status.ResolutionLimit outcome.Message
          Expect.stringContains outcome.Message "peak" "the reason"
      }

      test "a boundary value that needs too many panels is refused" {
          let problem = RingProblem.Exterior(Region.Disc 1.0).WithBoundaryValue(fun x1 _ -> 2.0 + sin (1e6 * x1))
          expectRefusal "boundary value" [] (fun () -> RingSolver.Solve problem)
      }

      test "the certificate sees a corner that nearly touches the curve" {
          let problem = RingProblem.Exterior(Region.RegularPolygon(4, 1.0))
          let near = Region.Rectangle(2.0 + 2e-7, 7.0).Translate(point 0.0 0.1234)
          expectRefusal "shape" [] (fun () -> RingCertificate.Residual(problem, near))
      } ]

[<Tests>]
let tests = testList "edge cases" [ yield! quick; slowList "slow" slow ]
