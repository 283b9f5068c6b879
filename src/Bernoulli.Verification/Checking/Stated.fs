/// How the library's own claims are written down.
module internal Bernoulli.Verification.Stated

open System
open FsCheck

/// Each of them is checked in every run of the tool, so its search is short unless it says otherwise.
let private searchBudget: int = 300

let claim
    (id: string, source: string, cases: int)
    (statement: string)
    (arbitrary: Arbitrary<'T>)
    (check: ClaimSolver -> 'T -> Finding)
    : Claim =
    let created = Claim.Create(id, statement, arbitrary, Func<ClaimSolver, 'T, Finding> check)
    created.WithSource(source).WithDefaultCases(cases).WithSearchBudget searchBudget

/// The same for a claim that is checked in several dimensions. Off the plane its id ends in the dimension.
let claimIn
    (dimension: int)
    (id: string, source: string, cases: int)
    (statement: string)
    : Arbitrary<'T> -> (ClaimSolver -> 'T -> Finding) -> Claim =
    if dimension = 2 then
        claim (id, source, cases) statement
    else
        claim ($"{id}-{dimension}d", source, cases) $"For N = {dimension}: {statement}"

let falseAsPrinted (claim: Claim) : Claim = claim.WithExpected Verdict.Refuted
