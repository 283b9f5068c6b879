namespace Bernoulli.Verification

open System
open System.Collections.Generic
open Bernoulli

/// The verdict on a claim, and what it rests on. Every number in it is finite.
[<Sealed>]
type Evidence internal (claim: Claim, seed: int64, record: CaseSearch.Record) =
    let decided: Part = record.Finding.Worst
    let readings: Reading[] = Reading.RangesOf record.Readings

    /// The claim that was checked.
    member _.Claim: Claim = claim

    /// Refuted if any case is; otherwise inconclusive if any case is; otherwise it holds.
    member _.Verdict: Verdict = decided.Verdict

    /// The verdict that the claim should get. A study accepts whatever it finds, so there it is the Verdict.
    member _.Expected: Verdict = defaultValueArg claim.expected decided.Verdict

    /// Whether the verdict is the expected one.
    member this.IsAsExpected: bool = this.Verdict = this.Expected

    /// Whether the verdict on Case is a theorem. A refutation is then proved; a claim that holds is proved only for
    /// that one case.
    member _.IsCaseProved: bool = record.Finding.IsProved

    /// The seed, which replays the run exactly.
    member _.Seed: int64 = seed

    /// The random cases up to the first counterexample, and at least 1. With the seed, this number replays the run.
    member _.Cases: int = max 1 record.Coverage.RandomCases

    /// All that was tried: the special cases, the random ones and those of the search.
    member _.Coverage: Coverage = record.Coverage

    /// The comparison that decided the verdict, or the reason that there was none to make.
    member _.Detail: string = decided.Detail

    /// Its two sides with their errors, as text; null when there was none.
    member _.Comparison: string | null = decided.Comparison |> Option.map string |> Option.toObj

    /// By how much that comparison was met; negative when it was missed. Null when there was none.
    member _.Margin: Nullable<float> = decided.Weighed |> Option.map _.Margin |> Option.toNullable

    /// The numerical error that the margin was weighed against. Null when there was none.
    member _.Error: Nullable<float> = decided.Weighed |> Option.map _.Error |> Option.toNullable

    /// The case that decided the verdict: the one with the least margin, the one in doubt, or the counterexample.
    /// Detail, Comparison, Margin and Error all describe this case.
    member _.Case: objnull = record.Case

    /// The same as the type that the generator gives.
    member _.CaseAs<'T>() : 'T =
        match record.Case with
        | :? 'T as case -> case
        | null -> Unchecked.defaultof<'T>
        | other -> Require.refuse "type" $"The case is a {other.GetType()}, not a {typeof<'T>}; ask for that type."

    /// The case as text. CaseText.Parse reads it back for numbers, regions, problems, the cases of the library's
    /// generators, and tuples of these.
    member _.WorstCase: string = record.Text

    /// The shrunk case that refutes the claim, as text; null unless it is refuted. For rings it is the commands that
    /// repeat its solves, ready for a shell, where all that they take has a spelling.
    member _.Counterexample: string | null =
        if decided.Verdict = Verdict.Refuted then defaultArg record.Commands record.Text else null

    /// How many times the counterexample was replaced by a simpler one.
    member _.Shrinks: int = record.Shrinks

    /// What else was measured, over all the cases.
    member _.Readings: IReadOnlyList<Reading> = Array.AsReadOnly readings

    /// All that a failed test should tell, a line for each part.
    member internal this.Account: string =
        let spoken (verdict: Verdict) =
            match verdict with
            | Verdict.Holds -> "holds"
            | Verdict.Refuted -> "is refuted"
            | _ -> "is inconclusive"

        let expectation =
            claim.expected
            |> ValueOption.filter ((<>) Verdict.Holds)
            |> ValueOption.fold (fun _ verdict -> $", though Verdict.{verdict} was expected") ""

        [ $"The claim {claim.id} {spoken decided.Verdict}{expectation}."
          $"  claim:     {claim.statement}"
          $"""  case:      {Prose.shortened record.Text}{if record.Shrinks > 0 then " (shrunk)" else ""}"""
          $"  decided:   {decided.Detail}"
          for numbers in Option.toList decided.Comparison do
              $"  compared:  {numbers}"
          if this.IsCaseProved then
              "  proved:    yes, for this case"
          for each in Option.toList decided.Weighed do
              $"  margin:    {Require.brief each.Margin}, against an error of {Require.brief each.Error}"
          for line in Option.toList record.Commands do
              $"  solves:    {line}"
          $"  tried:     {record.Coverage.Counts}"
          FormattableString.Invariant $"  replay:    seed {seed}, cases {this.Cases}" ]
        |> String.concat "\n"

    /// The verdict and its grounds, on one line.
    override this.ToString() : string =
        let weighed =
            match decided.Weighed with
            | Some each -> $", margin {Require.brief each.Margin} against an error of {Require.brief each.Error}"
            | None -> ""

        let counterexample =
            match this.Counterexample with
            | null -> $"; worst case: {Prose.shortened record.Text}"
            | case -> $"; counterexample: {case}"

        let run = FormattableString.Invariant $"cases {this.Cases}, seed {seed}"
        let proved = if this.IsCaseProved then ", this case proved" else ""
        let tried = if decided.Verdict = Verdict.Holds then $"; tried {this.Coverage.Counts}" else ""
        $"{claim.id}: {decided.Verdict} ({run}{proved}); {record.Finding.Grounds}{weighed}{tried}{counterexample}"
