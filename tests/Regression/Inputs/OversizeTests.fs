/// Input past each stated limit is refused by a process whose heap is capped.
module OversizeTests

open System
open System.IO
open Bench
open Bernoulli
open Expecto

let private circle (count: int) (spell: string -> string -> string) =
    String.Concat
        [| for k in 1..count ->
               spell
                   (Require.show (cos (Math.Tau * float k / float count)))
                   (Require.show (sin (Math.Tau * float k / float count))) |]

let private table (count: int) = circle count (fun x y -> $"{x},{y}\n")

/// About 30 MB of it.
let private heap (text: string) =
    String.replicate (30_000_000 / text.Length) text

let private files =
    [ "lines", lazy (heap "1 2\n"), "1,000,000"
      "line", lazy (heap "1,"), "10,000"
      "pairs", lazy ("[" + heap "[1,2]," + "]"), "1,000,000"
      "ring", lazy ("POLYGON((" + heap "1 2,3 4," + "0 0))"), "200,000"
      "parts", lazy ("MULTIPOLYGON(" + heap "((0 0,1 0,0 1))," + "((0 0,1 0,0 1)))"), "200,000"
      "polygons", lazy (heap "POLYGON((0 0,1 0,0 1))\n"), "200,000"
      "geojson", lazy ("""{"type":"Polygon","coordinates":[[""" + heap "[1,2]," + "[0,0]]]}"), "200,000"
      "discs", lazy (heap "disc(1)\n"), "100"
      "points", lazy (table 200_001), "200,000"
      "corners", lazy (table 5_001), "5000" ]

let private lines =
    [ "solve --exterior /dev/zero", "32 MB"
      "check - -a 1 </dev/zero", "32 MB"
      "solve --from /dev/zero", "32 MB"
      "solve --from huge.json", "512 MB"
      "solve --patch corners", "1000"
      "solve --interior corners", "5000"
      "solve --exterior 'disc(1)' --flux 1e9", "1000"
      "solve --exterior 'disc(1)' --volume 1e-9", "1e-09"
      "solve --interior 'disc(1)' --flux 1e9", "1000"
      "solve --interior 'ellipse(1e4,1)'", "100"
      "solve --patch 'disc(1)' --flux 1e9", "30"
      "solve --patch 'ellipse(1e4,1)'", "20"
      "solve --exterior 'curve(cos(t),sin(t)+0.1*sin(1e6*t))'", "curve"
      "solve -a 1e9", "50"
      "solve -a 1 --dimension 7", "6"
      "solve -a 1 --tolerance 1e-13", "1e-12"
      "solve -a 1 --max-iterations 20001", "20000"
      "solve --preset paper --resolution 400 --order 12", "1200"
      "solve --preset paper --degree 1e9", "200"
      $"""solve -a 1 --flux {String.replicate 501 "1+"}1""", "1000"
      $"""solve -a 1 --flux '{String.replicate 33 "("}1{String.replicate 33 ")"}'""", "32"
      "sweep --from 1 --to 2 --count 1e9", "100000"
      "verify --cases 1e9", "1000" ]

/// Gives the one line that is printed.
let private refusalUnder (megabytes: int) (folder: string) (line: string) =
    let printed =
        Bench.lines (shell folder $"DOTNET_GCHeapHardLimit={megabytes <<< 20:x} $B {line} --quiet; echo $?")

    Expect.equal printed[1..] [| "2" |] $"the exit code of {line}, after {printed[0]}"
    printed[0]

[<Tests>]
let tests =
    slowList
        "oversize input"
        [ inShell [ "type truncate" ] "each limit is named, with 512 MB of heap" (fun path ->
              for name, text, _ in files do
                  File.WriteAllText(path name, text.Value)

              shell (path "") "echo -n '{\"a\":' >huge.json; truncate -s 513M huge.json" |> ignore<string>

              for line, value in [ for name, _, value in files -> $"solve --exterior {name}", value ] @ lines do
                  expectNamed [ value ] (refusalUnder 512 (path "") line))
          inShell [] "a solve that needs more memory than there is says so" (fun path ->
              File.WriteAllText(path "corners", table 2_000)

              // Under a cap below 64 MB, the collector in native code can itself crash.
              expectNamed [ "memory" ] (refusalUnder 96 (path "") "solve --exterior corners")) ]
