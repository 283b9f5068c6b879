namespace Bernoulli.Verification

open System
open System.Threading
open Bernoulli

/// Everything that a check asks of the solver of rings. The tests replace it with wrong ones.
[<NoEquality; NoComparison>]
type internal RingEngine =
    { SolveRing: RingProblem -> RingSettings -> CancellationToken -> RingOutcome
      Constant: Region -> RingSettings -> CancellationToken -> RingOutcome
      Branch: Region -> RingSettings -> CancellationToken -> RingOutcome list
      RingPotential: RingOutcome -> Probe }

module internal RingEngine =
    let private probe (field: RingField) : Probe =
        { ValueAt = field.ValueAt; GradientAt = field.GradientAt }

    let boundaryIntegrals: RingEngine =
        { SolveRing = fun problem settings cancellation -> RingSolver.Solve(problem, settings, null, cancellation)
          Constant =
            fun container settings cancellation ->
                RingSolver.ConstantNear(container, { settings with start = None }, settings.start, cancellation)
          Branch =
            fun container settings cancellation ->
                List.ofSeq (RingSolver.Branch(container, settings, Nullable(), cancellation))
          RingPotential = RingField.Potential >> probe }

    /// A solution nearby as the start, where theory says that there is no other solution for it to lead to.
    let startAround (problem: RingProblem) (settings: RingSettings) (nearby: IOutcome) : RingSettings option =
        let isUnique (each: RingProblem) =
            not each.isInterior
            && each.Flux.IsConstant
            && each.boundaryValue.IsConstant
            && each.region.loops.Length = 1
            && each.region.IsStarShapedAbout each.region.Centroid

        match nearby with
        | :? RingOutcome as other when
            settings.start.IsNone && other.IsConverged && not other.problem.isInterior && isUnique problem
            ->
            Some(settings.WithStart other.Shape)
        | _ -> None

    /// The hole at the fold of a container nearby. The search for the constant uses it only in a convex container.
    let startAtFold (settings: RingSettings) (nearby: IOutcome) : RingSettings option =
        match nearby with
        | :? RingOutcome as other when other.IsConverged && other.Route = Route.ConstantSearch ->
            Some(settings.WithStart other.Shape)
        | _ -> None
