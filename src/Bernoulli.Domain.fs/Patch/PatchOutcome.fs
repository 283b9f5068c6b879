namespace Bernoulli

open System
open System.Collections.Generic

/// The measures of a surface over a patch.
type PatchSummary =
    internal
        { apex: float
          volume: float
          surfaceArea: float
          rimDiameter: float
          minX2: float
          maxX2: float
          minX3: float
          maxX3: float }

    static member internal Of(surface: Surface) : PatchSummary =
        let reach (x2: float) (x3: float) =
            surface.Rim.Support { X1 = x2; X2 = x3 }

        { apex = surface.Apex
          volume = surface.Volume
          surfaceArea = surface.Area
          rimDiameter = surface.Rim.Diameter
          minX2 = -(reach -1.0 0.0)
          maxX2 = reach 1.0 0.0
          minX3 = -(reach 0.0 -1.0)
          maxX3 = reach 0.0 1.0 }

    /// The largest x₁.
    member this.Apex: float = this.apex

    /// The volume of Ω.
    member this.Volume: float = this.volume

    /// The area of Γ, without the wall.
    member this.SurfaceArea: float = this.surfaceArea

    /// The diameter of the rim, to which the tolerance is relative.
    member this.RimDiameter: float = this.rimDiameter

    /// The least x₂ on the rim.
    member this.MinX2: float = this.minX2

    /// The largest x₂ on the rim.
    member this.MaxX2: float = this.maxX2

    /// The least x₃ on the rim.
    member this.MinX3: float = this.minX3

    /// The largest x₃ on the rim.
    member this.MaxX3: float = this.maxX3

    /// The apex, the volume and the area.
    override this.ToString() : string =
        $"apex {Require.show this.apex}, volume {Require.show this.volume}, area {Require.show this.surfaceArea}"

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
    member this.Shape: Surface = this.shape

    /// The weighted mean square of u on Γ, where u is the potential that has the right flux there. With a given volume,
    /// plus the square of the share by which that is missed.
    member this.Objective: float = this.objective

    /// The share of a full step that led here; 0 for the start, and where Γ was only refined.
    member this.Step: float = this.step

    /// The estimated error of Γ, of its rim and of its apex, as a length.
    member this.ErrorEstimate: float = this.errorEstimate

    /// The flux, given or found for a volume.
    member this.Flux: float = this.flux

    /// The unknowns of the dense system.
    member this.Unknowns: int = this.unknowns

    /// The index and the objective.
    override this.ToString() : string =
        $"Iterate {this.index}: objective {Require.brief this.objective}"

/// The end of the solve of a patch. Whatever the status, it holds the best valid iterate.
type PatchOutcome =
    internal
        { problem: PatchProblem
          settings: PatchSettings
          status: Status
          message: string
          iterations: PatchIterate[]
          summary: PatchSummary
          identityResidual: float }

    member internal this.Best: PatchIterate = Array.last this.iterations

    /// The problem that was solved.
    member this.Problem: PatchProblem = this.problem

    /// The settings that were used.
    member this.Settings: PatchSettings = this.settings

    /// Why the solve ended.
    member this.Status: Status = this.status

    /// Whether the status is Converged.
    member this.IsConverged: bool = this.status = Status.Converged

    /// The status as a sentence, with the remedy where there is one.
    member this.Message: string = this.message

    /// Every iterate, the start first and the best last.
    member this.Iterations: IReadOnlyList<PatchIterate> = Array.AsReadOnly this.iterations

    /// The best Γ.
    member this.Shape: Surface = this.Best.shape

    /// The measures of the best Γ.
    member this.Summary: PatchSummary = this.summary

    /// The objective on the best Γ.
    member this.Objective: float = this.Best.objective

    /// A bound on the error of Γ, of its rim and of its apex, as a length. It is only an indication unless the solve converged.
    member this.ErrorEstimate: float = this.Best.errorEstimate

    /// The flux, given or found for a volume.
    member this.Flux: float = this.Best.flux

    /// The residual of the PatchCertificate on the best Γ.
    member this.IdentityResidual: float = this.identityResidual

    /// The status, the summary and the estimate.
    override this.ToString() : string =
        $"{this.status}: {this.summary}, error estimate {Require.brief this.ErrorEstimate}"
