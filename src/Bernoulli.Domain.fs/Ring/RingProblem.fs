namespace Bernoulli

open System

/// A ring problem: find the curves Γ on which a harmonic u has |∇u| = Q. In the exterior problem they lie around a
/// region K, with u = 1 on K and 0 on Γ. In the interior one they lie in a container D, with u = 0 on its boundary and
/// 1 on Γ. A boundary value may replace the 1 on K or the 0 on the container.
/// Each value is checked when it is set; how they go together is checked when it is solved.
type RingProblem =
    internal
        { region: Region
          isInterior: bool
          condition: Condition
          boundaryValue: BoundaryValue }

    static member private UsualValue(isInterior: bool) : BoundaryValue =
        BoundaryValue.Constant(if isInterior then 0.0 else 1.0)

    /// The exterior problem around a region of at most 5,000 corners, with Q = 1.
    static member Exterior(region: Region) : RingProblem =
        let corners = (Require.notNull "region" region).loops |> Array.sumBy _.Arcs.Length

        if corners > RingLimits.corners then
            Require.refuse
                "region"
                $"The region has {corners} corners or spline points; simplify it to at most {RingLimits.corners}."

        { region = region
          isInterior = false
          condition = GivenFlux Condition.UnitFlux
          boundaryValue = RingProblem.UsualValue false }

    /// The interior problem in a container of at most 5,000 corners, with Q = 1.
    static member Interior(container: Region) : RingProblem =
        { RingProblem.Exterior container with
            isInterior = true
            boundaryValue = RingProblem.UsualValue true }

    /// K, or the container D.
    member this.Region: Region = this.region

    /// Whether Γ lies inside the region, and not around it.
    member this.IsInterior: bool = this.isInterior

    /// The problem's name in files and flags.
    member internal this.Kind: string = if this.isInterior then "interior" else "exterior"

    /// Q. When a volume is given it is unused, and the outcome reports the flux that was found.
    member this.Flux: Flux = this.condition.Flux

    /// The area that Ω, between the two boundaries, must have when the flux is the unknown; otherwise null.
    member this.Volume: Nullable<float> = ValueOption.toNullable this.condition.Volume

    /// u on the fixed boundary. Default: 1 on K, and 0 on a container.
    member this.BoundaryValue: BoundaryValue = this.boundaryValue

    member internal this.HasUsualValue: bool = this.boundaryValue = RingProblem.UsualValue this.isInterior

    /// The difference between u on Γ and a constant boundary value.
    member internal this.ConstantDrop: float =
        if this.isInterior then 1.0 - this.boundaryValue.constant else this.boundaryValue.constant

    /// A copy with this value of u on the fixed boundary. It must be continuous, and positive all round K or below 1
    /// all round a container.
    member this.WithBoundaryValue(value: BoundaryValue) : RingProblem =
        let posed = { this with boundaryValue = Require.notNull "boundary value" value }

        if value.IsConstant && not (posed.ConstantDrop >= Limits.magnitude.Least) then
            Require.refuse "boundary value" $"The boundary value is {value}; {RingLimits.valueRemedy this.isInterior}."

        posed

    /// A copy with a constant value of u on the fixed boundary.
    member this.WithBoundaryValue(value: float) : RingProblem =
        this.WithBoundaryValue(BoundaryValue.Constant value)

    /// A copy with u = g(x₁, x₂) on the fixed boundary.
    member this.WithBoundaryValue(value: Func<float, float, float>) : RingProblem =
        this.WithBoundaryValue(BoundaryValue.FromFunction value)

    /// A copy with another region.
    member this.WithRegion(region: Region) : RingProblem =
        { this with region = RingProblem.Exterior(region).region }

    /// A copy with this flux, and no volume constraint.
    member this.WithFlux(flux: Flux) : RingProblem =
        { this with condition = GivenFlux(Require.notNull "flux" flux) }

    /// A copy with a constant flux, and no volume constraint.
    member this.WithFlux(flux: float) : RingProblem = this.WithFlux(Flux.Constant flux)

    /// A copy with a flux Q(x₁, x₂), and no volume constraint.
    member this.WithFlux(flux: Func<float, float, float>) : RingProblem = this.WithFlux(Flux.FromFunction flux)

    /// A copy that asks for the constant flux under which Ω has this area.
    member this.WithVolume(volume: float) : RingProblem =
        { this with condition = Condition.OfVolume volume }

    /// The same container and boundary value, for a search over constant fluxes.
    member internal this.ForSearch: RingProblem =
        if not this.isInterior then
            Require.refuse "problem" "The problem is an exterior one, which has no least flux; give an interior one."

        { this with condition = GivenFlux Condition.UnitFlux }

    /// The problem with the flux that a solve found in place of its volume.
    member internal this.Posed(found: float voption) : RingProblem =
        { this with condition = this.condition.Posed found }

    interface IProblem with
        member this.Kind: string = this.Kind
        member this.Condition: Condition = this.condition
        member this.WithSize(size: float) : IProblem = this.WithRegion(this.region.Scale size)
        member this.WithCondition(condition: Condition) : IProblem = { this with condition = condition }

    /// Equality of values, for C#.
    static member op_Equality(left: RingProblem | null, right: RingProblem | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: RingProblem | null, right: RingProblem | null) : bool =
        not (obj.Equals(left, right))

    /// The values that define the problem.
    override this.ToString() : string =
        let value = if this.HasUsualValue then "" else $", boundary value {this.boundaryValue}"
        $"{this.Kind} of {this.region}, {this.condition}{value}"

/// Ring problems, for F#. Chain the steps with Result.bind.
[<RequireQualifiedAccess>]
module RingProblem =
    /// The exterior problem around a region, with Q = 1.
    let exterior (region: Region) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> RingProblem.Exterior region)

    /// The interior problem in a container, with Q = 1.
    let interior (container: Region) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> RingProblem.Interior container)

    /// Sets a constant flux.
    let withFlux (flux: float) (problem: RingProblem) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> problem.WithFlux flux)

    /// Sets a flux Q(x₁, x₂).
    let withFluxFunction (flux: float -> float -> float) (problem: RingProblem) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> problem.WithFlux(Func<float, float, float> flux))

    /// Sets a constant value of u on the fixed boundary.
    let withBoundaryValue (value: float) (problem: RingProblem) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> problem.WithBoundaryValue value)

    /// Sets u = g(x₁, x₂) on the fixed boundary.
    let withBoundaryFunction (value: float -> float -> float) (problem: RingProblem) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> problem.WithBoundaryValue(Func<float, float, float> value))

    /// Asks for the constant flux under which Ω has this area.
    let withVolume (volume: float) (problem: RingProblem) : Result<RingProblem, InputError> =
        Require.attempt (fun () -> problem.WithVolume volume)
