namespace Bernoulli

open System
open System.Collections.Generic

/// The end of a solve. Whatever the status, it holds the best valid iterate.
type Outcome =
    internal
        { problem: Problem
          settings: Settings
          conclusion: Conclusion
          iterations: Iterate[]
          summary: Summary
          errorEstimate: float voption
          minimiser: MinimiserEstimate option }

    /// The problem that was solved.
    member this.Problem: Problem = this.problem

    /// The settings that were used.
    member this.Settings: Settings = this.settings

    /// Why the solve ended.
    member this.Status: Status = this.conclusion.Status

    /// Whether the status is Converged.
    member this.IsConverged: bool = this.conclusion.IsConverged

    /// The status as a sentence, with the remedy where there is one.
    member this.Message: string = this.conclusion.Message

    /// Where the best iterate came from.
    member this.Route: Route = this.conclusion.Route

    /// What else there is to know of the result.
    member this.Remarks: IReadOnlyList<Remark> = this.conclusion.Remarks

    /// Every iterate, the start first and the best last.
    member this.Iterations: IReadOnlyList<Iterate> = Array.AsReadOnly this.iterations

    member private this.SureError: float =
        if this.IsConverged then defaultValueArg this.errorEstimate infinity else infinity

    member internal this.Best: Iterate = this.iterations[this.iterations.Length - 1]

    /// The best shape.
    member this.Shape: Shape = { this.Best.shape with error = ShapeError.Of this.SureError }

    /// The measures of the best shape.
    member this.Summary: Summary = this.summary

    member internal this.MeasuresWithin(error: float) : WallMeasures =
        WallMeasures(this.problem, this.summary, this.Best.flux, error)

    /// The same measures, each with its error, for findings. Unless the solve converged the errors are infinite.
    member this.Measures: WallMeasures = this.MeasuresWithin this.SureError

    /// The objective on the best shape.
    member this.Objective: float = this.Best.objective

    /// A bound on the error of the tips, the apex, the length and the curve, as a length. From Newton's method it is
    /// only an indication unless the solve converged. After a descent it is the distance to a Newton solve, plus that
    /// solve's estimate. It is null if that solve failed, or if a stored result has none.
    member this.ErrorEstimate: Nullable<float> = ValueOption.toNullable this.errorEstimate

    /// With the Robin wall, the error of the shape as the minimiser of J_ε, and that minimiser's distance from the free
    /// boundary. It is null for any other objective, and unless the descent came to rest.
    member this.Minimiser: MinimiserEstimate | null = Option.toObj this.minimiser

    /// The constant flux, given or found for a volume; null when the flux varies.
    member this.Flux: Nullable<float> = this.Best.Flux

    /// The residual of the Certificate on the best shape.
    member this.IdentityResidual: float = this.conclusion.Residual

    interface ISolved with
        member this.Problem: IProblem = this.problem
        member this.Settings: ISettings = this.settings
        member this.Size: float = this.summary.length
        member this.MeasuresWithin(error: float) : (string * Measured) list = (this.MeasuresWithin error).Named

    interface IOutcome with
        member this.Kind: string = (this.problem :> IProblem).Kind
        member this.Status: Status = this.Status
        member this.IsConverged: bool = this.IsConverged
        member this.Message: string = this.Message
        member this.Route: Route = this.Route
        member this.Remarks: IReadOnlyList<Remark> = this.Remarks
        member this.ErrorEstimate: Nullable<float> = this.ErrorEstimate
        member this.IdentityResidual: float = this.IdentityResidual
        member this.Iterations: IReadOnlyList<IIterate> = Outcomes.iterations this.iterations
        member this.Measures: IReadOnlyDictionary<string, Measured> = Outcomes.byName this.Measures.Named

    /// Equality of values, for C#.
    static member op_Equality(left: Outcome | null, right: Outcome | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Outcome | null, right: Outcome | null) : bool = not (obj.Equals(left, right))

    /// The status, the summary, the estimate, the message and what was asked.
    override this.ToString() : string = Outcomes.describe this this.summary

/// Outcome, by a name that opening FsCheck does not hide.
type WallOutcome = Outcome
