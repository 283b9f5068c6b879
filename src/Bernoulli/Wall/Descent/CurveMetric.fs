/// Two inner products that imitate the objective's curvature by the normal motion of Γ. The strain of the polygon's
/// legs damps them, as in D. W. Marquardt, "An algorithm for least-squares estimation of nonlinear parameters", J. Soc.
/// Indust. Appl. Math. 11 (1963).
module internal Bernoulli.CurveMetric

open Bernoulli.Core

/// The damping grows with this power of the misfit.
let private misfitPower: float = 1.5

/// For an objective that vanishes at its minimum. Far from there a longer Γ lowers J, by tips that slide outwards and
/// by wiggles, so the legs are stiff while the misfit is large.
let free (functional: ShapeFunctional) : Iterate -> Matrix =
    // Either may be tenfold larger or smaller. Sliding along Γ is no normal motion, so the least must be positive.
    let leastStiffness, stiffness = 1e-5, 10.0
    let terms, index = NormalMotion functional, functional.Objective.SobolevIndex

    fun iterate ->
        // A square of the states over Ω depends less on Γ near a tip, where Ω is a thin wedge.
        let polygon = nonNull iterate.shape.Polygon
        let gram = terms.Gram(polygon, index < 0.0, (if index > 0.0 then 1.0 else 0.0))
        let weight = leastStiffness + stiffness * terms.Misfit iterate ** misfitPower
        terms.AddLegStiffness(gram, fun k -> weight / pown (terms.Leg(polygon, k)) 2)
        gram

/// For convex polygons, where a misfit r remains at the minimum. It adds curvature in proportion to r: by the length
/// of Γ, at the tips, and where Γ grazes the support of ψ_ε. The damping follows the part of r that can be removed.
let convex (functional: ShapeFunctional) : Iterate -> Matrix =
    // Each was fitted to the Hessian at minimisers for Q·a from 0.03 to 3, and may be some times larger or smaller.
    let slopeShare, tipShare, grazingShare, leastStiffness, stiffness = 0.2, 0.5, 0.03, 1e-4, 300.0
    let terms, guess, degree = NormalMotion functional, functional.Guess, functional.Settings.degree

    fun iterate ->
        let polygon, misfit = nonNull iterate.shape.Polygon, terms.Misfit iterate

        let gram =
            terms.Gram(polygon, false, (if functional.Objective.SobolevIndex > 0.0 then 1.0 else slopeShare * misfit))

        let weight = leastStiffness + stiffness * terms.RemovableMisfit iterate ** misfitPower
        terms.AddLegStiffness(gram, fun _ -> weight)

        let add (i: int) (share: float) =
            gram[i, i] <- gram[i, i] + share * misfit * guess.Apex / (2.0 * guess.HalfArc)

        for tip in [ 0; degree ] do
            add (2 * tip + 1) (tipShare * float (degree + 1))

        for k in 2 .. degree - 2 do
            add (2 * k) (grazingShare / max (polygon.points[k].X1 / guess.Apex) Limits.rounding)

        gram
