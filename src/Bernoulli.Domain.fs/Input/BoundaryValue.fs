namespace Bernoulli

open System

/// g, the value of u on a fixed boundary: a constant, or a continuous function of (x₁, x₂).
type BoundaryValue =
    internal
        { guard: Guard
          constant: float
          varying: PlaneFunction option }

    /// A constant value.
    static member Constant(value: float) : BoundaryValue =
        let range = { Limits.magnitude with Least = -Limits.magnitude.Most }

        { guard = Guard()
          constant = Require.within range "boundary value" value + 0.0
          varying = None }

    /// A value g(x₁, x₂). It must be pure. It is asked only for points of the fixed boundary, to rounding.
    static member FromFunction(value: Func<float, float, float>) : BoundaryValue =
        BoundaryValue.Of(PlaneFunction(None, Require.notNull "boundary value" value, null))

    static member internal Of(value: PlaneFunction) : BoundaryValue =
        { guard = Guard(); constant = 0.0; varying = Some value }

    /// Whether the value is the same everywhere.
    member this.IsConstant: bool = this.varying.IsNone

    /// The text that the value was parsed from; null for a constant or a function.
    member this.Formula: string | null = this.varying |> Option.bind _.Formula |> Option.toObj

    /// The bounds of a formula over a box; null for a constant or a function.
    member internal this.Bounds: Func<Box, struct (float * float)> | null =
        match this.varying with
        | None -> null
        | Some value -> value.Bounds

    /// g(x₁, x₂).
    member this.ValueAt(x1: float, x2: float) : float =
        match this.varying with
        | None -> this.constant
        | Some value -> value.Evaluate.Invoke(x1, x2)

    /// Equality of values, for C#.
    static member op_Equality(left: BoundaryValue | null, right: BoundaryValue | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: BoundaryValue | null, right: BoundaryValue | null) : bool =
        not (obj.Equals(left, right))

    /// The constant, the formula, or "function".
    override this.ToString() : string =
        match this.varying with
        | None -> Require.show this.constant
        | Some value -> defaultArg value.Formula "function"
