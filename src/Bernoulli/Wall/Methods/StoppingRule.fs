namespace Bernoulli.Methods

open System
open Bernoulli

/// The rule that says when a descent has come to rest. No rule bounds the error, which the outcome measures afterwards.
[<Sealed>]
type StoppingRule private (isMet: Func<DescentState, bool>) =
    /// The most that a tip has moved, or a point of the curve along its normal.
    static let curveDistance (before: Shape) (after: Shape) : float =
        let samples = 32 // A stopping rule needs only the size of the motion.

        let motion k =
            let s = float k / float samples
            let shift = after.PointAt s - before.PointAt s

            if k % samples = 0 then shift.Norm else abs (shift.Dot(after.NormalAt s))

        [ 0..samples ] |> List.map motion |> List.max

    static let polygonDistance (before: Shape) (after: Shape) : float =
        (ControlVector.Of (nonNull after.Polygon).points - ControlVector.Of (nonNull before.Polygon).points).Norm

    /// The curve has stayed within τ_r times the first step for so many steps. The first step from near a minimum is
    /// itself tiny, so it counts as at least a usual one, times the pace by which a small μ shortens every step.
    static let stays (distance: Shape -> Shape -> float) (steps: int) (pace: float) (state: DescentState) : bool =
        let usualShare = 0.05 // Of the apex.
        let shape (k: int) = state.Iterations[k].shape
        let last = state.Iterations.Count - 1

        last >= steps
        && (let first = max (distance (shape 0) (shape 1)) (usualShare * state.Functional.Guess.Apex * min 1.0 pace)

            [ last - steps .. last - 1 ]
            |> List.forall (fun k -> distance (shape k) (shape last) <= state.Settings.StopRatio * first))

    static let isShort (distance: Shape -> Shape -> float) (state: DescentState) : bool =
        stays distance 1 (state.FirstStep / state.Functional.UsualFirstStep) state

    member internal _.IsMet(state: DescentState) : bool = isMet.Invoke state

    /// Your own rule. It is asked at every iterate, the start included.
    static member Create(isMet: Func<DescentState, bool>) : StoppingRule =
        StoppingRule(Require.notNull "stopping rule" isMet)

    /// The paper's rule: the control points move by at most τ_r times as much as in the first step.
    static member val ShortPolygonStep: StoppingRule = StoppingRule.Create(isShort polygonDistance)

    /// The same for the motion of Γ, since in an inner product on the curve the control points slide almost freely.
    static member val ShortStep: StoppingRule = StoppingRule.Create(isShort curveDistance)

    /// Γ has stayed that near for 1 to 1,000 steps. This suits methods whose single steps are erratic.
    static member AtRest(steps: int) : StoppingRule =
        StoppingRule.Create(stays curveDistance (Require.count WallLimits.memory "number of steps" steps) 1.0)
