/// What the solve of an interior problem says beyond Newton's method.
module internal Bernoulli.InteriorEnding

open System

/// Λ and its error; for a flux that varies, the least factor of it.
let constantOf (threshold: Threshold) : float * float =
    let flux = threshold.Ring.Frame.Problem.flux
    let value = threshold.Factor * (if flux.IsConstant then flux.constant else 1.0)
    value, value * threshold.Error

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

let lostBranch (setback: Setback) : Ending =
    let status, reason = NewtonEnding.cause setback

    { Status = status
      Message = $"The branch could not be followed past this solution. {reason}" }

let afterSwitch (ending: Ending) : Ending =
    { ending with
        Message = $"{ending.Message} Just before this solution the branch ends on another, which is followed from here." }

let searchLost (setback: Setback) : Ending =
    let status, reason = NewtonEnding.cause setback

    { Status = status
      Message = $"The search stopped early, so there may be solutions or none; try a start. {reason}" }

let narrowPeak (place: Point) : Ending =
    { Status = Status.ResolutionLimit
      Message =
        $"The flux has a peak at {Points.brief place} that is too narrow for the search from above, so a solution may have \
          been missed; give a start around the peak, with the default branch." }

let private unreached (threshold: Threshold) : Ending =
    let least = Require.brief (fst (constantOf threshold))

    let what =
        if threshold.Ring.Frame.Problem.flux.IsConstant then
            $"the flux {least}"
        else
            $"{least} times this flux"

    { Status = Status.Stalled
      Message = $"The least flux with a solution was not found: the solutions go down to {what}, and are lost there." }

/// The flux lies within the error of a threshold.
let undecided (threshold: Threshold) : Ending =
    let what =
        if threshold.Ring.Frame.Problem.flux.IsConstant then
            spelled (constantOf threshold)
        else
            $"{spelled (constantOf threshold)} times itself"

    if threshold.Kind = Unreached then
        unreached threshold
    else
        { Status = Status.ResolutionLimit
          Message =
            $"The flux cannot be told from {what}, where a branch of solutions ends. So that branch may have a solution \
              or none; the result is the ring at its end." }

/// The holes have vanished from above, and the least flux with a solution is not known.
let vanished (flux: Flux) : Ending =
    let what = if flux.IsConstant then $"the flux {Require.show flux.constant}" else "this flux"

    { Status = Status.NoSolution
      Message = $"There is no solution: {what} is too small for any hole; give a larger one." }

/// The flux is not above the lowest threshold.
let below (threshold: Threshold) : Ending =
    let flux, constant = threshold.Ring.Frame.Problem.flux, spelled (constantOf threshold)

    if not (threshold.IsAbove && threshold.Ring.IsConfirmed) then
        undecided threshold
    elif flux.IsConstant then
        { Status = Status.NoSolution
          Message =
            $"There is no solution: the flux {Require.show flux.constant} is below the Bernoulli constant {constant}; give a larger one." }
    else
        { Status = Status.NoSolution
          Message =
            $"There is no solution: the least multiple of this flux that has one is {constant}; give a larger one." }

/// The tolerance is that of Λ. The ring meets it too, unless the fold is too flat to place or a neck is closing.
let atThreshold (tolerance: float) (threshold: Threshold) : Ending =
    let isPlaced = threshold.ShapeError <= tolerance * threshold.Ring.Length

    let converged (message: string) =
        { Status = Status.Converged; Message = message }

    match threshold.Kind with
    | Unreached -> unreached threshold
    | _ when threshold.Error > max tolerance NewtonEnding.roughest -> unreached threshold
    | _ when not (threshold.Error <= tolerance && threshold.Ring.IsConfirmed) ->
        NewtonEnding.short "curve" TooFine tolerance threshold.Error
    | AtClosedNeck ->
        converged
            "The constant meets the tolerance. It is no fold: a neck of the hole closes there, and the result is a solution \
             just above it."
    | AtFold when isPlaced -> NewtonEnding.converged
    | AtFold ->
        converged
            "The constant meets the tolerance, but the curve does not: the flux changes too little along the branch to place the fold."

/// A fold of a branch that is not at the Bernoulli constant, which may be known.
let atOtherFold (tolerance: float) (constant: Threshold option) (fold: Threshold) : Ending =
    let ending = atThreshold tolerance fold

    let what =
        match constant with
        | Some least -> $"It is not the Bernoulli constant, which is {spelled (constantOf least)}."
        | None -> "Whether it is the Bernoulli constant could not be decided."

    let accuracy =
        if fold.ShapeError <= tolerance * fold.Ring.Length then
            ""
        else
            " Its flux meets the tolerance, but its curve does not."

    if ending.Status = Status.Converged then
        { ending with Message = $"The branch turns back in a fold. {what}{accuracy}" }
    else
        ending

/// Whether a solve that stopped had come so near to a solution that no other route would do better.
let isNearSolution (last: RingIterate) : bool =
    last.errorEstimate <= NewtonEnding.roughest * last.shape.Perimeter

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
