/// The theorems about rings in words. A region is described by the doubles that the checker was given.
module internal Bernoulli.RingStatements

open System
open Bernoulli.Core

/// Every list of vertices is within this. A longer list of modes is left to the file.
let private mostListed: int = RingLimits.provedCorners

let private minimisers: string =
    "Let the function $q$ lie between two positive constants. Among the functions $v$ of the class $H¹$ that are 1 on \
     a Lipschitz fixed boundary (in a container, $v$ stands for $1 − u$), the sum of $∫ |∇v|²$ and the integral of \
     $q²$ over the set where $v > 0$ has a minimiser. It is \
     continuous, lies between 0 and 1, has bounded support, and is harmonic where it is positive. In the plane, where \
     $q$ is constant, its free boundary is locally an analytic curve with $v > 0$ on one side, up to which $v$ is $C¹$ \
     with $|∇v| = q$. H. W. Alt and L. A. Caffarelli, Existence and regularity for a minimum problem with free \
     boundary, J. Reine Angew. Math. 325 (1981)."

let private convexHoles: string =
    "For a convex hole $H$ with a $C^{1,1}$ edge in a bounded convex container, let $g(H)$ be the largest $|∇w|$ on \
     that edge, where $w$ is 1 on $H$, 0 on the edge of the container, and harmonic between. Then $Λ$ is the infimum \
     of $g$. A. Henrot and H. Shahgholian, Existence of classical solutions to a free boundary problem for \
     the p-Laplace operator, II: the interior convex case, Indiana Univ. Math. J. 49 (2000). That no smaller flux has \
     a solution whose hole is not convex is shown in P. Cardaliaguet and R. Tahraoui, Electron. J. Differential \
     Equations 2002, no. 102."

let private concavity: string =
    "With the same $g$, the function $1/g$ is concave under Minkowski combinations of convex holes. \
     P. Cardaliaguet and R. Tahraoui, Some uniqueness results for Bernoulli interior free-boundary problems \
     in convex domains, Electron. J. Differential Equations 2002, no. 102; C. Bianchini and P. Salani, Concavity \
     properties for elliptic free boundary problems, Nonlinear Anal. 71 (2009)."

let private point (pair: Checker.Pair) : string =
    $"({Require.show (pair.X + 0.0)}, {Require.show (pair.Y + 0.0)})"

let private listed (items: string[]) : string =
    if items.Length <= mostListed then
        String.Join(", ", items |> Array.map (fun item -> $"${item}$"))
    else
        $"that the proof's file lists, {items.Length} in all"

let private describePiece (outline: Checker.Outline) : string =
    let shift =
        if outline.Origin = Checker.Pair(0.0, 0.0) then
            ""
        else
            $", moved by ${point outline.Origin}$"

    let zero = Checker.Pair(0.0, 0.0)

    match outline with
    | :? Checker.ChainOutline as chain when Array.forall ((=) 0.0) chain.Bulges ->
        $"the polygon with the vertices {listed (Array.map point chain.Vertices)}{shift}"
    | :? Checker.ChainOutline as chain ->
        $"the region inside the chain of circular arcs with the vertices {listed (Array.map point chain.Vertices)} and \
          the bulges {listed (Array.map Require.show chain.Bulges)}{shift} (each bulge $b$ belongs to the arc from \
          the vertex in the same place of the list to the next, which turns left by $4 arctan b$; so 0 gives a segment)"
    | _ ->
        // Subtracting the larger term from a rounded sum is exact, so it tells whether the sum is.
        let isExact (large: float) (small: float) = (large + small) - large = small

        match (outline :?> Checker.FourierOutline).Modes with
        | [| back; centre; ahead |] when
            centre = zero
            && back.Y = 0.0
            && ahead.Y = 0.0
            && ahead.X > abs back.X
            && isExact ahead.X back.X
            && isExact ahead.X -back.X
            ->
            if back.X = 0.0 then
                $"the disc of radius ${Require.show ahead.X}$ about ${point outline.Origin}$"
            else
                $"the ellipse about ${point outline.Origin}$ with the semi-axes ${Require.show (ahead.X + back.X)}$ along \
                  $x₁$ and ${Require.show (ahead.X - back.X)}$ along $x₂$"
        | modes ->
            $"the region inside the curve $x₁ + i x₂ = ∑ cₖ exp(ikθ)$, whose coefficients for $k$ from \
              $-{modes.Length / 2}$ to ${modes.Length / 2}$ are the pairs {listed (Array.map point modes)}{shift}"

let private setting (problem: RingProblem) (flux: string) : string =
    let pieces = problem.region.loops |> Array.map (ExactOutlines.Of >> describePiece)
    let region = (if pieces.Length > 1 then "the union of " else "") + String.Join("; and ", pieces)
    let exactness = "Each number that defines the problem stands for the nearest double."

    if problem.isInterior then
        $"Let the open set $D$ be {region}.{flux} {exactness} A solution is a compact set $H ⊂ D$ that is not empty and \
          has a $C¹$ boundary $Γ$, with a function $u$ that is harmonic in the ring $D ∖ H$, continuous on its closure \
          and $C¹$ up to $Γ$, such that $u = 0$ on $∂D$, and $u = 1$ and $|∇u| = Q$ on $Γ$."
    else
        $"Let the compact set $K$ be {region}.{flux} {exactness} A solution is a bounded open set $Ω ⊃ K$ that has a $C¹$ boundary $Γ$, \
          with a function $u$ that is harmonic in the ring $Ω ∖ K$, continuous on its closure and $C¹$ up to $Γ$, such \
          that $u = 1$ on $∂K$, and $u = 0$ and $|∇u| = Q$ on $Γ$."

let ofSolution (problem: RingProblem) (isUnique: bool) (bounds: Checker.RingBounds) : Theorem =
    let length, enclosed, area, energy =
        ProvedBounds.ofBall "length" bounds.Length,
        ProvedBounds.ofBall "enclosedArea" bounds.EnclosedArea,
        ProvedBounds.ofBall "area" bounds.Area,
        ProvedBounds.ofBall "energy" bounds.Energy

    let extents =
        [ "minX1", bounds.MinX1; "maxX1", bounds.MaxX1; "minX2", bounds.MinX2; "maxX2", bounds.MaxX2 ]
        |> List.map (fun (name, ball) -> ProvedBounds.ofCoordinate name bounds.Length ball)

    let distance =
        ProvedBounds.rounded "distance" bounds.Distance (Enclosure.Between(-infinity, bounds.Distance))

    let flux = $" Let $Q = {Require.show problem.Flux.constant}$."

    let inside = if problem.isInterior then "H" else "Ω"

    let existence =
        if isUnique then
            "There is exactly one solution. Its"
        else
            "There is a solution, not necessarily the only one, whose"

    { Statement =
        $"{setting problem flux} {existence} $Γ$ lies between two curves: with $γ$ the Fourier curves of the \
          proof's first barrier, ${inside}$ holds every point inside $γ$ that is further than \
          ${Require.show distance.Stated.Upper}$ from $γ$, and no point outside $γ$ that is so far from it. \
          The length of $Γ$ lies in ${length.Stated}$, the area of ${inside}$ in ${enclosed.Stated}$, the area of the ring in \
          ${area.Stated}$, and the energy $∫ |∇u|²$ in ${energy.Stated}$. On $Γ$, the least $x₁$ lies in ${extents[0].Stated}$, \
          the largest in ${extents[1].Stated}$, the least $x₂$ in ${extents[2].Stated}$ and the largest in ${extents[3].Stated}$."
      Assumes = [ minimisers ]
      Bounds = [ length; enclosed; area; energy ] @ extents
      Distance = Some distance }

/// The width says how finely to round.
let ofConstant (problem: RingProblem) (width: float) (derived: Enclosure) : Theorem =
    let bound = ProvedBounds.rounded "bernoulliConstant" width derived

    let claim =
        if derived.IsBounded then
            $"$Λ ∈ {bound.Stated}$"
        else
            $"$Λ ≤ {Require.show bound.Stated.Upper}$"

    { Statement =
        $"""{setting problem ""} Let $Λ$ be the infimum of the constants $Q > 0$ that have a solution. Then {claim}."""
      Assumes = if derived.IsBounded then [ minimisers; convexHoles; concavity ] else [ minimisers ]
      Bounds = [ bound ]
      Distance = None }
