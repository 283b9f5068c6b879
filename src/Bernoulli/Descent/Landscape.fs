namespace Bernoulli

open System.Threading
open Bernoulli.Core

/// A feasible polygon with its objective and derivative.
type internal Position =
    { Polygon: ControlPolygon
      Objective: float
      Derivative: Point[]
      Unknowns: int }

/// Vectors with one entry for each control point.
module internal Vectors =
    let dot (left: Point[]) (right: Point[]) : float = Array.fold2 (fun sum (l: Point) r -> sum + l.Dot r) 0.0 left right

    let norm (vector: Point[]) : float = sqrt (dot vector vector)

    let addScaled (origin: Point[]) (factor: float) (vector: Point[]) : Point[] =
        Array.map2 (fun point (step: Point) -> point + factor * step) origin vector

    let difference (later: Point[]) (earlier: Point[]) : Point[] = addScaled later -1.0 earlier

/// The constraints on a control polygon: x₁ ≥ 0, and x₁ = 0 at the four end points.
module internal Constraints =
    let isEnd (polygon: ControlPolygon) (k: int) : bool = k <= 1 || k >= polygon.Degree - 1

    let project (polygon: ControlPolygon) (direction: Point[]) (step: float) : ControlPolygon =
        let clamp k (point: Point) = { point with X1 = if isEnd polygon k then 0.0 else max point.X1 0.0 }
        { points = Vectors.addScaled polygon.points step direction |> Array.mapi clamp }

    /// Whether control point k is pressed against the wall, or bound to it.
    let isHeld (position: Position) (k: int) : bool =
        isEnd position.Polygon k || (position.Polygon.points[k].X1 = 0.0 && position.Derivative[k].X1 > 0.0)

    /// The part of a vector that the constraints allow.
    let restrict (position: Position) (vector: Point[]) : Point[] =
        vector |> Array.mapi (fun k entry -> if isHeld position k then { entry with X1 = 0.0 } else entry)

/// One objective over the control polygons of one problem.
[<Sealed>]
type internal Landscape(problem: Problem, settings: Settings) =
    let guess: Guess = Guess.ofProblem problem
    let objective: DiscreteObjective = DiscreteObjective(problem, settings, guess.HalfArc, guess.Apex)

    member _.Problem: Problem = problem
    member _.Settings: Settings = settings
    member _.Guess: Guess = guess
    member _.Objective: DiscreteObjective = objective

    /// The states on a shape that the user gave, which is refused if it cannot be meshed.
    member _.Require(name: string, shape: Shape) : StatePair =
        match objective.Solve(shape.curve, CancellationToken.None) with
        | null ->
            Require.refuse
                name
                $"The {name} gives an inverted cell; give a rounder curve, all of which can be seen from K, or raise the resolution."
        | states -> states

    /// The states on a trial polygon, unless it is infeasible or inverts a cell.
    member _.Try(polygon: ControlPolygon, cancellation: CancellationToken) : StatePair option =
        cancellation.ThrowIfCancellationRequested()

        match Feasibility.FindFault(problem, polygon, settings.samples) with
        | null -> objective.Solve(Shape.FromPolygon(polygon).curve, cancellation) |> Option.ofObj
        | _ -> None

    member _.PositionAt(polygon: ControlPolygon, states: StatePair) : Position =
        { Polygon = polygon
          Objective = states.Objective
          Derivative = objective.Derivative(states, polygon.Degree)
          Unknowns = states.Mesh.NodeCount }
