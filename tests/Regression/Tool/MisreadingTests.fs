/// Files and folders that the tool must not misread or spoil.
module MisreadingTests

open System.IO
open System.Threading
open Bench
open Expecto

let private measured (text: string) (flags: string) =
    feed text (words ($"measure --region - --json {flags}".Trim()))

let private kite = "0.5,0.5\n-0.5,0\n0.5,-0.5"

[<Tests>]
let tests =
    testList
        "misreadings"
        [ test "a far first corner that looks like a count is a corner, or is refused" {
              for first, area in [ "3.0,0.0", 1.75; "4.0,0.0", 2.25; "3,0", 1.75 ] do
                  let printed = measured $"x,y\n{first}\n{kite}" ""
                  expectNear 1e-12 $"the area with {first}" area (number "measures.area.value" printed.Output)

              expectRefused [ "--layout" ] (measured "4 0\n0.5 0.5\n-0.5 0.5\n-0.5 -0.5\n0.5 -0.5" "")
              expectRefused [ "--layout" ] (measured "5 0\n0.5 0.5\n-0.5 0.5\n-0.7 0.1\n-0.5 -0.5\n0.5 -0.5" "")
          }

          test "a point with a remark is not taken for a note" {
              for text in [ "0 0\n2 0\n2 2\nback side\n1 3 roof\n0 2 eave"; "x,y\n0,0\n2,0\n2,2\n1,3\n\n0,2 mm" ] do
                  expectRefused [ "--skip-rows" ] (measured text "")
          }

          test "a mistyped first shape is not taken for a title" {
              for first in [ "ellipse (2,1,5 0)"; "disc (1,5,0,)" ] do
                  Expect.equal (measured $"{first}\ndisc(1)" "").Code 2 first

              Expect.equal (measured "Circle (r = 1)\ndisc(1)" "").Code 0 "a title"
          }

          test "flags that make no sense for a file are refused" {
              expectRefused [ "columns" ] (measured kite "--columns 1,1")
              expectRefused [ "--join" ] (measured "disc(1)" "--join smooth")
          }

          test "a comment does not turn a curve into a field" {
              let curve = boundaryTable (Bernoulli.Exact.Of(Bernoulli.Problem.Create 0.5).Shape)

              let printed =
                  feed $"# the boundary of u with weight 1\n{curve}" (words "check - -a 0.5 --tolerance 1e-3")

              Expect.equal printed.Code 0 printed.Error
          }

          testInFolder "results of different problems give no table of orders" (fun path ->
              for size in [ "1"; "1.01" ] do
                  File.WriteAllText(path size, (run 0 $"exact --json -a {size}" []).Output)

              expectBadInput [ "a = 1"; "a = 1.01" ] "check" [ path "1"; path "1.01" ]
              run 0 "check -a 1" [ path "1"; path "1.01" ] |> ignore<Printed>)

          test "in the plane, the last digits of a file cannot part the surface area from the length" {
              let stored =
                  System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(data "format-1-newton.json")) |> nonNull

              let summary = nonNull stored["summary"]
              summary["surfaceArea"] <- 1.1497169081
              use stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(stored.ToJsonString()))
              let read = (Bernoulli.Reports.ResultFile.Read stream).Summary
              Expect.equal read.SurfaceArea read.Length "the surface area"
          }

          test "a proof is not taken for a damaged result" {
              expectBadInput [ "recheck" ] "solve --from" [ data "format-3-proof-wall.json" ]
          }

          test "a name that stands twice in a stored file is refused, however it is spelled" {
              let stored = File.ReadAllText(data "format-3-proof-wall.json")

              for first in [ "\"kind\""; "\"\\u006bind\"" ] do
                  let twice = stored.Replace("\"kind\"", $"{first}: \"exterior\", \"kind\"")
                  expectRefused [ "repeated" ] (feed twice (words "recheck -"))
          }

          testInFolder "recheck saves a proof only if it is confirmed" (fun path ->
              let stored = File.ReadAllText(data "format-3-proof-wall.json")
              let saving = words "recheck - --out" @ [ path "" ]
              Expect.equal (feed (stored.Replace("0.129", "0.13")) saving).Code 1 "another problem"
              Expect.isFalse (File.Exists(path "proof.json")) "a false proof is saved"
              Expect.stringContains (feed stored saving).Output "refereed" "what it rests on"
              Expect.stringContains (File.ReadAllText(path "proof.tex")) "refereed" "the LaTeX")

          testInFolder "a proof spoils no other file, and a cancelled one spoils no proof" (fun path ->
              File.WriteAllText(path "boundary.csv", "mine")
              run 0 "prove -a 1 --out" [ path "" ] |> ignore<Printed>
              let saved = File.ReadAllText(path "proof.json")
              let cancelled = runUntil (CancellationToken true) (words "prove --exterior disc(1) --out" @ [ path "" ])
              Expect.equal cancelled.Code 1 cancelled.Error
              Expect.equal (File.ReadAllText(path "proof.json")) saved "the proof") ]
