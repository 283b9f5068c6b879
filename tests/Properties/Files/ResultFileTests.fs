module ResultFileTests

open System
open System.Globalization
open System.IO
open System.Reflection
open System.Text
open System.Text.Json.Nodes
open Expecto
open Bernoulli
open Bernoulli.Reports

let private save (outcome: Outcome) : byte[] =
    use stream = new MemoryStream()
    ResultFile.Write(outcome, stream)
    stream.ToArray()

let private load (bytes: byte[]) : Outcome =
    use stream = new MemoryStream(bytes)
    ResultFile.Read stream

let private descent: Settings = Settings.Default.WithDegree(8).WithOrder(2).WithResolution(8)

let private sample: Lazy<Outcome> =
    lazy (BernoulliSolver.Solve(Problem.Create 0.129, Settings.Default.WithTolerance 1e-3))

let private inCulture (name: string) (action: unit -> 'T) : 'T =
    let before = CultureInfo.CurrentCulture

    try
        CultureInfo.CurrentCulture <- CultureInfo name
        action ()
    finally
        CultureInfo.CurrentCulture <- before

/// A way to replace each value of a document, leaving out the derived boundary.
let rec private places (node: JsonNode | null) : ((JsonNode | null) -> unit) list =
    match node with
    | :? JsonObject as members ->
        [ for pair in members do
              if pair.Key <> "boundary" then
                  fun value -> members[pair.Key] <- value
                  yield! places pair.Value ]
    | :? JsonArray as items ->
        [ for i in 0 .. min 2 (items.Count - 1) do
              fun value -> items[i] <- value
              yield! places items[i] ]
    | _ -> []

/// Whether it was refused. What is accepted must survive another round.
let private isRefused (bytes: byte[]) : bool =
    try
        let outcome = load bytes
        Expect.isTrue (load (save outcome) = outcome) "an accepted file is a sound one"
        false
    with :? InvalidInputException ->
        true

[<Tests>]
let tests =
    testList
        "result files"
        [ test "every setting survives, far from its default" {
              let changed =
                  descent
                      .WithMethod(Method.Lbfgs)
                      .WithTolerance(1e-3)
                      .WithSymmetry(false)
                      .WithObjective(Objective.Dirichlet)
                      .WithWall(Wall.Robin)
                      .WithInnerProduct(InnerProduct.Euclidean)
                      .WithEpsilon(0.2)
                      .WithPenaltyExponent(3.0)
                      .WithSamples(77)
                      .WithStepShrink(0.3)
                      .WithSufficientDecrease(0.02)
                      .WithStopRatio(0.04)
                      .WithMaxIterations(1)
                      .WithFirstStep(0.6)
                      .WithStart(ControlPolygon.HalfCircle(8, 0.5, 0.3, 0.233))

              // A setting that is added later must be added above. A descent is code, and has a test of its own.
              for property in
                  typeof<Settings>.GetProperties(BindingFlags.Public ||| BindingFlags.Instance)
                  |> Array.filter (fun each -> each.Name <> "DescentName") do
                  Expect.notEqual (property.GetValue changed) (property.GetValue Settings.Default) property.Name

              let outcome = BernoulliSolver.Solve(Problem.Paper, changed)
              Expect.isTrue (load (save outcome) = outcome) "the same outcome"
          }

          test "files and figures are the same in every culture" {
              let outcome = sample.Value

              let written () =
                  save (load (save outcome)),
                  WallReport(outcome).HistoryTable,
                  [ for each in Figure.Of outcome -> each.Svg ]

              let english = inCulture "en-US" written

              for culture in [ "de-DE"; "sv-SE"; "tr-TR" ] do
                  Expect.isTrue (inCulture culture written = english) culture
          }

          test "every power of two is written so that it reads back" {
              for exponent in -1074 .. 1023 do
                  for value in [ Math.ScaleB(1.0, exponent); Math.ScaleB(-1.0, exponent) ] do
                      Expect.equal (float (Numbers.Full value)) value $"two to the {exponent}"
          }

          test "a flux function must be given again" {
              let flux = Flux.FromFunction(fun x1 _ -> 1.0 + 0.1 * x1)

              let outcome =
                  BernoulliSolver.Solve(Problem.Create(0.3).WithFlux flux, Settings.Default.WithTolerance 1e-3)

              expectRefusal "file" [] (fun () -> load (save outcome))
              use stream = new MemoryStream(save outcome)
              Expect.isTrue (ResultFile.Read(stream, flux) = outcome) "the outcome"
          }

          test "a truncated, foreign, newer or edited file is refused with the place" {
              let text = Encoding.UTF8.GetString(save sample.Value)
              let half = text[.. text.Length / 2]

              for damaged, value in
                  [ half, $"line {half.Split('\n').Length}"
                    "", "line 1"
                    "{\"name\": 1}", "formatVersion"
                    "[1, 2]", "formatVersion"
                    text.Replace("\"formatVersion\": 1", "\"formatVersion\": 4"), "4"
                    text.Replace("\"apex\": 0.3", "\"apex\": 0.4"), "summary.apex"
                    text.Replace("\"knots\": [-1", "\"knots\": [1"), "iterations[0].shape.knots"
                    text.Replace("\"degree\": 40", "\"degree\": 4000"), "4000"
                    text.Replace("\"centre\": 0", "\"centre\": 1e999"), "problem.centre" ] do
                  expectRefusal "file" [ value ] (fun () -> load (Encoding.UTF8.GetBytes damaged))
          }

          test "damage to a value or a byte is refused or harmless" {
              let random, bytes = Random 6, save sample.Value

              let values = "null 0 -1 1e308 1e-320 2147483648 0.5 900 true \"\" [] {} [[0,0]]".Split ' '

              let damagedValue () =
                  let root = nonNull (JsonNode.Parse(Encoding.UTF8.GetString bytes))
                  let all = places root
                  all[random.Next all.Length](JsonNode.Parse values[random.Next values.Length])
                  Encoding.UTF8.GetBytes(root.ToJsonString())

              let damagedByte () =
                  Array.updateAt (random.Next 1200) (byte (random.Next 256)) bytes

              let refusals =
                  [ for damage in [ damagedValue; damagedByte ] do
                        for _ in 1..200 -> isRefused (damage ()) ]

              Expect.isGreaterThan (refusals |> List.filter id |> List.length) 250 "most damage is noticed"
          } ]
