namespace Bernoulli

open System
open System.Threading
open Bernoulli.Core
open Bernoulli.Methods

/// One objective over the control polygons of one problem. The settings give the second state and the mesh.
[<Sealed>]
type internal ShapeFunctional(problem: Problem, settings: Settings, objective: ShapeObjective) =
    let guess: Guess = OwnStart.guess problem Automatic

    let discrete: DiscreteObjective =
        DiscreteObjective(problem, settings, objective, guess.HalfArc, guess.Apex)

    do
        if discrete.NodeCount > WallLimits.meshNodes then
            Require.refuse
                "resolution"
                $"The order {settings.order} and the resolution {settings.Resolution} give a mesh of {discrete.NodeCount} nodes; \
                  lower either so that it has at most {WallLimits.meshNodes}."

        for integrand in Option.toList objective.Domain do
            if not (DomainIntegral.Converges(integrand, problem, settings.HasRobinWall)) then
                Require.refuse
                    "objective"
                    $"The integral of {integrand} diverges at the ends of K, where u₁ jumps; use the gradient of \
                      U1 - U2 with the dirichlet wall, or a weight that vanishes there."

    /// The objective that the settings name.
    new(problem: Problem, settings: Settings) = ShapeFunctional(problem, settings, ShapeObjective.Of settings.objective)

    member _.Problem: Problem = problem
    member _.Settings: Settings = settings
    member _.Guess: Guess = guess
    member _.Objective: ShapeObjective = objective
    member _.Discrete: DiscreteObjective = discrete

    /// About the inverse of the objective's curvature in the control points, by dimensional analysis.
    member _.UsualFirstStep: float =
        let arcPerPoint = 2.0 * guess.HalfArc / float settings.degree
        guess.Apex ** (2.0 * objective.SobolevIndex) / (guess.Flux * guess.Flux * arcPerPoint)

    /// μ, the step that the gradient method tries first.
    member this.FirstStep: float = defaultValueArg settings.firstStep this.UsualFirstStep

    /// The states on a shape that the user gave, which is refused if it cannot be meshed.
    member _.Require(name: string, shape: Shape, ?cancellation: CancellationToken) : StatePair =
        match discrete.Solve(shape.curve, defaultArg cancellation CancellationToken.None) with
        | null ->
            Require.refuse
                name
                $"The {name} gives an inverted cell; give a rounder curve, all of which can be seen from K, or raise the resolution."
        | states when not (Double.IsFinite states.Objective) ->
            Require.refuse
                "objective"
                $"The objective {objective} is {Require.show states.Objective} on the {name}; \
                  give one that is finite there."
        | states -> states

    /// The states on a polygon that the user gave, which is also refused if it is infeasible.
    member this.Require(name: string, polygon: ControlPolygon, ?cancellation: CancellationToken) : StatePair =
        Feasibility.Require(name, Feasibility.FindFault(problem, Require.notNull name polygon, settings.samples))
        this.Require(name, Shape.FromPolygon polygon, ?cancellation = cancellation)

    /// The states on a trial polygon, unless it is infeasible, inverts a cell or has no finite objective.
    member _.Try(polygon: ControlPolygon, cancellation: CancellationToken) : StatePair option =
        cancellation.ThrowIfCancellationRequested()

        match Feasibility.FindFault(problem, polygon, settings.samples) with
        | null ->
            discrete.Solve(Shape.FromPolygon(polygon).curve, cancellation)
            |> Option.ofObj
            |> Option.filter (_.Objective >> Double.IsFinite)
        | _ -> None

    member _.Derivative(polygon: ControlPolygon, states: StatePair) : ControlVector =
        ControlVector.Of(discrete.Derivative(states, polygon.Degree))
