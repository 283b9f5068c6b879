namespace Bernoulli

open System
open Bernoulli.Core

/// The least and the largest |∇u| along the fixed boundary, given the gradient and its norm with an error.
[<Sealed>]
type internal GradientExtremes(frame: RingFrame, gradientAt: Point -> Point, normAt: Point -> Measured) =
    let region: Region = frame.Problem.region
    let varies: bool = not frame.Values.Data.IsConstant

    let corners: Joint list =
        [ for loop in region.loops do
              for arc in Bending.corners loop -> Joint(loop, arc) ]

    let surveys: Lazy<(Point[] * bool)[]> =
        lazy
            (region.loops
             |> Array.mapi (fun piece _ -> if varies then ValueSmoothness.survey frame piece else [||], false))

    /// The largest of a sign times |∇u| on a piece, away from its corners.
    let along (sign: float) (piece: int) (loop: Loop) : Measured =
        let best = ref (-infinity, loop.Place(loop.PointAt 0.5))

        // Rounding spoils the gradient beside a joint, so the joint itself stands for its neighbourhood.
        let value tau =
            let place = loop.Place(loop.PointAt(tau % float loop.Arcs.Length))

            match
                Joint.Near(region, place)
                |> Option.filter (fun near -> near.DistanceTo place <= Joint.Step * near.Size)
            with
            | Some joint when joint.IsCorner -> -infinity
            | joint ->
                let point = joint |> Option.fold (fun _ near -> near.Place) place
                let found = sign * (gradientAt point).Norm
                best.Value <- max best.Value (found, point)
                found

        let probes =
            fst surveys.Value[piece]
            |> Array.map (fun point -> let _, tau, _ = region.Foot point in tau)
            |> Array.append (LoopMeasures.spaced (loop.Length / Search.leastProbes) loop)
            |> Array.sort

        // Where the gradient vanishes its norm has a kink.
        Search.largest value probes (if varies then Search.finestSections else Search.usualSections)
        |> ignore<float>

        normAt (snd best.Value)

    /// Nearer to a corner than the search can come, the normal derivative may still fall to zero. Only the slope of
    /// the boundary value is then left.
    let besideCorner (corner: Joint) : Measured list =
        let atCorner = lazy corner.GradientOf(frame.Problem.BoundaryValue, frame.Values.Scale).Value

        [ for side in corner.Sides do
              let near, normal = gradientAt (side.At Joint.Step), side.Tangent.Cross

              let mayVanish =
                  if corner.IsConvex = frame.IsInterior then
                      normal near * normal atCorner.Value < 0.0
                  else
                      abs (normal near) < abs (normal (gradientAt (side.At(4.0 * Joint.Step))))

              if mayVanish then
                  let found = normAt (side.At Joint.Step)
                  Measured(found.Value, found.Error + near.Norm - abs (side.Tangent.Dot near)) ]

    /// The largest of a sign times |∇u|.
    member _.Of(sign: float) : Measured =
        let atCorners = corners |> List.map (fun corner -> normAt corner.Place)
        let utmost = if sign > 0.0 then infinity else 0.0

        match
            atCorners
            |> List.tryFind (fun corner -> corner.Value = utmost && (sign > 0.0 || corner.Error = 0.0))
        with
        | Some corner -> corner
        | None ->
            let candidates =
                [ yield! Array.mapi (along sign) region.loops
                  yield! atCorners |> List.filter (fun corner -> Double.IsFinite corner.Value)
                  if varies && sign < 0.0 then
                      yield! List.collect besideCorner corners ]

            let best = (candidates |> List.maxBy (fun each -> sign * each.Value)).Value
            let reach = candidates |> List.map (fun each -> each.Error - abs (each.Value - best)) |> List.max
            Measured(best, (if Array.exists snd surveys.Value then infinity else reach))
