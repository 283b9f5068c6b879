namespace Bernoulli.Methods

open System
open Bernoulli

/// A direction, and the inverse of the inner product in which steps along it are projected.
[<NoEquality; NoComparison>]
type internal Heading = { Vector: ControlVector; Inverse: ControlVector -> ControlVector }

/// The rule for the direction in which a descent searches.
[<Sealed>]
type Direction private (heading: DescentState -> Heading) =
    /// About as many secants as the default polygon has unknowns that matter.
    static let usualMemory: int = 60

    /// A secant without positive curvature, beyond rounding, would make the inner product indefinite.
    static let isCurved (secant: Secant) : bool =
        let leastCosine = 1e-10
        secant.Motion.Dot secant.Change > leastCosine * secant.Motion.Norm * secant.Change.Norm

    /// The two-loop recursion, newest secant first, about a multiple of the metric's inverse.
    static let learnedInverse (memory: int) (state: DescentState) : Func<ControlVector, ControlVector> =
        let secants =
            [ for secant in state.Secants |> Seq.filter isCurved |> Seq.truncate memory ->
                  secant.Motion, secant.Change, secant.Motion.Dot secant.Change ]

        let scale =
            match secants with
            | (_, change, curvature) :: _ -> curvature / change.Dot(state.GradientOf change)
            | [] when state.Secants.Count > 0 -> state.FirstStep
            | [] -> 1.0

        let rec apply remaining (vector: ControlVector) =
            match remaining with
            | [] -> scale * state.GradientOf vector
            | (motion: ControlVector, change: ControlVector, curvature) :: older ->
                let amount = motion.Dot vector / curvature
                let inner = apply older (vector.Plus(-amount, change))
                inner.Plus(amount - change.Dot inner / curvature, motion)

        Func<ControlVector, ControlVector>(apply secants)

    member internal _.At(state: DescentState) : Heading = heading state

    /// Your own direction. Steps along it are projected in the metric.
    static member Create(direction: Func<DescentState, ControlVector>) : Direction =
        let direction = Require.notNull "direction" direction
        Direction(fun state -> { Vector = direction.Invoke state; Inverse = state.GradientOf })

    /// The direction −H·J′, for your own symmetric, positive definite approximation H to the inverse of the Hessian.
    /// Steps are projected in the inner product of H⁻¹, which keeps them downhill.
    static member QuasiNewton(inverseHessian: Func<DescentState, Func<ControlVector, ControlVector>>) : Direction =
        let inverseHessian = Require.notNull "inverse Hessian" inverseHessian

        Direction(fun state ->
            let inverse = Require.notNull "inverse Hessian" (inverseHessian.Invoke state)
            { Vector = inverse.Invoke(-state.Derivative); Inverse = inverse.Invoke })

    /// Against the gradient.
    static member val Gradient: Direction = Direction.Create(fun state -> -state.Gradient)

    /// Limited-memory BFGS with the last 60 secants. With none it is the gradient's direction, and otherwise its
    /// natural step is 1. J. Nocedal, "Updating quasi-Newton matrices with limited storage", Math. Comp. 35 (1980).
    static member val Lbfgs: Direction = Direction.LbfgsWith usualMemory

    /// The same with 1 to 1,000 secants.
    static member LbfgsWith(memory: int) : Direction =
        let memory = Require.count WallLimits.memory "memory" memory
        Direction.QuasiNewton(fun state -> learnedInverse memory state)
