namespace Bernoulli.Methods

open System.Collections.Generic
open System.Collections.Immutable
open Bernoulli

/// One step of a descent and what it did to the derivative: the pair (s, y) of quasi-Newton methods.
[<Sealed>]
type Secant internal (motion: ControlVector, change: ControlVector) =
    /// s = ξ′ − ξ, the motion of the control points.
    member _.Motion: ControlVector = motion

    /// y = J′(ξ′) − J′(ξ), the change of the derivative.
    member _.Change: ControlVector = change

/// Where a descent stands, and how it came there. It is all that a step of your own gets, so that can be a pure
/// function.
[<Sealed>]
type DescentState
    internal
    (
        functional: ShapeFunctional,
        iterates: ImmutableList<Iterate>,
        derivative: ControlVector,
        inverse: ControlVector -> ControlVector,
        secants: Secant list
    ) =
    let gradient: Lazy<ControlVector> = lazy (inverse derivative)

    member internal _.Functional: ShapeFunctional = functional

    member internal _.Forgetting: DescentState = DescentState(functional, iterates, derivative, inverse, [])

    /// The problem.
    member _.Problem: Problem = functional.Problem

    /// The settings.
    member _.Settings: Settings = functional.Settings

    /// Every iterate so far, the start first and the present one last. A resumed run has the earlier ones too.
    member _.Iterations: IReadOnlyList<Iterate> = iterates

    /// The present iterate.
    member _.Iterate: Iterate = iterates[iterates.Count - 1]

    /// ξ, its control polygon.
    member this.Polygon: ControlPolygon = nonNull this.Iterate.shape.Polygon

    /// J(ξ).
    member this.Objective: float = this.Iterate.objective

    /// J′(ξ), the exact derivative along the motions that the projection allows.
    member _.Derivative: ControlVector = derivative

    /// The gradient: the motion whose inner product with any other motion V is J′(ξ)·V.
    member _.Gradient: ControlVector = gradient.Value

    /// The gradient that belongs to any other derivative, such as the Change of a secant.
    member _.GradientOf(other: ControlVector) : ControlVector =
        // The sum refuses a vector that is null or has another length.
        inverse (0.0 * derivative + other)

    /// The steps since the last restart, newest first. A descent restarts when it is resumed, when a longer step was
    /// infeasible, and before it gives up.
    member _.Secants: IReadOnlyList<Secant> = secants

    /// μ: the first step of the settings, or else one that suits the size of the problem.
    member _.FirstStep: float = functional.FirstStep
