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
          Constant = fun container settings cancellation -> RingSolver.Constant(container, settings, cancellation)
          Branch =
            fun container settings cancellation ->
                List.ofSeq (RingSolver.Branch(container, settings, Nullable(), cancellation))
          RingPotential = RingField.Potential >> probe }
