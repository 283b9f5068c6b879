namespace Bernoulli

open System
open System.Collections.Generic

/// One surface on the way to the answer, with what was measured on it. Every iterate is feasible.
type PatchIterate =
    internal
        { index: int
          shape: Surface
          objective: float
          step: float
          errorEstimate: float
          flux: float
          unknowns: int }

    /// The number of steps taken; 0 for the start.
    member this.Index: int = this.index

    /// Γ.
    member this.Shape: Surface = { this.shape with error = ShapeError.Of this.errorEstimate }

    /// The weighted mean square of u on Γ, where u is the potential that has the right flux there. With a given volume,
    /// plus the square of the share by which that is missed.
    member this.Objective: float = this.objective

    /// The share of a full step that led here; 0 for the start, and where Γ was only refined.
    member this.Step: float = this.step

    /// The estimated error of Γ, of its rim and of its apex, as a length.
    member this.ErrorEstimate: float = this.errorEstimate

    /// The constant flux, given or found for a volume. It is nullable as in the other problems, and never null.
    member this.Flux: Nullable<float> = Nullable this.flux

    /// The unknowns of the dense system.
    member this.Unknowns: int = this.unknowns

    interface IIterate with
        member this.Index: int = this.index
        member this.Objective: float = this.objective
        member this.Step: float = this.step
        member this.ErrorEstimate: Nullable<float> = Nullable this.errorEstimate
        member this.Flux: Nullable<float> = this.Flux
        member this.Unknowns: int = this.unknowns

    /// Equality of values, for C#.
    static member op_Equality(left: PatchIterate | null, right: PatchIterate | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: PatchIterate | null, right: PatchIterate | null) : bool =
        not (obj.Equals(left, right))

    /// The index, the objective and the shape.
    override this.ToString() : string =
        $"Iterate {this.index}: objective {Require.show this.objective}, {this.shape}"

/// The end of the solve of a patch. Whatever the status, it holds the best valid iterate.
type PatchOutcome =
    internal
        { problem: PatchProblem
          settings: PatchSettings
          conclusion: Conclusion
          iterations: PatchIterate[]
          summary: PatchSummary }

    /// A convex K with the error ε lies between two copies of itself that are scaled by 1 ± ε/inradius, and so does Γ.
    /// The inradius is at least the area over the perimeter.
    member private this.SureError: float =
        let region = this.problem.region

        let inherited =
            if region.Error = 0.0 then
                0.0
            else
                region.Error * region.Perimeter / region.Area * this.summary.rimDiameter

        if this.IsConverged then this.ErrorEstimate + inherited else infinity

    member internal this.Best: PatchIterate = Array.last this.iterations

    /// The problem that was solved.
    member this.Problem: PatchProblem = this.problem

    /// The settings that were used.
    member this.Settings: PatchSettings = this.settings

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
    member this.Iterations: IReadOnlyList<PatchIterate> = Array.AsReadOnly this.iterations

    /// The best Γ.
    member this.Shape: Surface = { this.Best.shape with error = ShapeError.Of this.SureError }

    /// The measures of the best Γ.
    member this.Summary: PatchSummary = this.summary

    member internal this.MeasuresWithin(error: float) : PatchMeasures =
        PatchMeasures(this.problem, this.summary, this.Best.flux, error)

    /// The same measures, each with its error, for findings. Unless the solve converged the errors are infinite.
    member this.Measures: PatchMeasures = this.MeasuresWithin this.SureError

    /// The objective on the best Γ.
    member this.Objective: float = this.Best.objective

    /// A bound on the error of Γ, its rim and its apex, as a length; only an indication unless the solve converged.
    member this.ErrorEstimate: float = this.Best.errorEstimate

    /// The constant flux, given or found for a volume. It is nullable as in the other problems, and never null.
    member this.Flux: Nullable<float> = this.Best.Flux

    /// The residual of the PatchCertificate on the best Γ.
    member this.IdentityResidual: float = this.conclusion.Residual

    interface ISolved with
        member this.Problem: IProblem = this.problem
        member this.Settings: ISettings = this.settings
        member this.Size: float = this.summary.rimDiameter
        member this.MeasuresWithin(error: float) : (string * Measured) list = (this.MeasuresWithin error).Named

    interface IOutcome with
        member this.Kind: string = (this.problem :> IProblem).Kind
        member this.Status: Status = this.Status
        member this.IsConverged: bool = this.IsConverged
        member this.Message: string = this.Message
        member this.Route: Route = this.Route
        member this.Remarks: IReadOnlyList<Remark> = this.Remarks
        member this.ErrorEstimate: Nullable<float> = Nullable this.ErrorEstimate
        member this.IdentityResidual: float = this.IdentityResidual
        member this.Iterations: IReadOnlyList<IIterate> = Outcomes.iterations this.iterations
        member this.Measures: IReadOnlyDictionary<string, Measured> = Outcomes.byName this.Measures.Named

    /// Equality of values, for C#.
    static member op_Equality(left: PatchOutcome | null, right: PatchOutcome | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: PatchOutcome | null, right: PatchOutcome | null) : bool =
        not (obj.Equals(left, right))

    /// The status, the summary, the estimate, the message and what was asked.
    override this.ToString() : string = Outcomes.describe this this.summary
