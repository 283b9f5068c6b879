namespace Bernoulli.Verification

open System
open Bernoulli

/// What the measurements say of a claim. It is numerical evidence, unless a finding is marked as proved.
type Verdict =
    /// Every case bore the claim out, by a check that could have failed.
    | Holds = 1
    /// A case contradicts the claim by more than the numerical error.
    | Refuted = 2
    /// The error hides the answer, or the solver gave none.
    | Inconclusive = 3

type internal Relation =
    | IsLess
    | IsAtMost
    | IsEqual

/// Two numbers that should stand in a relation.
type internal Comparison =
    {
        Relation: Relation
        Left: float
        Right: float
        /// A bound on the error of their difference.
        Error: float
        /// The smallest violation that the check must be able to see.
        Resolution: float
        /// The errors of the two sides, where each came with its own.
        SideErrors: (float * float) option
        /// Whether it failed, but no second run could tell if it fails again.
        IsUnconfirmed: bool
        /// The ends of the two sides, where both are proved. Stored as floats, because Finding has structural
        /// comparison and Enclosure has none.
        Ends: ((float * float) * (float * float)) option
    }

    member this.Enclosures: (Enclosure * Enclosure) option =
        this.Ends |> Option.map (fun (left, right) -> Enclosure.Between left, Enclosure.Between right)

    /// The verdict that holds for all numbers of the two enclosures, if there is one.
    member this.Proved: Verdict option =
        match this.Enclosures, this.Relation with
        | Some(left, right), IsLess when left.Upper < right.Lower -> Some Verdict.Holds
        | Some(left, right), IsAtMost when left.Upper <= right.Lower -> Some Verdict.Holds
        | Some(left, right), IsLess when left.Lower >= right.Upper -> Some Verdict.Refuted
        | Some(left, right), _ when left.Lower > right.Upper -> Some Verdict.Refuted
        | Some(left, right), IsEqual when left.Upper < right.Lower -> Some Verdict.Refuted
        | _ -> None

    /// By how much the relation is met.
    member this.Margin: float =
        (if this.Relation = IsEqual then -abs(this.Left - this.Right) else this.Right - this.Left) + 0.0

    member this.IsUsable: bool = Double.IsFinite this.Margin && Double.IsFinite this.Error && this.Error >= 0.0

    member this.Verdict: Verdict =
        let margin, error, isSharp = this.Margin, this.Error, this.Error <= this.Resolution

        match this.Relation with
        | _ when this.Proved.IsSome -> this.Proved.Value
        | _ when this.IsUnconfirmed || not this.IsUsable -> Verdict.Inconclusive
        | _ when this.Enclosures.IsSome ->
            if isSharp && this.Relation <> IsLess then Verdict.Holds else Verdict.Inconclusive
        | _ when margin < -error -> Verdict.Refuted
        | IsLess when margin = -error -> Verdict.Refuted
        | IsLess when margin > error -> Verdict.Holds
        | IsAtMost when margin >= error || isSharp -> Verdict.Holds
        | IsEqual when isSharp -> Verdict.Holds
        | _ -> Verdict.Inconclusive

    member this.Size: float = max (abs this.Left) (abs this.Right)

    /// Whether a number claims to be right to rounding.
    static member IsBare(number: Measured) : bool =
        number.Error <= 1e-13 * abs number.Value

    /// How many sides claim that. Two whole numbers are taken to have been counted, and so to be exact.
    member this.BareSides: int =
        let bare (size: float) (error: float) =
            if Comparison.IsBare(Measured(size, error)) then 1 else 0

        match this.SideErrors with
        | _ when this.Enclosures.IsSome -> 0
        | _ when Double.IsInteger this.Left && Double.IsInteger this.Right -> 0
        | Some(left, right) -> bare this.Left left + bare this.Right right
        | None -> 2 * bare this.Size this.Error

    /// The two sides and their errors.
    override this.ToString() : string =
        let sign =
            match this.Relation with
            | IsLess -> '<'
            | IsAtMost -> '≤'
            | IsEqual -> '='

        match this.Enclosures, this.SideErrors with
        | Some(left, right), _ -> $"{left} {sign} {right}"
        | _, Some(left, right) -> $"{Measured(this.Left, left)} {sign} {Measured(this.Right, right)}"
        | _ -> $"{Require.show this.Left} {sign} {Require.show this.Right}, with an error of {Require.brief this.Error}"

/// One part of a finding: what was compared, or the reason that nothing was.
type internal Part =
    { What: string
      Comparison: Comparison option }

    member this.Verdict: Verdict =
        this.Comparison |> Option.fold (fun _ each -> each.Verdict) Verdict.Inconclusive

    member this.Weighed: Comparison option = this.Comparison |> Option.filter _.IsUsable

    member this.IsProved: bool = this.Comparison |> Option.exists _.Proved.IsSome

    /// Larger is worse: a proved refutation, then any other, then a doubt, and among equals the least margin.
    member this.Severity: int * float =
        let shortfall = this.Weighed |> Option.fold (fun _ each -> -each.Margin) infinity

        match this.Verdict with
        | Verdict.Refuted -> (if this.IsProved then 3 else 2), shortfall
        | Verdict.Holds -> 0, shortfall
        | _ -> 1, shortfall

    member this.Detail: string =
        match this.Comparison with
        | Some { Ends = Some _ } when this.Verdict = Verdict.Inconclusive -> $"{this.What}: the enclosures overlap"
        | Some each when not (each.IsUsable || this.IsProved) ->
            $"{this.What}: a value or its error is not a usable number"
        | Some each when each.IsUnconfirmed ->
            $"{this.What}: it failed, but a run at a tighter tolerance gave no answer"
        | _ -> this.What
