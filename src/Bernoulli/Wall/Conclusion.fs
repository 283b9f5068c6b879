/// Turns the iterates of a solve on the wall into its outcome.
module internal Bernoulli.Conclusion

/// The residual above which a curve cannot be what its method claims.
let private certificateLimit (settings: Settings) (summary: Summary) : float =
    if settings.method = Method.Newton then
        100.0 * settings.tolerance * summary.length / summary.apex
    elif settings.HasRobinWall then
        // The minimiser of J_ε is then another curve than the free boundary.
        infinity
    else
        0.02

let private identityResidual (problem: Problem) (best: Iterate) : float =
    // A flux that is unusable somewhere on the curve fails the identity outright.
    Require.attempt (fun () -> Certificate.Residual(problem.Posed best.flux, best.shape))
    |> Result.defaultValue 1.0

let outcome (problem: Problem) (settings: Settings) (iterations: Iterate[]) (ending: Ending) : Outcome =
    let best = Array.last iterations
    let summary = Summary.Of(problem, best.shape)
    let residual = identityResidual problem best
    let verdict = Driver.certified "curve" residual (certificateLimit settings summary) ending

    { problem = problem
      settings = settings
      status = verdict.Status
      message = verdict.Message
      iterations = iterations
      summary = summary
      errorEstimate = best.errorEstimate
      identityResidual = residual }
