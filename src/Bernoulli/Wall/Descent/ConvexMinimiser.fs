/// The minimiser of an objective among symmetric convex polygons of one degree, by another method than the descents:
/// the unknowns are the lengths of half of the legs, and each step minimises a dense quadratic model within their
/// bounds. The model starts from the Hessian and has the damped BFGS update of M. J. D. Powell, "A fast algorithm for
/// nonlinearly constrained optimization calculations", Lecture Notes in Math. 630 (1978).
module internal Bernoulli.ConvexMinimiser

open System.Threading
open Bernoulli.Core
open MathNet.Numerics.LinearAlgebra

/// The step of the difference quotients for the Hessian, in lengths of a leg at the start.
let private differenceStep: float = 1e-5

/// Curvatures below this share of the largest are noise of those quotients.
let private leastCurvature: float = 1e-9

/// The search ends when the model promises less than this share of the objective.
let private leastGain: float = 2e-8

/// Or when no step is accepted, if the model promises less than this share.
let private noiseGain: float = 1e-5

/// It takes 50 to 250 steps.
let private mostSteps: int = 600

/// Armijo's share of the predicted decrease, and Powell's least share of the model's curvature.
let private sufficientDecrease, leastSecantCurvature = 1e-4, 0.2

/// So many halvings leave a step that rounding hides.
let private mostHalvings: int = 20

/// The unknowns, with what was measured there. Each is the length of a leg over that at the start, less its bound.
[<NoEquality; NoComparison>]
type private Sample =
    { Lengths: Vector<float>
      Polygon: ControlPolygon
      Objective: float
      Slope: Lazy<Vector<float>> }

let private sample
    (functional: ShapeFunctional)
    (legs: Point[])
    (cancellation: CancellationToken)
    (lengths: Vector<float>)
    : Sample option =
    let degree = legs.Length

    let polygon =
        legs
        |> Array.mapi (fun k leg -> (ConvexPolygons.leastLeg + lengths[min k (degree - 1 - k)]) * leg)
        |> ConvexPolygons.polygonOf functional.Problem.centre

    // A longer leg moves the later points with it, and all points back by half of its x₂.
    let slope (states: StatePair) =
        let later =
            Array.scanBack (+) (functional.Derivative(polygon, states).ToPoints()) { X1 = 0.0; X2 = 0.0 }

        let along k =
            legs[k].Dot later[k + 1] - legs[k].X2 * later[0].X2 / 2.0

        CreateVector.Dense(lengths.Count, fun k -> along k + along (degree - 1 - k))

    functional.Try(polygon, cancellation)
    |> Option.map (fun states ->
        { Lengths = lengths
          Polygon = polygon
          Objective = states.Objective
          Slope = lazy (slope states) })

/// The Hessian, with its eigenvalues made positive.
let private firstModel (measure: Vector<float> -> Sample option) (start: Sample) : Matrix<float> option =
    let count = start.Lengths.Count

    let column (i: int) =
        measure (start.Lengths + CreateVector.Dense(count, fun j -> if i = j then differenceStep else 0.0))
        |> Option.map (fun moved -> (moved.Slope.Value - start.Slope.Value) / differenceStep)

    match Array.choose column [| 0 .. count - 1 |] with
    | columns when columns.Length < count -> None
    | columns ->
        let hessian = CreateMatrix.DenseOfColumnVectors columns
        let parts = ((hessian + hessian.Transpose()) / 2.0).Evd Symmetricity.Symmetric
        let sizes = parts.D.Diagonal().PointwiseAbs()
        let kept = CreateMatrix.DenseOfDiagonalVector(sizes.PointwiseMaximum(leastCurvature * sizes.Maximum()))
        Some(parts.EigenVectors * kept * parts.EigenVectors.Transpose())

let private updated (model: Matrix<float>) (before: Sample) (after: Sample) : Matrix<float> =
    let motion, change = after.Lengths - before.Lengths, after.Slope.Value - before.Slope.Value
    let expected = model * motion
    let curvature, found = motion * expected, motion * change

    let share =
        if found >= leastSecantCurvature * curvature then
            1.0
        else
            (1.0 - leastSecantCurvature) * curvature / (curvature - found)

    let damped = share * change + (1.0 - share) * expected
    model - expected.OuterProduct expected / curvature + damped.OuterProduct damped / (motion * damped)

/// A local minimum, with the unknowns and the model from which another search can go on.
[<NoEquality; NoComparison>]
type Minimum = { Shape: Shape; Objective: float; Lengths: Vector<float>; Model: Matrix<float> }

/// The unknowns of a like polygon of a higher degree. The two legs along the wall keep their lengths, and any other
/// takes the ratio of the one with its direction.
let private refined (count: int) (lengths: Vector<float>) : Vector<float> =
    let alongWall, ratio = 2, float count / float lengths.Count

    CreateVector.Dense(
        count,
        fun k ->
            if k < alongWall then
                ratio * lengths[k]
            else
                lengths[max alongWall (int (float k / ratio))]
    )

/// A minimum of the functional's even degree, from the solver's own start or from an earlier one. The earlier Lengths
/// may be of a lower degree, but the earlier Model must have the size of this degree. None if the search does not come
/// to rest.
let find (functional: ShapeFunctional) (earlier: Minimum option) (cancellation: CancellationToken) : Minimum option =
    let legs = ConvexPolygons.legs functional.Guess functional.Settings.degree
    let measure, count = sample functional legs cancellation, legs.Length / 2

    let rec afresh (remaining: int) (here: Sample) =
        firstModel measure here |> Option.bind (fun model -> descend (model, true) here remaining)

    and descend (model: Matrix<float>, isFresh: bool) (here: Sample) (remaining: int) =
        let linear = here.Slope.Value - model * here.Lengths

        let target =
            NonnegativeQuadratic.Minimise(
                (fun j -> model.Column(j).ToArray()),
                linear.ToArray(),
                here.Lengths.ToArray()
            )

        let motion = CreateVector.Dense target - here.Lengths
        let gain = -(here.Slope.Value * motion)

        let accepted (halvings: int) =
            let step = pown 0.5 halvings

            measure (here.Lengths + step * motion)
            |> Option.filter (fun trial -> here.Objective - trial.Objective > sufficientDecrease * step * gain)

        match
            if gain > leastGain * here.Objective then
                List.tryPick accepted [ 0..mostHalvings ]
            else
                None
        with
        | None when gain <= noiseGain * here.Objective ->
            Some
                { Shape = Shape.FromPolygon here.Polygon
                  Objective = here.Objective
                  Lengths = here.Lengths
                  Model = model }
        | Some next when remaining > 0 -> descend (updated model here next, false) next (remaining - 1)
        | None when not isFresh -> afresh remaining here
        | _ -> None

    match earlier with
    | Some minimum ->
        measure (if minimum.Lengths.Count = count then minimum.Lengths else refined count minimum.Lengths)
        |> Option.bind (fun start -> descend (minimum.Model, false) start mostSteps)
    | None -> measure (CreateVector.Dense(count, 1.0)) |> Option.bind (afresh mostSteps)
