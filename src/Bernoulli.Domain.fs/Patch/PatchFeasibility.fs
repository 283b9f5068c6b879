namespace Bernoulli

/// Whether a surface can be the free boundary over a patch.
[<AbstractClass; Sealed>]
type PatchFeasibility =
    static member internal FindFault(region: Region, graph: RadialGraph) : string | null =
        if not (graph.Radii |> Array.forall (fun radius -> radius > 0.0 && radius < infinity)) then
            "The surface dips behind the wall."
        else
            match GraphMeasures.beyondRim graph region.loops[0] with
            | Some place -> $"The rim does not lie beyond K at {Points.brief place}."
            | None -> null

    /// Why the surface is not feasible, or null. It must lie in x₁ ≥ 0, and its rim must hold all of K strictly inside.
    static member FindFault(problem: PatchProblem, shape: Surface) : string | null =
        PatchFeasibility.FindFault((Require.notNull "problem" problem).region, (Require.notNull "shape" shape).Graph)
