// strip.fsx
#r "nuget: Bernoulli.Verification"
#r "nuget: Bernoulli.Reports"

open Bernoulli
open Bernoulli.Reports
open Bernoulli.Verification

let isThin (solver: ClaimSolver) (k: Region) : Finding =
    let ring = solver.SolveRing(RingProblem.Exterior(k).WithFlux 1.0)
    Finding.Less("Ω is smaller than a strip of width 1 around K", ring.Measures.Area, k.Perimeter + System.Math.PI)

Claim.Create("thin", "The ring around a convex K is thin.", RegionGenerators.Convex(), isThin).Verify()

let ellipse = RingProblem.Exterior(Region.Ellipse(2.0, 1.0))
let rows = Sweep.Over(ellipse, RingSettings.Default, SweepAxis.Flux, Sweep.Logarithmic(0.25, 4.0, 5))
SweepFigure.Domains(rows).Save "rings.svg"
