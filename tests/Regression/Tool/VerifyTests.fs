module VerifyTests

open System.Threading
open Bench
open Expecto

[<Tests>]
let tests =
    testList
        "verify"
        [ test "a seed replays exactly, and another seed draws other cases" {
              let evidence seed =
                  (run 0 $"verify --claim scaling --claim tip-smoothness --cases 2 --budget 0 --json --seed {seed}" [])
                      .Output

              let first = evidence 9007199254740993L
              Expect.equal (evidence 9007199254740993L) first "the replay"

              let field (index: int) name json =
                  string (at name (string ((at "claims" json)[index])))

              Expect.notEqual (field 0 "worstCase" (evidence 9007199254740992L)) (field 0 "worstCase" first) "the case"

              Expect.equal
                  (List.map (fun name -> field 1 name first) [ "id"; "verdict"; "expected" ])
                  [ "tip-smoothness"; "refuted"; "refuted" ]
                  "the fields"
          }

          test "the table says that it is no proof" {
              let table = (run 0 "verify --claim wall-contact --cases 1" []).Output
              Expect.isMatch table "wall-contact +holds +holds +1" "the row"
              Expect.stringContains table "no proof" "the caveat"
          }

          test "the budget pays for special cases and a search, which the evidence counts" {
              let coverage budget =
                  let output = (run 0 $"verify --claim wall-contact --cases 2 --budget {budget} --json" []).Output
                  string (at "coverage" (string ((at "claims" output)[0])))

              let counts json =
                  (at "specialCases" json).AsArray().Count, int (at "randomCases" json), int (at "searchedCases" json)

              Expect.equal (counts (coverage 0)) (0, 2, 0) "with none"
              let special, _, searched = counts (coverage 100)
              Expect.isTrue (special > 0 && searched > 0) $"{special} special and {searched} searched cases"
          }

          test "bad input is refused, and a cancelled run fails" {
              expectBadInput [ "symetry"; "symmetry" ] "verify --claim symetry" []
              expectBadInput [ "1001"; "1000" ] "verify --cases 1001" []
              expectBadInput [ "200001"; "200000" ] "verify --budget 200001" []
              expectBadInput [ "--seed"; "1.5" ] "verify --seed 1.5" []
              Expect.equal (runUntil (CancellationToken true) [ "verify" ]).Code 1 "the exit code"
          } ]
