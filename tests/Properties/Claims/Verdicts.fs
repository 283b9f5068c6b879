/// How a margin is weighed against an error.
module ClaimTests.Verdicts

open Bernoulli.Verification
open Expecto

let private holds = Finding.less "a" 0.1 0.0 1.0
let private refuted = Finding.less "b" 0.1 1.0 0.0
let private doubtful = Finding.less "c" 2.0 0.0 1.0

let private table =
    [ "less, by more than the error", holds, Verdict.Holds
      "less, by no more than the error", Finding.less "" 1.0 0.0 1.0, Verdict.Inconclusive
      "less, missed within the error", Finding.less "" 1.0 0.5 0.0, Verdict.Inconclusive
      "less, missed by more", refuted, Verdict.Refuted
      "less, of exactly equal numbers", Finding.less "" 0.0 1.0 1.0, Verdict.Refuted
      "at most, met by more than a large error", Finding.atMost "" 0.1 1.0 0.0 2.0, Verdict.Holds
      "at most, missed within a small error", Finding.atMost "" 0.1 0.01 0.005 0.0, Verdict.Holds
      "at most, met within a large error", Finding.atMost "" 0.1 1.0 0.0 0.5, Verdict.Inconclusive
      "at most, missed by more", Finding.atMost "" 0.1 0.01 0.02 0.0, Verdict.Refuted
      "equal, within a small error", Finding.equal "" 0.1 0.01 1.0 1.005, Verdict.Holds
      "equal, within a large error", Finding.equal "" 0.1 1.0 1.0 1.0, Verdict.Inconclusive
      "equal, missed by more", Finding.equal "" 0.1 0.01 1.0 1.02, Verdict.Refuted
      "a value that is not a number", Finding.equal "" 0.1 0.01 nan 1.0, Verdict.Inconclusive
      "an infinite margin", Finding.less "" 0.1 0.0 infinity, Verdict.Inconclusive
      "a negative error", Finding.less "" -1.0 0.5 0.0, Verdict.Inconclusive
      "a resolution that is not a number", Finding.equal "" nan 0.01 1.0 1.0, Verdict.Inconclusive
      "a doubt among findings that hold", Finding.all [ holds; doubtful; holds ], Verdict.Inconclusive
      "a refutation among doubts", Finding.All(doubtful, refuted, holds), Verdict.Refuted
      "no findings at all", Finding.all [], Verdict.Inconclusive ]

[<Tests>]
let tests =
    testList
        "verdicts"
        [ for name, finding, verdict in table -> test name { Expect.equal finding.Verdict verdict name } ]
