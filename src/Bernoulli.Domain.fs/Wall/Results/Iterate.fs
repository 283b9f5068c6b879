namespace Bernoulli

open System

/// One shape on the way to the answer, with what was measured on it. Every iterate is feasible.
type Iterate =
    internal
        { index: int
          shape: Shape
          objective: float
          step: float
          gradientNorm: float
          errorEstimate: float voption
          flux: float voption
          unknowns: int }

    /// The number of steps taken; 0 for the start.
    member this.Index: int = this.index

    /// The shape. For the gradient and L-BFGS methods it has a control polygon.
    member this.Shape: Shape =
        { this.shape with error = ShapeError.Of(defaultValueArg this.errorEstimate infinity) }

    /// The objective. For Newton's method it is ∫_Γ (∂ₙu + Q)² dS.
    member this.Objective: float = this.objective

    /// α, the multiple of the search direction that led here; 0 for the start.
    member this.Step: float = this.step

    /// The Euclidean norm of the objective's gradient in the shape's parameters, projected on the constraints.
    member this.GradientNorm: float = this.gradientNorm

    /// The estimated error of the tips, the apex, the length and the curve, as a length; null in a descent.
    member this.ErrorEstimate: Nullable<float> = ValueOption.toNullable this.errorEstimate

    /// The constant flux, given or found for a volume; null when the flux varies.
    member this.Flux: Nullable<float> = ValueOption.toNullable this.flux

    /// The nodes of the mesh on which the shape was measured.
    member this.Unknowns: int = this.unknowns

    /// Whether no dent is deeper than 1e-6 of the length of Γ.
    member this.IsConvex: bool = this.shape.ConvexityDefect <= 1e-6 * this.shape.Length

    interface IIterate with
        member this.Index: int = this.index
        member this.Objective: float = this.objective
        member this.Step: float = this.step
        member this.ErrorEstimate: Nullable<float> = this.ErrorEstimate
        member this.Flux: Nullable<float> = this.Flux
        member this.Unknowns: int = this.unknowns

    /// Equality of values, for C#.
    static member op_Equality(left: Iterate | null, right: Iterate | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Iterate | null, right: Iterate | null) : bool = not (obj.Equals(left, right))

    /// The index, the objective and the shape.
    override this.ToString() : string =
        $"Iterate {this.index}: objective {Require.show this.objective}, {this.shape}"
