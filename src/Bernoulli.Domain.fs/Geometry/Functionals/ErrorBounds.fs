namespace Bernoulli

open System

/// How the error of some loops, and rounding, pass into what is measured on them.
[<Sealed>]
type internal ErrorBounds(loops: Loop[], error: ShapeError) =
    /// The rounding of a measure over the size, and the chords from which that of a sum grows like their root.
    static let roundingShare: float = 4e-14
    static let manyChords: float = 1_000.0

    let size: float = LoopMeasures.extent loops
    let perimeter: float = loops |> Array.sumBy _.Length
    let placing: float = 2.0 * Limits.rounding * (loops |> Array.map _.Origin.Magnitude |> Array.max)

    let rounding: float =
        let chords = loops |> Array.sumBy _.Outline.Length
        let offsets = loops |> Array.map _.Outline[0].Norm |> Array.max
        roundingShare * (size + offsets) * sqrt (max 1.0 (float chords / manyChords))

    /// ∫ |κ| ds, with the corners.
    let turning () : float =
        loops
        |> Array.sumBy (fun loop ->
            let chords = Array.pairwise loop.Outline |> Array.map (fun (start, finish) -> finish - start)

            Array.pairwise (Array.append chords chords[..0])
            |> Array.sumBy (fun (before, after) -> abs (atan2 (before.Cross after) (before.Dot after))))

    /// Of a distance within the region. Several pieces are each placed to rounding.
    member _.Distance: float = error.Distance + rounding + (if loops.Length > 1 then placing else 0.0)

    /// Of a coordinate of the boundary.
    member _.Position: float = error.Distance + rounding + placing

    member this.Length: float = this.Distance * turning ()
    member this.Area: float = this.Distance * (perimeter + Math.PI * this.Distance * float loops.Length)

    /// The area that may be gained or lost lies within the size of the centroid.
    member this.Centroid: float =
        this.Area * (size + this.Distance) / max 0.0 ((loops |> Array.sumBy _.Area) - this.Area) + placing

    member this.SecondMoment: float =
        this.Area * pown (size + this.Distance) 2 + pown this.Centroid 2 * size * size

    /// Of the tangent at the foot of a point at a distance. The foot slides as the tangent turns, and at a corner
    /// either side may be meant.
    member this.Direction(loop: Loop, tau: float, distance: float) : float =
        let bend = abs (Bending.curvatureAt loop tau).Value
        let own = error.Direction + Bending.directionError loop (int tau) (2.0 * (tau - floor tau) - 1.0)

        if Double.IsFinite bend && bend > 0.0 then
            own + bend * this.Sliding(loop, tau, distance)
        else
            own

    /// Of the curvature there.
    member this.Curvature(loop: Loop, tau: float, distance: float) : Measured =
        let here = Bending.curvatureAt loop tau
        let range = min 0.5 (this.Sliding(loop, tau, distance) / (loop.VelocityAt tau).Norm)

        let change side =
            let beside = (tau + side * range + float loop.Arcs.Length) % float loop.Arcs.Length
            abs ((Bending.curvatureAt loop beside).Value - here.Value)

        let sliding = if Double.IsFinite here.Value then max (change -1.0) (change 1.0) else 0.0
        Measured(here.Value, here.Error + error.Curvature + sliding)

    /// How far along the boundary that foot may lie from the true one. It is not held at a centre of curvature.
    member private this.Sliding(loop: Loop, tau: float, distance: float) : float =
        let stiffness = 1.0 + (Bending.curvatureAt loop tau).Value * distance
        let moved = this.Position + (if distance = 0.0 then 0.0 else abs distance * error.Direction)
        if Double.IsFinite stiffness then moved / max 0.0 stiffness else moved

    /// The largest of a sign times the curvature; infinite at a corner that turns that way.
    member _.LargestCurvature(sign: float) : Measured =
        let hasCorner (loop: Loop) =
            Bending.corners loop |> Array.exists (fun arc -> sign * Bending.jump loop arc > 0.0)

        if Array.exists hasCorner loops then
            Measured(infinity, (if Double.IsFinite error.Curvature then 0.0 else infinity))
        else
            let found = loops |> Array.map (Bending.largestCurvature sign)
            let value = found |> Array.map _.Value |> Array.max
            Measured(value + 0.0, error.Curvature + (found |> Array.map _.Error |> Array.max))
