module SweepTests

open System
open System.IO
open System.Threading
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

let private rough: Settings = Settings.Default.WithTolerance 1e-4

[<Tests>]
let tests =
    testList
        "sweep"
        [ testInFolder "rows come in order, and a failed case loses no other" (fun path ->
              let result = run 1 "sweep --from 1e-5 --to 1 --count 6 --log --out" [ path "" ]
              let rows = lines result.Output
              Expect.equal rows[0] "halfLength,status,lowerTip,upperTip,apex,length,area,errorEstimate" "the header"
              Expect.equal rows[1] "1e-05,refused,,,,,," "the case that is too small"

              for row, halfLength in Array.zip rows[2..] [| 1e-4; 1e-3; 0.01; 0.1; 1.0 |] do
                  let cells = row.Split ','
                  Expect.equal (float cells[0], cells[1]) (halfLength, "converged") row
                  expectNear 1e-7 row (Exact.Of(Problem.Create halfLength).Summary.Apex) (float cells[4])

              Expect.equal (File.ReadAllText(path "sweep.csv")) result.Output "the saved table"
              Expect.all [ "sweep-domains.svg"; "sweep-strip.svg" ] (path >> File.Exists) "the figures")

          for flags in
              [ "gradient"
                "lbfgs --tau 0.01"
                "gradient --objective gap"
                "gradient --objective dirichlet"
                "lbfgs --tau 0.01 --objective dirichlet" ] do
              slowTest $"every size converges with --method {flags}" {
                  let rows = lines (run 0 $"sweep --from 0.1 --to 1 --count 10 --method {flags}" []).Output
                  Expect.hasLength (rows |> Array.filter _.Contains(",converged,")) 10 "the converged rows"
              }

          test "cases are solved as they are read, with the bits of a serial solve" {
              let endless = Seq.initInfinite (fun k -> Double.Lerp(0.1, 0.11, float k))

              for each in Sweep.Run(Problem.Paper, rough, endless) |> Seq.take 12 do
                  let serial = BernoulliSolver.Solve(Problem.Paper.WithHalfLength each.HalfLength, rough)

                  Expect.isTrue (nonNull each.Outcome = serial) (each.ToString())
          }

          test "cancelling ends a sweep" {
              use source = new CancellationTokenSource()

              let cases =
                  Sweep.Run(Problem.Paper, rough, Sweep.Linear(0.1, 1.0, 100_000), source.Token)
                  |> Seq.map (fun _ -> source.Cancel())

              Expect.isLessThanOrEqual (Seq.length cases) (4 * Environment.ProcessorCount) "the cases"
          } ]
