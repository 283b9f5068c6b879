/// Random patch problems, and surfaces that are wrong on purpose.
module internal RandomPatches

open System
open Bernoulli
open RandomRegions

/// An ellipse, or a polygon of 3 to 8 corners, turned and moved, and at most so many times as long as it is wide.
let rec patch (aspect: float) (random: Random) =
    let squeeze = aspect ** -random.NextDouble()

    let region =
        match random.Next(2, 9) with
        | 2 -> Region.Ellipse(1.0, squeeze)
        | corners ->
            List.init corners (fun _ -> Math.Tau * random.NextDouble())
            |> List.sort
            |> List.map (fun angle -> point (cos angle) (squeeze * sin angle))
            |> Region.Polygon

    if aspectOf region <= aspect then
        region
            .Rotate(Math.Tau * random.NextDouble())
            .Translate(polar (5.0 * random.NextDouble()) (Math.Tau * random.NextDouble()))
    else
        patch aspect random

let solvePatch (tolerance: float) (problem: PatchProblem) =
    let outcome = PatchSolver.Solve(problem, PatchSettings.Default.WithTolerance tolerance)
    Expecto.Expect.equal outcome.Status Status.Converged outcome.Message
    outcome

/// The largest error of the surface, the rim and the apex, and its judge. That is a solve eight times tighter, with other
/// knots and another centre, which may stop short of its own tolerance.
let judged (outcome: PatchOutcome) =
    let tolerance = Math.Clamp(outcome.ErrorEstimate / outcome.Summary.RimDiameter / 8.0, 1e-12, 0.1)

    let judge =
        PatchSolver.Solve(outcome.Problem, PatchSettings.Default.WithTolerance(tolerance).WithSymmetry false)

    List.max
        [ outcome.Shape.HausdorffDistance judge.Shape
          outcome.Shape.Rim.HausdorffDistance judge.Shape.Rim
          abs (outcome.Summary.Apex - judge.Summary.Apex) ],
    judge

/// The surface with each coefficient of R changed, given its ring from the rim and its place in that ring.
let reshaped (change: int -> int -> float -> float) (surface: Surface) =
    let graph = surface.Graph

    let radii =
        graph.Radii |> Array.mapi (fun i -> change (i / graph.Angles.Count) (i % graph.Angles.Count))

    Surface.Of(RadialGraph(graph.Rays, graph.Rises, radii))

let enlarged (factor: float) =
    reshaped (fun _ _ radius -> factor * radius)
