/// How a loop turns: its corners and its curvature.
module internal Bernoulli.Bending

open System
open System.Numerics

/// Two edges of a chain meet smoothly if their tangents differ by less than this angle, and what rounding explains.
let private leastCornerTurn: float = 1e-9

/// A curvature below this, over the size of the loop, may be that of rounded coordinates on a straight line.
let private flatness: float = 1e-9

/// Markov's inequality: an error in a series of this degree grows by these in its first and second derivatives.
let private slopeGain (arc: Arc) : float = pown (float arc.Series.Length - 1.0) 2
let private bendGain (arc: Arc) : float = max 1.0 (pown (slopeGain arc) 2 / 3.0)

/// The angle by which the tangent jumps to the left where an arc begins.
let jump (loop: Loop) (arc: int) : float =
    let before = loop.Arcs[(arc + loop.Arcs.Length - 1) % loop.Arcs.Length]
    (loop.Arcs[arc].Velocity -1.0 * Complex.Conjugate(before.Velocity 1.0)).Phase

/// What rounding leaves uncertain in the points of an arc.
let private noise (loop: Loop) (arc: int) : float =
    let series = loop.Arcs[arc].Series

    Arcs.fitError
    * (series[0].Magnitude + series[1].Magnitude + Points.toComplex(loop.Outline[0]).Magnitude)

/// Whether an arc is a line or a circle, which its ends fix, and not a series whose every term is rounded.
let private isRigid (loop: Loop) (arc: int) : bool =
    loop.Arcs[arc].IsStraight || (loop.CircularTurn arc).IsSome

/// What rounding leaves uncertain in the direction of an arc at a parameter of its own.
let directionError (loop: Loop) (arc: int) (t: float) : float =
    noise loop arc * (if isRigid loop arc then 1.0 else slopeGain loop.Arcs[arc])
    / (loop.Arcs[arc].Velocity t).Magnitude

let isCorner (loop: Loop) (arc: int) : bool =
    let before = (arc + loop.Arcs.Length - 1) % loop.Arcs.Length

    loop.Kind = LoopKind.Polygon
    || (loop.IsJoint arc
        && abs (jump loop arc) > leastCornerTurn + directionError loop arc -1.0 + directionError loop before 1.0)

/// The arcs that begin at a corner.
let corners (loop: Loop) : int[] =
    Array.filter (isCorner loop) [| 0 .. loop.Arcs.Length - 1 |]

/// The curvature on an arc, by its own parameter, with its rounding. A Fourier series is differentiated itself, since
/// that loses far fewer digits.
let curvature (loop: Loop) : int -> float -> Measured =
    let count = loop.Arcs.Length

    if loop.Kind = LoopKind.Fourier then
        let derivative (modes: Complex[]) =
            modes |> Array.mapi (fun i mode -> Complex(0.0, float (i - modes.Length / 2)) * mode)

        let slopes = derivative loop.Data
        let bends = derivative slopes
        let rounding = Arcs.fitError * (bends |> Array.sumBy _.Magnitude)

        fun arc t ->
            let angle = Math.PI * (float (2 * arc + 1) + t) / float count
            let velocity, acceleration = Arcs.fourierSum slopes angle, Arcs.fourierSum bends angle
            let speed, size = velocity.Magnitude, (acceleration / velocity).Imaginary / velocity.Magnitude
            Measured(size, rounding * (1.0 / speed + 3.0 * abs size) / speed)
    else
        fun arc t ->
            let own = loop.Arcs[arc]
            let size, speed = own.Curvature t, (own.Velocity t).Magnitude
            let across = if isRigid loop arc then 0.0 else noise loop arc * bendGain own / (speed * speed)
            Measured(size, across + 3.0 * abs size * directionError loop arc t)

/// The curvature at a parameter of the loop; infinite at a corner.
let curvatureAt (loop: Loop) (tau: float) : Measured =
    let arc = int tau % loop.Arcs.Length

    if Double.IsInteger tau && isCorner loop arc then
        Measured(Math.CopySign(infinity, jump loop arc), 0.0)
    else
        curvature loop arc (2.0 * (tau - floor tau) - 1.0)

/// The largest of a sign times the curvature, away from the corners.
let largestCurvature (sign: float) (loop: Loop) : Measured =
    let at = curvature loop

    let onArc arc =
        let samples = if isRigid loop arc then 1 else loop.Arcs[arc].Series.Length
        let first, last = Search.interval loop.Grid (float arc), Search.interval loop.Grid (float arc + 1.0)

        let places =
            Array.init (samples + 1) (fun i -> -Double.CosPi(float i / float samples))
            |> Array.append (loop.Grid[first..last] |> Array.map (fun tau -> 2.0 * (tau - float arc) - 1.0))
            |> Array.sort
            |> Array.distinct

        let best = ref (Measured(-infinity, 0.0))

        let value t =
            let found = at arc t

            if sign * found.Value > best.Value.Value then
                best.Value <- Measured(sign * found.Value, found.Error)

            sign * found.Value

        if isRigid loop arc then value 0.0 else Search.largest value places Search.usualSections
        |> ignore<float>

        best.Value

    // A very short arc has few right digits, so the value comes from the arc that is surest to reach it.
    let found = Array.init loop.Arcs.Length onArc
    let surest = found |> Array.maxBy (fun each -> each.Value - each.Error)
    Measured(surest.Value, found |> Array.map (fun each -> each.Value + each.Error - surest.Value) |> Array.max)

/// The ranges of parameters over which it turns right, in order. That of a corner has no length.
let dents (loop: Loop) : (float * float)[] =
    let at, least = curvature loop, flatness / LoopMeasures.size loop

    [| for low, high in Array.pairwise loop.Breaks do
           let arc = int low

           if low = float arc && isCorner loop arc && jump loop arc < 0.0 then
               low, low

           if loop.Arcs[arc].Bending(low + high - 2.0 * float arc - 1.0) < 0.0 then
               let found = at arc (low + high - 2.0 * float arc - 1.0)

               if found.Value + found.Error < -least then
                   low, high |]
