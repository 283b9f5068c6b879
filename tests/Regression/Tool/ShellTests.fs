/// The tool among pipes, signals and other runs. Only a real process shows most of this.
module ShellTests

open System
open System.IO
open System.Text.Json.Nodes
open System.Threading
open System.Threading.Tasks
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

/// A sweep that would take hours.
let private endless =
    "sweep --from 0.1 --to 5 --count 100000 --method gradient --degree 10 --order 2 --tau 0.01"

let private posed =
    [ "-a 0.5"; "--exterior ellipse(1,0.7)"; "--interior disc(1) --flux 4"; "--patch disc(1)" ]

let private stored (flags: string) =
    (runUntil CancellationToken.None (words $"solve {flags} --json")).Output

/// Every way to change one number or word near the top of a result to a nearby one.
let rec private edits (depth: int) (node: JsonNode | null) : (unit -> unit) list =
    match node with
    | :? JsonObject as holder when depth > 0 ->
        [ for name, value in [ for each in holder -> each.Key, each.Value ] do
              let set (other: JsonNode) () = holder[name] <- other

              match value with
              | :? JsonValue as leaf when leaf.GetValueKind() = Text.Json.JsonValueKind.Number ->
                  set (JsonValue.Create(1.5 * leaf.GetValue<float>()))
              | :? JsonValue when name = "method" ->
                  set (nonNull (JsonValue.Create "lbfgs"))
                  set (nonNull (JsonValue.Create "newton"))
              | _ -> yield! edits (depth - 1) value ]
    | _ -> []

[<Tests>]
let tests =
    slowList
        "the tool in a shell"
        [ inShell
              [ "test -c /dev/full" ]
              "a full or closed stream loses no result, and shows no stack trace"
              (fun path ->
                  let printed =
                      shell
                          (path "")
                          """$B solve -a 0.5 --tolerance 1e-3 --out a 2>/dev/full >/dev/null; echo "code $?"
                         $B solve --exterior 'disc(1)' --out b >&- 2>&- <&-; echo "code $?"
                         $B exact -a 0.5 >&-; echo "code $?"
                         $B solve -a 0.5 --quiet >/dev/full; echo "code $?"
                         $B sweep --from 1 --to 2 --count 30 --quiet --out c >/dev/full; echo "code $?" """

                  Expect.equal
                      (lines printed |> Array.filter _.StartsWith("code", StringComparison.Ordinal))
                      [| "code 0"; "code 2"; "code 2"; "code 2"; "code 2" |]
                      printed

                  Expect.isFalse (printed.Contains "   at ") printed
                  Expect.stringContains printed "0.673363" "the result that had nowhere else to go"

                  Expect.isTrue
                      (ResultFile.Load(path "a/result.json").IsConverged
                       && RingResultFile.Load(path "b/result.json").IsConverged)
                      "saved"

                  Expect.hasLength (File.ReadAllLines(path "c/sweep.csv")) 31 "the whole sweep")

          inShell
              [ "test -c /dev/full"; "timeout -s KILL 9 true" ]
              "a closed pipe or a full disk ends a sweep"
              (fun path ->
                  let printed =
                      shell
                          (path "")
                          $$"""timeout -s KILL 120 $B {{endless}} --quiet | head -2 | wc -l; echo ${PIPESTATUS[0]}
                           timeout -s KILL 120 $B {{endless}} --quiet >/dev/full 2>&1; echo $?"""

                  Expect.equal printed "2\n1\n2\n" "two lines, and the exit codes")

          inShell [ "env --default-signal true"; "type mkfifo" ] "a hang-up saves what there is" (fun path ->
              let printed =
                  shell
                      (path "")
                      $"mkfifo rows; env --default-signal $B {endless} --quiet --out o >rows 2>&- & exec 3<rows; read <&3; kill -HUP $!; cat <&3 >rest; wait $!; echo $?"

              Expect.equal printed "1\n" "the exit code"
              Expect.isTrue (File.Exists(path "o/sweep.csv")) "the table")

          inShell
              [ "script -qfec true /dev/null" ]
              "progress is live when only standard error is a terminal"
              (fun path ->
                  let screen = shell (path "") $"""script -qfec "$B {endless} | head -20 >rows" /dev/null"""

                  let states =
                      Text.RegularExpressions.Regex.Matches(screen, @"\d+ of 100000 cases") |> Seq.distinctBy _.Value

                  Expect.isGreaterThan (Seq.length states) 1 screen
                  Expect.isFalse (screen.Contains '\n') "one line, redrawn")

          testInFolder "runs that share a folder take turns" (fun path ->
              let outcomes =
                  [| for size in 1..4 ->
                         BernoulliSolver.Solve(Problem.Create(0.1 * float size), Settings.Default.WithTolerance 1e-3) |]

              let save (outcome: Outcome) () =
                  ResultFolder.Prepare(path "").Save outcome |> ignore<obj>

              Task.WaitAll
                  [| for outcome in outcomes ->
                         Task.Factory.StartNew(Action(save outcome), TaskCreationOptions.LongRunning) |]

              let last = ResultFile.Load(path "result.json")
              Expect.equal (File.ReadAllText(path "boundary.csv")) (boundaryTable last.Shape) "the table"
              Expect.equal (File.ReadAllText(path "domain.svg")) (Figure.Domain last).Svg "the figure"
              Expect.equal (ResultFolder.Prepare(path "").Path) (path "") "the folder can be used again")

          test "- is standard input, once, for every flag that takes a file" {
              let square, curve = "0 0\n1 0\n1 1\n0 1", boundaryTable (Exact.Of(Problem.Create 0.5).Shape)

              for input, line in
                  [ curve, "check - -a 0.5"
                    curve, "solve -a 0.5 --start -"
                    "0 0.25\n0 0.5\n0.6 0.4\n0.6 -0.4\n0 -0.5\n0 -0.25", "solve -a 0.129 --control-points -"
                    stored "-a 0.5", "solve --from -"
                    square, "solve --exterior -"
                    square, "constant --interior -"
                    square, "sweep --patch - --from 1 --to 1 --count 1" ] do
                  let result = feed input (words $"{line} --tolerance 0.01")
                  Expect.equal result.Code 0 $"{line}: {result.Error}"

              expectRefused [ "\"-\"" ] (feed square (words "solve --exterior - --start - --quiet"))
              expectRefused [ "Standard input" ] (feed "x" (words "check - -a 1"))
          }

          test "a status of a later release is refused by name" {
              for flags in posed do
                  let later = (stored $"{flags} --tolerance 0.01").Replace("\"converged\"", "\"folded\"")
                  expectRefused [ "\"folded\"" ] (feed later (words "solve --from -"))
          }

          test "a result with an edited setting is resumed or refused" {
              for flags in "--preset paper --degree 10 --order 2 --inner-product euclidean" :: posed do
                  let json = stored $"{flags} --max-iterations 2"
                  let count = (edits 3 (JsonNode.Parse json)).Length

                  let codes =
                      [ for index in 0 .. count - 1 ->
                            let root = nonNull (JsonNode.Parse json)
                            (edits 3 root)[index]()
                            (feed (root.ToJsonString()) (words "solve --from - --max-iterations 1")).Code ]

                  Expect.isTrue (List.contains 2 codes && List.exists ((>) 2) codes) $"some of each for {flags}"
          }

          test "a loose tolerance prints only digits that hold, for every problem" {
              for flags, label in List.zip posed [ "length"; "length"; "length"; "apex" ] do
                  let row =
                      lines (run 0 $"solve {flags} --tolerance 0.1" []).Output
                      |> Array.find _.StartsWith(label, StringComparison.Ordinal)

                  let text = Array.last (row.Split ' ')
                  let unit = 10.0 ** -float((text + ".").Split('.').[1].Length)
                  expectBelow unit row (number "errorEstimate" (stored $"{flags} --tolerance 0.1"))
                  expectNear (1.5 * unit) row (number $"summary.{label}" (stored flags)) (float text)
          } ]
