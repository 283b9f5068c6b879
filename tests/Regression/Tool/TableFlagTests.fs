/// The flags that settle how a file of points is read, and the account of it.
module TableFlagTests

open System.IO
open Bench
open Bernoulli
open Expecto

let private quick = "--tolerance 1e-2 --json"

[<Tests>]
let tests =
    testList
        "flags of point files"
        [ testInFolder "the flag that a refusal names settles it, and the account goes to standard error" (fun path ->
              File.WriteAllText(path "k.csv", "a,b,c\n9,9,9\n0.3,0,0\n0.1,1,0\n0.7,1,1\n0.2,0,1\n")
              expectBadInput [ "line 1"; "--columns" ] "solve --exterior" [ path "k.csv" ]
              let printed = run 0 $"solve {quick} --quiet --columns b,c --skip-rows 2-2 --exterior" [ path "k.csv" ]
              Expect.isGreaterThan (number "summary.length" printed.Output) 4.0 "only JSON is on standard output"
              expectNamed [ "1 piece"; "area 1"; "4 points"; "line 2"; "column 1" ] printed.Error)

          testInFolder "a curve's file takes the plain flags, or its own beside a region's file" (fun path ->
              let boundary = Exact.Of(Problem.Create 0.129).Shape.Sample 200

              File.WriteAllLines(
                  path "wall.txt",
                  boundary |> Seq.map (fun p -> $"{Require.show p.X2} {Require.show p.X1}")
              )

              run 0 "check -a 0.129 --columns 2,1" [ path "wall.txt" ] |> ignore<Printed>

              File.WriteAllText(path "k.txt", "disc(1)")
              File.WriteAllText(path "start.txt", "1 -2 -2\n5 2 -2\n2 2 2\n4 -2 2\n")
              let files = [ "--exterior"; path "k.txt"; "--start"; path "start.txt" ]
              expectNamed [ "--curve-columns 2,3" ] (run 2 "solve" files).Error
              expectNamed [ "area 16" ] (run 0 $"solve {quick} --curve-columns 2,3" files).Error)

          test "a flag with no file for it, or with a wrong value, is refused" {
              expectBadInput [ "--columns" ] "solve --exterior disc(1) --columns 1,2" []
              expectBadInput [ "--skip-rows" ] "solve -a 1 --skip-rows 1" []
              expectBadInput [ "--piece-column" ] "constant --interior disc(1) --piece-column id" []
              expectBadInput [ "--skip-rows"; "\"2,5\"" ] "solve --patch k.csv --skip-rows 2,5" []
          } ]
