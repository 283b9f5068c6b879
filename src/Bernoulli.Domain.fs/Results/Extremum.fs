namespace Bernoulli

open System
open System.Collections.Generic

/// One case that a search for an extremum evaluated.
[<Sealed>]
type SearchStep<'T> internal (index: int, case: 'T, value: Measured, isBestSoFar: bool) =
    /// How many cases had a value before it.
    member _.Index: int = index

    /// The case.
    member _.Case: 'T = case

    /// The value of the function there.
    member _.Value: Measured = value

    /// Whether the value is better than all before it.
    member _.IsBestSoFar: bool = isBestSoFar

    /// The index and the value.
    override _.ToString() : string = $"Case {index}: {value}"

/// The best case that a search found. A search can miss a better one, so it bounds the true extremum from one side.
[<Sealed>]
type Extremum<'T>
    internal (isMaximum: bool, case: 'T, text: string, value: Measured, history: SearchStep<'T>[], unanswered: int) =
    /// Whether the largest value was sought, and not the least.
    member _.IsMaximum: bool = isMaximum

    /// The extremal case, such as a region.
    member _.Case: 'T = case

    /// The extremal case as text, which CaseText.Parse reads back.
    member _.Text: string = text

    /// The value of the function at that case, from a second run at a tighter tolerance. The error is that of this one
    /// value. It does not bound the distance to the true extremum.
    member _.Value: Measured = value

    /// Every case that had a value, in the order of the search.
    member _.History: IReadOnlyList<SearchStep<'T>> = Array.AsReadOnly history

    /// The number of cases that had no value, as when a solve did not converge.
    member _.Unanswered: int = unanswered

    /// The value and the case.
    override _.ToString() : string =
        let missed = if unanswered > 0 then $" ({unanswered} more had no value)" else ""
        $"""The {if isMaximum then "largest" else "least"} of {history.Length} values{missed} is {value}, at {text}"""
