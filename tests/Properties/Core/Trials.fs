/// Ordinary random problems, on which the methods must converge from their own start.
module Trials

open Bernoulli
open Expecto

let private seeds count = seedsOr (List.init count id)

let private median (values: float[]) = (Array.sort values)[values.Length / 2]

/// The worst offset is that of the table in docs/mathematics/descent.md. Given seeds may reach twice that.
let private descents (method: Method) (objective: Objective) (count: int) (worst: float) =
    test $"{method} on {objective} converges at every size" {
        let offsetOf seed =
            let problem = RandomSizes.problem (100 * int objective + seed)

            let outcome =
                BernoulliSolver.Solve(problem, Settings.Default.WithMethod(method).WithObjective objective)

            Expect.equal outcome.Status Status.Converged $"{problem}: {outcome.Message}"

            expectBelow
                outcome.ErrorEstimate.Value
                $"{problem}: the error"
                (errorBetween outcome.Shape (Exact.Of problem).Shape)

            RandomSizes.offset problem outcome.Shape

        let offsets = Array.Parallel.map offsetOf (seeds count)

        printfn
            $"{method}, {objective}: {offsets.Length} converge, off by %.1e{median offsets} to %.1e{Array.max offsets}"

        expectBelow
            (if isThorough then 2.0 * worst else worst)
            "the largest offset of a tip or an apex"
            (Array.max offsets)
    }

[<Tests>]
let descentTrials =
    slowList
        "descent trials"
        [ descents Method.Gradient Objective.Penalized 12 9.1e-4
          descents Method.Gradient Objective.Neumann 3 4.6e-4
          descents Method.Gradient Objective.Dirichlet 3 2.1e-3
          descents Method.Gradient Objective.Gap 3 9.0e-4
          descents Method.Gradient Objective.KohnVogelius 2 2.1e-3
          descents Method.Lbfgs Objective.KohnVogelius 2 7.8e-5
          descents Method.Lbfgs Objective.Penalized 6 1.3e-3
          descents Method.Lbfgs Objective.Neumann 2 2.4e-6
          descents Method.Lbfgs Objective.Dirichlet 2 7.1e-4
          descents Method.Lbfgs Objective.Gap 2 1.2e-3 ]

[<Tests>]
let fluxTrials =
    slowList
        "flux trials"
        [ test "Newton's method converges on 199 of 200 smooth fluxes, and is never wrong" {
              let outcomes = seeds 50 |> Array.Parallel.map (RandomFluxes.problem >> BernoulliSolver.Solve)
              let converged = outcomes |> Array.filter _.IsConverged
              printfn $"smooth fluxes: {converged.Length} of {outcomes.Length} converge"
              Tally.expectRate 99.5 converged.Length outcomes.Length

              for outcome in converged do
                  expectBelow
                      (3.0 * outcome.ErrorEstimate.Value + 1e-12)
                      $"{outcome.Problem}: the identity's defect"
                      (Identity.defect outcome.Problem outcome.Shape)
          } ]
