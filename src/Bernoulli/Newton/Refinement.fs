/// Chooses the levels of Newton's method: a higher order where the curve is smooth, and shorter panels where it is not.
module internal Bernoulli.Refinement

open System
open Bernoulli.Core

/// With so few modes a poor start cannot curl up its tips.
let firstDegree: int = 2

let highestOrder: int = 24

let private mostBoundaryNodes: int = 760
let private narrowestPanel: float = 1e-5

/// Panels that grow geometrically away from each tip, starting from the height of the domain.
let first (guess: Guess) (half: bool) : Level =
    let inner =
        List.init 8 (fun k -> 1.1 * guess.Apex * 3.5 ** float k)
        |> List.filter (fun arc -> 1.6 * arc < guess.HalfArc)
        |> List.map (fun arc -> 2.0 * Double.AsinPi(1.0 - arc / guess.HalfArc))

    let lower = if half then [] else -1.0 :: List.map (~-) inner
    Level(Array.ofList (lower @ 0.0 :: List.rev inner @ [ 1.0 ]), firstDegree)

let private affordable (level: Level) : Level option =
    if level.Order <= highestOrder && level.Panels * level.Order <= mostBoundaryNodes then
        Some level
    else
        None

let private raiseOrder (level: Level) : Level option =
    affordable (Level(level.Knots, level.Degree + 2))

/// The level that proves the error of a curve made on this one. It alone may pass the limits.
let confirming (level: Level) : Level option =
    affordable level |> Option.map (fun _ -> Level(level.Knots, level.Degree + 2))

let private split (level: Level) (isChosen: int -> bool) : Level =
    let knots =
        [| for panel in 0 .. level.Panels - 1 do
               level.Knots[panel]

               if isChosen panel && level.Knots[panel + 1] - level.Knots[panel] > narrowestPanel then
                   (level.Knots[panel] + level.Knots[panel + 1]) / 2.0
           1.0 |]

    Level(knots, level.Degree)

/// For a curve that has outgrown the panels of its start.
let halveAll (level: Level) : Level option =
    if level.Panels <= 16 && level.Degree <= 6 then
        Some(split level (fun _ -> true))
    else
        None

/// The next level, given each panel's error and the error to reach, both relative to the apex.
let next (dimension: int) (level: Level) (errors: float[]) (target: float) : Level option =
    let worst, typical = Array.max errors, (Array.sort errors)[errors.Length / 2]

    // The order at which one layer of cells reaches the target; splitting panels does nothing across the domain.
    let neededOrder = 1.3 * -log10 target + 1.0

    // With geometric convergence ln(error) is proportional to the order. At a kink the error stands out instead.
    let isSlow error =
        error > target && (neededOrder + 3.0) * log error > float level.Order * log target

    let standsOut error =
        errors.Length >= 5
        && error > 0.1 * target
        && error > 10.0 * typical
        && float level.Order >= neededOrder

    let finer =
        split level (fun panel -> errors[panel] > 0.1 * worst && (isSlow errors[panel] || standsOut errors[panel]))

    // At a low order the weight |x₂|^(N−2) lets errors grow from each panel to a shorter one nearer the axis.
    if finer.Panels = level.Panels || level.Degree = firstDegree || level.Order < 3 * (dimension - 2) then
        raiseOrder level
    elif float level.Order < neededOrder && worst < 0.01 then
        raiseOrder finer
    else
        affordable finer
