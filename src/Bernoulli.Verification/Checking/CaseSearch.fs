/// Explores the cases of a claim, finds the one that decides its verdict, and shrinks a counterexample.
module internal Bernoulli.Verification.CaseSearch

open FsCheck
open Bernoulli

[<NoEquality; NoComparison>]
type Request = { Solver: ClaimSolver; Seed: int64; Cases: CaseCount; Budget: int }

/// The case that decides, with its finding, and what else was tried.
[<NoEquality; NoComparison>]
type Record =
    { Case: objnull
      Text: string
      Finding: Finding
      Commands: string option
      Shrinks: int
      Readings: (string * float) list
      Coverage: Coverage }

/// Names the place of a fault in a user's own check, generator or shrinker. Cancelling is none.
let located (subject: string) (id: string) (request: Request) (case: Lazy<string>) (work: unit -> 'T) : 'T =
    try
        work ()
    with fault when not (fault :? ClaimException || request.Solver.CancellationToken.IsCancellationRequested) ->
        let place =
            if case.Value = "" then
                "in its generator"
            else
                $"on the case {Prose.shortened case.Value}"

        let message =
            System.FormattableString.Invariant
                $"{subject} threw {fault.GetType().Name} {place}, with seed {request.Seed}: {fault.Message}"

        raise (ClaimException(id, request.Seed, case.Value, message, fault))

let private isUnanswered (trial: Trial<'T, Judgement>) : bool =
    trial.Provenance = SearchedCase && trial.Evaluation.Result.Finding.Worst.Weighed.IsNone

let private coverageOf (trials: Trial<'T, Judgement> list) : Coverage =
    let from (provenance: Provenance) =
        trials |> List.filter (fun trial -> trial.Provenance = provenance)

    // Draws with the same name get separate ranges: Q, Q 2, and so on.
    let traits (trial: Trial<'T, Judgement>) =
        [ for name, found in
              trial.Recipe.Draws
              |> List.collect (fun draw -> draw.Source.Traits draw.Choice.Value)
              |> List.groupBy fst do
              for index, (_, value) in List.indexed found -> (if index = 0 then name else $"{name} {index + 1}"), value ]

    Coverage(
        [ for trial in from SpecialCase -> CaseText.Format trial.Recipe.Case ],
        (from RandomCase).Length,
        (from SearchedCase).Length,
        (List.filter isUnanswered trials).Length,
        trials
        |> List.collect (fun trial -> trial.Recipe.Draws |> List.map _.Choice.Charts.Head.Name |> List.distinct)
        |> List.filter ((<>) ""),
        List.collect traits trials
    )

let run (id: string) (arbitrary: Arbitrary<'T>) (check: ClaimSolver -> 'T -> Finding) (request: Request) : Record =
    let subject = $"The claim {id}"

    let judge (case: 'T) : Judgement =
        located subject id request (lazy (CaseText.Format case)) (fun () ->
            Judgement.ofCheck (fun own -> check own case) request.Solver)

    let evaluate case : Evaluation<Judgement> =
        let judgement = judge case

        { Result = judgement
          Score = if judgement.Finding.Worst.Weighed.IsSome then judgement.Finding.Lead else None
          IsDecisive = judgement.Finding.Verdict = Verdict.Refuted
          Work = judgement.Work }

    located subject id request (lazy "") (fun () ->
        let trials: Trial<'T, Judgement> list =
            Exploration.run
                { Run = id, request.Seed
                  Generator = arbitrary.Generator
                  Cases = request.Cases
                  Budget = request.Budget
                  Target = Some 0.0
                  Evaluate = evaluate }

        let worst =
            trials |> List.filter (isUnanswered >> not) |> List.maxBy _.Evaluation.Result.Finding.Worst.Severity

        let own = worst.Evaluation.Result

        let case, judgement, shrinks =
            if own.Finding.Verdict = Verdict.Refuted then
                Counterexamples.shrink arbitrary judge worst.Recipe own
            else
                worst.Recipe.Case, own, 0

        { Case = box case
          Text = CaseText.Format case
          Finding = judgement.Finding
          Commands = judgement.Commands
          Shrinks = shrinks
          Readings = (trials |> List.collect _.Evaluation.Result.Finding.readings) @ judgement.Finding.readings
          Coverage = coverageOf trials })
