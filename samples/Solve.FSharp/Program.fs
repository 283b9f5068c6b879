open Bernoulli

let settings = Settings.Default.WithTolerance 1e-10

match Problem.create 0.129 |> Result.bind (Solver.solve settings) with
| Ok outcome when outcome.IsConverged ->
    printfn $"tip %.10f{outcome.Summary.UpperTip} ± %.0e{outcome.ErrorEstimate.Value}"
| Ok outcome -> failwith outcome.Message
| Error refusal -> failwith refusal.Message
