/// Seeds, shrinking, limits and cancellation, on claims that a user might state.
module ClaimTests.Runs

open System
open System.Collections.Concurrent
open System.Globalization
open System.Threading
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck.FSharp

let private stated check =
    Claim.create "mine" "A statement." (Generators.Problems()) check |> orFail

let private sizeBelow limit =
    stated (fun _ problem -> Finding.less "the size" 0.0 (RandomProblems.sizeOf problem) limit)

let private transcript (evidence: Evidence) =
    $"{evidence}", evidence.Margin, evidence.Error, evidence.WorstCase, List.ofSeq evidence.Readings

[<Tests>]
let tests =
    testList
        "runs of claims"
        [ test "a seed replays exactly, alone or side by side with other claims" {
              let claims = List.map Claims.Find [ "wall-contact"; "monotonicity"; "tip-smoothness"; "scaling-3d" ]

              let seen = ResizeArray<Evidence>()

              let together = Verifier.checkAll seen.Add CancellationToken.None -5L (Some 2) claims |> orFail

              let alone = [ for claim in claims -> transcript (ClaimVerifier.Check(claim, -5L, Nullable 2)) ]

              Expect.sequenceEqual (Seq.map transcript together) alone "the evidence"
              Expect.equal (Set(Seq.map string seen)) (Set(Seq.map string together)) "the progress"
          }

          test "other seeds and other case numbers draw other cases" {
              let drawn = ConcurrentBag<Problem>()

              let claim =
                  stated (fun _ problem ->
                      drawn.Add problem
                      Finding.less "" 0.0 0.0 1.0)

              for seed in 1L .. 3L do
                  Expect.equal (Verifier.check seed (claim.WithSearchBudget 0)).Cases 20 "the default number of cases"

              Expect.hasLength (List.distinct (List.ofSeq drawn)) 60 "distinct cases"
          }

          test "a counterexample is shrunk, and still refutes" {
              let evidence = Verifier.check 1L ((sizeBelow 0.5).WithSearchBudget 0)
              Expect.equal evidence.Counterexample "a = 1, centre 0, flux 1, dimension 2" "the plainest problem"
              Expect.equal evidence.Margin (Nullable -0.5) "its margin"
              Expect.isGreaterThan evidence.Shrinks 0 "the shrinks"
              Expect.isFalse evidence.IsAsExpected "it was expected to hold"
          }

          test "a shrinker that never ends is cut off" {
              let endless = Arb.fromGenShrink (Gen.constant 0, fun n -> Seq.initInfinite (fun k -> n + k + 1))

              let claim = Claim.create "endless" "" endless (fun _ _ -> Finding.less "" 0.0 1.0 0.0) |> orFail

              Expect.equal (Verifier.check 1L claim).Shrinks 60 "the shrinks"
          }

          test "the evidence holds the narrowest margin, and the range of each finite reading" {
              let sizes = ConcurrentBag<float>()

              let evidence =
                  stated (fun _ problem ->
                      sizes.Add problem.HalfLength

                      Finding
                          .Less("", problem.HalfLength, 100.0, 0.1)
                          .WithReading("a", problem.HalfLength)
                          .WithReading("none", nan))
                  |> Verifier.check 1L

              Expect.equal evidence.Margin (Nullable(100.0 - Seq.max sizes)) "the margin"

              let readings = [ for reading in evidence.Readings -> reading.Name, reading.Least, reading.Most ]

              Expect.equal readings [ "a", Seq.min sizes, Seq.max sizes ] "the readings"
          }

          test "a study accepts whatever it finds" {
              for limit, verdict in [ 0.0, Verdict.Refuted; 9.0, Verdict.Holds ] do
                  let evidence = sizeBelow limit |> Claim.asStudy |> Verifier.check 1L
                  Expect.equal (evidence.Verdict, evidence.Expected) (verdict, verdict) "the verdicts"
          }

          test "numbers are written the same in every culture" {
              let cases = Arb.fromGen (Gen.constant (0.5, [| -1.5 |]))

              let claim = Claim.create "text" "" cases (fun _ _ -> Finding.less "x" 0.25 1.5 0.0) |> orFail

              let culture, commas = CultureInfo.CurrentCulture, CultureInfo("")
              commas.NumberFormat.NumberDecimalSeparator <- ","
              commas.NumberFormat.NegativeSign <- "~"
              CultureInfo.CurrentCulture <- commas

              try
                  Expect.equal
                      $"{Verifier.check -1L claim}"
                      "text: Refuted (cases 1, seed -1); x (1.5 < 0, with an error of 0.25), margin -1.5 against an error of 0.25; counterexample: 0.5; [-1.5]"
                      "the text"
              finally
                  CultureInfo.CurrentCulture <- culture
          }

          test "bad input is refused before any check runs" {
              let claim = stated (fun _ _ -> failtest "A check ran.")

              for cases in [ 0; 1001 ] do
                  expectRefusal "number of cases" [ string cases; "1000" ] (fun () ->
                      ClaimVerifier.Check(claim, 1L, Nullable cases))

                  expectRefusal "number of cases" [ string cases ] (fun () ->
                      ClaimVerifier.CheckAll([], 1L, Nullable cases))

                  expectError "number of cases" [ string cases ] (Claim.withDefaultCases cases claim)

              for budget in [ -1; 200_001 ] do
                  expectError "search budget" [ string budget; "200000" ] (Claim.withSearchBudget budget claim)

              expectError "id" [] (Claim.create " " "" (Generators.Problems()) (fun _ _ -> Finding.all []))
          }

          test "cancelling ends a run in the middle of a case" {
              use source = new CancellationTokenSource()

              let claim =
                  let solve (solver: ClaimSolver) (problem: Problem) =
                      source.Cancel()
                      Finding.inconclusive $"{solver.Solve problem}"

                  stated solve

              let observe (_: Evidence) = failtest "A claim was finished."

              Expect.throwsT<OperationCanceledException>
                  (fun () -> Verifier.checkAll observe source.Token 1L None [ claim; claim ] |> ignore<Result<_, _>>)
                  "the run"
          } ]
