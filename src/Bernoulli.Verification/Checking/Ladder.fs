namespace Bernoulli.Verification

open System
open Bernoulli

/// The two levels of a measurement. Their difference is taken as the error of the finer.
type internal Grade =
    | Coarse
    | Fine

/// Measurements at two grades, and along a parameter that tends to a limit.
module internal Ladder =
    /// Several numbers, each measured at both grades.
    let twice (measure: Grade -> float list) : Measured list =
        List.map2 (fun coarse fine -> Measured(fine, abs (fine - coarse))) (measure Coarse) (measure Fine)

    let positive (what: string) (number: Measured) : Finding = Finding.Less(what, 0.0, number)

    /// How every limit of zero is judged: each rung of a ladder is below half of the one before.
    /// A sequence that merely falls could settle anywhere.
    let vanishes (what: string) (ladder: Measured list) : Finding =
        List.pairwise ladder
        |> List.map (fun (before, after) -> Finding.Less($"{what} at least halves", after, 0.5 * before))
        |> Finding.all

    /// p in value ∝ hᵖ over the last step of a ladder on which h shrinks by the ratio.
    let rate (ratio: float) (ladder: Measured list) : float =
        let before, after = List.last (List.pairwise ladder)
        Math.Log(before.Value / after.Value, ratio)
