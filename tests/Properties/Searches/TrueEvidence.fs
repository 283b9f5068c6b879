/// The evidence describes one case, which comes back whole, and a refutation is never one of noise.
module SearchTests.TrueEvidence

open System
open System.Collections.Concurrent
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck.FSharp
open SearchTests.Statements

let private only (case: 'T) = Arb.fromGen (Gen.constant case)

let private within budget (claim: Claim) =
    Verifier.check 1L (claim.WithSearchBudget budget)

let private expectVerdict verdict (evidence: Evidence) =
    Expect.equal evidence.Verdict verdict $"{evidence}"

/// A claim on the paper's problem, whose check is told the tolerance of its run.
let private byTolerance (check: float -> Finding) =
    stated "by tolerance" (only Problem.Paper) (fun solver problem -> check (solver.Solve problem).Settings.Tolerance)
    |> fun claim -> ClaimVerifier.Check(claim, cases = 1)

let private closest =
    [ test "the closest case has the least margin, whatever its error" {
          let cases = Arb.fromGen (Gen.elements [ Measured(0.999, 1e-12); Measured(0.0, 1e-6) ])
          let evidence = Verifier.check 1L (stated "two" cases (fun _ case -> below case (plain 1.0)))
          Expect.equal (evidence.CaseAs<Measured>()) (Measured(0.999, 1e-12)) "the case"
          expectNear 1e-15 "the margin" 1e-3 evidence.Margin.Value
      }

      test "the margin, the detail and the text are those of the case" {
          let areas = ConcurrentBag<float>()

          let evidence =
              stated "area" convex (fun _ k ->
                  areas.Add k.Area
                  Finding.Less(RegionFormula.Format k, 0.0, k.Area))
              |> within 300

          let case = evidence.CaseAs<Region>()
          Expect.equal (evidence.Margin.Value, case.Area) (Seq.min areas, Seq.min areas) "the least area"
          Expect.equal evidence.Detail evidence.WorstCase "the detail"
          expectNear 1e-12 "the area of the text" case.Area (region evidence.WorstCase).Area
          expectRefusal "type" [ "Bernoulli.Region" ] evidence.CaseAs<Problem>
      }

      slowTest "so are those of the study of the least constant" {
          let evidence = ClaimVerifier.Check(Claims.Find("constant-area").WithSearchBudget 0, cases = 4)
          let case = region evidence.WorstCase
          let again = RingSolver.Constant(case).BernoulliConstant.Value * sqrt (case.Area / Math.PI) / Math.E
          expectNear 1e-6 "the margin of that case" (again - 1.0) evidence.Margin.Value
      }

      test "a curve from a function comes back as itself, and as text" {
          let curve = Region.Curve(fun t -> { X1 = 2.0 * cos t + 0.1 * exp (sin t); X2 = sin t })

          let evidence =
              Verifier.check 1L (stated "curve" (only curve) (fun _ k -> below k.Measures.Area (plain 1.0)))

          Expect.isTrue (obj.ReferenceEquals(evidence.Case, curve)) "the case"
          expectBelow 1e-12 "the distance of its text" ((region evidence.WorstCase).HausdorffDistance curve)
      }

      test "a pair shrinks on both sides" {
          let own =
              Arb.fromGenShrink (
                  Gen.choose (50, 99),
                  fun n ->
                      seq {
                          if n > 0 then
                              n - 10
                      }
              )

          let shrunk (numbers: FsCheck.Arbitrary<'T>) =
              let evidence =
                  within 0 (stated "pair" (Arb.zip (polygons, numbers)) (fun _ _ -> below (plain 1.0) (plain 0.0)))

              let k, number = evidence.CaseAs<Region * 'T>()
              Expect.isLessThanOrEqual k.Corners.Count 4 $"the corners of {k}"
              number

          Expect.equal (shrunk (Family.Logarithmic(0.3, 7.0))) 1.0 "the flux"
          Expect.isLessThanOrEqual (shrunk own) 0 "a number with a shrinker of the user's"
      }

      test "a mixture has the special cases of all its parts, for every seed" {
          let specials (seed: int64) (cases: FsCheck.Arbitrary<float>) =
              let claim = Claim.Create("mixed", "x < 99", cases, fun _ x -> Finding.Less("x", x, 99.0))
              Set(ClaimVerifier.Check(claim.WithSearchBudget 100, seed).Coverage.SpecialCases)

          let parts = [ for least in [ 2.0; 12.0; 22.0; 32.0 ] -> Family.Between(least, least + 3.0) ]
          let all = Set.unionMany (List.map (specials 1L) parts)
          let nested = parts[0].Or(parts[1].Or parts[2]).Or parts[3]

          for seed in 1L .. 5L do
              Expect.equal (specials seed nested) all "the special cases"

              let filtered = specials seed (nested.Where(fun x -> x > 30.0))
              Expect.isTrue (filtered.IsSupersetOf(specials 1L parts[3])) $"those that pass a filter: {filtered}"
      }

      test "the coverage counts every case, and names the special ones" {
          let seen = ConcurrentBag<Region>()

          let tried =
              (stated "coverage" convex (fun _ k ->
                  seen.Add k
                  Finding.Less("", 0.0, k.Area))
               |> within 600)
                  .Coverage

          Expect.equal (tried.SpecialCases.Count + tried.RandomCases + tried.SearchedCases) seen.Count "the cases"
          Expect.equal tried.RandomCases 20 "the random ones"
          Expect.isGreaterThan tried.SearchedCases 50 "the searched ones"

          for name in [ "disc"; "regular-polygon"; "POLYGON"; "rectangle"; "ellipse"; "stadium"; "lens"; "reuleaux" ] do
              Expect.exists tried.SpecialCases _.StartsWith(name, StringComparison.Ordinal) name
      } ]

let private refutations =
    [ slowTest "the equilateral triangle and the disc refute what 200 random regions let pass" {
          let wide =
              Verifier.check
                  1L
                  (stated "wide" convex (fun solver k -> below (constant solver k * k.LeastWidth) (plain 7.0)))

          expectVerdict Verdict.Refuted wide

          let bound = plain (1.001 * Math.E * sqrt Math.PI)

          let round =
              Verifier.check 1L (stated "round" convex (fun solver k -> below bound (constant solver k * sqrt k.Area)))

          expectVerdict Verdict.Refuted round
          Expect.equal round.WorstCase "disc(1)" "the counterexample"
      }

      test "a failure that a tighter run does not repeat is none" {
          byTolerance (fun tolerance -> below (Measured(1e8 * tolerance, 1e-9)) (Measured(0.5, 1e-9)))
          |> expectVerdict Verdict.Holds
      }

      test "a failure that shrinks with the tolerance is none, and one that stays is" {
          byTolerance (fun tolerance -> below (Measured(1e8 * tolerance, 1e-9)) (Measured(1e-9, 1e-9)))
          |> expectVerdict Verdict.Inconclusive

          byTolerance (fun tolerance -> below (Measured(1.0 + tolerance, 1e-9)) (Measured(0.5, 1e-9)))
          |> expectVerdict Verdict.Refuted
      }

      test "a failure whose second run has no answer is in doubt" {
          byTolerance (fun tolerance ->
              if tolerance < 1e-8 then Finding.Inconclusive "none" else Finding.Less("", 2.5, 1.5))
          |> expectVerdict Verdict.Inconclusive
      }

      test "a plain number is not exact once the check has solved" {
          byTolerance (fun _ -> Finding.Equal("", 0.7, 0.7 + 1e-12)) |> expectVerdict Verdict.Holds
          byTolerance (fun _ -> Finding.Equal("", 0.7, 0.7 + 1e-4)) |> expectVerdict Verdict.Refuted
      }

      test "an error and a resolution have forms that cannot be mixed up" {
          let apart = Finding.Equal("", 1.0, 1.0 + 1e-9)

          for finding, verdict in
              [ apart.WithError 1e-6, Verdict.Holds
                apart.WithResolution 1e-6, Verdict.Refuted
                apart |> Finding.withError 1e-6 |> Finding.withResolution 1e-7, Verdict.Inconclusive
                apart.WithError -1.0, Verdict.Inconclusive ] do
              Expect.equal finding.Verdict verdict $"{finding}"
      }

      test "a claim sees iterates that have not converged" {
          stated "cut short" (only Problem.Paper) (fun solver problem ->
              let outcome = solver.Attempt(problem, Settings.Default.WithMaxIterations 1)
              Expect.equal outcome.Status Status.IterationLimit "the status"
              Finding.Less("", outcome.Iterations[0].Objective, outcome.Iterations[1].Objective))
          |> Verifier.check 1L
          |> expectVerdict Verdict.Refuted
      }

      test "the least and the largest of two numbers cover all that their errors allow" {
          let sharp, rough = Measured(1.0, 1e-9), Measured(1.25, 0.5)
          let least, most = Measured.Min(sharp, rough), Measured.Max(rough, sharp)
          Expect.equal (least.Value, most.Value) (1.0, 1.25) "the values"
          Expect.isTrue (least.Error >= 0.25 && most.Error >= 0.5) $"the errors of {least} and {most}"
          expectBelow 2e-9 "the error beside a distant number" (Measured.Min(sharp, rough + 9.0)).Error
      } ]

[<Tests>]
let tests = testList "evidence" (closest @ refutations)
