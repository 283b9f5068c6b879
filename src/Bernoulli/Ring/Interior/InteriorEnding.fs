/// What the solve of an interior problem says beyond Newton's method.
module internal Bernoulli.InteriorEnding

open System
open Bernoulli.Core

/// Λ and its error; for a flux that varies, the least factor of it.
let constantOf (fold: Fold) : float * float =
    let flux = fold.Point.State.Frame.Problem.flux
    let value = fold.Point.State.Factor.Value * (if flux.IsConstant then flux.constant else 1.0)
    value, value * fold.Error

/// With enough digits that their rounding is small against the error.
let private spelled (value: float, error: float) : string =
    let digits, culture =
        Math.Clamp(int (floor (log10 value) - floor (log10 error)) + 2, 1, 16),
        Globalization.CultureInfo.InvariantCulture

    value.ToString($"g{digits}", culture) + " ± " + error.ToString("0.0e0", culture)

let lost (setback: Setback) : Ending =
    let status, reason = NewtonEnding.cause setback

    { Status = status
      Message = $"The branch of solutions was lost before the answer; try a start near it. {reason}" }

let private unreached (fold: Fold) : Ending =
    let least = Require.brief (fst (constantOf fold))

    let what =
        if fold.Point.State.Frame.Problem.flux.IsConstant then
            $"the flux {least}"
        else
            $"{least} times this flux"

    { Status = Status.Stalled
      Message =
        $"The least flux with a solution was not found: the branch goes on below its folds, down to {what}, and is lost there." }

/// The flux is not above the lowest fold.
let below (fold: Fold) : Ending =
    let flux = fold.Point.State.Frame.Problem.flux
    let constant = if fold.IsReached then spelled (constantOf fold) else ""

    if not fold.IsReached then
        unreached fold
    elif not (fold.IsAbove && fold.Point.State.IsConfirmed) then
        let what =
            if flux.IsConstant then
                $"the Bernoulli constant {constant}"
            else
                "the least that has a solution"

        { Status = Status.ResolutionLimit
          Message =
            $"The flux cannot be told from {what}, so there may be two solutions or none; the result is the ring at the fold." }
    elif flux.IsConstant then
        { Status = Status.NoSolution
          Message =
            $"There is no solution: the flux {Require.show flux.constant} is below the Bernoulli constant {constant}; give a larger one." }
    else
        { Status = Status.NoSolution
          Message =
            $"There is no solution: the least multiple of this flux that has one is {constant}; give a larger one." }

/// The tolerance is that of Λ. The ring meets it too, unless the fold is too flat to place.
let atFold (tolerance: float) (fold: Fold) : Ending =
    if not fold.IsReached then
        unreached fold
    elif not (fold.Error <= tolerance && fold.Point.State.IsConfirmed) then
        NewtonEnding.short "curve" TooFine tolerance fold.Error
    elif fold.Meets tolerance then
        NewtonEnding.converged
    else
        { Status = Status.Converged
          Message =
            "The constant meets the tolerance, but the curve does not: the flux changes too little along the branch to place the fold." }

/// The ending of a solve that began with holes on their branch, which leaves little doubt that there is a solution. A
/// hole is loose if an error in u moves it by ten thousand times as much.
let fromHoles (holes: RingState list) (ending: Ending) : Ending =
    let isLoose (hole: RingState) =
        hole.Uncertainty > 1e4 * hole.Curves[0].Response.CoreError * hole.Length

    let advice =
        if List.exists isLoose holes then
            " Next to nothing holds the hole in its place, as in the middle of a long container."
        elif Seeds.isSimple holes.Head.Frame.Problem then
            ""
        else
            " The solution may have other holes; a start can give them."

    if ending.Status = Status.Converged then
        ending
    else
        { ending with Message = ending.Message.Replace(NewtonEnding.mayHaveNone, "") + advice }

/// Says which branches were followed, where there may be others.
let withBranches (frame: RingFrame) (centres: HarmonicCentre list) (ending: Ending) : Ending =
    let places =
        String.Join(
            " and ",
            centres
            |> List.truncate 4
            |> List.map (fun centre -> Points.rough centre.Radius (frame.Place centre.Place))
        )

    let more = if centres.Length > 4 then $" and {centres.Length - 4} more places" else ""
    let why = if frame.Problem.flux.IsConstant then "The container is not convex" else "The flux varies"
    let what = if centres.Length = 1 then "branch that begins" else "branches that begin"

    if Seeds.isSimple frame.Problem then
        ending
    else
        { ending with
            Message =
                $"{ending.Message} {why}: this holds for the {what} with a small hole near {places}{more}, and there may be others." }
