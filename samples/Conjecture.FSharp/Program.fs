open Bernoulli.Verification

let longer (solver: ClaimSolver) (pair: NestedPair) : Finding =
    let inner, outer = solver.Solve pair.Inner, solver.Solve pair.Outer
    let error = inner.ErrorEstimate.Value + outer.ErrorEstimate.Value
    Finding.less "the inner Γ is the shorter" error inner.Summary.Length outer.Summary.Length

match Claim.create "length-grows" "Γ grows longer as K does." (Generators.NestedPairs()) longer with
| Error refusal -> failwith refusal.Message
| Ok claim ->
    let evidence = Verifier.check 1L claim
    printfn $"{evidence}"
    exit (if evidence.IsAsExpected then 0 else 1)
