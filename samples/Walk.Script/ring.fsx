// ring.fsx
#r "nuget: Bernoulli"

open Bernoulli

let problem = RingProblem.Exterior(Region.Rectangle(2.0, 1.0)).WithFlux 2.0
let outcome = RingSolver.Solve problem

printfn $"{outcome.Status}: the length of Γ is {outcome.Measures.Length}"
