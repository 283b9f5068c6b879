open Bernoulli

let outcome =
    RegionFormula.parse "POLYGON((0 0,1 0,1 1,0 1))"
    |> Result.bind PatchProblem.over
    |> Result.bind (PatchProblem.withVolume 1.0)
    |> Result.bind (PatchSolver.solve PatchSettings.Default)

match outcome with
| Ok dome when dome.IsConverged ->
    printfn $"Q = %.3f{dome.Flux.Value}, and the rim is %.3f{dome.Shape.Rim.Perimeter} long"
| Ok dome -> failwith dome.Message
| Error refusal -> failwith refusal.Message
