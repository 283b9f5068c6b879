module CommandLineTests

open System
open System.IO
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

/// The printed value is right to its last digit, but for rounding.
let private expectDigits (summary: string) (label: string) (value: float) =
    let row = lines summary |> Array.find _.StartsWith(label, StringComparison.Ordinal)
    let text = Array.last (row.Split ' ')
    let parts = (text + "e0").Split 'e'
    let decimals = (parts[0] + ".").Split('.').[1].Length
    expectNear (1.5 * 10.0 ** (float parts[1] - float decimals)) label value (float text)

[<Tests>]
let tests =
    testList
        "command line"
        [ test "the summary shows the digits that the estimate warrants" {
              let result = run 0 "solve -a 0.129" []
              Expect.stringContains result.Output " 0.22890811\n" "the tip"
              Expect.stringContains result.Output " 0.37170818\n" "the apex"
              Expect.stringContains result.Error "iteration 0:" "progress"
          }

          test "a solve that stops early prints its result and exits with 1" {
              let result = run 1 "solve -a 0.129 --tolerance 1e-10 --max-iterations 1 --json" []
              Expect.equal ((at "status" result.Output).ToString()) "iteration-limit" "the status"
          }

          test "every digit of the summary holds, for every method and scale" {
              for flux, flags in
                  [ 1.0, "--tolerance 0.1"
                    1.0, "--tolerance 1e-12"
                    1e-6, "--tolerance 0.01"
                    1e9, "--tolerance 1e-11"
                    1.0, "--method gradient --degree 10 --order 2 --tau 0.01" ] do
                  let exact = Exact.Of(Problem.Create(0.129 / flux).WithFlux flux).Summary
                  let summary = (run 0 $"solve -a {0.129 / flux} --flux {flux} {flags}" []).Output
                  expectDigits summary "upper tip" exact.UpperTip
                  expectDigits summary "apex" exact.Apex
                  expectDigits summary "length" exact.Length
                  expectDigits summary "area" exact.Area

              let area = Exact.Of(Problem.Create(0.129).WithFlux 3.0).Summary.Area
              expectDigits (run 0 $"solve -a 0.129 --volume {area} --tolerance 1e-3" []).Output "flux found" 3.0
          }

          test "a value that the error swamps shows no digit" {
              Expect.equal (Numbers.Trusted(0.6, 2.0)) "0 +/- 2.6e0" "swamped"
              Expect.equal (Numbers.Trusted(-0.9, 0.5)) "0 +/- 1.4e0" "the range holds the value and its error"
              Expect.equal (Numbers.Trusted(3.0, infinity)) "0 +/- unknown" "no error is known"
              Expect.equal (Numbers.Trusted(0.22891, 2e-3)) "0.23" "two digits"
              Expect.equal (Numbers.Trusted(1234.0, 300.0)) "1e3" "one digit"
          }

          test "a descent prints its estimate, and notes a flag that it ignores" {
              let result = run 0 "solve --preset paper --degree 10 --order 2 --tau 0.01 --tolerance 1e-3 --json" []
              let error = abs (number "summary.upperTip" result.Output - Exact.Of(Problem.Paper).Summary.UpperTip)
              expectBelow (number "errorEstimate" result.Output) "the tip's error" error
              Expect.stringContains result.Error "--tolerance has no effect" "the note"
          }

          test "the first step of L-BFGS is the one given" {
              let firstStep (given: float) =
                  let line = $"solve --preset paper --method lbfgs --max-iterations 1 --json --mu {given}"
                  let iterations = at "iterations" (run 1 line []).Output
                  number "step" (string iterations[1])

              Expect.equal (List.map firstStep [ 0.5; 0.125 ]) [ 0.5; 0.125 ] "the steps"
          }

          test "values may begin with a minus" {
              let json = (run 1 "solve -a 1 --center -2 --flux -abs(x1)+3 --max-iterations 0 --json" []).Output

              Expect.equal (number "problem.centre" json) -2.0 "the centre"
              Expect.equal ((at "problem.flux.formula" json).ToString()) "-abs(x1)+3" "the formula"
          }

          test "bad input gets one line that names it" {
              for line, values in
                  [ "sole", [ "\"sole\"" ]
                    "solve", [ "--half-length" ]
                    "solve -a", [ "--half-length" ]
                    "solve -a NaN", [ "NaN" ]
                    "solve -a -1", [ "-1" ]
                    "solve -a 0,5", [ "--half-length"; "\"0,5\""; "0.5" ]
                    "solve -a 1 --out -q", [ "--out" ]
                    "constant --interior disc(1) --out -q", [ "--out"; "./-q" ]
                    "solve -a 1 --out -json", [ "--out"; "./-json" ]
                    "solve -a 1 --out -", [ "--out"; "\"-\"" ]
                    "check - -a 1", [ "\"-\"" ]
                    "solve -a 1 -a 2", [ "--half-length" ]
                    "solve -a 1 --out --json", [ "--out" ]
                    "solve -a 1 --colour red", [ "--colour" ]
                    "solve -a 1 --flux 1 + x2", [ "\"+\"" ]
                    "solve -a 1 --flux 1+*x2", [ "1+*x2"; "position 3" ]
                    "solve -a 1 --method \u001b[2J", [ "--method"; "\"?[2J\"" ]
                    "solve -a 1 --max-iterations 1e99", [ "--max-iterations"; "1e99" ]
                    "solve -a 1 --mu 3", [ "--first-step"; "newton" ]
                    "solve --preset paper --no-symmetry", [ "--no-symmetry" ]
                    "solve -a 1 --flux 2 --volume 1", [ "--flux"; "--volume" ]
                    "solve -a 1 --start a --control-points b", [ "--start"; "--control-points" ]
                    "solve --from absent.json", [ "absent.json" ]
                    "exact -a 1 --dimension 3", [ "dimension"; "3" ]
                    "check -a 1", [ "file" ]
                    "check --bad -a 1", [ "--bad" ]
                    "sweep --from 1 --to 2", [ "--count" ]
                    "sweep --from 1 --to 2 --count 100001", [ "100001"; "100000" ] ] do
                  expectBadInput values line []
          }

          test "--version is answered wherever it stands" {
              for line in [ "--version solve"; "solve -a 1 --version" ] do
                  Expect.equal (run 0 line []).Output (run 0 "--version" []).Output line
          }

          test "a number may be a formula" {
              Expect.equal (number "problem.halfLength" (run 0 "exact -a pi/4 --json" []).Output) (Math.PI / 4.0) "a"
          }

          test "each command has examples" {
              for command in [ "solve"; "exact"; "check"; "sweep" ] do
                  Expect.stringContains
                      (run 0 $"{command} --help" []).Output
                      $"Examples:\n  bernoulli {command} "
                      command
          }

          test "the help of prove lists no flag that it refuses" {
              let lists (command: string) =
                  (run 0 $"{command} --help" []).Output.Contains "--volume <"

              Expect.equal (lists "prove", lists "solve") (false, true) "whether --volume is listed"
          }

          test "every kind of result meets the published schema" {
              let isValid = followsSchema "result"
              let exact = (run 0 "exact -a 0.129 --json" []).Output
              Expect.isTrue (isValid exact) "exact"
              Expect.isFalse (isValid (exact.Replace("\"apex\"", "\"top\""))) "a damaged result"

              for flags in [ "-a 1 --dimension 3 --volume 4"; "-a 1 --flux 2+x1"; "--preset paper" ] do
                  Expect.isTrue (isValid (run 1 $"solve {flags} --max-iterations 1 --json" []).Output) flags
          } ]
