namespace Bernoulli

open System
open System.Collections.Generic

/// One ring on the way to the answer, with what was measured on it. Every iterate is feasible.
type RingIterate =
    internal
        {
            index: int
            shape: Region
            objective: float
            step: float
            errorEstimate: float
            /// What the error of a region that is itself an approximation adds to that.
            inheritedError: float
            flux: float voption
            unknowns: int
            branch: RingBranch voption
            /// Λ and its error, if this is the ring at that flux.
            constant: struct (float * float) voption
        }

    /// The number of steps taken; 0 for the start.
    member this.Index: int = this.index

    /// The region inside Γ, with one piece for each curve.
    member this.Shape: Region = this.shape.Computed(this.errorEstimate + this.inheritedError)

    /// The mean of (|∇u| / Q − 1)² over Γ. In a container, plus the squared share by which the holes miss a given area.
    member this.Objective: float = this.objective

    /// The share of a full step that led here; 0 for the start, and where Γ was only refined.
    member this.Step: float = this.step

    /// The estimated error of Γ and of its length, as a length.
    member this.ErrorEstimate: float = this.errorEstimate

    /// The constant flux, given or found for a volume; null when the flux varies.
    member this.Flux: Nullable<float> = ValueOption.toNullable this.flux

    /// The unknowns of the dense systems, on Γ and on the fixed boundary.
    member this.Unknowns: int = this.unknowns

    /// In the interior problem, the branch that the shape was measured to be on; otherwise null.
    member this.Branch: Nullable<RingBranch> = ValueOption.toNullable this.branch

    interface IIterate with
        member this.Index: int = this.index
        member this.Objective: float = this.objective
        member this.Step: float = this.step
        member this.ErrorEstimate: Nullable<float> = Nullable this.errorEstimate
        member this.Flux: Nullable<float> = this.Flux
        member this.Unknowns: int = this.unknowns

    /// Equality of values, for C#.
    static member op_Equality(left: RingIterate | null, right: RingIterate | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: RingIterate | null, right: RingIterate | null) : bool =
        not (obj.Equals(left, right))

    /// The index, the objective and the shape.
    override this.ToString() : string =
        $"Iterate {this.index}: objective {Require.show this.objective}, {this.shape}"

/// The end of the solve of a ring. Whatever the status, it holds the best valid iterate.
type RingOutcome =
    internal
        { problem: RingProblem
          settings: RingSettings
          conclusion: Conclusion
          iterations: RingIterate[]
          summary: RingSummary }

    member internal this.Best: RingIterate = this.iterations[this.iterations.Length - 1]

    /// The problem that was solved.
    member this.Problem: RingProblem = this.problem

    /// The settings that were used.
    member this.Settings: RingSettings = this.settings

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
    member this.Iterations: IReadOnlyList<RingIterate> = Array.AsReadOnly this.iterations

    /// The region inside the best Γ, with one piece for each curve.
    member this.Shape: Region = if this.IsConverged then this.Best.Shape else this.Best.shape.Computed infinity

    /// The measures of the best ring.
    member this.Summary: RingSummary = this.summary

    member internal this.MeasuresWithin(error: float) : RingMeasures =
        RingMeasures(this.problem, this.summary, this.Best.flux, this.Best.constant, error)

    /// The same measures, each with its error, for findings. Unless the solve converged the errors are infinite.
    member this.Measures: RingMeasures =
        // Λ changes with the container as the inverse of the gap does, which is about the area over the length.
        let constant struct (value: float, error: float) =
            let share =
                RingLimits.gapUnevenness * this.problem.region.Error * this.summary.length / this.summary.area

            struct (value, (if this.IsConverged then error + share * value else infinity))

        RingMeasures(
            this.problem,
            this.summary,
            this.Best.flux,
            ValueOption.map constant this.Best.constant,
            this.Shape.Error
        )

    /// The objective on the best ring.
    member this.Objective: float = this.Best.objective

    /// A bound on the error of Γ and of its length, as a length. It is only an indication unless the solve converged.
    member this.ErrorEstimate: float = this.Best.errorEstimate

    /// The constant flux, given or found for a volume; null when the flux varies.
    member this.Flux: Nullable<float> = this.Best.Flux

    /// In the interior problem, the branch that the best ring was measured to be on, whatever was asked; else null.
    member this.Branch: Nullable<RingBranch> = this.Best.Branch

    /// Λ, the least constant flux that has a solution, where the outcome is the ring at that flux: for
    /// RingSolver.Constant, and for the status NoSolution. Otherwise null.
    member this.BernoulliConstant: Nullable<float> =
        this.Best.constant |> ValueOption.map (fun struct (value, _) -> value) |> ValueOption.toNullable

    /// A bound on the error of BernoulliConstant; null when that is.
    member this.ConstantError: Nullable<float> =
        this.Best.constant |> ValueOption.map (fun struct (_, error) -> error) |> ValueOption.toNullable

    /// The residual of the RingCertificate on the best ring.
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
        member this.ErrorEstimate: Nullable<float> = Nullable this.ErrorEstimate
        member this.IdentityResidual: float = this.IdentityResidual
        member this.Iterations: IReadOnlyList<IIterate> = Outcomes.iterations this.iterations
        member this.Measures: IReadOnlyDictionary<string, Measured> = Outcomes.byName this.Measures.Named

    /// Equality of values, for C#.
    static member op_Equality(left: RingOutcome | null, right: RingOutcome | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: RingOutcome | null, right: RingOutcome | null) : bool =
        not (obj.Equals(left, right))

    /// The status, the summary, the estimate, the message and what was asked.
    override this.ToString() : string = Outcomes.describe this this.summary
