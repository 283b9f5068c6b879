namespace Bernoulli

open System
open System.Collections.Generic
open Bernoulli.Core
open Bernoulli.Methods

/// The paper's states on one shape, their adjoints, and the objective with its two derivatives.
/// The settings choose the objective, the wall, ε, q and the mesh; their method does not matter.
[<Sealed>]
type States private (functional: ShapeFunctional, shape: Shape) =
    let problem: Problem = functional.Problem
    let states: StatePair = functional.Require("shape", shape)

    let isPapers: bool =
        List.contains functional.Objective.Choice [ Some Objective.Penalized; Some Objective.Gap ]

    /// The adjoints belong to the paper's ∫_Ω (u₁ − u₂)², whatever the objective.
    let overDomain: Lazy<StatePair * Adjoints * Locator> =
        lazy
            (let pair =
                if isPapers then
                    states
                else
                    let papers = if functional.Objective.IsPenalized then Objective.Penalized else Objective.Gap
                    StatePair(problem, functional.Settings, ShapeObjective.Of papers, states.First.Stiffness)

             lock states (fun () -> pair, Adjoints pair, Locator pair.Mesh))

    let field (select: StatePair -> Adjoints -> float[] * float) : Lazy<Field> =
        lazy
            (let pair, adjoints, locator = overDomain.Value
             let nodal, lift = select pair adjoints
             Field(problem, shape, MeshFunction(problem, locator, nodal, lift)))

    let first: Lazy<Field> = field (fun pair _ -> Array.map (~-) pair.First.Remainder, 1.0)

    let second: Lazy<Field> =
        field (fun pair _ ->
            if pair.RobinWall then
                pair.Second, 0.0
            else
                Array.map2 (-) pair.Second pair.First.Remainder, 1.0)

    let difference: Lazy<Field> =
        field (fun pair _ -> Array.map (~-) (pair.NodalDifference()), (if pair.RobinWall then 1.0 else 0.0))

    let firstAdjoint: Lazy<Field> = field (fun _ adjoints -> adjoints.First, 0.0)
    let secondAdjoint: Lazy<Field> = field (fun _ adjoints -> adjoints.Second, 0.0)

    let requireBezier () : BezierCurve =
        match shape.curve with
        | :? BezierCurve as curve -> curve
        | _ ->
            Require.refuse "shape" "The shape has no control points to differentiate in; give it some with FitPolygon."

    /// Solves for the states on any feasible shape of a planar problem with a constant flux.
    static member Of(problem: Problem, settings: Settings, shape: Shape) : States =
        Compatibility.requireForObjectives problem settings
        Feasibility.Require("shape", Feasibility.FindFault(problem, shape))
        States(ShapeFunctional(problem, settings, Descent.ObjectiveOf settings), shape)

    /// The objective that the settings name, or that of their descent.
    member _.Objective: float = states.Objective

    /// u₁, which is zero on Γ.
    member _.U1: Field = first.Value

    /// u₂, which has the flux Q on Γ; for the penalized objective, u₂,ε.
    member _.U2: Field = second.Value

    /// u₁ − u₂, without the cancellation of subtracting them.
    member _.Difference: Field = difference.Value

    /// p₁: −Δp₁ = 2(u₁ − u₂), and zero on the boundary.
    member _.P1: Field = firstAdjoint.Value

    /// p₂: −Δp₂ = 2(u₁ − u₂), with the homogeneous boundary conditions of u₂.
    member _.P2: Field = secondAdjoint.Value

    /// ∂J/∂ξₖ for each control point: the exact derivative of the discrete objective, the motion of the tips included.
    /// The tips cannot leave the wall, so their x₁ components say nothing.
    member _.Derivative() : IReadOnlyList<Point> =
        let degree = requireBezier().Polygon.Degree
        Array.AsReadOnly(lock states (fun () -> functional.Discrete.Derivative(states, degree)))

    /// Theorem 4's boundary formula for the same derivative, for the penalized and gap objectives.
    /// It leaves out ψ_ε and the motion of the tips, so it holds for perturbations that vanish near them.
    member _.BoundaryDerivative() : IReadOnlyList<Point> =
        let pair, adjoints, _ = overDomain.Value

        if not isPapers then
            Require.refuse
                "objective"
                $"Theorem 4 does not cover the objective {functional.Objective}; use Penalized or Gap."

        Array.AsReadOnly(functional.Discrete.BoundaryFormula(pair, adjoints, requireBezier ()))
