namespace Bernoulli.Verification

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Threading

/// A claim as a regression test, in any test framework.
[<AbstractClass; Sealed; Extension>]
type ClaimExtensions =
    /// Checks the claim as ClaimVerifier.Check does, and throws ClaimException unless it gets its
    /// Expected verdict. An inconclusive run throws too, even for a study, unless that very verdict is expected.
    [<Extension>]
    static member Verify
        (
            claim: Claim,
            [<Optional; DefaultParameterValue 1L>] seed: int64,
            [<Optional>] cases: Nullable<int>,
            [<Optional>] cancellationToken: CancellationToken
        ) : unit =
        let evidence = ClaimVerifier.Check(claim, seed, cases, cancellationToken)

        if not evidence.IsAsExpected || (claim.IsStudy && evidence.Verdict = Verdict.Inconclusive) then
            raise (ClaimException(claim.Id, seed, evidence.WorstCase, evidence.Account, null))
