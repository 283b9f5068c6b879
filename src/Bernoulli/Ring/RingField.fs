namespace Bernoulli

open System
open System.Numerics
open System.Threading
open Bernoulli.Core

/// u on a ring, to the accuracy of its solve right up to both boundaries. It is safe to share between threads.
[<Sealed>]
type RingField private (frame: RingFrame, shape: Region, level: Accuracy, solve: Accuracy -> RingPotential[]) as field =
    /// A rougher field would save little time.
    static let roughestField: float = 1e-7

    /// Within this share of the arcs at a smooth joint, rounding allows no better gradient than that at the joint.
    static let atJoint: float = 1e-8

    /// The error of a gradient is this many times its change with the accuracy, and at least this share of it.
    static let safety: float = 3.0
    static let gradientFloor: float = 1e-10

    /// The rounding of u in a gradient on an edge, and in one along the normal of a joint.
    static let roundingOnEdge: float = 3e-13
    static let roundingOnNormal: float = 1e-14

    /// The error to which a trial ring is discretised; the relative rounding of the energy; and that of one number.
    static let trialError: float = 1e-13
    static let energyRounding: float = 1e-12
    static let gapRounding: float = 1e-16

    static let orRefuse (name: string) (found: RingPotential[] | null) : RingPotential[] =
        match found with
        | null -> Require.refuse name "The ring has too much fine detail for its field; give a simpler one."
        | parts -> parts

    let parts: RingPotential[] = solve level
    let region: Region = frame.Problem.region
    let curves: PlacedLoops = PlacedLoops(Array.map frame.Oriented shape.loops, frame.Pieces.Origin)

    /// The same field at the next accuracy, which shows the error of this one.
    let otherParts: Lazy<RingPotential[]> =
        lazy (solve (Option.ofObj level.Finer |> Option.defaultValue Accuracy.Levels[Accuracy.Levels.Length - 2]))

    let extremes: Lazy<GradientExtremes> =
        lazy GradientExtremes(frame, field.GradientAt, field.GradientNormAt)

    /// How far outside Ω a point may lie and still count as on its boundary.
    let allowance: float =
        Limits.onBoundary * frame.Diameter + Limits.rounding * frame.Pieces.Origin.Magnitude

    /// The computed distance of a point on the fixed boundary can be this large.
    /// At a corner the layers cannot be summed.
    let rounding: float = 1e-15 * frame.Diameter

    let isInRing (z: Complex) (beyond: float) (gap: float) : bool =
        beyond <= allowance + Limits.onBoundary * (if frame.IsInterior then 0.0 else z.Magnitude)
        && gap >= -allowance

    /// For a point outside Ω, the nearest one of the boundary that it has crossed, and that one's distance from the
    /// other.
    let wayIn (point: Point) : (Point * float) option =
        let z = Points.toComplex (Points.requireOne "point" point) - frame.Pieces.Origin
        let gap = frame.Pieces.SignedDistance z

        if isInRing z (curves.SignedDistance z) gap then
            None
        else
            let crossed, other = if gap < 0.0 then region, shape else shape, region
            let foot = crossed.Nearest point
            Some(foot, abs (other.SignedDistance foot))

    /// The index of the part that holds the point, if it has a potential; the point in its coordinates; and its
    /// distances into Ω from the fixed boundary and from Γ.
    let locate (point: Point) : int option * Complex * float * float =
        let z = Points.toComplex (Points.requireOne "point" point) - frame.Pieces.Origin
        let struct (curve, _, beyond) = curves.Nearest z
        let struct (piece, _, gap) = frame.Pieces.Nearest z

        if not (isInRing z beyond gap) then
            Require.refuse
                "point"
                $"The point {point} lies outside the ring; give one between {frame.Fixed} and the free boundary, \
                  or ask for the continued field."

        let part =
            if frame.IsInterior then
                parts |> Array.tryFindIndex (fun part -> part.Pieces[0] = piece)
            else
                Some curve

        part, z, gap, -beyond

    let cornerOf (boundary: Region) (point: Point) : Joint option =
        Joint.Near(boundary, point)
        |> Option.filter (fun joint -> joint.IsCorner && joint.DistanceTo point <= Limits.atCorner * frame.Diameter)

    let isAtSmooth (point: Point) (joint: Joint) : bool =
        not joint.IsCorner && joint.DistanceTo point <= atJoint * joint.Size

    /// The gradient in some potentials. The step is that of the extrapolation to a joint.
    let gradientIn (potentials: RingPotential[]) (step: float) (point: Point) : Point =
        let part, z, _, _ = locate point

        let ofCore (potential: RingPotential) =
            match Joint.Near(region, point) with
            | Some joint when isAtSmooth point joint ->
                let inward = if frame.IsInterior then -joint.Normal else joint.Normal

                let at (multiple: float) =
                    potential.GradientAt(z + multiple * step * joint.Size * inward)

                4.0 * (at 1.0 - at 2.0) + at 4.0
            | _ -> potential.GradientAt z

        let scale = if frame.IsInterior then -frame.Values.Scale else frame.Values.Scale

        scale
        * Points.ofComplex (part |> Option.fold (fun _ index -> ofCore potentials[index]) Complex.Zero)

    /// The panels are as short as their distance from a joint, and rounding is divided by that.
    let roundingNear (point: Point) (joint: Joint) : float =
        if isAtSmooth point joint then
            roundingOnNormal / (Joint.Step * joint.Size)
        else
            roundingOnEdge / joint.DistanceTo point

    /// What fine detail of the boundary value adds to an error. The panels may stop short of a kink, towards which the
    /// gradient grows like a logarithm. At the kink nothing is known.
    let errorOfDetail (z: Complex) (change: float) : float =
        let struct (piece, tau, gap) = frame.Pieces.Nearest z
        let onBoundary = ValueSmoothness.at frame piece tau
        let lengths = { onBoundary with OfValue = max onBoundary.OfValue (abs gap) }

        if lengths.IsAtKink then
            infinity
        elif lengths.OfValue < lengths.OfBoundary then
            change * log (lengths.OfBoundary / lengths.OfValue)
            + frame.Values.Scale * roundingOnEdge / lengths.OfValue
        else
            0.0

    let largestFlux: Lazy<float> =
        lazy
            (shape.Sample 3
             |> Seq.concat
             |> Seq.map (fun point -> frame.Problem.Flux.ValueAt(point.X1, point.X2))
             |> Seq.max)

    /// Across a narrow gap the layers on its two sides nearly cancel, which enlarges rounding by the square of the
    /// ratio.
    let roundingInGap: Lazy<float> =
        lazy
            (let gap = if frame.IsInterior then shape.ExcessOver region else region.ExcessOver shape
             gapRounding * pown (frame.Diameter / gap) 2)

    /// An error δ of Γ changes u by Q·δ there, and by the maximum principle at most in proportion to u elsewhere.
    let inheritedError (size: float) : float =
        let relative =
            shape.Error * largestFlux.Value / (frame.Values.Scale * frame.Values.Least)
            + safety * region.error.Direction
            + roundingInGap.Value

        if Double.IsFinite relative then
            size * relative + largestFlux.Value * shape.error.Direction
        else
            infinity

    let energy: Lazy<Measured> =
        let over (potentials: RingPotential[]) =
            pown frame.Values.Scale 2 * (potentials |> Array.sumBy _.Energy(CancellationToken.None))

        lazy
            (let found = over parts

             Measured(
                 found,
                 safety * abs (found - over otherParts.Value) + energyRounding * found + inheritedError found
             ))

    /// The harmonic u on the best shape of an outcome. It has the problem's boundary value on the fixed boundary,
    /// and on Γ it is 0 around K and 1 in a container.
    static member Potential(outcome: RingOutcome) : RingField =
        let frame = RingFrame((Require.notNull "outcome" outcome).problem.Posed outcome.Best.flux)

        // Beside K the error is about the square root of that far from it.
        let accuracy =
            Accuracy.Within(min roughestField (pown (outcome.ErrorEstimate / outcome.summary.length) 2))

        let potentials level =
            RingPotential.Of(frame, outcome.Shape.loops, level, CancellationToken.None) |> orRefuse "outcome"

        RingField(frame, outcome.Shape, accuracy, potentials)

    /// The same on any feasible shape, which need be no solution and may have corners. The shape is taken as exact,
    /// and the problem's flux or volume does not matter.
    static member Potential(problem: RingProblem, shape: Region) : RingField =
        RingFeasibility.Require("shape", problem, shape)
        let frame = RingFrame(problem.WithFlux 1.0)

        let potentials level =
            RingPotential.OfPanels(frame, shape.loops, level, CancellationToken.None) |> orRefuse "shape"

        RingField(frame, shape.WithError 0.0, Accuracy.Within trialError, potentials)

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
        let gradient = gradientIn parts Joint.Step point

        let isOnFixed = (cornerOf region point).IsSome
        let boundary = if isOnFixed then frame.Fixed else "the ring"

        if isOnFixed || (cornerOf shape point).IsSome || not (Double.IsFinite gradient.Norm) then
            Require.refuse
                "point"
                $"The point {point} is a corner of {boundary}, where the gradient is zero or unbounded; give another."

        gradient

    /// ValueAt, continued beyond either boundary by up to a tenth of the width of the ring there. So the field can be
    /// compared with one on another code's mesh.
    member this.ContinuedValueAt(point: Point) : float =
        match wayIn point with
        | Some way -> Continuation.scalar this.ValueAt point way
        | None -> this.ValueAt point

    /// GradientAt, continued in the same way.
    member this.ContinuedGradientAt(point: Point) : Point =
        match wayIn point with
        | Some way -> Continuation.vector this.GradientAt point way
        | None -> this.GradientAt point

    /// The Dirichlet energy ∫_Ω |∇u|², with its error.
    member _.Energy: Measured = energy.Value

    /// |∇u| with its error, at a point of Ω or of its boundary. It is infinite at a corner where Ω has an angle above
    /// π.
    /// If the boundary value varies that need not hold, so the error is infinite there, and also at a kink of the
    /// value.
    member this.GradientNormAt(point: Point) : Measured =
        let isConstant, inherited = frame.Values.Data.IsConstant, (if region.Error = 0.0 then 0.0 else infinity)

        match cornerOf region (Points.requireOne "point" point), locate point with
        | _, (None, _, _, _) -> Measured(0.0, 0.0)
        | Some corner, _ when corner.IsConvex <> frame.IsInterior ->
            Measured(infinity, (if isConstant then inherited else infinity))
        | Some _, _ when isConstant -> Measured(0.0, inherited)
        | Some corner, _ ->
            let gradient = corner.GradientOf(frame.Problem.BoundaryValue, frame.Values.Scale)
            Measured(gradient.Value.Norm, safety * gradient.Error + inherited)
        | None, (_, z, _, _) ->
            let gradient = this.GradientAt point
            let change = (gradient - gradientIn otherParts.Value (2.0 * Joint.Step) point).Norm

            let ofJoint =
                [ region; shape ]
                |> List.choose (fun boundary -> Joint.Near(boundary, point))
                |> List.sumBy (roundingNear point)

            let ofDetail = if isConstant then 0.0 else errorOfDetail z (safety * change)
            let rounded = gradientFloor * gradient.Norm + frame.Values.Scale * ofJoint
            Measured(gradient.Norm, safety * change + rounded + ofDetail + inheritedError gradient.Norm)

    /// The least |∇u| along the fixed boundary.
    member _.LeastFixedGradient: Measured = extremes.Value.Of -1.0

    /// The largest |∇u| along the fixed boundary.
    member _.LargestFixedGradient: Measured = extremes.Value.Of 1.0
