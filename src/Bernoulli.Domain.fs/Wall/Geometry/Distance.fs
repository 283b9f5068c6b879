namespace Bernoulli

/// Distances from points to one curve: the nearest chord first, then the foot of the normal on the curve itself.
[<Sealed>]
type internal Proximity(curve: ICurve) =
    let parameters = Sampling.grid curve
    let tree = ChordTree(Sampling.outline curve)

    let foot (point: Point) (chord: int) : float =
        let low, high = parameters[max 0 (chord - 1)], parameters[min (parameters.Length - 1) (chord + 2)]
        Search.rootOrEnd (fun t -> (curve.PointAt t - point).Dot(curve.TangentAt t)) low high

    /// The point of Γ that is nearest to a point.
    member _.Nearest(point: Point) : Point =
        let struct (chord, _) = tree.Nearest point

        match curve with
        | :? Polyline as line ->
            let start, along = line.Vertices[chord], line.Vertices[chord + 1] - line.Vertices[chord]
            start + System.Math.Clamp((point - start).Dot along / along.Dot along, 0.0, 1.0) * along
        | _ -> curve.PointAt(foot point chord)

    /// The distance to Γ, negative in the closure of Ω.
    member _.SignedDistance(point: Point) : float =
        let struct (chord, chordDistance) = tree.Nearest point

        let signed inside distance =
            if inside && point.X1 >= 0.0 then -distance else distance

        match curve with
        | :? Polyline ->
            let inset = 1e-9 // So that a point on the flat side counts as inside.
            signed (tree.Encloses { point with X1 = point.X1 + inset * chordDistance }) chordDistance
        | _ ->
            let t = foot point chord
            let offset = point - curve.PointAt t
            // Past a tip the nearest boundary is the flat side, so the normal of Γ says nothing.
            signed (t = 0.0 || t = 1.0 || curve.TangentAt(t).Cross offset >= 0.0) offset.Norm

module internal Distance =
    let private largestAlong (curve: ICurve) (measure: Point -> float) : float =
        let grid = Sampling.grid curve |> Quadrature.subdivide (1.0 / Search.leastProbes)

        // The distance from a chord to a curve through its ends peaks in its middle.
        let probes = if curve :? Polyline then Search.withMiddles grid else grid
        Search.largest (curve.PointAt >> measure) probes Search.finestSections

    /// How far the first curve reaches out of the second one's domain; negative when it stays inside.
    let excess (inner: ICurve) (outer: ICurve) : float =
        largestAlong inner (Proximity outer).SignedDistance

    /// The Hausdorff distance between two curves.
    let hausdorff (first: ICurve) (second: ICurve) : float =
        let directed source target =
            let proximity = Proximity target
            largestAlong source (proximity.SignedDistance >> abs)

        max (directed first second) (directed second first)
