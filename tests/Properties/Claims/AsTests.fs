/// Claims as regression tests, and numbers that carry their errors.
module ClaimTests.AsTests

open System
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck.FSharp

let private stated (check: Problem -> Finding) =
    Claim.Create("mine", "A statement.", Generators.Problems(), fun _ problem -> check problem)

let private failureOf (run: unit -> unit) =
    try
        run ()
        failtest "The claim passed."
    with :? ClaimException as failure ->
        failure

let private expectAll (fragments: string list) (text: string) =
    for fragment in fragments do
        Expect.stringContains text fragment "the text"

[<Tests>]
let tests =
    testList
        "claims as tests"
        [ test "a claim that holds passes" { Claims.Find("wall-contact").Verify(cases = 2) }

          test "a failure has the claim, the shrunk case, the numbers and the seed, which replays it" {
              let claim =
                  stated (fun problem -> Finding.Less("it is short", Measured(problem.HalfLength, 2e-6), 0.25))

              let failure = failureOf (fun () -> claim.Verify 7L)

              failure.Message
              |> expectAll
                  [ "mine is refuted"
                    "A statement."
                    "a = 1, centre 0, flux 1"
                    "it is short"
                    "1 ± 2e-6 < 0.25"
                    "seed 7" ]

              Expect.equal (failureOf (fun () -> claim.Verify failure.Seed)).Message failure.Message "the replay"
          }

          test "an inconclusive run fails, also for a study, and so does a false claim that holds" {
              let doubtful = stated (fun _ -> Finding.Less("too close", Measured(1.0, 0.5), 1.25))

              for claim in [ doubtful; doubtful.AsStudy(); doubtful.WithExpected Verdict.Refuted ] do
                  (failureOf (fun () -> claim.Verify())).Message |> expectAll [ "inconclusive"; "1 ± 5e-1 < 1.25" ]

              let holding = (stated (fun _ -> Finding.Less("", 1.0, 2.0))).WithExpected Verdict.Refuted
              (failureOf (fun () -> holding.Verify())).Message |> expectAll [ "holds, though Verdict.Refuted" ]
          }

          test "arguments in the other language's order show in the evidence" {
              let evidence = Verifier.check 1L (stated (fun _ -> Finding.less "x" 1.0 2.0 1e-9))
              Expect.equal evidence.Comparison "2 < 1e-09, with an error of 1" "the comparison"
              expectAll [ "2 < 1e-09" ] (string evidence)
          }

          test "a fault in the user's check or generator names the claim, the case and the seed" {
              let claim = stated (fun _ -> raise (DivideByZeroException()))
              let failure = failureOf (fun () -> ClaimVerifier.CheckAll([ claim ], 5L) |> ignore<obj>)
              expectAll [ "mine"; "DivideByZeroException"; failure.Case; "dimension 2"; "seed 5" ] failure.Message
              Expect.isTrue (failure.InnerException :? DivideByZeroException) "the fault itself"

              let cases = Gen.constant 0 |> Gen.map (fun zero -> 1 / zero) |> Arb.fromGen
              let other = Claim.Create("other", "", cases, fun _ _ -> Finding.all [])
              expectAll [ "other"; "generator"; "seed 1" ] (failureOf (fun () -> other.Verify())).Message
          }

          test "a comparison weighs the errors of both sides" {
              let near, rough = Measured(1.0, 1e-7), Measured(1.0, 1e-3)

              for finding, verdict in
                  [ Finding.Less("", rough, Measured(1.0015, 1e-3)), Verdict.Inconclusive
                    Finding.Less("", rough, Measured(1.0025, 1e-3)), Verdict.Holds
                    Finding.Less("", Measured(0.0, -1.0), Measured(3.0, 2.0)), Verdict.Inconclusive
                    Finding.AtMost("", near, 1.0), Verdict.Holds
                    Finding.AtMost("", rough, 1.0), Verdict.Inconclusive
                    Finding.AtMost("", rough, 1.0, 0.01), Verdict.Holds
                    Finding.AtMost("", near, 0.5 + 0.49), Verdict.Refuted
                    Finding.Less("", 2.0 * 0.25, 2.0 * near - 1.0), Verdict.Holds
                    Finding.Equal("", sqrt 2.0 ** 2.0, 2.0), Verdict.Holds
                    Finding.Equal("", near, 1.0), Verdict.Holds
                    Finding.Equal("", rough, 1.0), Verdict.Inconclusive
                    Finding.Equal("", near, 1.00001), Verdict.Refuted ] do
                  Expect.equal finding.Verdict verdict (string finding)
          }

          test "arithmetic bounds the error of every value within those of its operands, and no more" {
              let random = Random 4

              let operations: ((Measured -> Measured -> Measured) * (float -> float -> float)) list =
                  [ (+), (+)
                    (-), (-)
                    (*), (*)
                    (/), (/)
                    (fun x _ -> 2.0 - x / 3.0), (fun x _ -> 2.0 - x / 3.0)
                    (fun x _ -> sqrt x), (fun x _ -> sqrt x)
                    (fun x _ -> log x), (fun x _ -> log x)
                    (fun x _ -> exp -x), (fun x _ -> exp -x)
                    (fun x _ -> x ** -2.0), (fun x _ -> x ** -2.0) ]

              for _ in 1..300 do
                  let draw () =
                      Measured(4.0 * random.NextDouble() - 1.0, 0.5 * random.NextDouble() ** 4.0)

                  let x, y = draw (), draw ()

                  for measured, plain in operations do
                      let result = measured x y

                      let offs =
                          [ for s, t in List.allPairs [ -1.0 .. 0.25..1.0 ] [ -1.0; 1.0 ] ->
                                abs (plain (x.Value + s * x.Error) (y.Value + t * y.Error) - result.Value) ]

                      if Double.IsFinite result.Error then
                          let slack = 1e-13 * (1.0 + abs result.Value + result.Error)
                          expectNear slack $"the error from {x} and {y}" (List.max offs) result.Error

              Expect.equal (1.0 / Measured(0.1, 0.2)).Error infinity "a divisor that may be zero"
              Expect.equal (Measured(0.1, 0.2) ** -2.0).Error infinity "a pole between the ends"
          } ]
