/// How far a domain is from convex.
module internal Bernoulli.Convexity

/// The corners of the convex hull, anticlockwise, with the first repeated at the end.
let hull (outline: Point[]) : Point[] =
    let sorted = Array.copy outline

    sorted
    |> Array.sortInPlaceWith (fun p q -> if p.X2 <> q.X2 then compare p.X2 q.X2 else compare p.X1 q.X1)

    let hull = ResizeArray<Point>()

    // Up the right side, then down the left. A. M. Andrew, "Another efficient algorithm for convex hulls in two
    // dimensions", Inform. Process. Lett. 9 (1979).
    for chain in [ sorted; Array.rev sorted ] do
        let start = hull.Count

        for point in chain do
            while hull.Count >= start + 2
                  && (hull[hull.Count - 1] - hull[hull.Count - 2]).Cross(point - hull[hull.Count - 2]) <= 0.0 do
                hull.RemoveAt(hull.Count - 1)

            hull.Add point

    hull.ToArray() |> Array.distinct |> fun corners -> Array.append corners [| corners[0] |]

/// The two points that lie farthest apart, by rotating calipers.
/// G. T. Toussaint, "Solving geometric problems with the rotating calipers", Proc. IEEE MELECON (1983).
let farthestPair (outline: Point[]) : Point * Point =
    let corners = hull outline
    let count = corners.Length - 1
    let mutable far = 1 % count
    let mutable best = corners[0], corners[0]

    for i in 0 .. count - 1 do
        while (corners[i + 1] - corners[i]).Cross(corners[far + 1] - corners[far]) > 0.0 do
            far <- (far + 1) % count

        // Rounding decides between the ends of a parallel edge, so both count.
        for pair in List.allPairs [ corners[i]; corners[i + 1] ] [ corners[far]; corners[far + 1] ] do
            if (fst pair - snd pair).Norm > (fst best - snd best).Norm then
                best <- pair

    best

let private depthIn (hull: ChordTree) (point: Point) : float =
    let struct (_, distance) = hull.Nearest point
    distance

/// The largest distance from one of the points to the boundary of their convex hull.
let defect (outline: Point[]) : float =
    outline |> Array.map (depthIn (ChordTree(hull outline))) |> Array.max

/// The largest distance from a closed polygon to the boundary of its convex hull, and the point at which it is taken.
let deepestDent (outline: Point[]) : float * Point =
    let depth = depthIn (ChordTree(hull outline))
    let corners = outline |> Array.map (fun point -> depth point, point)

    // The depth is concave along an edge, so its values at the ends and the middle bound it.
    let deeper (best: float * Point) ((before, start: Point), (after, finish: Point)) =
        let at (share: float) = start + share * (finish - start)

        if 2.0 * depth (at 0.5) - min before after > fst best + Limits.rounding * start.Norm then
            let share, found = Search.peak (at >> depth) 0.0 1.0 Search.finestSections
            if found > fst best then found, at share else best
        else
            best

    Array.pairwise corners |> Array.fold deeper (Array.maxBy fst corners)
