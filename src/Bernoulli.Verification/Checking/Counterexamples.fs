/// Makes a counterexample simpler while it still refutes.
module internal Bernoulli.Verification.Counterexamples

open FsCheck

/// The most candidates that one counterexample is checked against, and the most work, in the units of the budget.
let private mostCandidates: int = 60
let private mostWork: int = 800

/// The simplest case that was found, its judgement, and the moves to it. The draws shrink first, which works through
/// any filter or map; then the arbitrary's own shrinker has its turn.
let shrink
    (arbitrary: Arbitrary<'T>)
    (judge: 'T -> Judgement)
    (recipe: Recipe<'T>)
    (first: Judgement)
    : 'T * Judgement * int =
    let moves, candidates, work = ref 0, ref 0, ref 0
    let rejected = ResizeArray<'T>()

    let isSpent () =
        candidates.Value >= mostCandidates || work.Value >= mostWork

    // A proved counterexample shrinks only to another proved one.
    let refutes (found: Judgement) =
        found.Finding.Verdict = Verdict.Refuted && (found.Finding.IsProved || not first.Finding.IsProved)

    let isNew (case: 'T) =
        not (rejected.Exists(Unchecked.equals case))

    let rec descend (simpler: 'Step -> seq<'Step>) (caseOf: 'Step -> 'T) (current: 'Step, judgement: Judgement) =
        let isEnough (_, found: Judgement) =
            candidates.Value <- candidates.Value + 1
            work.Value <- work.Value + found.Work
            refutes found || isSpent ()

        let tried =
            (if isSpent () then Seq.empty else simpler current)
            |> Seq.filter (caseOf >> isNew)
            |> InOrder.until isEnough (fun candidate -> candidate, judge (caseOf candidate))

        rejected.AddRange(List.map (fst >> caseOf) tried)

        match List.tryLast tried with
        | Some(next, found) when refutes found ->
            moves.Value <- moves.Value + 1
            descend simpler caseOf (next, found)
        | _ -> caseOf current, judgement

    let ownShrinks (case: 'T) =
        Option.ofObj (box case)
        |> Option.bind (ZippedPairs.simplerBySides arbitrary)
        |> Option.fold (fun _ -> Seq.cast<'T>) (arbitrary.Shrinker case)

    let case, judgement = descend Recipe.simpler _.Case (recipe, first) |> descend ownShrinks id
    case, judgement, moves.Value
