/// Random patch problems, and surfaces that are wrong on purpose.
module internal RandomPatches

open System
open Bernoulli
open RandomRegions

let private slenderness (region: Region) =
    let width angle =
        region.Support(polar 1.0 angle) + region.Support(polar -1.0 angle)

    region.Diameter / List.min [ for k in 0..719 -> width (Math.PI * float k / 720.0) ]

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

    if slenderness region <= aspect then
        region
            .Rotate(Math.Tau * random.NextDouble())
            .Translate(polar (5.0 * random.NextDouble()) (Math.Tau * random.NextDouble()))
    else
        patch aspect random

let solvePatch (tolerance: float) (problem: PatchProblem) =
    let outcome = PatchSolver.Solve(problem, PatchSettings.Default.WithTolerance tolerance)
    Expecto.Expect.equal outcome.Status Status.Converged outcome.Message
    outcome

/// The surface with each coefficient of R changed, given its ring from the rim and its place in that ring.
let reshaped (change: int -> int -> float -> float) (surface: Surface) =
    let graph = surface.Graph

    let radii =
        graph.Radii |> Array.mapi (fun i -> change (i / graph.Angles.Count) (i % graph.Angles.Count))

    Surface.Of(RadialGraph(graph.Rays, graph.Rises, radii))

let enlarged (factor: float) =
    reshaped (fun _ _ radius -> factor * radius)
