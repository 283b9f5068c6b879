namespace Bernoulli

/// What a descent with the Robin wall tells of the minimiser of J_ε among convex domains, which is another curve than
/// the free boundary. The errors include those of the degree and of the mesh.
[<NoComparison>]
type MinimiserEstimate =
    internal
        { error: float
          objective: Measured
          distance: Measured
          guard: Guard }

    /// How far the outcome's tips, apex, length and curve may be from those of the minimiser, as a length.
    member this.Error: float = this.error

    /// The least value of J_ε.
    member this.Objective: Measured = this.objective

    /// The Hausdorff distance from the minimiser's Γ to the free boundary.
    member this.Distance: Measured = this.distance

    /// Equality of values, for C#.
    static member op_Equality(left: MinimiserEstimate | null, right: MinimiserEstimate | null) : bool =
        obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: MinimiserEstimate | null, right: MinimiserEstimate | null) : bool =
        not (obj.Equals(left, right))

    /// The error, the objective and the distance.
    override this.ToString() : string =
        $"Minimiser to within {Require.brief this.error}: objective {this.objective}, \
          {this.distance} from the solution"
