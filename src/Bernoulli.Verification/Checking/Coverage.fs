namespace Bernoulli.Verification

open System
open System.Collections.Generic
open Bernoulli

module internal Prose =
    /// A message shows so much of a case.
    let private mostLetters: int = 1_000

    let shortened (text: string) : string =
        if text.Length <= mostLetters then text else text[.. mostLetters - 1] + "…"

/// What a check tried. A verdict says nothing of cases that are unlike these.
[<Sealed>]
type Coverage
    internal
    (
        special: string list,
        random: int,
        searched: int,
        unanswered: int,
        kinds: string list,
        ranges: (string * float) list
    ) =
    /// The special cases, which were tried first, as text.
    member val SpecialCases: IReadOnlyList<string> = Array.AsReadOnly(Array.ofList special)

    /// The number of random cases.
    member _.RandomCases: int = random

    /// The number of cases that the search tried. It is 0 if the budget or the generator left no room for one.
    member _.SearchedCases: int = searched

    /// How many of those had no answer, as when a solve did not converge. They do not count in the verdict.
    member _.Unanswered: int = unanswered

    /// The number of cases of each kind, such as "triangle".
    member val Kinds: IReadOnlyDictionary<string, int> = kinds |> List.countBy id |> List.sort |> readOnlyDict

    /// The range of each number that was drawn, and of the elongation of regions.
    member val Ranges: IReadOnlyList<Reading> = Array.AsReadOnly(Reading.RangesOf ranges)

    member internal _.Counts: string =
        let missed = if unanswered > 0 then $", {unanswered} of them with no answer" else ""
        $"{special.Length} special, {random} random and {searched} in the search{missed}"

    /// The counts, the kinds and the ranges.
    override this.ToString() : string =
        String.Join(
            "; ",
            [ this.Counts
              if this.Kinds.Count > 0 then
                  "kinds: " + String.Join(", ", this.Kinds.Keys)
              yield! Seq.map string this.Ranges ]
        )
