namespace Bernoulli

open System

/// Q, the value of |∇u| on the free boundary: a constant, or a function of (x₁, x₂).
/// In three or more dimensions x₂ is the distance from the axis.
type Flux =
    internal
        { guard: Guard
          constant: float
          varying: PlaneFunction option }

    /// A constant flux.
    static member Constant(value: float) : Flux =
        { guard = Guard(); constant = Require.size "flux" value; varying = None }

    /// A flux Q(x₁, x₂). It must be pure, and positive and finite near the free boundary. It is known only by samples,
    /// so a narrow peak can be missed, even by the status NoSolution. A formula is also searched for such peaks.
    static member FromFunction(flux: Func<float, float, float>) : Flux =
        Flux.Of(PlaneFunction(None, Require.notNull "flux" flux, null))

    static member internal Of(flux: PlaneFunction) : Flux =
        { guard = Guard(); constant = 0.0; varying = Some flux }

    /// Whether the flux is the same everywhere.
    member this.IsConstant: bool = this.varying.IsNone

    /// The text that the flux was parsed from; null for a constant or a function.
    member this.Formula: string | null = this.varying |> Option.bind _.Formula |> Option.toObj

    /// The bounds of a formula over a box; null for a constant or a function.
    member internal this.Bounds: Func<Box, struct (float * float)> | null =
        match this.varying with
        | None -> null
        | Some flux -> flux.Bounds

    /// Q(x₁, x₂).
    member this.ValueAt(x1: float, x2: float) : float =
        match this.varying with
        | None -> this.constant
        | Some flux -> flux.Evaluate.Invoke(x1, x2)

    static member internal IsUsable(value: float) : bool =
        value >= Limits.usableFlux.Least && value <= Limits.usableFlux.Most

    /// Why this value of Q cannot be used at the point, or null.
    static member internal Fault(point: Point, value: float) : string | null =
        if Flux.IsUsable value then
            null
        else
            let remedy =
                if value > 0.0 && value < 1.0 then
                    "a flux that dies away this fast cannot hold the domain in, so keep it above 1e-30"
                else
                    "it must be positive and finite, and below 1e30, near the free boundary"

            $"The flux is {Require.brief value} at {Points.brief point}; {remedy}."

    /// Equality of values, for C#.
    static member op_Equality(left: Flux | null, right: Flux | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Flux | null, right: Flux | null) : bool = not (obj.Equals(left, right))

    /// The constant, the formula, or "function".
    override this.ToString() : string =
        match this.varying with
        | None -> Require.show this.constant
        | Some flux -> defaultArg flux.Formula "function"
