open Bernoulli

let exact = Exact.Of Problem.Paper

// Iterates are computed only when they are asked for.
match Solver.iterates Settings.Paper Problem.Paper with
| Error refusal -> failwith refusal.Message
| Ok iterates ->
    let close = iterates |> Seq.find (fun iterate -> iterate.Objective < 1e-6)
    printfn $"step %d{close.Index} is %.4f{close.Shape.DomainDistance exact.Shape} from the exact domain"

// The derivative that drives the descent, checked in a direction that moves one tip.
let polygon = ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.233)

let direction = Array.init 41 (fun k -> { X1 = 0.0; X2 = if k = 40 then 1.0 else 0.0 })

printfn $"Taylor order %.2f{TaylorTest.Run(Problem.Paper, Settings.Paper, polygon, direction).Order}"
