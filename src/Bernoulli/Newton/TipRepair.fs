/// Γ can hide a tip that lies too far inside by hugging the wall, where the residual hardly feels it and every step
/// leads behind the wall. The repair cuts off the flat part and ends the curve with θ = π − k·√d again.
module internal Bernoulli.TipRepair

open System
open Bernoulli.Core

/// The curve is kept wherever it leans further than this from the wall.
let private lean: float = 0.3

/// A new end: the arc length and the angle at the cut, the length d of the end, and its tip.
type private End = { Arc: float; Angle: float; Length: float; Tip: float }

let private arcAt (curve: IntrinsicCurve) (tau: float) : float = curve.HalfArc * Double.SinPi(tau / 2.0)

let private tauAt (curve: IntrinsicCurve) (arc: float) : float =
    2.0 * Double.AsinPi(arc / curve.HalfArc)

/// The side is −1 for the lower tip and 1 for the upper.
let private cut (curve: IntrinsicCurve) (side: float) (angle: float) : float =
    let leansAt k =
        side * curve.AngleAt(side * (1.0 - float k / 512.0)) < Math.PI - angle

    side * (1.0 - float (Seq.tryFind leansAt (seq { 1..511 }) |> Option.defaultValue 511) / 512.0)

/// With θ = π − k·√d, the lean doubles over three times the length of the end.
let private newEnd (curve: IntrinsicCurve) (side: float) : End =
    let tau = cut curve side lean

    let length =
        max (abs (arcAt curve (cut curve side (2.0 * lean)) - arcAt curve tau) / 3.0) (1e-4 * curve.HalfArc)

    { Arc = arcAt curve tau
      Angle = curve.AngleAt tau
      Length = length
      Tip = curve.PositionAt(tau).X2 - side * length }

/// Whether an end is much longer than its replacement.
let isNeeded (curve: IntrinsicCurve) : bool =
    [ -1.0; 1.0 ]
    |> List.map (newEnd curve)
    |> List.exists (fun tip -> curve.HalfArc - abs tip.Arc > 1.5 * tip.Length)

/// The repaired curve, on a level without the knots near its tips.
let apply (level: Level) (curve: IntrinsicCurve) : IntrinsicCurve * Level =
    let lower, upper = newEnd curve -1.0, newEnd curve 1.0
    let first, last = lower.Arc - lower.Length, upper.Arc + upper.Length

    let angle tau =
        let arc = Double.Lerp(first, last, Parametrisation.ofTau tau)

        if arc < lower.Arc then
            Double.Lerp(-Math.PI, lower.Angle, sqrt (max 0.0 (arc - first) / lower.Length))
        elif arc > upper.Arc then
            Double.Lerp(Math.PI, upper.Angle, sqrt (max 0.0 (last - arc) / upper.Length))
        else
            curve.AngleAt(tauAt curve arc)

    let inner, outer = cut curve -1.0 1.2, cut curve 1.0 1.2

    let knots =
        level.Knots |> Array.filter (fun tau -> tau = 0.0 || abs tau = 1.0 || (tau > inner && tau < outer))

    let coarse = Level(knots, min level.Degree 4)
    coarse.Fit(angle, lower.Tip, upper.Tip), coarse
