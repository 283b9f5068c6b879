namespace Bernoulli

/// Whether a shape or a polygon is admissible for a problem. Each function gives the first fault as a sentence that
/// names the point, or null when there is none.
[<AbstractClass; Sealed>]
type Feasibility =
    static member private Covers(problem: Problem, lower: Point, upper: Point) : string | null =
        let low, high = problem.centre - problem.halfLength, problem.centre + problem.halfLength

        if lower.X2 < low && upper.X2 > high then
            null
        else
            let tip = if lower.X2 < low then upper else lower
            let orCentre = if upper.X2 - lower.X2 > high - low then ", or give the centre of K" else ""

            $"The tip {Points.brief tip} does not lie beyond K, which spans x2 = {Require.brief low} to \
              {Require.brief high}; move it outwards{orCentre}."

    static member private Simple(outline: Point[]) : string | null =
        match ChordTree(outline).FindCrossing() with
        | ValueSome point -> $"The curve crosses itself near {Points.brief point}; untangle it."
        | ValueNone -> null

    /// A sufficient test that needs no samples. Seen from a point of the wall, a curve turns one way if each control
    /// point is seen further round than those before it, and then it cannot cross itself.
    static member private IsPlainlySimple(polygon: ControlPolygon) : bool =
        let points, last = polygon.points, polygon.Degree
        let middle = 0.5 * (points[0] + points[last])

        let advances (k: int) =
            let turn = (points[k] - middle).Cross(points[k + 1] - middle)
            turn > 0.0 || k = 0 || k = last - 1

        Seq.forall advances (seq { 0 .. last - 1 })

    /// Refuses the named input if a fault was found in it.
    static member internal Require(name: string, fault: string | null) : unit =
        match fault with
        | null -> ()
        | fault -> Require.refuse name $"The {name} is not feasible. {fault}"

    /// The tips are on the wall and beyond K, no point is behind the wall, and Γ does not cross itself.
    /// Rounding of up to 1e-6 of the apex is allowed at the wall.
    static member FindFault(problem: Problem, shape: Shape) : string | null =
        let outline = Sampling.outline (Require.notNull "shape" shape).curve
        let lower, upper = outline[0], Array.last outline
        let lowest, highest = Array.minBy _.X1 outline, Array.maxBy _.X1 outline
        let rounding = 1e-6 * highest.X1

        if lower = upper then
            $"The curve starts and ends at {Points.brief lower}; give Γ alone, from tip to tip, without closing it."
        elif lower.X2 = 0.0 && upper.X2 = 0.0 then
            "Both ends have x2 = 0, as if the wall were that axis; swap the coordinates, so that x1 comes first."
        elif not (lowest.X1 >= -rounding) then
            $"The point {Points.brief lowest} is behind the wall; keep x1 >= 0."
        elif not (highest.X1 > 0.0) then
            "The curve lies flat on the wall; give points with x1 > 0."
        elif max lower.X1 upper.X1 > rounding then
            let loose = if lower.X1 > upper.X1 then lower else upper
            $"The end {Points.brief loose} is not on the wall; give Γ from tip to tip, with x1 = 0 at both."
        else
            match Feasibility.Covers(Require.notNull "problem" problem, lower, upper) with
            | null -> Feasibility.Simple outline
            | fault -> fault

    /// Every control point has x₁ ≥ 0, the four end points are on the wall, Γ leaves the tips away from K,
    /// K lies inside the flat side, and the curve does not cross itself.
    static member FindFault(problem: Problem, polygon: ControlPolygon) : string | null =
        let problem = Require.notNull "problem" problem
        Feasibility.FindFault(problem, Require.notNull "control polygon" polygon, Settings.Default.samples)

    static member internal FindFault(problem: Problem, polygon: ControlPolygon, samples: int) : string | null =
        let points, last = polygon.points, polygon.Degree

        let name k =
            $"Control point {k}, {Points.brief points[k]},"

        let behind = points |> Array.tryFindIndex (fun point -> not (point.X1 >= 0.0))
        let loose = [ 0; 1; last - 1; last ] |> List.tryFind (fun k -> points[k].X1 <> 0.0)

        match behind, loose with
        | Some k, _ -> $"{name k} is behind the wall; keep x1 >= 0."
        | _, Some k -> $"{name k} is off the wall; the first two and the last two need x1 = 0."
        | _ when not (points[1].X2 < points[0].X2) -> $"{name 1} must lie below point 0, so that Γ leaves away from K."
        | _ when not (points[last - 1].X2 > points[last].X2) ->
            $"{name (last - 1)} must lie above point {last}, so that Γ leaves away from K."
        | _ ->
            match Feasibility.Covers(problem, points[0], points[last]) with
            | null when Feasibility.IsPlainlySimple polygon -> null
            | null ->
                let curve: ICurve = { Polygon = polygon }
                let even = Array.init samples (fun i -> curve.PointAt(float i / float (samples - 1)))

                // Even samples and the outline, which crowds at the ends, each see small loops that the other misses.
                match Feasibility.Simple even with
                | null -> Feasibility.Simple(Sampling.outline curve)
                | fault -> fault
            | fault -> fault
