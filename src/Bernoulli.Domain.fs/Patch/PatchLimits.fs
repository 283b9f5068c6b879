/// The stated limits of the patch problem.
module internal Bernoulli.PatchLimits

open Bernoulli.Limits

/// Q times the diameter of K.
let size: Range<float> = { Least = 1e-3; Most = 30.0 }

/// The diameter of K over its least width.
let aspect: float = 20.0

/// The corners of a polygon, the points of a spline or the arcs of another curve.
let corners: int = 1_000

let requireRegion (region: Region) : Region =
    let refuse (message: string) = Require.refuse "region" message
    let loop = (Require.notNull "region" region).loops[0]

    if region.loops.Length > 1 then
        refuse $"The patch has {region.loops.Length} pieces; give one convex piece, such as their hull."
    elif loop.Arcs.Length > corners then
        refuse $"The patch has {loop.Arcs.Length} corners or spline points; simplify it to at most {corners}."
    elif not region.IsConvex then
        let depth, place = Hulls.deepestDent loop

        refuse
            $"The patch is not convex: it has a dent of depth {Require.brief depth} at {Points.brief place}; \
              give a convex one, such as its hull."
    elif not (region.Diameter <= aspect * (1.0 + outlineError) * region.LeastWidth) then
        refuse
            $"The patch is {Require.brief (region.Diameter / region.LeastWidth)} times as long as it is wide; \
              give one that is at most {Require.show aspect} times."
    else
        region

let requireFlux (region: Region) (flux: float) : float =
    let diameter = region.Diameter

    if not (Require.isNearlyWithin size (flux * diameter)) then
        Require.refuseProduct "flux" size flux $"diameter {Require.brief diameter}" (flux * diameter)

    flux

/// The flux is about the area of K over the volume, so the limit on the one is put on the other.
let requireVolume (region: Region) (volume: float) : float =
    let prism = region.Area * region.Diameter

    if not (Require.isNearlyWithin size (prism / volume)) then
        Require.refuse
            "volume"
            $"The volume is {Require.show volume}; over this patch give one from {Require.brief (prism / size.Most * 1.00001)} \
              to {Require.brief (prism / size.Least * 0.99999)}."

    volume

/// The cells of a surface, solved or stored, and the widest of their angles. A wider cell is too curved to integrate.
[<Literal>]
let MostCells: int = 40_000

[<Literal>]
let WidestCell: float = System.Math.PI / 4.0
