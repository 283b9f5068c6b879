/// Convex control polygons, whose curves are convex too. Each leg keeps its direction and changes only its length. So
/// the constraints are linear, and no control point can slide along Γ. Short legs in a row make a corner.
module internal Bernoulli.ConvexPolygons

open Bernoulli.Core
open Bernoulli.Methods

/// The least length of a leg, as a share of its length in the solver's own start.
let leastLeg: float = 1e-3

/// The angle of the second leg to the wall. Minimisers of J_ε run along the wall just above the support of ψ_ε.
let private grazingAngle: float = 0.02

/// A lower degree has no legs to spare for that.
let private leastGrazingDegree: int = 10

/// The legs from the lower tip of a polygon inscribed in the solver's own start, the first of them laid on the wall.
let legs (guess: Guess) (degree: int) : Point[] =
    let curve: ICurve = StartPolygon.cap guess
    let spare = if degree >= leastGrazingDegree then 1 else 0
    let count = degree - 2 * spare
    let pointAt = Parametrisation.byBezierParameter curve >> curve.PointAt

    let chords =
        Array.init ((count + 1) / 2) (fun k -> pointAt (float (k + 1) / float count) - pointAt (float k / float count))

    let first = chords[0].Norm / float (1 + spare)

    let half =
        [| { X1 = 0.0; X2 = -first }
           if spare > 0 then
               first * { X1 = sin grazingAngle; X2 = -cos grazingAngle }
           yield! Array.tail chords |]

    Array.init degree (fun k ->
        let leg = half[min k (degree - 1 - k)]
        { leg with X1 = float (sign (degree - 1 - 2 * k)) * leg.X1 })

/// The polygon with these legs, whose tips lie evenly about the centre.
let polygonOf (centre: float) (legs: Point[]) : ControlPolygon =
    let points = Array.scan (+) { X1 = 0.0; X2 = 0.0 } legs
    let shift = { X1 = 0.0; X2 = centre - (Array.last points).X2 / 2.0 }
    ControlPolygon.Unchecked(WallBounds.alongWall (points |> Array.map ((+) shift)))

/// A slide along the wall, and the lengthening of each leg, with that of the steepest to keep the last tip on the wall.
let private motions (directions: Point[]) : Subspace =
    let degree = directions.Length
    let steepest = [ 0 .. degree - 1 ] |> List.maxBy (fun k -> directions[k].X1)

    let beyond (leg: int) (k: int) =
        (if k > leg then 1.0 else 0.0) * directions[leg]

    let motion (leg: int) (k: int) =
        if leg = steepest then
            { X1 = 0.0; X2 = 1.0 }
        else
            beyond leg k - (directions[leg].X1 / directions[steepest].X1) * beyond steepest k

    Subspace(Array.init degree (motion >> Array.init (degree + 1) >> WallBounds.alongWall >> ControlVector.Of))

/// The motion within the set that brings a polygon's curve nearest to a target, in least squares along their lengths.
let private fit (set: AdmissibleSet) (own: ControlPolygon) (target: ICurve) : ControlVector =
    // Samples for each leg; the weight that pins the tips; and that which damps what the curve does not feel.
    let samplesPerLeg, tipWeight, damping = 4, 1e3, 1e-4
    let degree, curve = own.Degree, Shape.FromPolygon(own).curve

    let count, along =
        samplesPerLeg * degree, Parametrisation.lengthShare >> Parametrisation.byLength target

    let gram, load = Matrix.Identity(2 * (degree + 1), damping), Array.zeroCreate<Point>(degree + 1)

    for q in 0..count do
        let s = float q / float count
        let basis, weight = Bernstein.basis degree s, (if q % count = 0 then tipWeight else 1.0)
        let miss = target.PointAt(along s) - curve.PointAt s

        for j in 0..degree do
            load[j] <- load[j] + (weight * basis[j]) * miss

            for i in 0 .. 2 * degree + 1 do
                gram[i, 2 * j + i % 2] <- gram[i, 2 * j + i % 2] + weight * basis[j] * basis[i / 2]

    let inverse = (set.Motions.Inverse gram).Value
    fst (BoundProjection(set.Bounds own, inverse).Nearest(inverse (ControlVector.Of load)))

/// Lifting all but the tips turns the first and the last leg off the wall. The slope along that motion is the
/// multiplier of tangency, and counts if it is larger than what the remainder of the derivative could make.
let private active (degree: int) (balance: Balance) : Note list =
    let lift = WallBounds.sparse degree [ for k in 1 .. degree - 1 -> k, { X1 = 1.0; X2 = 0.0 } ]

    let slope, slopeError =
        balance.Derivative.Dot lift - balance.Remainder.Dot lift, balance.Remainder.Norm * lift.Norm

    [ if slope < -slopeError then
          Note.Of(Remark.TangencyActive, "Tangency at the tips is active: J would fall if Γ left the wall at an angle.")
      if slope > slopeError then
          Note.Of(Remark.WallActive, "The bound x1 >= 0 is active: Γ presses against the wall near its tips.")
      if balance.Pressing.Length > 0 then
          Note.Of(
              Remark.ConvexityActive,
              $"Convexity is active: {balance.Pressing.Length} of the {degree} legs have shrunk into corners."
          ) ]

let set (problem: Problem) (guess: Guess) (degree: int) : AdmissibleSet =
    let legs = legs guess degree
    let directions = legs |> Array.map (fun leg -> leg / leg.Norm)

    let forms =
        directions
        |> Array.mapi (fun k direction -> WallBounds.sparse degree [ k + 1, direction; k, -direction ])

    let legOf (polygon: ControlPolygon) (k: int) =
        polygon.points[k + 1] - polygon.points[k]

    /// In shares of the least length. It is far above the rounding of any polygon that a descent accepts.
    let nearness = 0.01

    let slack (polygon: ControlPolygon) (k: int) =
        directions[k].Dot(legOf polygon k) - leastLeg * legs[k].Norm

    let near (k: int) = nearness * leastLeg * legs[k].Norm

    let bounds (polygon: ControlPolygon) =
        Array.init degree (fun k ->
            { Form = forms[k]
              Slack = max 0.0 (slack polygon k)
              IsReached = slack polygon k <= near k
              OnWall = None })

    let holds (polygon: ControlPolygon) (k: int) =
        slack polygon k >= -near k && abs (directions[k].Cross(legOf polygon k)) <= near k

    let bare =
        { Motions = motions directions
          Bounds = bounds
          Entries = (fun _ -> [])
          Active = active degree }

    // A fit may have corners that are too sharp for a coarse mesh, so it is also blended with the solver's own start.
    let entries (polygon: ControlPolygon) =
        if List.forall (holds polygon) [ 0 .. degree - 1 ] then
            []
        else
            let own = polygonOf problem.centre legs
            let motion = fit bare own (Shape.FromPolygon polygon).curve
            [ for share in [ 1.0; 0.75; 0.5; 0.0 ] -> (share * motion).AddedTo own ]

    { bare with Entries = entries }
