namespace Bernoulli.Methods

open System
open System.Runtime.CompilerServices
open Bernoulli

/// A method on control polygons, composed of six parts. Start from Gradient, Lbfgs or Of, replace any of the parts, and
/// give the result to Settings.WithDescent.
[<NoComparison>]
type Descent =
    internal
        { name: string
          objective: ShapeObjective
          metric: Metric
          direction: Direction
          projection: Projection
          lineSearch: LineSearch
          stoppingRule: StoppingRule
          guard: Guard }

    /// Fewer steps would stop sooner, and more often on a plateau.
    static let lbfgsRule: StoppingRule = StoppingRule.AtRest 80

    /// A descent with a name of 1 to 100 characters, by which results and figures call it.
    static member Create
        (
            name: string,
            objective: ShapeObjective,
            metric: Metric,
            direction: Direction,
            projection: Projection,
            lineSearch: LineSearch,
            stoppingRule: StoppingRule
        ) : Descent =
        { name = OwnDescent.RequireName name
          objective = Require.notNull "objective" objective
          metric = Require.notNull "metric" metric
          direction = Require.notNull "direction" direction
          projection = Require.notNull "projection" projection
          lineSearch = Require.notNull "line search" lineSearch
          stoppingRule = Require.notNull "stopping rule" stoppingRule
          guard = Guard() }

    /// The descent that some settings run: that of WithDescent, or the one that their method, objective, wall and inner
    /// product name.
    static member Of(settings: Settings) : Descent =
        let isEuclidean = (Require.notNull "settings" settings).InnerProduct = InnerProduct.Euclidean

        let metric, projection =
            match isEuclidean, settings.HasRobinWall with
            | true, true -> Metric.Euclidean, Projection.Convex
            | true, false -> Metric.Euclidean, Projection.HalfPlane
            | false, true -> Metric.ConvexCurve, Projection.Convex
            | false, false -> Metric.Curve, Projection.Ordered

        let compose name direction search rule =
            Descent.Create(name, ShapeObjective.Of settings.Objective, metric, direction, projection, search, rule)

        match settings.descent, settings.Method with
        | Some { Steps = Some steps }, _ -> unbox<Descent> steps
        | Some stored, _ ->
            Require.refuse
                "descent"
                $"The descent {stored.Name} is code, which a result does not store; give it again with WithDescent, \
                  or choose a method."
        | None, Method.Gradient ->
            let rule = if isEuclidean then StoppingRule.ShortPolygonStep else StoppingRule.ShortStep
            compose "gradient" Direction.Gradient LineSearch.FromFirstStep rule
        | None, Method.Lbfgs -> compose "lbfgs" Direction.Lbfgs LineSearch.FromUnitStep lbfgsRule
        | None, _ -> Require.refuse "method" "Newton's method is no descent; give settings with another method."

    /// The paper's projected gradient on J_ε, in the inner product on the curve.
    static member Gradient: Descent = Descent.Of(Settings.Default.WithMethod Method.Gradient)

    /// L-BFGS on the same.
    static member Lbfgs: Descent = Descent.Of(Settings.Default.WithMethod Method.Lbfgs)

    /// Its name.
    member this.Name: string = this.name

    /// What is minimised.
    member this.Objective: ShapeObjective = this.objective

    /// The inner product.
    member this.Metric: Metric = this.metric

    /// The rule for the direction.
    member this.Direction: Direction = this.direction

    /// The projection.
    member this.Projection: Projection = this.projection

    /// The line search.
    member this.LineSearch: LineSearch = this.lineSearch

    /// The stopping rule.
    member this.StoppingRule: StoppingRule = this.stoppingRule

    /// A copy with another Name.
    member this.WithName(value: string) : Descent =
        { this with name = OwnDescent.RequireName value }

    /// A copy with another Objective.
    member this.WithObjective(value: ShapeObjective) : Descent =
        { this with objective = Require.notNull "objective" value }

    /// A copy with another Metric.
    member this.WithMetric(value: Metric) : Descent =
        { this with metric = Require.notNull "metric" value }

    /// A copy with another Direction.
    member this.WithDirection(value: Direction) : Descent =
        { this with direction = Require.notNull "direction" value }

    /// A copy with another Projection.
    member this.WithProjection(value: Projection) : Descent =
        { this with projection = Require.notNull "projection" value }

    /// A copy with another LineSearch.
    member this.WithLineSearch(value: LineSearch) : Descent =
        { this with lineSearch = Require.notNull "line search" value }

    /// A copy with another StoppingRule.
    member this.WithStoppingRule(value: StoppingRule) : Descent =
        { this with stoppingRule = Require.notNull "stopping rule" value }

    /// The objective of any settings, whatever their method.
    static member internal ObjectiveOf(settings: Settings) : ShapeObjective =
        if settings.descent.IsSome then
            Descent.Of(settings).objective
        else
            ShapeObjective.Of settings.objective

    /// Whether the settings minimise J_ε with the Robin wall, whose minimiser is another curve than the free boundary.
    static member internal SeeksMinimiser(settings: Settings) : bool =
        settings.method <> Method.Newton
        && settings.HasRobinWall
        && Descent.ObjectiveOf(settings).Choice = Some Objective.Penalized

    /// Whether the two have the same name and the very same parts.
    static member op_Equality(left: Descent | null, right: Descent | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Descent | null, right: Descent | null) : bool = not (obj.Equals(left, right))

    /// The name and the objective.
    override this.ToString() : string = $"{this.name} on {this.objective}"

/// Puts a descent into the settings.
[<AbstractClass; Sealed; Extension>]
type DescentExtensions =
    /// A copy that runs this descent, in place of the method, the objective and the inner product. Everything that
    /// takes settings then runs it: solves, sweeps, States, TaylorTest and claims.
    [<Extension>]
    static member WithDescent(settings: Settings, descent: Descent) : Settings =
        let objective = (Require.notNull "descent" descent).objective
        let states = if objective.IsPenalized then Objective.Penalized else Objective.Gap

        (Require.notNull "settings" settings)
            .WithOwn(
                { Name = descent.name; Formula = string objective; Steps = Some descent },
                defaultArg objective.Choice states
            )

/// Descents, for F#: Descent.Gradient |> Descent.withObjective objective |> Descent.withLineSearch search.
[<RequireQualifiedAccess>]
module Descent =
    /// Sets Objective.
    let withObjective (value: ShapeObjective) (descent: Descent) : Descent = descent.WithObjective value

    /// Sets Metric.
    let withMetric (value: Metric) (descent: Descent) : Descent = descent.WithMetric value

    /// Sets Direction.
    let withDirection (value: Direction) (descent: Descent) : Descent = descent.WithDirection value

    /// Sets Projection.
    let withProjection (value: Projection) (descent: Descent) : Descent = descent.WithProjection value

    /// Sets LineSearch.
    let withLineSearch (value: LineSearch) (descent: Descent) : Descent = descent.WithLineSearch value

    /// Sets StoppingRule.
    let withStoppingRule (value: StoppingRule) (descent: Descent) : Descent = descent.WithStoppingRule value

    /// Sets Name.
    let withName (value: string) (descent: Descent) : Result<Descent, InputError> =
        Require.attempt (fun () -> descent.WithName value)
