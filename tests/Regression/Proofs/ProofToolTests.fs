/// prove and recheck, and the files of proofs that releases have stored.
module ProofToolTests

open System.IO
open System.Text.Json.Nodes
open System.Text.RegularExpressions
open Bench
open Expecto

let private ends (name: string) (json: string) =
    [ for each in (at $"enclosures.{name}" json).AsArray() -> each |> Option.ofObj |> Option.map _.GetValue<float>() ]

let private text (name: string) (json: string) = (at name json).GetValue<string>()

let private edited (change: JsonNode -> unit) (json: string) =
    let root = nonNull (JsonNode.Parse json)
    change root
    feed (root.ToJsonString()) [ "recheck"; "-"; "--json"; "--quiet" ]

let private expectNotProved (condition: string) (result: Printed) =
    Expect.equal result.Code 1 result.Error

    Expect.equal
        (text "status" result.Output, text "failedCondition" result.Output)
        ("not-proved", condition)
        "the ending"

    Expect.isTrue (followsSchema "proof" result.Output) "the schema"

    for KeyValue(name, _) in (at "enclosures" result.Output).AsObject() do
        Expect.equal (ends name result.Output) [ None; None ] name

let private posings =
    [ "-a 0.129 --centre 0.5", "upperTip", 0.72890811009168
      "--exterior ellipse(1,0.5) --flux 2", "maxX1", 1.35467545776
      "--interior ellipse(1.5,1) --flux 3", "length", 5.14219054402
      "--constant --interior rectangle(2,2)", "bernoulliConstant", 2.51966610461 ]

[<Tests>]
let tests =
    slowList
        "proof tool"
        [ for posing, name, reference in posings do
              testInFolder $"{posing} is proved, saved and rechecked" (fun path ->
                  let printed = (run 0 $"prove {posing} --json --out" [ path "run" ]).Output
                  Expect.equal (File.ReadAllText(path "run/proof.json")) printed "the file"
                  Expect.isTrue (followsSchema "proof" printed) "the schema"
                  let lower, upper = (ends name printed)[0], (ends name printed)[1]

                  Expect.isTrue
                      (lower.Value < reference + 2e-11 && reference - 2e-11 < upper.Value)
                      $"{lower}, {upper}"

                  Expect.isNonEmpty ((at "assumes" printed).AsArray()) "what is assumed"

                  let again = (run 0 "recheck --json" [ path "run/proof.json" ]).Output
                  Expect.equal (text "statement" again) (text "statement" printed) "the statement"
                  Expect.stringContains (run 0 "recheck" [ path "run/proof.json" ]).Output "Theorem. Let" "as text"

                  let latex = File.ReadAllText(path "run/proof.tex")
                  Expect.isTrue (Seq.forall System.Char.IsAscii latex) latex
                  Expect.isFalse (Regex.IsMatch(latex, @"\de-\d")) "an exponent is typeset"
                  Expect.stringContains latex (Bernoulli.Require.show upper.Value) "the bound"
                  Expect.stringContains (File.ReadAllText(path "run/proof.svg")) "<svg" "the figure"

                  let narrowed (root: JsonNode) =
                      (nonNull (nonNull root["enclosures"]).[name]).[1] <-
                          JsonValue.Create((lower.Value + upper.Value) / 2.0)

                  edited narrowed printed |> expectNotProved "statement")

          test "a file may state less, but nothing else" {
              let json = (run 0 "prove --exterior ellipse(1,0.5) --json" []).Output

              let set (path: string) (value: string) (root: JsonNode) =
                  let names = path.Split '.'

                  let parent =
                      Array.fold
                          (fun (node: JsonNode) (name: string) -> nonNull node[name])
                          root
                          names[.. names.Length - 2]

                  parent[Array.last names] <- JsonNode.Parse value

              Expect.equal (edited (set "enclosures.length" "[1, null]") json).Code 0 "a wider enclosure"
              edited (set "enclosures.apex" "[1, 2]") json |> expectNotProved "statement"
              edited (set "distance" "1e-30") json |> expectNotProved "statement"
              edited (set "flux" "2") json |> expectNotProved "statement"
              edited (set "status" "\"not-proved\"") json |> expectNotProved "statement"
              edited (set "witness.centre" "[5, 0]") json |> expectNotProved "star-shape"
              edited (set "witness.theorem" "\"constant-above\"") json |> expectRefused [ "witness.theorem" ]

              edited (set "problem.boundaryValue" """{"kind": "constant", "value": 2}""") json
              |> expectRefused [ "2" ]

              let renamed =
                  edited
                      ignore<JsonNode>
                      (json.Replace("ellipse(1,0.5)", "ellipse(7,0.5)").Replace("exactly one", "no"))

              Expect.equal (text "statement" renamed.Output) (text "statement" json) "the words are derived too"
              Expect.isFalse (renamed.Output.Contains "ellipse(7") "the text of the region"
          }

          test "a proof that is not saved says so" {
              Expect.stringContains (run 0 "prove -a 1" []).Error "add --out" "the note"
              Expect.equal (run 0 "prove -a 1 --quiet" []).Error "" "with --quiet"
          }

          test "the theorem for a half-disc is about the exact one" {
              let printed = run 0 "prove --exterior sector(1,pi) --tolerance 1e-3 --json" []
              Expect.stringContains printed.Output "the bulges 1, 0" "the statement"
          }

          test "a container that is not convex has only an upper bound" {
              let result =
                  run 0 "prove --constant --json --interior" [ "POLYGON((1 1,5.8 1,5.8 4.2,9 4.2,9 9,1 9,1 1))" ]

              match ends "bernoulliConstant" result.Output with
              | [ None; Some upper ] -> expectNear 5e-8 "the bound" (0.77721303146 + 5e-8) upper
              | other -> failtest $"{other}"

              Expect.stringContains result.Error "not convex" "the note"

              let withLower (root: JsonNode) =
                  (nonNull (nonNull root["enclosures"]).["bernoulliConstant"]).[0] <- JsonValue.Create 0.7

              edited withLower result.Output |> expectNotProved "statement"
          }

          testInFolder "what is not proved exits with 1, and replaces an earlier proof" (fun path ->
              run 0 "prove --interior disc(1) --flux 3 --out" [ path "run" ] |> ignore<Printed>
              run 1 "prove --interior disc(1) --flux 2 --json --out" [ path "run" ] |> expectNotProved "solution"
              Expect.isFalse (File.Exists(path "run/proof.tex") || File.Exists(path "run/proof.svg")) "the old files"
              run 1 "recheck --json" [ path "run/proof.json" ] |> expectNotProved "statement"

              run 1 "prove --interior disc(1) --flux 3 --branch hyperbolic --json" []
              |> expectNotProved "solution")

          test "bad input" {
              expectBadInput [ "--exterior" ] "prove --flux 2" []
              expectBadInput [ "--constant" ] "prove --constant --exterior disc(1)" []
              expectBadInput [ "--constant"; "--flux" ] "prove --constant --interior disc(1) --flux 3" []
              expectBadInput [ "constant" ] "prove --exterior disc(1) --flux 2+x1" []
              expectBadInput [ "constant" ] "prove --exterior disc(1) --volume 2" []
              expectBadInput [ "3" ] "prove -a 1 --dimension 3" []
              expectBadInput [ "--start" ] "prove -a 1 --start x.csv" []
              expectBadInput [ "--patch" ] "prove --patch disc(1)" []
              expectBadInput [ "1e-13" ] "prove -a 1 --tolerance 1e-13" []
              expectBadInput [ "proof.json" ] "recheck" [ data "format-2-exterior.json" ]
          }

          test "stored proofs are still confirmed" {
              for name in [ "wall"; "exterior"; "interior"; "constant"; "upper-bound" ] do
                  let path = data $"format-3-proof-{name}.json"
                  Expect.equal (text "status" (run 0 "recheck --json" [ path ]).Output) "proved" name
                  Expect.isTrue (followsSchema "proof" (File.ReadAllText path)) "the schema"
          } ]
