/// What every problem's outcome gives through the one contract.
module OutcomeTests

open System
open System.IO
open System.Text.Json.Nodes
open System.Threading
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

let private lShape = RegionFormula.Parse "POLYGON((0 0,2 0,2 1,1 1,1 2,0 2))"
let private rough = RingSettings.Default.WithTolerance 1e-4

/// A solve of each kind, given an observer and a token.
let private solves: (string * ((IIterate -> unit) -> CancellationToken -> IOutcome)) list =
    let ring problem observe token : IOutcome =
        RingSolver.solveWith (fun each -> observe (each :> IIterate)) token rough problem |> orFail :> _

    let wall settings observe token : IOutcome =
        Solver.solveWith (fun each -> observe (each :> IIterate)) token settings (Problem.Create(0.3).WithCentre 2.0)
        |> orFail
        :> _

    [ "wall", wall Settings.Default
      "descent", wall (Settings.Default.WithMethod(Method.Lbfgs).WithDegree(8).WithOrder(3).WithStopRatio 0.5)
      "exterior", ring (RingProblem.Exterior(lShape).WithVolume 9.0)
      "interior", ring (RingProblem.Interior(Region.Ellipse(1.5, 1.0).Translate { X1 = 5.0; X2 = 1.0 }).WithFlux 3.0)
      "constant",
      (fun observe token -> RingSolver.constantWith observe token rough (Region.Ellipse(1.2, 1.0)) |> orFail :> _)
      "patch",
      fun observe token ->
          PatchProblem.Over(Region.Ellipse(0.6, 0.4))
          |> PatchSolver.solveWith observe token (PatchSettings.Default.WithTolerance 1e-2)
          |> orFail
          :> _ ]

let private text (outcome: IOutcome) =
    JsonOutput.Text(fun stream -> OutcomeFile.Write(outcome, stream))

let private read (json: string) =
    use stream = new MemoryStream(Text.Encoding.UTF8.GetBytes json)
    OutcomeFile.Read stream

let private schemaOf (outcome: IOutcome) =
    match outcome.Kind with
    | "wall" -> "result"
    | "patch" -> "patch-result"
    | _ -> "ring-result"

let private resume (outcome: IOutcome) : IOutcome =
    match outcome with
    | :? Outcome as wall -> BernoulliSolver.Resume wall
    | :? RingOutcome as ring -> RingSolver.Resume ring
    | patch -> PatchSolver.Resume(patch :?> PatchOutcome)

let private ofEveryKind (name: string, solve: (IIterate -> unit) -> CancellationToken -> IOutcome) =
    let solved = lazy (solve ignore<IIterate> CancellationToken.None)

    [ test $"{name}: the measures by name are those of its file, which loads as any kind" {
          let outcome, json = solved.Value, text solved.Value
          Expect.isTrue outcome.IsConverged outcome.Message
          Expect.equal (read json) outcome "what was read"
          Expect.isTrue (followsSchema (schemaOf outcome) json) "the schema"
          Expect.equal (string (at "version" json)) Words.Version "the version"
          Expect.sequenceEqual (outcome.Iterations |> Seq.map _.Index) [ 0 .. outcome.Iterations.Count - 1 ] "indices"

          for each in (at "summary" json).AsObject() do
              Expect.equal outcome.Measures[each.Key].Value ((nonNull each.Value).GetValue<float>()) each.Key
              expectBelow 1.0 $"the error of {each.Key}" outcome.Measures[each.Key].Error

          Expect.equal outcome.Measures["flux"].Value (number "flux" json) "the flux"
          Expect.equal (outcome.Measures.ContainsKey "bernoulliConstant") (name = "constant") "the constant"
      }

      testInFolder $"{name}: cancelled before its start is measured, it is saved and resumed" (fun path ->
          let cut = solve ignore<IIterate> (CancellationToken true)
          Expect.equal (cut.Status, cut.Iterations.Count) (Status.Cancelled, 1) cut.Message
          Expect.equal cut.Iterations[0].Objective infinity "nothing was measured"
          Expect.isEmpty (ResultFolder.Prepare(path "").Save cut) "the omissions"
          Expect.isTrue (followsSchema (schemaOf cut) (text cut)) "the schema"
          Expect.equal (OutcomeFile.Load(path "result.json")) cut "what was read"
          Expect.equal (resume cut) solved.Value "the resumed solve") ]

/// A stored result as the first two releases wrote it, with another message.
let private early (name: string) (message: string) =
    let document = nonNull (JsonNode.Parse(File.ReadAllText(data name)))
    document["message"] <- JsonValue.Create message
    read (document.ToJsonString())

[<Tests>]
let tests =
    testList
        "one contract"
        [ yield! List.collect ofEveryKind solves

          test "a solve that is cancelled in its certificate has not converged" {
              use source = new CancellationTokenSource()
              let solve = List.find (fst >> (=) "exterior") solves |> snd
              let last = (solve ignore<IIterate> CancellationToken.None).Iterations.Count - 1

              let cut =
                  solve
                      (fun each ->
                          if each.Index = last then
                              source.Cancel())
                      source.Token

              Expect.equal (cut.Status, cut.IdentityResidual) (Status.Cancelled, infinity) cut.Message
              Expect.isTrue (resume cut).IsConverged "it goes on"
          }

          test "the estimate is not raised to withhold convergence; a remark does that" {
              // Just below Λ = e there is no solution, and Newton's steps are short all the same.
              let problem = RingProblem.Interior(Region.Disc 1.0).WithFlux(Math.E - 1e-5)
              let settings = RingSettings.Default.WithTolerance(0.1).WithStart(Region.Disc 0.375).WithMaxIterations 0
              let outcome = RingSolver.Solve(problem, settings)
              expectBelow (0.1 * outcome.Summary.Length) "the estimate" outcome.ErrorEstimate
              Expect.equal outcome.Status Status.IterationLimit outcome.Message
              Expect.sequenceEqual outcome.Remarks [ Remark.FoldNotExcluded ] "the remarks"
              Expect.isNull (RingReport(outcome).Cells["errorEstimate"]) "the estimate in a sweep"

              Expect.isFalse
                  (RingReport(outcome).Synopsis |> Seq.exists (fun struct (label, _) -> label = "length"))
                  "digits"
          }

          test "results of the first releases get a route and remarks from their messages" {
              for name, message, route, remarks in
                  [ "format-2-patch.json", "The error estimate meets the tolerance.", Route.OwnStart, []
                    "format-1-newton.json",
                    "The start led nowhere, so the solution was followed from an easier problem.",
                    Route.Continuation,
                    [ Remark.StartGivenUp ]
                    "format-2-interior.json", "There is no solution: …", Route.OwnStart, [ Remark.SearchIterate ] ] do
                  let outcome = early name message
                  Expect.equal (outcome.Route, List.ofSeq outcome.Remarks) (route, remarks) name
          }

          test "a later result is not read from its message" {
              let json = text (BernoulliSolver.Solve(Problem.Create 0.3))
              let edited = json.Replace("The error estimate meets", "The start led nowhere; it meets")
              Expect.notEqual edited json "the edit"
              Expect.isEmpty (read edited).Remarks "the remarks"
          }

          testInFolder "the result and the report name the version and the command" (fun path ->
              run 1 "solve --preset paper --max-iterations 1 -q 3 --quiet --out" [ path "paper" ]
              |> ignore<Printed>

              let report = File.ReadAllText(path "paper/report.html")
              let command = string (at "command" (File.ReadAllText(path "paper/result.json")))

              Expect.equal
                  command
                  "bernoulli solve --preset paper --max-iterations 1 --penalty-exponent 3"
                  "the command"

              Expect.all [ command; $"Bernoulli {Words.Version}"; "epsilon 0.1, q 3" ] report.Contains "the report")

          inShell [] "the stored command repeats the solve in a shell" (fun path ->
              let folder = Directory.CreateDirectory(path "it's $HOME").FullName
              File.WriteAllText(Path.Combine(folder, "k.csv"), "0 0\n1 0\n0 1\n")
              let flags = [ Path.Combine(folder, "k.csv"); "--flux"; "1 + 0.1*x^2" ]
              let first = (run 0 "solve --tolerance 1e-3 --json --exterior" flags).Output
              let command = string (at "command" first)
              Expect.equal (shell folder $"""$B{command.Substring "bernoulli".Length} --json --quiet""") first command) ]
