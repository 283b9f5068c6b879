namespace Bernoulli

/// The measures of a ring. Those of Γ are summed over its curves.
[<NoComparison>]
type RingSummary =
    internal
        {
            length: float
            enclosedArea: float
            area: float
            energy: float
            /// That of its quadrature, where the boundary value varies.
            energyError: float
            totalFlux: float
            minX1: float
            maxX1: float
            minX2: float
            maxX2: float
            guard: Guard
        }

    /// Measures the ring between the region and the boundary of a shape. The problem must have a flux, not a volume.
    /// If the boundary value varies, the energy takes a solve, and is left infinite.
    static member internal Of(problem: RingProblem, shape: Region) : RingSummary =
        let length, enclosed = shape.Perimeter, shape.Area

        let flow (loop: Loop) =
            let density tau =
                let point = loop.Place(loop.PointAt tau)
                problem.Flux.ValueAt(point.X1, point.X2) * (loop.VelocityAt tau).Norm

            Quadrature.integrate density loop.Grid

        let totalFlux =
            if problem.Flux.IsConstant then
                problem.Flux.constant * length
            else
                Array.sumBy flow shape.loops

        { length = length
          enclosedArea = enclosed
          area = abs (enclosed - problem.region.Area)
          energy = if problem.boundaryValue.IsConstant then problem.ConstantDrop * totalFlux else infinity
          energyError = if problem.boundaryValue.IsConstant then 0.0 else infinity
          totalFlux = totalFlux
          minX1 = -shape.Support { X1 = -1.0; X2 = 0.0 }
          maxX1 = shape.Support { X1 = 1.0; X2 = 0.0 }
          minX2 = -shape.Support { X1 = 0.0; X2 = -1.0 }
          maxX2 = shape.Support { X1 = 0.0; X2 = 1.0 }
          guard = Guard() }

    /// The length of Γ.
    member this.Length: float = this.length

    /// The area inside Γ.
    member this.EnclosedArea: float = this.enclosedArea

    /// The area of Ω, between the two boundaries.
    member this.Area: float = this.area

    /// The Dirichlet energy ∫ |∇u|² of a solution. With the default boundary value it is TotalFlux. With one that
    /// varies it is infinite if the solve was cancelled before it was computed.
    member this.Energy: float = this.energy

    /// ∫_Γ Q ds, the flux through the ring.
    member this.TotalFlux: float = this.totalFlux

    /// The least x₁ on Γ.
    member this.MinX1: float = this.minX1

    /// The largest x₁ on Γ.
    member this.MaxX1: float = this.maxX1

    /// The least x₂ on Γ.
    member this.MinX2: float = this.minX2

    /// The largest x₂ on Γ.
    member this.MaxX2: float = this.maxX2

    /// Equality of values, for C#.
    static member op_Equality(left: RingSummary | null, right: RingSummary | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: RingSummary | null, right: RingSummary | null) : bool =
        not (obj.Equals(left, right))

    /// The length, the area, the energy and the extent.
    override this.ToString() : string =
        $"length {Require.show this.length}, area {Require.show this.area}, energy {Require.show this.energy}, \
          x1 {Require.show this.minX1} to {Require.show this.maxX1}, x2 {Require.show this.minX2} to {Require.show this.maxX2}"
