namespace Bernoulli.Methods

open System
open Bernoulli

/// What brings a trial step back among the admissible control polygons. Whatever it gives is checked for feasibility.
[<Sealed>]
type Projection private (set: ShapeFunctional -> AdmissibleSet, after: DescentState -> ControlPolygon -> ControlPolygon)
    =
    static let onto (set: ShapeFunctional -> AdmissibleSet) : Projection =
        Projection(set, fun _ polygon -> polygon)

    member internal _.Set(functional: ShapeFunctional) : AdmissibleSet = set functional

    member internal _.Finish(state: DescentState, polygon: ControlPolygon) : ControlPolygon = after state polygon

    /// The paper's: every control point has x₁ ≥ 0, and the four end points slide along the wall without crossing.
    static member val HalfPlane: Projection = onto (fun functional -> WallBounds.set 2 functional.Settings.degree)

    /// The same, and control points near the wall keep their order, so that Γ does not lie down on it.
    static member val Ordered: Projection =
        onto (fun functional -> WallBounds.set functional.Settings.degree functional.Settings.degree)

    /// Convex polygons: each leg keeps a direction that depends on the problem and the degree, and changes its length.
    /// Any other start is first replaced by the nearest of them.
    static member val Convex: Projection =
        onto (fun functional -> ConvexPolygons.set functional.Problem functional.Guess functional.Settings.degree)

    /// Your own map of a trial polygon. The four end points are kept on the wall before it, and nothing else.
    static member Create(project: Func<DescentState, ControlPolygon, ControlPolygon>) : Projection =
        (onto (fun functional -> { Projection.HalfPlane.Set functional with Bounds = fun _ -> [||] })).Then project

    /// This projection, and then your own map of the polygon.
    member _.Then(project: Func<DescentState, ControlPolygon, ControlPolygon>) : Projection =
        let project = Require.notNull "projection" project

        let apply (state: DescentState) (trial: ControlPolygon) =
            let polygon = Require.notNull "projected polygon" (project.Invoke(state, after state trial))

            if polygon.Degree <> trial.Degree then
                Require.refuse
                    "projection"
                    $"The projection gave a polygon of degree {polygon.Degree}; keep the degree {trial.Degree}."

            polygon

        Projection(set, apply)
