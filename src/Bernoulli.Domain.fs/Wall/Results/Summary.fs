namespace Bernoulli

/// The measures of a domain. In three or more dimensions the first five describe the section through the axis.
type Summary =
    internal
        { lowerTip: float
          upperTip: float
          apex: float
          length: float
          area: float
          volume: float
          surfaceArea: float
          guard: Guard }

    /// Measures any shape, in the dimension of the problem.
    static member Of(problem: Problem, shape: Shape) : Summary =
        let planar = (Require.notNull "problem" problem).dimension = 2
        let length, area = (Require.notNull "shape" shape).Length, shape.Area

        { lowerTip = shape.LowerTip
          upperTip = shape.UpperTip
          apex = shape.Apex
          length = length
          area = area
          volume = if planar then area else Measures.volume problem.dimension problem.centre shape.curve
          surfaceArea = if planar then length else Measures.surface problem.dimension problem.centre shape.curve
          guard = Guard() }

    /// x₂ at the lower tip.
    member this.LowerTip: float = this.lowerTip

    /// x₂ at the upper tip.
    member this.UpperTip: float = this.upperTip

    /// The largest x₁.
    member this.Apex: float = this.apex

    /// The length of Γ.
    member this.Length: float = this.length

    /// The area of Ω.
    member this.Area: float = this.area

    /// The N-dimensional volume of Ω; in the plane, its area.
    member this.Volume: float = this.volume

    /// The (N − 1)-dimensional area of Γ, without the flat side; in the plane, its length.
    member this.SurfaceArea: float = this.surfaceArea

    /// Equality of values, for C#.
    static member op_Equality(left: Summary | null, right: Summary | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Summary | null, right: Summary | null) : bool = not (obj.Equals(left, right))

    /// The tips, apex, length and area, and off the plane the volume and the surface area.
    override this.ToString() : string =
        let solid =
            if this.volume = this.area && this.surfaceArea = this.length then
                ""
            else
                $", volume {Require.show this.volume}, surface area {Require.show this.surfaceArea}"

        $"tips {Require.show this.lowerTip} and {Require.show this.upperTip}, apex {Require.show this.apex}, \
          length {Require.show this.length}, area {Require.show this.area}{solid}"
