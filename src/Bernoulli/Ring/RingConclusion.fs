/// Measures and certifies the last iterate of a ring.
module internal Bernoulli.RingConclusion

let outcome (problem: RingProblem) (settings: RingSettings) (iterations: RingIterate[]) (ending: Ending) : RingOutcome =
    let best = Array.last iterations
    let posed = problem.Posed best.flux
    let summary = RingSummary.Of(posed, best.shape)

    // An error δ leaves a defect of about Q·δ, and the energy is about Q times the length.
    let share =
        if ending.Status = Status.Converged then
            settings.tolerance
        else
            best.errorEstimate / summary.length

    let expected = share * summary.energy

    let residual =
        Require.attempt (fun () -> RingCertificate.Within(3.0 * expected, posed, best.shape))
        |> Result.defaultValue 1.0

    let verdict = Driver.certified "curve" residual (30.0 * expected) ending

    { problem = problem
      settings = settings
      status = verdict.Status
      message = verdict.Message
      iterations = iterations
      summary = summary
      identityResidual = residual }

/// The same for a hole whose flux was found, as the solution of the problem with its area.
let ofHole (container: Region) (settings: RingSettings) (iterations: RingIterate[]) (ending: Ending) : RingOutcome =
    let volume = container.Area - (Array.last iterations).shape.Area
    outcome (RingProblem.Interior(container).WithVolume volume) settings iterations ending
