/// What the solve of an interior problem says beyond Newton's method.
module internal Bernoulli.InteriorEnding

open System

/// Λ and its error; for a flux that varies, the least factor of it.
let constantOf (threshold: Threshold) : float * float =
    let flux = threshold.Ring.Frame.Problem.Flux
    let value = threshold.Factor * (if flux.IsConstant then flux.constant else 1.0)
    value, value * threshold.Error

/// With enough digits that their rounding is small against the error.
let private spelled (value: float, error: float) : string =
    let digits, culture =
        Math.Clamp(int (floor (log10 value) - floor (log10 error)) + 2, 1, 16),
        Globalization.CultureInfo.InvariantCulture

    value.ToString($"g{digits}", culture) + " ± " + error.ToString("0.0e0", culture)

let lost: Setback -> Ending =
    NewtonEnding.after "The branch of solutions was lost before the answer; try a start near it."

let lostBranch: Setback -> Ending =
    NewtonEnding.after "The branch could not be followed past this solution."

let afterSwitch: Note =
    Note.Of(Remark.BranchSwitch, "Just before this solution the branch ends on another, which is followed from here.")

let searchLost: Setback -> Ending =
    NewtonEnding.after "The search stopped early, so there may be solutions or none; try a start."

let narrowPeak (place: Point) : Ending =
    Ending.ofStatus
        Status.ResolutionLimit
        $"The flux has a peak at {Points.brief place} that is too narrow for the search from above, so a solution \
          may have been missed; give a start around the peak, with the default branch."

let private unreached (threshold: Threshold) : Ending =
    let least = Require.brief (fst (constantOf threshold))

    let what =
        if threshold.Ring.Frame.Problem.Flux.IsConstant then
            $"the flux {least}"
        else
            $"{least} times this flux"

    Ending.ofStatus
        Status.Stalled
        $"The least flux with a solution was not found: the solutions go down to {what}, and are lost there."

/// The flux lies within the error of a threshold.
let undecided (threshold: Threshold) : Ending =
    let what =
        if threshold.Ring.Frame.Problem.Flux.IsConstant then
            spelled (constantOf threshold)
        else
            $"{spelled (constantOf threshold)} times itself"

    if threshold.Kind = Unreached then
        unreached threshold
    else
        Ending.ofStatus
            Status.ResolutionLimit
            $"The flux cannot be told from {what}, where a branch of solutions ends. So that branch may have a \
              solution or none; the result is the ring at its end."
        |> Ending.noting (Note.Of Remark.FluxUndecided)

let private denied (reason: string) : Ending =
    Ending.ofStatus Status.NoSolution $"There is no solution: {reason}; give a larger one."

/// The holes have vanished from above, and the least flux with a solution is not known.
let vanished (flux: Flux) : Ending =
    let what = if flux.IsConstant then $"the flux {Require.show flux.constant}" else "this flux"
    denied $"{what} is too small for any hole"

/// The flux is not above the lowest threshold.
let below (threshold: Threshold) : Ending =
    let flux, constant = threshold.Ring.Frame.Problem.Flux, spelled (constantOf threshold)

    let reason =
        if flux.IsConstant then
            $"the flux {Require.show flux.constant} is below the Bernoulli constant {constant}"
        else
            $"the least multiple of this flux for which one was found is {constant}"

    if threshold.IsAbove && threshold.Ring.IsConfirmed then
        denied reason
    else
        undecided threshold

/// The tolerance is that of Λ. The ring meets it too, unless the fold is too flat to place or a neck is closing.
let atThreshold (tolerance: float) (threshold: Threshold) : Ending =
    let converged remark sentence =
        Ending.ofStatus Status.Converged "The constant meets the tolerance."
        |> Ending.noting (Note.Of(remark, sentence))

    match threshold.Kind with
    | Unreached -> unreached threshold
    | _ when threshold.Error > max tolerance NewtonEnding.roughest -> unreached threshold
    | _ when not (threshold.Error <= tolerance && threshold.Ring.IsConfirmed) ->
        NewtonEnding.short tolerance threshold.Error TooFine
    | AtClosedNeck ->
        converged
            Remark.ClosedNeck
            "It is no fold: a neck of the hole closes there, and the result is a solution just above it."
    | AtFold when threshold.ShapeError <= tolerance * threshold.Ring.Length -> NewtonEnding.converged
    | AtFold ->
        converged
            Remark.ShapeMissesTolerance
            "The curve does not: the flux changes too little along the branch to place the fold."

/// A fold of a branch that is not at the Bernoulli constant, which may be known.
let atOtherFold (tolerance: float) (constant: Threshold option) (fold: Threshold) : Ending =
    let ending = atThreshold tolerance fold

    let what =
        match constant with
        | Some least -> $"It is not the Bernoulli constant, which is {spelled (constantOf least)}."
        | None -> "Whether it is the Bernoulli constant could not be decided."

    if ending.Status = Status.Converged then
        { ending with
            Message = "The branch turns back in a fold, whose flux meets the tolerance." }
        |> Ending.noting (Note.Of(Remark.OtherFold, what))
    else
        ending

/// A hole is ill-conditioned if an error in u moves it by this many times as much.
let private illConditioned: float = 1e4

/// The ending of a solve that began with holes on their branch, which leaves little doubt that there is a solution.
let fromHoles (holes: RingState list) (ending: Ending) : Ending =
    let isLoose (hole: RingState) =
        hole.Uncertainty > illConditioned * hole.Curves[0].Response.CoreError * hole.Length

    let farOff, others = ending.Notes |> List.partition (fun note -> note.Remark = Remark.MayHaveNoSolution)

    let advice =
        if List.exists isLoose holes then
            " The position of the hole is ill-conditioned, as in the middle of a long container."
        elif farOff.IsEmpty || Seeds.isSimple holes.Head.Frame.Problem then
            ""
        else
            " The solution may have other holes; a start can give them."

    if ending.Status = Status.Converged then
        ending
    else
        { ending with Message = ending.Message + advice; Notes = others }
