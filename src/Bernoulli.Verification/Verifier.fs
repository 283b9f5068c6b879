namespace Bernoulli.Verification

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open System.Threading
open Bernoulli

module internal Runner =
    let engines: Engines =
        { Wall = Engine.finiteElements
          Ring = RingEngine.boundaryIntegrals
          Patch = PatchEngine.boundaryIntegrals }

    let check
        (engines: Engines)
        (cancellation: CancellationToken)
        (seed: int64)
        (cases: CaseCount)
        (claim: Claim)
        : Evidence =
        let request: CaseSearch.Request =
            { Solver = ClaimSolver(engines, cancellation)
              Seed = seed
              Cases = cases
              Budget = claim.searchBudget }

        Evidence(claim, seed, claim.search request)

    /// The claims run side by side; the observer sees one at a time.
    let checkAll (checkOne: Claim -> Evidence) (observe: Evidence -> unit) (claims: Claim[]) : Evidence[] =
        let run (claim: Claim) =
            let evidence = checkOne claim
            lock claims (fun () -> observe evidence)
            evidence

        InOrder.map run claims |> Array.ofList

/// Checking claims, for C#. Bad input throws InvalidInputException, and cancelling throws OperationCanceledException.
/// The evidence depends only on the claim with its budget, the seed and the number of random cases.
[<AbstractClass; Sealed>]
type ClaimVerifier =
    /// Checks one claim on its special cases, on 1 to 1,000 random ones or its DefaultCases, and by a search.
    static member Check
        (
            claim: Claim,
            [<Optional; DefaultParameterValue 1L>] seed: int64,
            [<Optional>] cases: Nullable<int>,
            [<Optional>] cancellationToken: CancellationToken
        ) : Evidence =
        let own = (Require.notNull "claim" claim).defaultCases
        let count = if cases.HasValue then Exactly(CaseLimits.require cases.Value) else own
        Runner.check Runner.engines cancellationToken seed count claim

    /// Checks several claims side by side. The evidence is reported as it is found, and returned in the order given.
    static member CheckAll
        (
            claims: IEnumerable<Claim>,
            [<Optional; DefaultParameterValue 1L>] seed: int64,
            [<Optional>] cases: Nullable<int>,
            [<Optional; DefaultParameterValue(null: IProgress<Evidence> | null)>] progress: IProgress<Evidence> | null,
            [<Optional>] cancellationToken: CancellationToken
        ) : IReadOnlyList<Evidence> =
        if cases.HasValue then
            CaseLimits.require cases.Value |> ignore<int>

        let observe evidence =
            match progress with
            | null -> ()
            | observer -> observer.Report evidence

        Require.notNull "claims" claims
        |> Seq.map (Require.notNull "claim")
        |> Seq.toArray
        |> Runner.checkAll (fun claim -> ClaimVerifier.Check(claim, seed, cases, cancellationToken)) observe
        |> Array.AsReadOnly
        :> IReadOnlyList<Evidence>

/// Checking claims, for F#.
[<RequireQualifiedAccess>]
module Verifier =
    /// Checks a claim on its special cases, on its DefaultCases, and by a search.
    let check (seed: int64) (claim: Claim) : Evidence = ClaimVerifier.Check(claim, seed)

    /// Checks claims side by side, on 1 to 1,000 cases each or on their DefaultCases, and shows the evidence to an
    /// observer as it is found. Cancelling raises OperationCanceledException.
    let checkAll
        (observe: Evidence -> unit)
        (cancellation: CancellationToken)
        (seed: int64)
        (cases: int option)
        (claims: seq<Claim>)
        : Result<IReadOnlyList<Evidence>, InputError> =
        let progress =
            { new IProgress<Evidence> with
                member _.Report(evidence: Evidence) : unit = observe evidence }

        Require.attempt (fun () ->
            ClaimVerifier.CheckAll(claims, seed, Option.toNullable cases, progress, cancellation))
