open Bernoulli.Verification

let longer (solver: ClaimSolver) (pair: NestedPair) : Finding =
    let inner, outer = solver.Solve pair.Inner, solver.Solve pair.Outer
    let error = inner.ErrorEstimate.Value + outer.ErrorEstimate.Value
    Finding.less "the inner Γ is the shorter" error inner.Summary.Length outer.Summary.Length

let evidence =
    Claim.create "length-grows" "Γ grows longer as K does." (Generators.NestedPairs()) longer
    |> Result.map (Verifier.check 1L)

match evidence with
| Ok found -> printfn $"{found}"
| Error refusal -> eprintfn $"{refusal}"

exit (
    if Result.exists (fun (found: Evidence) -> found.IsAsExpected) evidence then
        0
    else
        1
)
