/// The claims that the tool checks, at a small size.
module ClaimTests.StatedClaims

open System
open Bernoulli
open Bernoulli.Verification
open Expecto

let private checkOnce (id: string) =
    ClaimVerifier.Check(Claims.Find(id).WithSearchBudget 0, 7L, Nullable 1)

/// Readings that theory predicts, with the allowance for each.
let private predicted =
    [ "strip-limit", "γ in", Math.PI / 2.0, 0.01
      "tangency", "p in", 0.5, 0.01
      "tip-smoothness", "p in", -0.5, 0.01
      "finite-energy", "energy", 2.0 * log 10.0 / Math.PI, 1e-3
      "epsilon-h1", "rate", 0.0, 0.05 ]

[<Tests>]
let tests =
    testList
        "the claims"
        [ for claim in Claims.All do
              (if claim.Id = "epsilon-minimisers" then slowTest else test) claim.Id {
                  let evidence = checkOnce claim.Id
                  Expect.isTrue evidence.IsAsExpected $"{evidence}"
                  Expect.isTrue (evidence.Margin.HasValue && evidence.Error.HasValue) $"weighed: {evidence}"

                  Expect.equal
                      (isNull evidence.Counterexample)
                      (evidence.Verdict <> Verdict.Refuted)
                      "the counterexample"

                  for _, name, value, allowance in predicted |> List.filter (fun (id, _, _, _) -> id = claim.Id) do
                      let reading = evidence.Readings |> Seq.find _.Name.StartsWith(name, StringComparison.Ordinal)

                      expectNear allowance reading.Name value reading.Least
                      expectNear allowance reading.Name value reading.Most
              }

          test "four statements are expected to be false, and five questions are open" {
              let idsOf test =
                  [ for claim in Claims.All do
                        if test claim then
                            claim.Id ]

              let refuted = idsOf (fun claim -> claim.Expected = Nullable Verdict.Refuted)

              Expect.equal
                  refuted
                  [ "epsilon-h1"; "finite-energy"; "tip-smoothness"; "uniqueness-for-any-k" ]
                  "the false ones"

              Expect.equal
                  (idsOf _.IsStudy)
                  [ "epsilon-minimisers"; "convex-iterates"; "constant-area"; "interior-count"; "patch-area" ]
                  "the studies"
          }

          test "an unknown id is refused with the list of ids" {
              expectRefusal "claim" ("\"symetry\"" :: [ for claim in Claims.All -> claim.Id ]) (fun () ->
                  Claims.Find "symetry")

              expectError "claim" [ "symetry" ] (Claims.find "symetry")
          }

          test "the cubature gives the area of Ω outside the two half-discs" {
              let outline = { Outline.plainest with Lean = 0.2; Ripple = 0.1 }

              let shape, cut = FeasiblePolygon(Problem.Paper, outline).Shape, 0.03

              let area = Cubature.integrate (Cubature.outside Fine Problem.Paper shape cut) (fun _ -> 1.0)

              expectNear (1e-4 * area) "the area" (shape.Area - Math.PI * cut * cut) area
          } ]
