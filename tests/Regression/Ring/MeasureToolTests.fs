/// Measures and boundary values from the command line.
module MeasureToolTests

open System
open System.Globalization
open System.IO
open Bench
open Expecto

[<Tests>]
let tests =
    slowList
        "measures and boundary values in the tool"
        [ test "each measure of a region stands under its own name" {
              let json = (run 0 "measure --json --region" [ "POLYGON((0 0,4 0,0 3))" ]).Output

              for name, exact in
                  [ "area", 6.0
                    "perimeter", 12.0
                    "diameter", 5.0
                    "leastWidth", 2.4
                    "meanWidth", 12.0 / Math.PI
                    "inradius", 1.0
                    "circumradius", 2.5
                    "centroidX1", 4.0 / 3.0
                    "centroidX2", 1.0
                    "moment11", 16.0 / 3.0
                    "moment12", -2.0
                    "moment22", 3.0
                    "leastCurvature", 0.0
                    "convexityDefect", 0.0 ] do
                  expectNear (number $"measures.{name}.error" json) name exact (number $"measures.{name}.value" json)
                  expectBelow 1e-9 $"the error of {name}" (number $"measures.{name}.error" json)
          }

          testInFolder "a solve with a boundary value is saved, measured, checked and resumed" (fun path ->
              let posing = "--exterior stadium(1,0.5) --flux 2 --boundary-value 3*ln(1.5/hypot(x,y))"
              run 0 $"solve {posing} --tolerance 1e-4 --out" [ path "run" ] |> ignore<Printed>
              let stored = File.ReadAllText(path "run/result.json")
              Expect.equal (number "formatVersion" stored) 3.0 "the format"
              Expect.isTrue (followsSchema "ring-result" stored) "the schema"
              run 0 "check --tolerance 1e-4" [ path "run/result.json" ] |> ignore<Printed>
              run 0 $"check {posing} --tolerance 1e-4" [ path "run/boundary.csv" ] |> ignore<Printed>
              run 1 "check --boundary-value 1" [ path "run/result.json" ] |> ignore<Printed>

              run 0 "solve --tolerance 1e-10 --from" [ path "run/result.json"; "--out"; path "tight" ]
              |> ignore<Printed>

              let measured = (run 0 "measure --json --from" [ path "tight/result.json" ]).Output
              expectNear 1e-9 "the inradius of Γ" 1.5 (number "measures.inradius.value" measured)
              let rows = lines (run 0 "measure --fixed --along 10 --from" [ path "tight/result.json" ]).Output

              for row in Array.tail rows do
                  let cells = row.Split ',' |> Array.map (fun cell -> Double.Parse(cell, CultureInfo.InvariantCulture))
                  expectNear (min 1e-6 cells[9]) $"|∇u| in {row}" (3.0 / Double.Hypot(cells[0], cells[1])) cells[8])

          testInFolder "Γ can be measured without the function that it was solved with, and u cannot" (fun path ->
              let problem = Bernoulli.RingProblem.Exterior(Bernoulli.Region.Disc 1.0)
              let outcome = Bernoulli.RingSolver.Solve(problem.WithBoundaryValue(fun _ _ -> 2.0 * log 2.0))

              using (IO.File.Create(path "result.json")) (fun file ->
                  Bernoulli.Reports.RingResultFile.Write(outcome, file))

              let measured = (run 0 "measure --json --from" [ path "result.json" ]).Output
              expectNear 1e-7 "the inradius of Γ" 2.0 (number "measures.inradius.value" measured)
              expectBadInput [ "--fixed"; "RingField" ] "measure --fixed --from" [ path "result.json" ])

          test "a sweep, the constant and the branch take a boundary value, and other problems refuse it" {
              let constant = (run 0 "constant --interior disc(1) --boundary-value -1 --json" []).Output
              expectNear 1e-8 "the constant" (2.0 * Math.E) (number "bernoulliConstant" constant)

              let fold =
                  lines (run 0 "branch --interior disc(1) --boundary-value -1 --up-to 6" []).Output
                  |> Array.find _.Contains("fold")

              Expect.stringStarts fold "5.4365636" "the fold"

              let rows =
                  lines (run 0 "sweep --exterior disc(1) --boundary-value 2+x1/9 --from 1 --to 1.5 --count 2" []).Output

              Expect.stringEnds rows[0] "boundaryValue,totalFlux" "the header"
              Expect.stringContains rows[1] "g = 2+x1/9" "a row"
              expectRefused [ "--boundary-value" ] (run 2 "solve --patch disc(1) --boundary-value 2" [])
          } ]
