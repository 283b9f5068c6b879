namespace Bernoulli

open System.Threading
open Bernoulli.Core

/// The exterior and the interior problem, for the pipeline.
type internal RingKind() =
    inherit ProblemKind<RingProblem, RingSettings, RingIterate, RingOutcome>()

    /// The certificate is computed to the first of these multiples of the expected defect, and fails at the second.
    static let certificateAccuracy: float = 3.0
    static let certificateSafety: float = 30.0

    override _.Starts
        (problem: RingProblem, settings: RingSettings, origin: Origin<RingOutcome>, cancellation: CancellationToken)
        : Start<RingIterate> list =
        let frame = RingFrame problem

        let start route name (kind, share) (measure: CancellationToken -> Result<RingState, Setback>) =
            let stage cancellation =
                let state = RingStart.orRefuse frame name (measure cancellation)
                Ok(Shrinking.stage kind settings.tolerance cancellation (state, share))

            { Route = route; Begin = stage }

        // Where Newton's method fails around K, the flow takes the same shape to a stable solution.
        let given kind accuracy share shape =
            [ for each in (if problem.isInterior then [ kind ] else List.distinct [ kind; StepKind.Flow ]) ->
                  start Route.GivenStart "start" (each, share) (RingStart.ofShape frame accuracy each shape) ]

        let own =
            if problem.isInterior then
                InteriorStages.starts frame settings (settings.start.IsNone && not origin.IsContinued) cancellation
            elif settings.branch = RingBranch.Hyperbolic then
                Require.refuse
                    "branch"
                    "Only the interior problem has a hyperbolic branch; leave the branch out, and choose a solution by a start."
            else
                [ start Route.OwnStart "region" (StepKind.Flow, 0.0) (RingStart.own frame (RingStart.distance frame)) ]

        match origin, settings.start with
        | Continued earlier, _ ->
            // A run that was on its way to a stable solution goes on that way.
            let mayBeUnstable = problem.isInterior && (frame.IsFluxFree || settings.branch = RingBranch.Hyperbolic)

            let kind =
                if mayBeUnstable || earlier.Route <> Route.OwnStart then
                    StepKind.Newton
                else
                    StepKind.Flow

            let accuracy = Accuracy.Within(max RingCertificate.Finest (sqrt earlier.Objective))
            given kind accuracy earlier.Best.step earlier.Shape @ own
        | _, Some shape ->
            RingFeasibility.Require("start", problem, shape)
            given StepKind.Newton Accuracy.Levels[0] 0.0 shape @ own
        | _, None -> own

    override _.Unmeasured(problem: RingProblem) : RingIterate =
        { index = 0
          shape = RingStart.anyCircle (RingFrame problem)
          objective = infinity
          step = 0.0
          errorEstimate = infinity
          inheritedError = 0.0
          flux = problem.condition.Constant
          unknowns = 0
          branch = if problem.isInterior then ValueSome RingBranch.Hyperbolic else ValueNone
          constant = ValueNone }

    override _.Numbered (index: int) (iterate: RingIterate) : RingIterate = { iterate with index = index }

    override _.Conclude
        (problem: RingProblem, settings: RingSettings, iterations: RingIterate[], closing: Closing)
        : RingOutcome =
        let best = Array.last iterations
        let posed = problem.Posed best.flux
        let summary = RingSummary.Of(posed, best.shape)

        // An error δ leaves a defect of about Q·δ, and the total flux is about Q times the length.
        let share = if closing.IsConverged then settings.tolerance else best.errorEstimate / summary.length
        let expected = share * summary.totalFlux

        let completed = ref summary

        let certificate cancellation =
            if not problem.boundaryValue.IsConstant then
                let energy = RingEnergy.ofShape share posed best.shape cancellation
                completed.Value <- { summary with energy = energy.Value; energyError = energy.Error }

            RingCertificate.Within(certificateAccuracy * expected, posed, best.shape, cancellation)

        let conclusion = closing.Certified(certificateSafety * expected, certificate)

        { problem = problem
          settings = settings
          conclusion = conclusion
          iterations = iterations
          summary = completed.Value }

    /// The earlier shape is no start if it says nothing of the branch that is wanted.
    override _.StartingFrom(earlier: RingOutcome option, problem: RingProblem, settings: RingSettings) : RingSettings =
        let isUseful (outcome: RingOutcome) =
            let isAtThreshold = outcome.Best.branch = ValueSome RingBranch.Fold || outcome.Best.constant.IsSome

            problem.isInterior = outcome.problem.isInterior
            && not (problem.condition.IsGivenFlux && (isAtThreshold || settings.branch = RingBranch.Largest))
            && (settings.branch = outcome.settings.branch || outcome.Best.branch = ValueSome settings.branch)

        { settings with start = earlier |> Option.filter isUseful |> Option.map _.Shape }

    /// A search for the constant is resumed as such, unless a flux or another area is asked for.
    override _.Resumed
        (earlier: RingOutcome, problem: RingProblem, settings: RingSettings, cancellation: CancellationToken)
        : Run<RingIterate, RingOutcome> =
        let isConstant = (Require.notNull "earlier outcome" earlier).Route = Route.ConstantSearch

        if
            isConstant
            && (Require.notNull "problem" problem).isInterior
            && problem.condition = earlier.problem.condition
        then
            ConstantKind().Fresh(problem.ForSearch, settings, cancellation)
        else
            base.Resumed(earlier, problem, settings, cancellation)

/// The search for the Bernoulli constant of an interior problem's container.
and [<Sealed>] internal ConstantKind() =
    inherit RingKind()

    override _.OwnRoute: Route = Route.ConstantSearch

    override _.Starts
        (problem: RingProblem, settings: RingSettings, _: Origin<RingOutcome>, cancellation: CancellationToken)
        : Start<RingIterate> list =
        let frame, centres = Seeds.withFreeFlux problem settings cancellation
        [ { Route = Route.ConstantSearch; Begin = InteriorStages.constant frame settings centres } ]

    /// The last hole, whose flux was found, is the solution of the problem with its area.
    override _.Conclude
        (problem: RingProblem, settings: RingSettings, iterations: RingIterate[], closing: Closing)
        : RingOutcome =
        let volume = problem.region.Area - (Array.last iterations).shape.Area
        base.Conclude(problem.WithVolume volume, settings, iterations, closing)
