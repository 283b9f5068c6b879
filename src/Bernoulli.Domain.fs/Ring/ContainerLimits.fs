/// The stated limits that the interior problem adds to those of every ring.
module internal Bernoulli.ContainerLimits

open System

/// The most that Q times the diameter may be. The Bernoulli constant alone gives four times the aspect.
let size: float = 1_000.0

/// Above this size a ring in a container counts as thin, and its detail is limited.
let thin: float = 201.0

/// The diameter of a piece over its ratio of area to perimeter. A long rectangle has twice its aspect.
let private slenderness: float = 100.0

let requireStout (piece: Loop) : unit =
    let found = LoopMeasures.roughDiameter [| piece |] * piece.Length / piece.Area

    if not (found <= slenderness) then
        Require.refuse
            "region"
            $"The container is too thin: the piece through {Points.brief (piece.Place piece.Outline[0])} has a diameter of \
              {Require.brief found} times its area over its perimeter; give one with at most {Require.show slenderness}."

let requireFlux (flux: float) (diameter: float) (drop: float) : unit =
    let range: Limits.Range<float> = { Least = 0.0; Most = size }

    if not (Require.isNearlyWithin range (flux * diameter / drop)) then
        Require.refuseProduct "flux" range flux (RingLimits.lengthText diameter drop) (flux * diameter / drop)

/// A small hole of radius r needs Q = 1/(r·ln(R/r)), and at the largest Q the logarithm is about this.
let private smallHoleLogarithm: float = 6.0

/// A thin ring is 1/Q wide.
let requireVolume (container: Region) (diameter: float) (volume: float) : unit =
    let least = container.Perimeter * diameter / size
    let hole = Math.PI * pown (diameter / size / smallHoleLogarithm) 2

    if not (volume >= least && volume <= container.Area - hole) then
        Require.refuse
            "volume"
            $"The volume is {Require.show volume}, and the container has the area {Require.brief container.Area}; \
              give one of at least {Require.brief least} that leaves at least {Require.brief hole} for the hole."
