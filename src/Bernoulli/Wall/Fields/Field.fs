namespace Bernoulli

open System
open System.Threading
open Bernoulli.Core

/// A finite-element function on a domain, such as u. It is safe to share between threads.
[<Sealed>]
type Field internal (problem: Problem, shape: Shape, source: MeshFunction) =
    /// Values inside converge more slowly than the curve, so the order is this much above its own, and at least this.
    static let extraOrder: int = 6
    static let leastOrder: int = 18

    /// A curve with no panels of its own gets so many on each half, of this order.
    static let plainPanels: int = 12
    static let plainOrder: int = 14

    /// The middle of a symmetric curve lies within this share of its length from the axis.
    static let offAxis: float = 1e-6

    let proximity: Proximity = Proximity shape.curve
    let allowance: float = Limits.onBoundary * shape.Length

    let requireInside (point: Point) : Point =
        let onWall = { point with X1 = max 0.0 point.X1 }

        if
            not (point.X1 >= -allowance && Double.IsFinite point.Norm && proximity.SignedDistance onWall <= allowance)
        then
            Require.refuse "point" $"The point {point} lies outside the domain; give one that Shape.Contains."

        onWall

    /// For a point beyond Γ, the nearest one of Γ and its distance from K.
    let wayIn (point: Point) : (Point * float) option =
        if
            Double.IsFinite point.Norm
            && point.X1 >= -allowance
            && proximity.SignedDistance { point with X1 = max 0.0 point.X1 } > allowance
        then
            let foot = proximity.Nearest point
            Some(foot, Double.Hypot(foot.X1, max 0.0 (abs (foot.X2 - problem.centre) - problem.halfLength)))
        else
            None

    /// The harmonic u that is 1 on K and 0 on the rest of the boundary, on the best shape of an outcome.
    static member Potential(outcome: Outcome) : Field =
        Field.Potential((Require.notNull "outcome" outcome).problem, outcome.Shape)

    /// The same on any feasible shape. Beyond two dimensions the upper half of the shape is turned about the axis.
    static member Potential(problem: Problem, shape: Shape) : Field =
        Feasibility.Require("shape", Feasibility.FindFault(problem, shape))
        let half = problem.dimension > 2

        let knots, order, pointAt =
            match shape.curve with
            | :? IntrinsicCurve as curve ->
                curve.Knots,
                Math.Clamp(Level.OrderFor curve.Degree + extraOrder, leastOrder, Refinement.highestOrder),
                curve.PositionAt
            | curve ->
                Array.init (2 * plainPanels + 1) (fun k -> float (k - plainPanels) / float plainPanels),
                plainOrder,
                Parametrisation.byTau curve

        let cell = Quadrilateral.OfOrder order

        let taus = cell.Along.Spread(ReadOnlySpan(knots |> Array.filter (fun tau -> tau >= 0.0 || not half)))

        let rim = taus |> Array.map (fun tau -> WallPlane.Centred(problem, pointAt tau))

        if half && abs rim[0].Imaginary > offAxis * shape.Length then
            Require.refuse
                "shape"
                $"In dimension {problem.dimension} the shape must be symmetric about the axis; give such a one."

        match Stiffness.Assemble(PanelMesher.Mesh(problem, cell, rim, half), CancellationToken.None) with
        | null -> Require.refuse "shape" "The shape gives an inverted cell; give a rounder curve."
        | stiffness ->
            let state = DirichletState(stiffness, HalfSpacePotential.Of problem)
            Field(problem, shape, MeshFunction.Of(problem, Locator stiffness.Mesh, state))

    /// The domain.
    member _.Shape: Shape = shape

    /// The value at a point of the domain or of its boundary. Where u jumps, at the ends of K, it is 1.
    member _.ValueAt(point: Point) : float = source.ValueAt(requireInside point)

    /// The gradient at a point of the domain or of its boundary, except the ends of K.
    member _.GradientAt(point: Point) : Point =
        let inside = requireInside point

        if inside.X1 = 0.0 && abs (inside.X2 - problem.centre) = problem.halfLength then
            Require.refuse "point" $"The point {point} is an end of K, where the gradient is unbounded; give another."

        source.GradientAt inside

    /// ValueAt, continued beyond Γ by up to a tenth of its distance from K. So the field can be compared with one on
    /// another code's mesh.
    member this.ContinuedValueAt(point: Point) : float =
        match wayIn point with
        | Some way -> Continuation.scalar this.ValueAt point way
        | None -> this.ValueAt point

    /// GradientAt, continued in the same way.
    member this.ContinuedGradientAt(point: Point) : Point =
        match wayIn point with
        | Some way -> Continuation.vector this.GradientAt point way
        | None -> this.GradientAt point
