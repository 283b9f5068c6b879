namespace Bernoulli

/// The measures of a ring, each with the error that follows from the estimate. Those of Γ are summed over its curves.
[<Sealed>]
type RingMeasures
    internal
    (
        problem: RingProblem,
        summary: RingSummary,
        flux: float voption,
        constant: struct (float * float) voption,
        error: float
    ) =
    /// Unless Q is a given constant it moves with Γ, by about its own size across the ring or across a small hole.
    let shareOfFlux: float = error * (summary.Length / summary.Area + 10.0 / summary.Length)

    /// The length of Γ.
    member _.Length: Measured = Measured(summary.Length, error)

    /// The area inside Γ.
    member _.EnclosedArea: Measured = Measured(summary.EnclosedArea, error * summary.Length)

    /// The area of Ω, between the two boundaries.
    member _.Area: Measured = Measured(summary.Area, error * summary.Length)

    /// ∫_Γ Q ds, the Dirichlet energy of u.
    member _.Energy: Measured =
        let isGiven = problem.flux.IsConstant && problem.volume.IsNone
        Measured(summary.Energy, summary.Energy * (error / summary.Length + if isGiven then 0.0 else shareOfFlux))

    /// The least x₁ on Γ.
    member _.MinX1: Measured = Measured(summary.MinX1, error)

    /// The largest x₁ on Γ.
    member _.MaxX1: Measured = Measured(summary.MaxX1, error)

    /// The least x₂ on Γ.
    member _.MinX2: Measured = Measured(summary.MinX2, error)

    /// The largest x₂ on Γ.
    member _.MaxX2: Measured = Measured(summary.MaxX2, error)

    /// The constant flux, given or found; NaN when the flux varies.
    member this.Flux: Measured =
        match flux, constant with
        | _, ValueSome _ -> this.BernoulliConstant
        | ValueSome value, _ -> Measured(value, (if problem.volume.IsSome then value * shareOfFlux else 0.0))
        | _ -> Measured(nan, 0.0)

    /// Λ, where the outcome has it; otherwise NaN.
    member _.BernoulliConstant: Measured =
        match constant with
        | ValueSome(value, bound) -> Measured(value, bound)
        | ValueNone -> Measured(nan, 0.0)
