/// The files in Data were stored by a release, and must open whole in every later one. They are never written anew.
module StoredResultTests

open System
open System.IO
open System.Text.Json
open System.Text.Json.Nodes
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

/// A later release may add members, and may round what it derives from the stored numbers otherwise.
let rec private expectKept (before: JsonNode | null) (after: JsonNode | null) =
    match before, after with
    | (:? JsonObject as members), (:? JsonObject as others) ->
        for each in members do
            Expect.isTrue (others.ContainsKey each.Key) $"{members.GetPath()} has {each.Key}"
            expectKept each.Value others[each.Key]
    | (:? JsonArray as items), (:? JsonArray as others) ->
        Expect.equal others.Count items.Count (items.GetPath())
        Seq.iter2 expectKept items others
    | (:? JsonValue as value), (:? JsonValue as other) when value.GetValueKind() = JsonValueKind.Number ->
        expectNear 1e-12 (value.GetPath()) (value.GetValue<float>()) (other.GetValue<float>())
    | _ -> Expect.equal (string after) (string before) "a value"

let private opensWhole (name: string) (schema: string) (copy: string -> Stream -> unit) =
    test $"{name} opens whole, and follows its schema" {
        use saved = new MemoryStream()
        copy (data name) saved
        expectKept (JsonNode.Parse(File.ReadAllText(data name))) (JsonNode.Parse(saved.ToArray()))
        Expect.isTrue (followsSchema schema (File.ReadAllText(data name))) "the schema"
    }

let private resumed (code: int) (name: string) (flags: string) =
    (run code $"solve {flags} --json --from" [ data name ]).Output

[<Tests>]
let tests =
    testList
        "stored results"
        [ for name in
              [ "format-1-newton.json"; "format-1-gradient.json"; "format-1-robin.json"; "format-3-descent.json" ] do
              opensWhole name "result" (fun path stream -> ResultFile.Write(ResultFile.Load path, stream))
          for name in
              [ "format-2-exterior.json"
                "format-2-interior.json"
                "format-3-exterior.json"
                "format-3-interior.json"
                "format-3-region-error.json" ] do
              opensWhole name "ring-result" (fun path stream -> RingResultFile.Write(RingResultFile.Load path, stream))
          for name in [ "format-2-patch.json"; "format-3-patch.json" ] do
              opensWhole name "patch-result" (fun path stream ->
                  PatchResultFile.Write(PatchResultFile.Load path, stream))
          test "on the wall they go on" {
              expectNear 1e-4 "the stored apex" 0.37170818 (ResultFile.Load(data "format-1-newton.json")).Shape.Apex

              expectNear
                  1e-8
                  "the apex"
                  0.37170818
                  (number "summary.apex" (resumed 0 "format-1-newton.json" "--tolerance 1e-9"))

              expectNear
                  1e-3
                  "the apex for another K"
                  0.848643
                  (number "summary.apex" (resumed 0 "format-1-newton.json" "-a 1 --centre 2"))

              let gradient = ResultFile.Load(data "format-1-gradient.json")
              Expect.equal (gradient.Status, gradient.Iterations.Count) (Status.IterationLimit, 3) "the run"
              Expect.equal gradient.Settings (Settings.Paper.WithDegree(8).WithMaxIterations 2) "the settings"
          }
          test "rings and patches go on to what they promised" {
              for name, code, measure in
                  [ "format-2-exterior.json", 0, "summary.length"
                    "format-2-interior.json", 1, "summary.length"
                    "format-2-patch.json", 0, "summary.apex"
                    "format-3-exterior.json", 0, "summary.length"
                    "format-3-interior.json", 0, "summary.length" ] do
                  let before, after = File.ReadAllText(data name), resumed code name "--tolerance 1e-5"
                  expectNear (number "errorEstimate" before) name (number measure before) (number measure after)
                  expectBelow 2e-4 "the new estimate" (number "errorEstimate" after)
                  Expect.equal (string (at "status" after)) (string (at "status" before)) "the status"
          } ]
