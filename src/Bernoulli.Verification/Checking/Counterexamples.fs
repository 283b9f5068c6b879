/// Makes a counterexample simpler while it still refutes.
module internal Bernoulli.Verification.Counterexamples

open System
open System.Reflection
open System.Runtime.CompilerServices
open FsCheck
open FsCheck.FSharp

/// The most candidates that one counterexample is checked against, and the most work, in the units of the budget.
let private mostCandidates: int = 60
let private mostWork: int = 800

let private fieldsOf (holder: obj) : obj list =
    [ for field in holder.GetType().GetFields(BindingFlags.Instance ||| BindingFlags.Public ||| BindingFlags.NonPublic) do
          yield! field.GetValue holder |> Option.ofObj |> Option.toList ]

let private closureKinds (arbitrary: obj) : Type list =
    [ for field in fieldsOf arbitrary do
          if field.GetType().IsGenericType then
              field.GetType().GetGenericTypeDefinition() ]

/// The two arguments of FsCheck's Arb.zip, if that made this arbitrary. Its shrinker steps both sides at once, and so
/// ends when either is simplest. No other pair may be taken apart, since its sides may depend on each other.
let private sidesOf (arbitrary: obj) : obj list =
    let any = Arb.fromGen (Gen.constant 0)

    match closureKinds arbitrary with
    | kinds when kinds = closureKinds (Arb.zip (any, any)) ->
        fieldsOf arbitrary
        |> List.collect fieldsOf
        |> List.filter (fun field -> not (isNull (field.GetType().GetMethod "Shrinker")))
    | _ -> []

let rec private simplerBySides (arbitrary: obj) (case: obj) : seq<obj> option =
    let simpler (side: obj) (value: objnull) =
        Option.ofObj value
        |> Option.bind (simplerBySides side)
        |> Option.defaultWith (fun () ->
            Seq.cast (
                unbox<Collections.IEnumerable>(
                    (nonNull (side.GetType().GetMethod "Shrinker")).Invoke(side, [| value |])
                )
            ))

    match case with
    | :? ITuple as pair when pair.Length = 2 ->
        match sidesOf arbitrary with
        | [ first; second ] ->
            let paired (left: objnull) (right: objnull) =
                nonNull (Activator.CreateInstance(case.GetType(), left, right))

            Some(
                Seq.append
                    (simpler first pair[0] |> Seq.map (fun left -> paired left pair[1]))
                    (simpler second pair[1] |> Seq.map (paired pair[0]))
            )
        | _ -> None
    | _ -> None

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

    let rec descend (simpler: 'Step -> seq<'Step>) (caseOf: 'Step -> 'T) (current: 'Step, judgement: Judgement) =
        let isEnough (_, found: Judgement) =
            candidates.Value <- candidates.Value + 1
            work.Value <- work.Value + found.Work
            found.Finding.Verdict = Verdict.Refuted || isSpent ()

        let tried =
            (if isSpent () then Seq.empty else simpler current)
            |> Seq.filter (fun candidate -> not (rejected.Exists(Unchecked.equals (caseOf candidate))))
            |> InOrder.until isEnough (fun candidate -> candidate, judge (caseOf candidate))

        rejected.AddRange(List.map (fst >> caseOf) tried)

        match List.tryLast tried with
        | Some(next, found) when found.Finding.Verdict = Verdict.Refuted ->
            moves.Value <- moves.Value + 1
            descend simpler caseOf (next, found)
        | _ -> caseOf current, judgement

    let ownShrinks (case: 'T) =
        Option.ofObj (box case)
        |> Option.bind (simplerBySides arbitrary)
        |> Option.fold (fun _ -> Seq.cast<'T>) (arbitrary.Shrinker case)

    let case, judgement = descend Recipe.simpler _.Case (recipe, first) |> descend ownShrinks id
    case, judgement, moves.Value
