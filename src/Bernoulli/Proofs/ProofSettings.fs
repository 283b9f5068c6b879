namespace Bernoulli

/// How to prove. Start from ProofSettings.Default; each value that you change is checked when set.
[<NoComparison>]
type ProofSettings =
    internal
        { tolerance: float
          guard: Guard }

    /// A tolerance of 1e-7.
    static member Default: ProofSettings = { tolerance = 1e-7; guard = Guard() }

    /// The largest width of an enclosure, relative to its value, from 1e-12 to 0.1. A coordinate counts as at least the
    /// length of Γ. Default: 1e-7.
    member this.Tolerance: float = this.tolerance

    /// A copy with another Tolerance.
    member this.WithTolerance(value: float) : ProofSettings =
        { this with tolerance = Require.within Limits.tolerance "tolerance" value }

    /// Equality of values, for C#.
    static member op_Equality(left: ProofSettings | null, right: ProofSettings | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: ProofSettings | null, right: ProofSettings | null) : bool =
        not (obj.Equals(left, right))

    /// The tolerance.
    override this.ToString() : string =
        $"tolerance {Require.show this.tolerance}"

/// Settings for proofs, for F#. Chain the steps with Result.bind.
[<RequireQualifiedAccess>]
module ProofSettings =
    /// Sets Tolerance.
    let withTolerance (value: float) (settings: ProofSettings) : Result<ProofSettings, InputError> =
        Require.attempt (fun () -> settings.WithTolerance value)
