/// The search itself, on functions whose extremes are known.
module SearchTests.Extrema

open System
open System.Threading
open Bernoulli
open Bernoulli.Reports
open Bernoulli.Verification
open Expecto
open FsCheck.FSharp
open SearchTests.Statements

let private triangles =
    Family.ofParameters [ 0.1, 1.3; -0.5, 3.0 ] (fun p ->
        Region.Polygon [ { X1 = 0.0; X2 = 0.0 }; { X1 = 2.0; X2 = 0.0 }; { X1 = p[0]; X2 = p[1] } ])
    |> orFail

let private roundness _ (k: Region) =
    k.Measures.Perimeter ** 2.0 / k.Measures.Area

let private roundest seed =
    ExtremumSearch.minimise seed (Some 600) triangles roundness |> orFail

[<Tests>]
let tests =
    testList
        "extrema"
        [ test "a family of the user's leads to the equilateral triangle, which is none of its special cases" {
              for seed in seedsOr [ 1; 2; 3 ] do
                  let found = roundest (int64 seed)
                  expectNear 1e-8 "the least perimeter²/area" (12.0 * sqrt 3.0) found.Value.Value
                  expectNear 1e-3 "the area" (sqrt 3.0) found.Case.Area
                  expectBelow 1e-12 "the distance of its text" ((region found.Text).HausdorffDistance found.Case)
          }

          // Of the convex sets with a diameter of 1 and a least width above √3/2, these have the least area.
          test "a search of the convex regions finds a Yamanouti set" {
              let ofHalfAngle (angle: float) =
                  let width = cos (Math.PI / 6.0 - angle)
                  3.0 * width * (sqrt (1.0 - width * width) + width * angle) - sqrt 3.0 / 2.0 - 2.0 * width

              let ofRegion _ (k: Region) =
                  (k.Measures.Area / k.Measures.Diameter - 2.0 * k.Measures.LeastWidth) / k.Measures.Diameter

              let least = List.min [ for step in 0..50_000 -> ofHalfAngle (1e-5 * float step) ]
              let found = ExtremumSearch.Minimise(RegionGenerators.Convex(), ofRegion, budget = 1_000)
              expectNear 1e-7 "the least value" least found.Value.Value
          }

          test "a search repeats exactly, and its records are the best so far" {
              let values (found: Extremum<Region>) =
                  [ for step in found.History -> step.Value.Value ]

              let found = roundest 5L
              Expect.equal (values (roundest 5L)) (values found) "the history"
              Expect.notEqual (values (roundest 6L)) (values found) "that of another seed"

              for step, least in Seq.zip found.History (List.scan min infinity (values found)) do
                  Expect.equal step.IsBestSoFar (step.Value.Value < least) $"{step}"
          }

          test "the search moves a region and a number together, through a filter" {
              let cases = polygons.Where(fun k -> k.Corners.Count = 4).And(Family.Between(0.0, 3.0))

              let found =
                  ExtremumSearch.Maximise(
                      cases,
                      (fun solver (struct (k, x)) -> -(roundness solver k) - pown (x - 1.2345) 2),
                      budget = 1_500
                  )

              Expect.all found.History (fun step -> let struct (k, _) = step.Case in k.Corners.Count = 4) "the filter"
              expectNear 1e-6 "the value for a square" -16.0 found.Value.Value
          }

          test "the calls of a narrow filter do not grow with the square of the draws that it rejects" {
              let calls = ref 0

              let narrow =
                  Family.Between(0.0, 1.0).Where(fun x -> Interlocked.Increment &calls.contents > 0 && x > 0.998)

              let found = ExtremumSearch.Minimise(narrow, (fun _ x -> plain (1.0 + pown (x - 0.9993) 2)), budget = 0)

              Expect.all found.History (fun step -> step.Case > 0.998) "the filter"
              Expect.isLessThan calls.Value 1_000_000 "the calls, for about 500 draws in each of 20 cases"
          }

          test "a peak with a kink is found" {
              let cube = Family.ofParameters (List.replicate 3 (-1.0, 1.0)) id |> orFail

              let found =
                  ExtremumSearch.Minimise(
                      cube,
                      fun _ p -> plain (1.0 + max (abs (p[0] + p[1] - 0.3)) (abs (p[2] - 0.7 * p[0] + 0.1)))
                  )

              expectNear 1e-6 "the value" 1.0 found.Value.Value
          }

          test "a peak on the wall is that of the closed form, within its error" {
              let fullness (shape: Shape) = shape.Area / shape.Length ** 2.0
              let _, most = Search.peak (fun a -> fullness (Exact.Of(Problem.Create a).Shape)) 0.01 3.0 40

              let found =
                  ExtremumSearch.maximise 1L (Some 300) problems (fun solver problem ->
                      let measures = (solver.Solve problem).Measures
                      measures.Area / measures.Length ** 2.0)
                  |> orFail

              expectNear 1e-7 "the peak" most found.Value.Value

              expectNear
                  found.Value.Error
                  "the value of that case"
                  (fullness (Exact.Of found.Case).Shape)
                  found.Value.Value
          }

          test "cases with no value are counted, and a function with none at all is refused" {
              let numbers = Family.Between(-1.0, 1.0)
              let found = ExtremumSearch.Maximise(numbers, (fun _ x -> plain (sqrt x)), budget = 100)
              Expect.equal found.Case 1.0 "the case"
              Expect.isGreaterThan found.Unanswered 0 "the cases below 0"
              expectError "function" [ "NaN" ] (ExtremumSearch.minimise 1L (Some 50) numbers (fun _ _ -> plain nan))
              expectError "search budget" [ "-1" ] (ExtremumSearch.minimise 1L (Some -1) numbers (fun _ -> plain))
              expectRefusal "largest value" [ "1"; "2" ] (fun () -> Family.Between(2.0, 1.0))

              Expect.throwsT<OperationCanceledException>
                  (fun () ->
                      ExtremumSearch.Minimise(
                          numbers,
                          (fun _ x -> plain x),
                          cancellationToken = CancellationToken true
                      )
                      |> ignore<obj>)
                  "a cancelled search"
          }

          test "dear random cases end early, and the evidence replays" {
              let dear =
                  stated "dear" (Family.Between(0.0, 1.0)) (fun solver x ->
                      solver.Log.AddWork 400
                      Finding.Less("", x, 2.0))

              let first = Verifier.check 3L dear
              Expect.isLessThan first.Cases 10 "the random cases"
              Expect.equal $"{ClaimVerifier.Check(dear, 3L, first.Cases)}" $"{first}" "the replay"
              Expect.equal (ClaimVerifier.Check(dear, 3L, 20)).Cases 20 "those that are asked for"
          }

          test "the figures show the extremal value, also of a search of one case" {
              let found, single =
                  roundest 1L, ExtremumSearch.Minimise(Arb.fromGen (Gen.constant (region "disc(1)")), roundness)

              for extremum, value in [ found, "20.7846"; single, "12.5664" ] do
                  Expect.stringContains (ExtremumFigure.Shapes extremum).Svg value "the shapes"
                  Expect.stringContains (ExtremumFigure.History extremum).Svg value[..5] "the history"
          } ]
