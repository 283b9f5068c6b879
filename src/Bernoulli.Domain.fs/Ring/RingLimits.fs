/// The stated limits of the ring problems.
module internal Bernoulli.RingLimits

open Bernoulli.Limits

/// Q times the diameter of K, over the largest boundary value.
let size: Range<float> = { Least = 1e-4; Most = 1_000.0 }

/// Above this size a ring around K counts as thin, and its detail is limited.
let thin: float = 101.0

/// The corners of polygons, the points of splines and the arcs of other curves, in all pieces together.
let corners: int = 5_000

/// The largest difference between u on the fixed boundary and on Γ, over the least.
let valueRatio: float = 1_000.0

/// Moving the fixed boundary by ε changes u by about ε over the gap. This factor allows for corners and an uneven gap.
let gapUnevenness: float = 10.0

/// The advice for a boundary value that is refused. It must stay on one side of the value on Γ.
let valueRemedy (isInterior: bool) : string =
    if isInterior then
        "give one that is finite and below 1 all round the container, since u is 1 on the free boundary"
    else
        "give one that is finite and positive all round K, since u is 0 on the free boundary"

/// The diameter for a message, with the drop of u by which it is divided unless that is 1.
let lengthText (diameter: float) (drop: float) : string =
    let over =
        if drop = 1.0 then
            ""
        else
            $", over the largest change of u across the ring, {Require.brief drop},"

    $"diameter {Require.brief diameter}{over}"

/// There is room for a diameter that was measured on an outline.
let requireSize (flux: float) (diameter: float) (drop: float) : unit =
    let product = flux * diameter / drop

    if not (Require.isNearlyWithin { size with Least = (1.0 - outlineError) * size.Least } product) then
        Require.refuseProduct "flux" size flux (lengthText diameter drop) product

/// The detail of a thin ring is ∫ ds/ℓ along Γ, where ℓ is the size of its features. This much can be resolved, and
/// twice as much if no corner turns by more than the angle.
let private detail: float = 500.0
let private bluntCorner: float = System.Math.PI / 18.0

/// Refuses a thin ring with too much detail. A ring is thin if its diameter is more than so many widths.
let requireDetail (thin: float) (region: Region) (diameter: float) (width: float) (detailAt: float -> float) : unit =
    if diameter > thin * width then
        let isSharp (loop: Loop) =
            Bending.corners loop |> Array.exists (fun arc -> abs (Bending.jump loop arc) > bluntCorner)

        let found, most = detailAt width, (if Array.exists isSharp region.loops then detail else 2.0 * detail)

        if not (found <= most) then
            Require.refuse
                "region"
                $"A ring of width {Require.brief width} along this region has the detail {Require.show (ceil found)}; \
                  give one with at most {Require.show most}, by fewer corners or points, or by a wider ring."

/// The vertices of a region in a proof. Each needs at least a dozen poles.
let provedCorners: int = 200
