namespace Bernoulli

/// The measures of a surface over a patch.
[<NoComparison>]
type PatchSummary =
    internal
        { apex: float
          volume: float
          surfaceArea: float
          rimDiameter: float
          minX2: float
          maxX2: float
          minX3: float
          maxX3: float
          guard: Guard }

    static member internal Of(surface: Surface) : PatchSummary =
        let reach (x2: float) (x3: float) =
            surface.Rim.Support { X1 = x2; X2 = x3 }

        { apex = surface.Apex
          volume = surface.Volume
          surfaceArea = surface.SurfaceArea
          rimDiameter = surface.Rim.Diameter
          minX2 = -(reach -1.0 0.0)
          maxX2 = reach 1.0 0.0
          minX3 = -(reach 0.0 -1.0)
          maxX3 = reach 0.0 1.0
          guard = Guard() }

    /// The largest x₁.
    member this.Apex: float = this.apex

    /// The volume of Ω.
    member this.Volume: float = this.volume

    /// The area of Γ, without the wall.
    member this.SurfaceArea: float = this.surfaceArea

    /// The diameter of the rim, to which the tolerance is relative.
    member this.RimDiameter: float = this.rimDiameter

    /// The least x₂ on the rim.
    member this.MinX2: float = this.minX2

    /// The largest x₂ on the rim.
    member this.MaxX2: float = this.maxX2

    /// The least x₃ on the rim.
    member this.MinX3: float = this.minX3

    /// The largest x₃ on the rim.
    member this.MaxX3: float = this.maxX3

    /// Equality of values, for C#.
    static member op_Equality(left: PatchSummary | null, right: PatchSummary | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: PatchSummary | null, right: PatchSummary | null) : bool =
        not (obj.Equals(left, right))

    /// The apex, the volume, the area and the extent of the rim.
    override this.ToString() : string =
        $"apex {Require.show this.apex}, volume {Require.show this.volume}, area {Require.show this.surfaceArea}, \
          x2 {Require.show this.minX2} to {Require.show this.maxX2}, x3 {Require.show this.minX3} to {Require.show this.maxX3}"
