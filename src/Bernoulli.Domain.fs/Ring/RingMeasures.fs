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
    /// A small hole of radius r has Q = 1/(r·ln(R/r)), so moving Γ by δ changes Q by a share of about 2πδ/length. This
    /// is 2π with a margin.
    static let acrossHole: float = 10.0

    /// Unless Q is a given constant it moves with Γ, by about its own size across the ring or across a small hole.
    let shareOfFlux: float = error * (summary.Length / summary.Area + acrossHole / summary.Length)

    /// The length of Γ.
    member _.Length: Measured = Measured(summary.Length, error)

    /// The area inside Γ.
    member _.EnclosedArea: Measured = Measured(summary.EnclosedArea, error * summary.Length)

    /// The area of Ω, between the two boundaries.
    member _.Area: Measured =
        Measured(summary.Area, error * summary.Length + problem.region.Error * problem.region.Perimeter)

    /// ∫_Γ Q ds, the flux through the ring.
    member _.TotalFlux: Measured =
        let isGiven = problem.Flux.IsConstant && problem.condition.IsGivenFlux
        Measured(summary.TotalFlux, summary.TotalFlux * (error / summary.Length + if isGiven then 0.0 else shareOfFlux))

    /// The Dirichlet energy of u.
    member this.Energy: Measured =
        // By Hadamard's formula, moving Γ by δ changes it by ∫ Q²δ ds.
        if problem.boundaryValue.IsConstant then
            Measured(summary.Energy, problem.ConstantDrop * this.TotalFlux.Error)
        else
            Measured(
                summary.Energy,
                summary.energyError
                + summary.Energy * shareOfFlux
                + error * pown summary.TotalFlux 2 / summary.Length
            )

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
        | ValueSome value, _ -> Measured(value, (if problem.condition.IsGivenVolume then value * shareOfFlux else 0.0))
        | _ -> Measured(nan, 0.0)

    /// Λ, where the outcome has it; otherwise NaN.
    member _.BernoulliConstant: Measured =
        match constant with
        | ValueSome(value, bound) -> Measured(value, bound)
        | ValueNone -> Measured(nan, 0.0)

    member internal this.Named: (string * Measured) list =
        [ "length", this.Length
          "enclosedArea", this.EnclosedArea
          "area", this.Area
          "energy", this.Energy
          if not problem.HasUsualValue then
              "totalFlux", this.TotalFlux
          "minX1", this.MinX1
          "maxX1", this.MaxX1
          "minX2", this.MinX2
          "maxX2", this.MaxX2
          "flux", this.Flux
          "bernoulliConstant", this.BernoulliConstant ]
