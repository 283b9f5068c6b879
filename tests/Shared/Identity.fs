/// The integral identity with poles outside Ω, which no solver and no certificate uses.
module Identity

open System
open Bernoulli

/// The half-plane's Green function.
let private green (pole: Point) (point: Point) =
    log (({ pole with X1 = -pole.X1 } - point).Norm / (pole - point).Norm) / (2.0 * Math.PI)

/// The largest of |∫_Γ Q·G ds − u₀|/Q over poles just outside a planar Γ: about how far the curve is off near them.
let defect (problem: Problem) (shape: Shape) =
    let nodes = ResizeArray<Point * float>()

    let fluxAt (point: Point) =
        problem.Flux.ValueAt(point.X1, point.X2)

    Quadrature.composite
        (Quadrature.subdivide (1.0 / 1000.0) shape.curve.Breaks)
        (Action<_, _>(fun t weight ->
            let point = shape.PointAt t
            nodes.Add(point, fluxAt point * shape.curve.SpeedAt t * weight)))

    // A pole must stand a piece of the quadrature away from all of Γ.
    let clearance = 4e-3 * shape.Length
    let feet = [ for k in 1..99 -> float k / 100.0 ]
    let poles = [ for t in feet -> shape.PointAt t + clearance * shape.NormalAt t ]

    let defectAt (pole: Point) =
        let x2, a = pole.X2 - problem.Centre, problem.HalfLength
        let halfSpace = (atan2 (a - x2) pole.X1 + atan2 (a + x2) pole.X1) / Math.PI
        abs (halfSpace - (nodes |> Seq.sumBy (fun (point, weight) -> weight * green pole point)))

    List.zip3 feet poles (List.ofSeq (shape.SignedDistances poles))
    |> List.filter (fun (_, pole, distance) -> pole.X1 > 0.0 && distance > 0.5 * clearance)
    |> List.map (fun (t, pole, _) -> defectAt pole / fluxAt (shape.PointAt t))
    |> List.max
