/// Plane problems with a constant flux, of every size that descent is meant for.
module RandomSizes

open System
open Bernoulli

/// Q·a is log-uniform from 0.01 to 5, with any Q and centre.
let problem (seed: int) =
    let random = Random seed
    let size, flux = random.LogBetween(0.01, 5.0), random.LogBetween(0.01, 100.0)
    Problem.Create(size / flux).WithFlux(flux).WithCentre(random.Between(-3.0, 3.0))

/// How far the tips and the apex are from the closed form's, as a share of the apex.
let offset (problem: Problem) (shape: Shape) =
    let exact = Exact.Of(problem).Shape

    let errors =
        [ shape.LowerTip - exact.LowerTip; shape.UpperTip - exact.UpperTip; shape.Apex - exact.Apex ]

    List.max (List.map abs errors) / exact.Apex
