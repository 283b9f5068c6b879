/// When a descent stops. Neither rule bounds the error.
module internal Bernoulli.StoppingRule

/// The steps over which L-BFGS is watched.
let private window: int = 80

let private controlDistance (earlier: ControlPolygon) (later: ControlPolygon) : float =
    Vectors.norm (Vectors.difference later.points earlier.points)

/// The most that a tip has moved, or a point of the curve along its normal.
let private curveDistance (earlier: ControlPolygon) (later: ControlPolygon) : float =
    let before, after = Shape.FromPolygon earlier, Shape.FromPolygon later

    let motion k =
        let s = float k / 32.0
        let shift = after.PointAt s - before.PointAt s

        if k % 32 = 0 then shift.Norm else abs (shift.Dot(after.NormalAt s))

    [ 0..32 ] |> List.map motion |> List.max

/// The gradient method has the paper's rule: a step is at most τ_r times the first. Single quasi-Newton steps are
/// erratic and slide the control points along the curve, so there the curve must move that little over a whole window.
/// The path holds every polygon so far, newest first; the first step is the length of the oldest one.
let isMet (settings: Settings) (firstStep: float) (path: ControlPolygon list) : bool =
    match settings.method, path with
    | Method.Gradient, last :: previous :: _ -> controlDistance previous last <= settings.stopRatio * firstStep
    | _, last :: _ ->
        List.tryItem window path
        |> Option.exists (fun old -> curveDistance old last <= settings.stopRatio * firstStep)
    | _, [] -> false

/// |ξ⁽¹⁾ − ξ⁽⁰⁾|, or zero before the first step.
let firstStep (path: ControlPolygon list) : float =
    match List.rev path with
    | start :: next :: _ -> controlDistance start next
    | _ -> 0.0
