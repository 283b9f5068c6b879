namespace Bernoulli.Methods

open Bernoulli

open type Integrand

/// What a descent minimises: an integral over Ω, one over Γ, or their sum. Its exact derivative in the control points
/// comes from adjoint states, so you write none.
[<Sealed>]
type ShapeObjective private (overDomain: Integrand option, overFreeBoundary: Integrand option, text: string) =
    static let onBoundaryOnly: Variable list =
        [ Variable.DifferenceFlux; Variable.FluxResidual; Variable.Normal1; Variable.Normal2 ]

    static let slopes: Variable list =
        [ Variable.StateSlope1
          Variable.StateSlope2
          Variable.DifferenceSlope1
          Variable.DifferenceSlope2
          Variable.DifferenceFlux
          Variable.FluxResidual ]

    static let named: Map<Objective, ShapeObjective> =
        Map
            [ Objective.Penalized, ShapeObjective.OverDomain(Pow(U2Epsilon - U1, 2.0))
              Objective.Neumann, ShapeObjective.OverFreeBoundary(Pow(Dn U1 + Q, 2.0))
              Objective.Dirichlet, ShapeObjective.OverFreeBoundary(Pow(U2, 2.0))
              Objective.Gap, ShapeObjective.OverDomain(Pow(U1 - U2, 2.0))
              Objective.KohnVogelius, ShapeObjective.OverDomain(Grad(U1 - U2).SquaredNorm) ]

    let isPenalized: bool =
        let second = Option.bind (fun (integrand: Integrand) -> integrand.IsPenalized)
        Integrand.SecondState(second overDomain, second overFreeBoundary) = Some true

    member internal _.Domain: Integrand option = overDomain
    member internal _.FreeBoundary: Integrand option = overFreeBoundary
    member internal _.IsPenalized: bool = isPenalized

    /// The member of the enumeration whose formula it has, if any.
    member internal _.Choice: Objective option =
        let form = Option.map (fun (integrand: Integrand) -> Instructions.normalForm integrand.Steps)

        named
        |> Map.tryFindKey (fun _ each ->
            (each.IsPenalized, form each.Domain, form each.FreeBoundary) =
                (isPenalized, form overDomain, form overFreeBoundary))

    /// A square of the states grows like the square of the Hˢ norm of Γ's normal motion. This is s: −1/2 over Ω and 0
    /// over Γ, and one more with a gradient.
    member internal _.SobolevIndex: float =
        [ for integrand, index in [ overDomain, -0.5; overFreeBoundary, 0.0 ] do
              for term in Option.toList integrand do
                  if Instructions.uses slopes term.Steps then index + 1.0 else index ]
        |> List.max

    /// ∫_Ω f dx.
    static member OverDomain(integrand: Integrand) : ShapeObjective =
        if Instructions.uses onBoundaryOnly (Require.notNull "integrand" integrand).Steps then
            Require.refuse "integrand" $"The integrand {integrand} needs the normal of Γ; integrate it over Γ."

        ShapeObjective(Some integrand, None, $"OverDomain({integrand})")

    /// ∫_Γ f dS.
    static member OverFreeBoundary(integrand: Integrand) : ShapeObjective =
        ShapeObjective(None, Some(Require.notNull "integrand" integrand), $"OverFreeBoundary({integrand})")

    /// One of the objectives that have a name.
    static member Of(objective: Objective) : ShapeObjective =
        named[Require.defined "objective" objective]

    /// The sum.
    static member (+)(left: ShapeObjective, right: ShapeObjective) : ShapeObjective =
        let left, right = Require.notNull "objective" left, Require.notNull "objective" right

        let sum (first: Integrand option) (second: Integrand option) =
            Option.map2 (+) first second |> Option.orElse first |> Option.orElse second

        ShapeObjective(sum left.Domain right.Domain, sum left.FreeBoundary right.FreeBoundary, $"{left} + {right}")

    /// The formula, as C# writes it.
    override _.ToString() : string = text
