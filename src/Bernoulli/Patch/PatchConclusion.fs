/// Measures and certifies the last iterate over a patch.
module internal Bernoulli.PatchConclusion

let outcome
    (problem: PatchProblem)
    (settings: PatchSettings)
    (iterations: PatchIterate[])
    (ending: Ending)
    : PatchOutcome =
    let best = Array.last iterations
    let summary = PatchSummary.Of best.shape
    let residual = PatchCertificate.Residual(problem.Posed best.flux, best.shape)

    let verdict =
        Driver.certified "surface" residual (PatchCertificate.Limit(best.errorEstimate, best.shape)) ending

    { problem = problem
      settings = settings
      status = verdict.Status
      message = verdict.Message
      iterations = iterations
      summary = summary
      identityResidual = residual }
