namespace Bernoulli.Verification

open System
open FsCheck
open Bernoulli

module internal CaseLimits =
    let cases: Limits.Range<int> = { Least = 1; Most = 1_000 }

    let require (count: int) : int =
        Require.count cases "number of cases" count

    let requireBudget (budget: int) : int =
        Require.count { Least = 0; Most = 200_000 } "search budget" budget

/// A statement with a check that can fail. Claims.All has those of the literature; Create states your own.
[<NoEquality; NoComparison>]
type Claim =
    internal
        { id: string
          statement: string
          source: string
          expected: Verdict voption
          defaultCases: CaseCount
          searchBudget: int
          search: CaseSearch.Request -> CaseSearch.Record }

    /// A claim that is expected to hold. The check gets a solver and one case; it runs on several threads at once.
    static member Create<'T>
        (id: string, statement: string, cases: Arbitrary<'T>, check: Func<ClaimSolver, 'T, Finding>)
        : Claim =
        if String.IsNullOrWhiteSpace id then
            Require.refuse "id" "The id is blank; give a short name, such as \"apex-bound\"."

        let check = Require.notNull "check" check

        { id = id
          statement = Require.notNull "statement" statement
          source = ""
          expected = ValueSome Verdict.Holds
          defaultCases = Usual
          searchBudget = Exploration.usualBudget
          search = CaseSearch.run id (Require.notNull "cases" cases) (fun solver case -> check.Invoke(solver, case)) }

    /// The short name, such as "symmetry". With the seed it fixes the cases.
    member this.Id: string = this.id

    /// What is claimed.
    member this.Statement: string = this.statement

    /// Where the claim is made, such as "Section 3.2, Theorem 1"; empty unless it was given.
    member this.Source: string = this.source

    /// The verdict that the claim should get; null for a study.
    member this.Expected: Nullable<Verdict> = ValueOption.toNullable this.expected

    /// Whether this is an open question, for which any verdict is acceptable.
    member this.IsStudy: bool = this.expected.IsNone

    /// The number of random cases that a run tries unless it is given another. Unless it was set it is 20, and fewer
    /// are tried if they would exceed the default budget, as for patches.
    member this.DefaultCases: int =
        match this.defaultCases with
        | Exactly count -> count
        | Usual -> Exploration.usualCases

    /// The work that a run may spend; 2,500 unless it was set. The search for the worst case gets what the special
    /// cases and the first 20 random ones leave. A unit is about 10 ms of one core. It is counted from the size of
    /// each solve, so that a run repeats exactly.
    member this.SearchBudget: int = this.searchBudget

    /// A copy with another Source.
    member this.WithSource(source: string) : Claim =
        { this with source = Require.notNull "source" source }

    /// A copy that should get this verdict.
    member this.WithExpected(verdict: Verdict) : Claim =
        { this with expected = ValueSome(Require.defined "verdict" verdict) }

    /// A copy with another DefaultCases, from 1 to 1,000.
    member this.WithDefaultCases(cases: int) : Claim =
        { this with defaultCases = Exactly(CaseLimits.require cases) }

    /// A copy with another SearchBudget, from 0 to 200,000. With 0, only random cases are tried.
    member this.WithSearchBudget(budget: int) : Claim =
        { this with searchBudget = CaseLimits.requireBudget budget }

    /// A copy that expects no verdict.
    member this.AsStudy() : Claim = { this with expected = ValueNone }

    /// The id and the statement.
    override this.ToString() : string = $"{this.id}: {this.statement}"

/// Stating claims, for F#.
[<RequireQualifiedAccess>]
module Claim =
    /// A claim that is expected to hold. The check gets a solver and one case; it runs on several threads at once.
    let create
        (id: string)
        (statement: string)
        (cases: Arbitrary<'T>)
        (check: ClaimSolver -> 'T -> Finding)
        : Result<Claim, InputError> =
        Require.attempt (fun () -> Claim.Create(id, statement, cases, Func<ClaimSolver, 'T, Finding> check))

    /// Sets Source.
    let withSource (source: string) (claim: Claim) : Result<Claim, InputError> =
        Require.attempt (fun () -> claim.WithSource source)

    /// Sets Expected.
    let withExpected (verdict: Verdict) (claim: Claim) : Result<Claim, InputError> =
        Require.attempt (fun () -> claim.WithExpected verdict)

    /// Sets DefaultCases.
    let withDefaultCases (cases: int) (claim: Claim) : Result<Claim, InputError> =
        Require.attempt (fun () -> claim.WithDefaultCases cases)

    /// Sets SearchBudget.
    let withSearchBudget (budget: int) (claim: Claim) : Result<Claim, InputError> =
        Require.attempt (fun () -> claim.WithSearchBudget budget)

    /// Expects no verdict.
    let asStudy (claim: Claim) : Claim = claim.AsStudy()
