/// The ways in which a smooth curve becomes a chain of arcs.
module internal Bernoulli.Arcs

open System
open System.Numerics
open System.Runtime.CompilerServices

/// The coefficients of each arc of a curve that was given as a function.
let terms: int = Arc.Terms

/// A bound on the work for a curve that is not smooth.
let mostArcs: int = 2_000

/// A curve is fitted to this share of its size, which is a few roundings.
let fitError: float = 4e-15

/// The shares of a piece at which it is probed. They are uneven, so as not to fall in step with a wave.
let firstProbe: float = 0.31
let secondProbe: float = 0.73

let private grid: Chebyshev.Grid = Chebyshev.Grid(terms - 1)

/// Σ cₖ exp(ikθ), with k from −M to M, by Horner's rule in each direction.
[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let fourierSum (modes: Complex[]) (angle: float) : Complex =
    let middle, turn = modes.Length / 2, Complex(cos angle, sin angle)
    let back = Complex.Conjugate turn
    let mutable ahead = Complex.Zero
    let mutable behind = Complex.Zero

    for k in middle .. -1 .. 1 do
        ahead <- (ahead + modes[middle + k]) * turn
        behind <- (behind + modes[middle - k]) * back

    modes[middle] + ahead + behind

let ofFourier (modes: Complex[]) : Arc[] =
    // On each arc the highest mode then turns by at most 5 radians either way, which 25 terms hold to rounding.
    let leastArcs, modesPerArc = 4, 3
    let count = max leastArcs (modes.Length / modesPerArc)

    Array.init count (fun arc ->
        Arc(Arc.Interpolate(grid, fun t -> fourierSum modes (Math.PI * (float (2 * arc + 1) + t) / float count))))

/// The periodic cubic spline through the points, with the length of the chords as its parameter.
let ofSpline (points: Complex[]) : Arc[] =
    let n, cubic = points.Length, Chebyshev.Grid 3
    let chords = Array.init n (fun i -> points[(i + 1) % n] - points[i])
    let spans = chords |> Array.map _.Magnitude
    let bends = Array.zeroCreate<Complex> n

    // The diagonal is twice the rest of its row, so each sweep gains at least one bit of the second derivatives.
    let sweeps = 56

    for _ in 1..sweeps do
        for i in 0 .. n - 1 do
            let before = (i + n - 1) % n
            let jump = 6.0 * (chords[i] / spans[i] - chords[before] / spans[before])

            bends[i] <-
                (jump - spans[before] * bends[before] - spans[i] * bends[(i + 1) % n])
                / (2.0 * (spans[before] + spans[i]))

    Array.init n (fun i ->
        let at t =
            let ahead, behind = (1.0 + t) / 2.0, (1.0 - t) / 2.0
            let bow = (1.0 + behind) * bends[i] + (1.0 + ahead) * bends[(i + 1) % n]
            points[i] + ahead * chords[i] - (ahead * behind * spans[i] * spans[i] / 6.0) * bow

        Arc(Arc.Interpolate(cubic, at)))

/// The circular arc between two points that turns left by an angle of at most about π. With half that angle as α,
/// it is a multiple of exp(iαt) = J₀(α) + 2·Σ iᵏ·Jₖ(α)·Tₖ(t).
let circular (start: Complex) (finish: Complex) (turn: float) : Arc =
    let half, summands, negligible = turn / 2.0, 14, 1e-19

    let bessel order =
        let first = Seq.fold (fun term k -> term * half / float (2 * k)) 1.0 (seq { 1..order })

        seq { 1..summands }
        |> Seq.scan (fun term m -> -term * half * half / float (4 * m * (m + order))) first
        |> Seq.sum

    let radial, powers = (finish - start) / Complex(0.0, sin half), [| Complex.One; Complex.ImaginaryOne |]

    let series =
        Seq.init terms (fun k -> k, if k = 0 then 0.0 else bessel k)
        |> Seq.takeWhile (fun (k, size) -> k <= 2 || abs size > negligible * abs half)
        |> Seq.map (fun (k, size) -> (if k % 4 < 2 then size else -size) * powers[k % 2] * radial)
        |> Seq.toArray

    // The even terms add up to the middle of the chord.
    series[0] <- Seq.fold (fun rest k -> rest - series[k]) ((start + finish) / 2.0) (seq { 2..2 .. series.Length - 1 })
    Arc series

/// The four quarters of a circle, from its centre and its first radius.
let ofDisc (centre: Complex) (radius: Complex) : Arc[] =
    [| radius; Complex.ImaginaryOne * radius; -radius; -Complex.ImaginaryOne * radius; radius |]
    |> Array.pairwise
    |> Array.map (fun (start, finish) -> circular (centre + start) (centre + finish) (Math.PI / 2.0))

/// The parameters at which the curvature of an arc changes sign.
let inflections (arc: Arc) : float list =
    let samples = arc.Series.Length + 4
    let places = Array.init (samples + 1) (fun i -> -Double.CosPi(float i / float samples))
    let values = Array.map arc.Bending places

    // Between samples of one sign it may dip to the other, by no more than it varies there.
    let dips =
        [| for i in 0..samples do
               let before, after, sign = max 0 (i - 1), min samples (i + 1), Math.CopySign(1.0, values[i])
               let beside = [ sign * values[before]; sign * values[after] ]

               if abs values[i] <= List.min beside && 2.0 * abs values[i] < List.max beside then
                   fst (Search.peak (fun t -> -sign * arc.Bending t) places[before] places[after] Search.usualSections) |]

    [ for low, high in Array.append places dips |> Array.sort |> Array.pairwise do
          if (arc.Bending low < 0.0) <> (arc.Bending high < 0.0) then
              let sign = if arc.Bending low < 0.0 then 1.0 else -1.0
              Search.root (fun t -> sign * arc.Bending t) low high ]

/// The series, one after another, that follow f between some parameters to the given error; or a parameter at which
/// none can. Each must also meet f at the probes, which rise, since a narrow bump may lie between its nodes.
let fit (f: float -> Complex) (breaks: float list) (probes: float[]) (error: float) : Result<Complex[], float> =
    // Several last terms are tested, since one may vanish by symmetry. A smooth curve needs far fewer halvings.
    let tailTerms, mostHalvings = 4, 26
    let found = ResizeArray<Complex>()

    // The rounding of a single value, over that of a term.
    let probeSlack = 100.0

    let meetsProbes (arc: Arc) low high =
        probes.Length = 0
        || probes[Search.interval probes (min low high) .. Search.interval probes (max low high)]
           |> Array.forall (fun probe ->
               let t = 2.0 * (probe - low) / (high - low) - 1.0
               abs t > 1.0 || (arc.At t - f probe).Magnitude <= probeSlack * error)

    let rec cover low high depth =
        let series = Arc.Interpolate(grid, fun t -> f (Double.Lerp(low, high, (1.0 + t) / 2.0)))
        let middle = (low + high) / 2.0

        if
            series[terms - tailTerms ..] |> Array.forall (fun term -> term.Magnitude <= error)
            && meetsProbes (Arc series) low high
        then
            Ok(found.AddRange series)
        elif depth = mostHalvings || found.Count >= (mostArcs - mostHalvings) * terms then
            Error middle
        else
            cover low middle (depth + 1) |> Result.bind (fun () -> cover middle high (depth + 1))

    List.pairwise breaks
    |> List.fold (fun before (low, high) -> before |> Result.bind (fun () -> cover low high 1)) (Ok())
    |> Result.map found.ToArray

/// The same arcs, run the other way.
let reversed (series: Complex[]) : Complex[] =
    Array.chunkBySize terms series
    |> Array.rev
    |> Array.collect (Array.mapi (fun j term -> if j % 2 = 0 then term else -term))
