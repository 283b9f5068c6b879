/// Follows a curve that a user gives as a function, and refuses one that is not smooth.
module internal Bernoulli.GivenCurves

open System
open System.Numerics

/// A curve is located by the first number of chords, and its fit is tested at the ends of the second.
let private roughChords: int = 256
let private probeChords: int = 4_096

let private refuse (message: string) : 'T = Require.refuse "region" message

let private evenly (chords: int) (low: float) (high: float) : float[] =
    Array.init (chords + 1) (fun i -> low + (high - low) * float i / float chords)

/// The points of a function from one parameter to another, which must be finite.
let finitePoints (curve: float -> Point) (range: string) (t: float) : Point =
    match curve t with
    | point when max (abs point.X1) (abs point.X2) <= Limits.coordinate.Most -> point
    | point ->
        refuse
            $"The curve is at {point} for t = {Require.brief t}; \
              give finite coordinates for t from {range}, below {Require.show Limits.coordinate.Most} in size."

let samplesOf (curve: float -> Point) (low: float) (high: float) : Point[] =
    evenly roughChords low high |> Array.map curve

/// Parameters that show every bump. A bound on how far the curve moves between two shows those that no sample does.
let private probes (variation: (float -> float -> float) option) (least: float) (low: float) (high: float) : float[] =
    let even = evenly probeChords low high

    let within (bound: float -> float -> float) (start: float, finish: float) =
        let at share = Double.Lerp(start, finish, share)

        let between = Func<float, float, float>(fun first last -> bound (at first) (at last))

        [| for first, last in Search.narrowing between least do
               at ((first + last) / 2.0) |]

    match variation with
    | Some bound -> Array.pairwise even |> Array.collect (within bound) |> Array.append even |> Array.sort
    | None -> even

/// The series that follow a function to rounding between two parameters, as offsets from an origin.
let follow
    (curve: float -> Point)
    (variation: (float -> float -> float) option)
    (first: float, last: float)
    (origin: Point, size: float, noise: float)
    : Complex[] =
    let error, offset = Arcs.fitError * size + noise, fun t -> Points.toComplex (curve t - origin)
    let tested = probes variation error (min first last) (max first last)

    match Arcs.fit offset [ first; (first + last) / 2.0; last ] tested error with
    | Ok series -> series
    | Error t ->
        let place = $"{Points.brief (curve t)}, at t = {Require.brief t}"
        refuse $"The curve is not smooth near {place}; round it off, or give a chain of edges that meet there."

/// A smooth curve for t from 0 to 2π.
let closed (curve: float -> Point) (variation: (float -> float -> float) option) : Loop =
    let at = finitePoints curve "0 to 2π"
    let samples = samplesOf at 0.0 Math.Tau
    Loops.requireArea samples
    let origin, size, noise = Loops.frameOf samples

    if not ((samples[roughChords] - samples[0]).Norm <= Loops.nearness * size + 4.0 * noise) then
        refuse
            $"The curve starts at {samples[0]} and ends at {samples[roughChords]}; give one that closes as t goes from 0 to 2π."

    let series = follow at variation (0.0, Math.Tau) (origin, size, noise)
    Loops.requireSimple (Loop(LoopKind.Chebyshev, Points.toComplex origin, series, null))
