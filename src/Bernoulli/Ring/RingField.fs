namespace Bernoulli

open System
open System.Numerics
open System.Threading
open Bernoulli.Core

/// A point at which two edges of the fixed boundary meet, as seen from another point.
[<Sealed>]
type internal Joint(loop: Loop, arc: int, seenFrom: Point) =
    member _.Place: Point = loop.Place(Points.ofComplex (loop.Vertex arc))
    member this.Distance: float = (this.Place - seenFrom).Norm
    member _.IsCorner: bool = Bending.isCorner loop arc
    member _.IsConvex: bool = Bending.jump loop arc > 0.0
    member _.Normal: Complex = Plane.TurnRight(Points.toComplex (loop.TangentAt(float arc)))

    /// About half the length of the shorter arc.
    member _.Size: float =
        min
            loop.Arcs[arc].Series[1].Magnitude
            loop.Arcs[(arc + loop.Arcs.Length - 1) % loop.Arcs.Length].Series[1].Magnitude

/// u on a ring, to the accuracy of its solve right up to both boundaries. It is safe to share between threads.
[<Sealed>]
type RingField private (frame: RingFrame, shape: Region, accuracy: Accuracy, parts: RingPotential[]) =
    /// A rougher field would save little time.
    static let roughestField: float = 1e-7

    /// Where the curvature jumps, the gradient is like a + b·r + c·r·ln r along the normal, which three values at the
    /// first share of the arcs there remove. Within the second share of that point, rounding allows nothing better.
    static let jointStep: float = 3e-6
    static let atJoint: float = 1e-8

    /// The error of a gradient is this many times its change with the accuracy, and at least this share of it.
    static let safety: float = 3.0
    static let gradientFloor: float = 1e-10

    /// The rounding of u in a gradient on an edge, and in one along the normal of a joint.
    static let roundingOnEdge: float = 3e-13
    static let roundingOnNormal: float = 1e-14

    static let potentials (frame: RingFrame) (shape: Region) (accuracy: Accuracy) : RingPotential[] =
        match RingPotential.Of(frame, shape.loops, accuracy, CancellationToken.None) with
        | null -> Require.refuse "outcome" "The ring has too much fine detail for its field; solve a simpler one."
        | found -> found

    let region: Region = frame.Problem.region
    let curves: PlacedLoops = PlacedLoops(Array.map frame.Oriented shape.loops, frame.Pieces.Origin)

    /// The same field at the next accuracy, which shows the error of this one.
    let otherParts: Lazy<RingPotential[]> =
        lazy
            (potentials
                frame
                shape
                (Option.ofObj accuracy.Finer |> Option.defaultValue Accuracy.Levels[Accuracy.Levels.Length - 2]))

    /// How far outside Ω a point may lie and still count as on its boundary.
    let allowance: float =
        Limits.onBoundary * frame.Diameter + Limits.rounding * frame.Pieces.Origin.Magnitude

    /// The computed distance of a point on the fixed boundary can be this large.
    /// At a corner the layers cannot be summed.
    let rounding: float = 1e-15 * frame.Diameter

    /// The index of the part that holds the point, if it has a potential; the point in its coordinates; and its
    /// distances into Ω from the fixed boundary and from Γ.
    let locate (point: Point) : int option * Complex * float * float =
        let z = Points.toComplex (Points.requireOne "point" point) - frame.Pieces.Origin
        let struct (curve, _, beyond) = curves.Nearest z
        let struct (piece, _, gap) = frame.Pieces.Nearest z

        if
            not (
                beyond <= allowance + Limits.onBoundary * (if frame.IsInterior then 0.0 else z.Magnitude)
                && gap >= -allowance
            )
        then
            Require.refuse
                "point"
                $"The point {point} lies outside the ring; give one between {frame.Fixed} and the free boundary."

        let part =
            if frame.IsInterior then
                parts |> Array.tryFindIndex (fun part -> part.Pieces[0] = piece)
            else
                Some curve

        part, z, gap, -beyond

    /// The joint of the fixed boundary that is next to the foot of a point, if its arc has one there.
    let jointNear (point: Point) : Joint option =
        let loop, tau, _ = region.Foot point

        [ int tau; (int tau + 1) % loop.Arcs.Length ]
        |> List.filter loop.IsJoint
        |> List.map (fun arc -> Joint(loop, arc, point))
        |> List.sortBy _.Distance
        |> List.tryHead

    let cornerAt (point: Point) : Joint option =
        jointNear point
        |> Option.filter (fun joint -> joint.IsCorner && joint.Distance <= Limits.atCorner * frame.Diameter)

    let isAtSmooth (joint: Joint) : bool =
        not joint.IsCorner && joint.Distance <= atJoint * joint.Size

    /// The gradient in some potentials. The step is that of the extrapolation to a joint.
    let gradientIn (potentials: RingPotential[]) (step: float) (point: Point) : Point =
        let part, z, _, _ = locate point

        let ofCore (potential: RingPotential) =
            match jointNear point with
            | Some joint when isAtSmooth joint ->
                let inward = if frame.IsInterior then -joint.Normal else joint.Normal

                let at (multiple: float) =
                    potential.GradientAt(z + multiple * step * joint.Size * inward)

                4.0 * (at 1.0 - at 2.0) + at 4.0
            | _ -> potential.GradientAt z

        let scale = if frame.IsInterior then -frame.Values.Scale else frame.Values.Scale

        scale
        * Points.ofComplex (part |> Option.fold (fun _ index -> ofCore potentials[index]) Complex.Zero)

    /// The panels are as short as their distance from a joint, and rounding is divided by that.
    let roundingNear (joint: Joint) : float =
        frame.Values.Scale
        * (if isAtSmooth joint then
               roundingOnNormal / (jointStep * joint.Size)
           else
               roundingOnEdge / joint.Distance)

    let largestFlux: Lazy<float> =
        lazy
            (shape.Sample 3
             |> Seq.concat
             |> Seq.map (fun point -> frame.Problem.Flux.ValueAt(point.X1, point.X2))
             |> Seq.max)

    /// An error δ of Γ changes u by Q·δ there, and by the maximum principle at most in proportion to u elsewhere.
    let inheritedError (size: float) : float =
        let relative =
            shape.Error * largestFlux.Value / (frame.Values.Scale * frame.Values.Least)
            + safety * region.error.Direction

        if Double.IsFinite relative then
            size * relative + largestFlux.Value * shape.error.Direction
        else
            infinity

    /// The harmonic u on the best shape of an outcome. It has the problem's boundary value on the fixed boundary, and on
    /// Γ it is 0 around K and 1 in a container.
    static member Potential(outcome: RingOutcome) : RingField =
        let frame = RingFrame((Require.notNull "outcome" outcome).problem.Posed outcome.Best.flux)

        // Beside K the error is about the square root of that far from it.
        let accuracy =
            Accuracy.Within(min roughestField (pown (outcome.ErrorEstimate / outcome.summary.length) 2))

        RingField(frame, outcome.Shape, accuracy, potentials frame outcome.Shape accuracy)

    /// The region inside Γ.
    member _.Shape: Region = shape

    /// The value at a point of Ω or of its boundary. Ω includes any piece of a container that has no hole.
    member _.ValueAt(point: Point) : float =
        let user (ofCore: float) =
            if frame.IsInterior then
                1.0 - frame.Values.Scale * ofCore
            else
                frame.Values.Scale * ofCore

        match locate point with
        | Some part, z, gap, depth when gap > rounding -> user (if depth > 0.0 then parts[part].ValueAt z else 0.0)
        | _ ->
            let foot = if frame.Values.Data.IsConstant then point else region.Nearest point
            frame.Problem.BoundaryValue.ValueAt(foot.X1, foot.X2)

    /// The gradient at a point of Ω or of its boundary, except the corners of the region.
    member _.GradientAt(point: Point) : Point =
        let gradient = gradientIn parts jointStep point

        if (cornerAt point).IsSome || not (Double.IsFinite gradient.Norm) then
            Require.refuse
                "point"
                $"The point {point} is a corner of {frame.Fixed}, where the gradient is zero or unbounded; give another."

        gradient

    /// |∇u| with its error, at a point of Ω or of its boundary. At a corner of the region it is infinite if Ω has an
    /// angle above π there, and otherwise zero; but if the boundary value varies, the error of that is infinite.
    member this.GradientNormAt(point: Point) : Measured =
        match cornerAt (Points.requireOne "point" point), locate point with
        | _, (None, _, _, _) -> Measured(0.0, 0.0)
        | Some corner, _ ->
            let isKnown = frame.Values.Data.IsConstant && region.Error = 0.0

            Measured(
                (if corner.IsConvex <> frame.IsInterior then infinity else 0.0),
                (if isKnown then 0.0 else infinity)
            )
        | None, _ ->
            let gradient = this.GradientAt point
            let change = (gradient - gradientIn otherParts.Value (2.0 * jointStep) point).Norm

            let rounded =
                gradientFloor * gradient.Norm + (jointNear point |> Option.fold (fun _ -> roundingNear) 0.0)

            Measured(gradient.Norm, safety * change + rounded + inheritedError gradient.Norm)

    /// The largest of a sign times |∇u| along the fixed boundary.
    member private this.Extreme(sign: float) : Measured =
        let atCorners = [ for corner in region.Corners -> this.GradientNormAt corner ]

        let along (loop: Loop) =
            let best = ref (-infinity, loop.Place(loop.PointAt 0.5))

            // Rounding spoils the gradient beside a joint, so the joint itself stands for its neighbourhood.
            let value tau =
                let place = loop.Place(loop.PointAt(tau % float loop.Arcs.Length))

                match jointNear place |> Option.filter (fun joint -> joint.Distance <= jointStep * joint.Size) with
                | Some joint when joint.IsCorner -> -infinity
                | joint ->
                    let point = joint |> Option.fold (fun _ near -> near.Place) place
                    let found = sign * (this.GradientAt point).Norm
                    best.Value <- max best.Value (found, point)
                    found

            let spacing = loop.Length / Search.leastProbes
            Search.largest value (LoopMeasures.spaced spacing loop) Search.usualSections |> ignore<float>
            this.GradientNormAt(snd best.Value)

        match atCorners |> List.tryFind (fun corner -> (corner.Value > 0.0) = (sign > 0.0)) with
        | Some corner when sign > 0.0 || corner.Error = 0.0 -> corner
        | corner ->
            let found = region.loops |> Array.map along |> Array.maxBy (fun each -> sign * each.Value)

            let mayBeAtCorner =
                corner.IsSome || (sign > 0.0 && atCorners |> List.exists (fun each -> each.Error > 0.0))

            if mayBeAtCorner then Measured(found.Value, infinity) else found

    /// The least |∇u| along the fixed boundary.
    member this.LeastFixedGradient: Measured = this.Extreme -1.0

    /// The largest |∇u| along the fixed boundary.
    member this.LargestFixedGradient: Measured = this.Extreme 1.0
