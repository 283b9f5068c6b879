/// Solvers of patches with a planted fault, and the claims that each must refute.
module internal ClaimTests.FaultsOfPatches

open System.Numerics
open System.Threading
open Bernoulli
open Bernoulli.Verification
open RandomPatches

let private real = PatchEngine.boundaryIntegrals

/// It answers only the two runs of the first case, and no more tightly the second time, which spares dear solves.
let private withIterates (solves: int) (change: PatchOutcome -> PatchIterate -> Surface) =
    let calls = ref 0

    let planted problem _ token =
        if Interlocked.Increment &calls.contents > 2 * solves then
            failwith "Only the first case is solved."

        let outcome = real.SolvePatch problem Patches.settings token
        let iterations = outcome.iterations |> Array.map (fun each -> { each with shape = change outcome each })

        { outcome with
            iterations = iterations
            summary = PatchSummary.Of (Array.last iterations).shape }

    { SolvePatch = planted }

let private withAnswer (solves: int) (change: PatchOutcome -> Surface -> Surface) =
    withIterates solves (fun outcome iterate -> change outcome iterate.shape)

let private withStart (change: Surface -> Surface) =
    withIterates 1 (fun _ iterate -> if iterate.index = 0 then change iterate.shape else iterate.shape)

let private onChart (change: SurfaceChart -> SurfaceChart) (surface: Surface) =
    let graph = surface.Graph
    Surface.Of(RadialGraph(Rays(change graph.Chart, graph.Angles, graph.Rays.Widths), graph.Rises, graph.Radii))

let private taller (factor: float) =
    onChart (fun chart -> { chart with Height = factor * chart.Height })

let controls =
    [ "patch-symmetry",
      "a shifted answer",
      withAnswer 1 (fun _ -> onChart (fun chart -> { chart with Centre = chart.Centre + Complex(0.0, 0.01) }))
      "patch-inclusion",
      "the order reversed",
      withAnswer 2 (fun outcome -> enlarged (outcome.Problem.Region.Area ** -2.0))
      "patch-convexity",
      "a groove",
      withAnswer 1 (fun _ -> reshaped (fun ring _ radius -> if ring = 4 then 0.6 * radius else radius))
      "patch-apex", "a tower", withAnswer 2 (fun _ -> taller 10.0)
      "patch-apex", "an apex that sinks", withAnswer 2 (fun outcome -> taller (0.1 / outcome.Problem.Region.Area))
      "patch-slab-limit", "a thinner slab", withAnswer 3 (fun _ -> taller 0.9)
      "patch-contact", "a rim inside K", withAnswer 1 (fun _ -> enlarged 0.6)
      "patch-feasibility", "a start inside K", withStart (enlarged 0.5)
      "patch-feasibility", "a start behind the wall", withStart (taller -1.0)
      "patch-area",
      "a low disc",
      withAnswer 2 (fun outcome -> taller (if outcome.Problem.Region.ToString().StartsWith "disc" then 0.8 else 1.0)) ]

/// Each call fails, or ends with this status.
let failing (failure: unit -> exn) (status: Status option) =
    let any =
        lazy (PatchSolver.Solve(PatchProblem.Over(Region.Disc 1.0), PatchSettings.Default.WithMaxIterations 0))

    let stopped _ _ _ =
        match status with
        | Some ending -> { any.Value with conclusion.Status = ending }
        | None -> raise (failure ())

    { SolvePatch = stopped }
