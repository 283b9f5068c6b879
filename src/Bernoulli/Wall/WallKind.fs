namespace Bernoulli

open System
open System.Threading
open Bernoulli.Methods

/// The problem on a wall, for the pipeline.
[<Sealed>]
type internal WallKind() =
    inherit ProblemKind<Problem, Settings, Iterate, Outcome>()

    /// The residual of Newton's method is at most this many times its tolerance, on the scale of the apex.
    static let certificateSafety: float = 100.0

    /// A descent has no tolerance. This is the residual of a curve that is off by 2% of its apex.
    static let descentResidual: float = 0.02

    static let descent
        (problem: Problem, settings: Settings, earlier: Iterate[])
        (cancellation: CancellationToken)
        : Result<Stage<Iterate>, Ending> =
        Compatibility.requireForObjectives problem settings
        let descent = Descent.Of settings
        let functional = ShapeFunctional(problem, settings, descent.objective)
        Compatibility.requirePrecision problem (2.0 * functional.Guess.HalfArc) Compatibility.descentPrecision
        let polygon = StartPolygon.choose problem settings functional.Guess
        let step = Array.tryLast earlier |> Option.fold (fun _ last -> last.step) 0.0
        DescentRun(functional, descent).Start(earlier[.. earlier.Length - 2], step, polygon, cancellation)

    override _.Starts
        (problem: Problem, settings: Settings, origin: Origin<Outcome>, _: CancellationToken)
        : Start<Iterate> list =
        let settings, earlier =
            match origin with
            | Continued outcome -> { settings with start = Given outcome.Shape }, outcome.iterations
            | _ -> settings, [||]

        let route = if settings.start.IsGiven then Route.GivenStart else Route.OwnStart

        if settings.method = Method.Newton then
            NewtonStart.starts problem settings route (Array.tryLast earlier)
        else
            [ { Route = route; Begin = descent (problem, settings, earlier) } ]

    override _.Unmeasured(problem: Problem) : Iterate =
        let a = problem.halfLength

        { index = 0
          shape =
            Shape.FromPolygon(ControlPolygon.HalfCircle(WallLimits.degree.Least, problem.centre, 3.0 * a, 2.0 * a))
          objective = infinity
          step = 0.0
          gradientNorm = infinity
          errorEstimate = ValueNone
          flux = problem.condition.Constant
          unknowns = 0 }

    override _.Numbered (index: int) (iterate: Iterate) : Iterate = { iterate with index = index }

    override this.Conclude(problem: Problem, settings: Settings, iterations: Iterate[], closing: Closing) : Outcome =
        let best = Array.last iterations
        let summary = Summary.Of(problem, best.shape)

        let limit =
            if settings.method = Method.Newton then
                certificateSafety * settings.tolerance * summary.length / summary.apex
            elif Descent.SeeksMinimiser settings then
                infinity
            else
                descentResidual

        let outcome =
            { problem = problem
              settings = settings
              conclusion = closing.Certified(limit, fun _ -> Certificate.Residual(problem.Posed best.flux, best.shape))
              iterations = iterations
              summary = summary
              errorEstimate = best.errorEstimate
              minimiser = None }

        if settings.method = Method.Newton then
            outcome
        else
            this.Audited(outcome, closing.Cancellation)

    member private this.Audited(outcome: Outcome, cancellation: CancellationToken) : Outcome =
        // For a descent's constant flux this solve takes milliseconds, so it is never cancelled.
        let solution =
            this.Fresh(outcome.problem, Settings.Default, CancellationToken.None)
            |> Driver.finish ignore<Iterate> CancellationToken.None

        let measured = if solution.IsConverged then Audit.against solution outcome else outcome

        if not (Descent.SeeksMinimiser outcome.settings) then
            if solution.IsConverged then
                Audit.judged "the free boundary" solution.Shape measured
            else
                measured
        elif outcome.IsConverged then
            try
                Audit.asMinimiser cancellation solution measured
            with :? OperationCanceledException when cancellation.IsCancellationRequested ->
                { measured with
                    conclusion =
                        { outcome.conclusion with Status = Status.Cancelled; Message = Closing.Cancelled.Message } }
        else
            measured

    /// The stop ratio is a rule for stopping too. An edited file may hold iterates that the settings cannot have made.
    override _.IsSameRun(earlier: Outcome, settings: Settings) : bool =
        let fits (iterate: Iterate) =
            Shape.tryPolygon iterate.shape |> Option.exists (fun polygon -> polygon.Degree = settings.degree)

        // A stored descent is known by its texts alone.
        let descent =
            match earlier.settings.descent with
            | Some { Steps = None } -> settings.descent |> Option.map (fun own -> { own with Steps = None })
            | _ -> settings.descent

        base.IsSameRun(earlier, { settings with stopRatio = earlier.settings.stopRatio; descent = descent })
        && (settings.method = Method.Newton || Array.forall fits earlier.iterations)

    override _.StartingFrom(earlier: Outcome option, _: Problem, settings: Settings) : Settings =
        match earlier with
        | Some outcome -> { settings with start = Given outcome.Shape }
        | None -> if settings.start.IsGiven then { settings with start = Automatic } else settings
