/// What every public type must do, so that a new one cannot forget.
module SurfaceHabitTests

open System
open System.Reflection
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck
open FsCheck.FSharp

let private libraries =
    [ for name in [ "Bernoulli"; "Bernoulli.Domain"; "Bernoulli.Reports"; "Bernoulli.Verification" ] ->
          Assembly.Load name ]

let private typesOf (assembly: Assembly) =
    assembly.GetExportedTypes() |> Array.filter (fun each -> not each.IsNested)

let private types = List.collect (typesOf >> List.ofArray) libraries

let private canGenerate (map: IArbMap) (kind: Type) =
    try
        (map.ArbFor kind).Generator |> Gen.sample 3 |> ignore<obj[]>
        true
    with fault ->
        not ((string fault).Contains "is not handled automatically")

let private expectDistinctTexts (values: obj list) =
    let texts = [ for value in values -> $"%A{value}" ]
    Expect.equal (List.distinct texts) texts "the texts"

[<Tests>]
let tests =
    testList
        "habits of the public types"
        [ test "the libraries load on the FSharp.Core of the first .NET 10 SDK" {
              for library in Assembly.Load "Bernoulli.Solver" :: libraries do
                  for core in library.GetReferencedAssemblies() |> Array.filter (fun each -> each.Name = "FSharp.Core") do
                      Expect.equal core.Version (System.Version "10.0.0.0") (string library)
          }

          test "FsCheck makes up no value of a type that checks its input" {
              let generated =
                  types
                  |> List.filter (fun each -> not (each.IsEnum || each.IsAbstract || each.ContainsGenericParameters))
                  |> List.filter (canGenerate ArbMap.defaults)

              Expect.equal
                  (List.except [ typeof<Point>; typeof<SpacePoint>; typeof<Measured> ] generated)
                  []
                  "generated"

              Expect.throwsC
                  (fun () -> Check.QuickThrowOnFailure(fun (problem: Problem) -> problem.Dimension >= 2))
                  (fun refusal -> Expect.stringContains (string refusal) "RegisterTheArbitraries" "the remedy")
          }

          testPropertyWithConfig
              { seeded 10 with arbitrary = [ typeof<Arbitraries> ] }
              "the registered generators give valid values"
          <| fun
                 (wall: Problem, _: Settings)
                 (ring: RingProblem, _: RingSettings)
                 (patch: PatchProblem, _: PatchSettings) ->
              wall.HalfLength > 0.0 && wall.Dimension = 2 && ring.Region.Area > 0.0 && patch.Region.IsConvex

          test "only Outcome shares a name with FsCheck or Expecto, and it has another" {
              let theirs =
                  [ for known in [ typeof<Config>; typeof<Test> ] do
                        yield! typesOf known.Assembly |> Array.map _.Name ]

              Expect.equal
                  (types |> List.map _.Name |> List.filter (fun name -> List.contains name theirs))
                  [ "Outcome" ]
                  "clashes"

              Expect.equal typeof<WallOutcome> typeof<Bernoulli.Outcome> "the other name"
          }

          test "every type with equal values has == and != for C#" {
              let valued =
                  types
                  |> List.filter (fun each ->
                      typedefof<IEquatable<_>>.MakeGenericType([| each |]).IsAssignableFrom each)

              Expect.isGreaterThan valued.Length 20 "types were found"

              for each in valued do
                  Expect.isNotNull (each.GetMethod "op_Equality") each.Name
                  Expect.isNotNull (each.GetMethod "op_Inequality") each.Name

              Expect.isTrue (Problem.op_Equality (Problem.Create 0.5, Problem.Create 0.5)) "equal"
              Expect.isTrue (Problem.op_Inequality (Problem.Create 0.5, Problem.Create 0.6)) "unequal"
              Expect.isFalse (Problem.op_Equality (null, Problem.Create 0.5)) "null"
          }

          test "points are negated, and scaled from either side" {
              let point, inSpace = { X1 = 1.0; X2 = -2.0 }, SpacePoint(1.0, -2.0, 4.0)
              Expect.equal (-point * 2.0 / 4.0) { X1 = -0.5; X2 = 1.0 } "in the plane"
              Expect.equal (-inSpace * 2.0 / 4.0) (SpacePoint(-0.5, 1.0, -2.0)) "in space"
          }

          test "settings that differ in any one value print differently" {
              let changed (basis: obj) =
                  [ basis
                    for change in basis.GetType().GetMethods() do
                        match change.GetParameters() |> Array.map _.ParameterType with
                        | [| kind |] when change.Name.StartsWith("With", StringComparison.Ordinal) ->
                            let values: obj list =
                                [ 0.0625
                                  1.5
                                  11
                                  500
                                  false
                                  Region.Disc 1.0
                                  Region.Disc 2.0
                                  Exact.Of(Problem.Paper).Shape
                                  if kind.IsEnum then
                                      yield! Seq.cast<obj>(Enum.GetValues kind) ]

                            for value in values |> List.filter kind.IsInstanceOfType do
                                try
                                    nonNull (change.Invoke(basis, [| value |]))
                                with :? TargetInvocationException ->
                                    ()
                        | _ -> () ]
                  |> List.distinct

              Expect.isGreaterThan (changed Settings.Default).Length 20 "changes were found"

              for basis in [ Settings.Default :> obj; Settings.Paper; RingSettings.Default; PatchSettings.Default ] do
                  expectDistinctTexts (changed basis)
          }

          test "shapes that differ print differently" {
              let polygon = ControlPolygon.HalfCircle(8, 0.0, 1.0, 0.5)

              let wavy (size: float) =
                  Region.Spline(Region.Disc(size).Sample(40)[0])

              expectDistinctTexts [ polygon; ControlPolygon.HalfCircle(8, 0.0, 1.01, 0.5) ]
              expectDistinctTexts [ wavy 1.0; wavy (1.0 + 1e-9); (wavy 1.0).Translate { X1 = 0.1; X2 = 0.0 } ]
          }

          test "a failed outcome prints its message and its estimate" {
              let wall = BernoulliSolver.Solve(Problem.Paper, Settings.Default.WithMaxIterations 0)

              let ring =
                  RingSolver.Solve(
                      RingProblem.Exterior(Region.Ellipse(2.0, 1.0)),
                      RingSettings.Default.WithMaxIterations 0
                  )

              let patch =
                  PatchSolver.Solve(PatchProblem.Over(Region.Disc 1.0), PatchSettings.Default.WithMaxIterations 0)

              for text, message, estimate in
                  [ $"%A{wall}", wall.Message, wall.ErrorEstimate.Value
                    $"%A{ring}", ring.Message, ring.ErrorEstimate
                    $"%A{patch}", patch.Message, patch.ErrorEstimate ] do
                  Expect.stringContains text message "the message"
                  Expect.stringContains text (Require.brief estimate) "the estimate"

              let errors = [ wall.Measures.Apex.Error; ring.Measures.Length.Error; patch.Measures.Apex.Error ]
              Expect.allEqual errors infinity "no finding may rest on it"
          } ]
