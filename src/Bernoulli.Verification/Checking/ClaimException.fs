namespace Bernoulli.Verification

open System

/// A claim failed its test, or its check threw. The message names the claim, the case and the seed; what a check threw
/// is the InnerException.
[<Sealed>]
type ClaimException internal (claimId: string, seed: int64, case: string, message: string, inner: exn | null) =
    inherit Exception(message, inner)

    /// The id of the claim.
    member _.ClaimId: string = claimId

    /// The seed, which replays the run exactly.
    member _.Seed: int64 = seed

    /// The case, as text; empty if the generator threw.
    member _.Case: string = case
