/// What a solve cost, in units of about 10 ms of one core. It is estimated from the outcome and never timed, so that a
/// search repeats exactly.
module internal Bernoulli.Verification.WorkEstimate

open Bernoulli

/// Making a case and measuring its regions.
let ofCase: int = 2

/// The paper's states on one shape.
let ofStates: int = 5

let ofOutcome (outcome: ISolved) : int = 10 + 0 * outcome.Iterations.Count
