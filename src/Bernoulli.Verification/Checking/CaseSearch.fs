/// Draws cases from a seed, judges each, and shrinks the first counterexample.
module internal Bernoulli.Verification.CaseSearch

open System
open System.Collections
open System.Globalization
open System.Runtime.CompilerServices
open FsCheck
open FsCheck.FSharp
open Bernoulli

/// The cases that were tried, the worst finding, and the case that gave it.
type Record = { Cases: int; Shrinks: int; Finding: Finding; Case: string }

/// The most candidates that one counterexample is checked against; each costs solves.
let private shrinkBudget: int = 60

/// FsCheck's size, which the generators of this library ignore.
let private size: int = 50

/// FNV-1a over the seed, the case number and the id, so that no case depends on any other.
let private randomOf (id: string) (seed: int64) (index: int) : Rnd =
    $"{uint64 seed}/{index}/{id}"
    |> Seq.fold (fun hash letter -> (hash ^^^ uint64 letter) * 0x100000001b3UL) 0xcbf29ce484222325UL
    |> Rnd

let rec private text (value: objnull) : string =
    let listed (items: seq<objnull>) = String.Join("; ", Seq.map text items)

    match value with
    | null -> "null"
    | :? string as word -> word
    | :? ITuple as tuple -> listed (Seq.init tuple.Length (fun i -> tuple[i]))
    | :? IEnumerable as items -> $"[{listed (Seq.cast items)}]"
    | other -> string other

/// A user's own type formats its numbers in the current culture.
let private describe (value: objnull) : string =
    let culture = CultureInfo.CurrentCulture
    CultureInfo.CurrentCulture <- CultureInfo.InvariantCulture

    try
        text value
    finally
        CultureInfo.CurrentCulture <- culture

let private judge (check: ClaimSolver -> 'T -> Finding) (solver: ClaimSolver) (case: 'T) : Finding =
    solver.CancellationToken.ThrowIfCancellationRequested()

    let own = solver.Afresh()

    try
        let finding = Require.notNull "finding" (check own case)
        { finding with commands = own.Commands }
    with
    | NoAnswerException reason -> Finding.Inconclusive reason
    | :? InvalidInputException as refusal -> Finding.Inconclusive $"An input was refused. {refusal.Message}"

/// Names the place of a fault in a user's own check, generator or shrinker. Cancelling is none.
let private located (id: string, seed: int64) (solver: ClaimSolver) (case: Lazy<string>) (work: unit -> 'T) : 'T =
    try
        work ()
    with fault when not (fault :? ClaimException || solver.CancellationToken.IsCancellationRequested) ->
        let place = if case.Value = "" then "in its generator" else $"on the case {case.Value}"

        let message =
            FormattableString.Invariant
                $"The claim {id} threw {fault.GetType().Name} {place}, with seed {seed}: {fault.Message}"

        raise (ClaimException(id, seed, case.Value, message, fault))

/// Moves to the first simpler case that is still refuted, until there is none. Gives the case and the moves made.
let private shrink (simpler: 'T -> seq<'T>) (judged: 'T -> Finding) (first: 'T * Finding) : ('T * Finding) * int =
    let rec descend (case, finding) (moves: int) (budget: int) =
        let refuting =
            simpler case
            |> Seq.truncate budget
            |> Seq.mapi (fun tried candidate -> tried + 1, (candidate, judged candidate))
            |> Seq.tryFind (fun (_, (_, found)) -> found.Verdict = Verdict.Refuted)

        match refuting with
        | Some(tried, next) -> descend next (moves + 1) (budget - tried)
        | None -> (case, finding), moves

    descend first 0 shrinkBudget

let run
    (id: string)
    (arbitrary: Arbitrary<'T>)
    (check: ClaimSolver -> 'T -> Finding)
    (solver: ClaimSolver, seed: int64, cases: int)
    : Record =
    let judged (case: 'T) =
        located (id, seed) solver (lazy (describe (box case))) (fun () -> judge check solver case)

    let generated (work: unit -> 'R) : 'R =
        located (id, seed) solver (lazy "") work

    let rec draw (index: int) (earlier: ('T * Finding) list) =
        match earlier with
        | (_, last) :: _ when index = cases || last.Verdict = Verdict.Refuted -> List.rev earlier
        | _ ->
            let case =
                generated (fun () -> Gen.sampleWithSeed (randomOf id seed index) size 1 arbitrary.Generator |> Seq.head)

            draw (index + 1) ((case, judged case) :: earlier)

    let tried = draw 0 []
    let worst = tried |> List.maxBy (fun (_, finding) -> finding.Severity)

    let (case, finding), shrinks =
        if (snd worst).Verdict = Verdict.Refuted then
            generated (fun () -> shrink arbitrary.Shrinker judged worst)
        else
            worst, 0

    let readings = List.collect (fun (_, found: Finding) -> found.readings) tried

    { Cases = tried.Length
      Shrinks = shrinks
      Finding = { finding with readings = readings @ finding.readings }
      Case = describe (box case) }
