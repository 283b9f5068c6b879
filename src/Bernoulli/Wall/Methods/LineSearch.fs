namespace Bernoulli.Methods

open System
open Bernoulli

/// The rule that chooses a step along a search path.
[<Sealed>]
type LineSearch private (search: Func<SearchPath, Trial | null>) =
    /// A predicted decrease below this share of the objective cannot be told from its rounding.
    static let rounding: float = 1e-12

    member internal _.Run(path: SearchPath) : Trial option = Option.ofObj (search.Invoke path)

    /// Your own search. It gives the trial that it accepts, or null if there is none. The objective may rise, but an
    /// infeasible trial is never accepted.
    static member Create(search: Func<SearchPath, Trial | null>) : LineSearch =
        LineSearch(Require.notNull "line search" search)

    /// The paper's search: α = first·ηᵏ for the least k at which J falls by more than λ times the predicted decrease.
    /// The settings give η and λ. A first step that is not a positive number is replaced by μ.
    static member Backtracking(firstStep: Func<DescentState, float>) : LineSearch =
        let firstStep = Require.notNull "first step" firstStep

        LineSearch.Create(fun path ->
            let state, asked = path.State, firstStep.Invoke path.State

            Seq.unfold
                (fun step -> Some(step, step * state.Settings.StepShrink))
                (if asked > 0.0 && asked < infinity then asked else state.FirstStep)
            |> Seq.takeWhile (fun step -> step > path.ShortestStep)
            |> Seq.map path.At
            |> Seq.takeWhile (fun trial ->
                not (
                    trial.IsFeasible
                    && trial.PredictedDecrease > 0.0
                    && trial.PredictedDecrease < rounding * abs state.Objective
                ))
            |> Seq.tryFind (fun trial ->
                state.Objective - trial.Objective > state.Settings.SufficientDecrease * trial.PredictedDecrease)
            |> Option.toObj)

    /// Backtracking from μ, as the gradient method does.
    static member val FromFirstStep: LineSearch = LineSearch.Backtracking(fun state -> state.FirstStep)

    /// Backtracking from 1, or from μ while there is no secant, as a quasi-Newton method needs.
    static member val FromUnitStep: LineSearch =
        LineSearch.Backtracking(fun state -> if state.Secants.Count = 0 then state.FirstStep else 1.0)
