namespace Bernoulli.Verification

open System
open Bernoulli

/// The few numbers from which a feasible control polygon is built. Each share is zero for the plainest polygon.
type internal Outline =
    {
        Degree: int
        /// By this share the polygon is higher than the solution.
        Rise: float
        /// By this share each part of L is longer than the solution's.
        Spread: float
        /// The shear along the wall; it also lengthens one part of L and shortens the other.
        Lean: float
        /// The amplitude of a wave in the height, which can dent the polygon.
        Ripple: float
        /// The relative extra height of each control point off the wall. Missing entries are 0.
        Lifts: float list
    }

module internal Outline =
    let plainest: Outline = { Degree = 8; Rise = 0.0; Spread = 0.0; Lean = 0.0; Ripple = 0.0; Lifts = [] }

    /// The tips, and the other points on a sheared half-ellipse that overhangs them. Without a ripple the polygon is
    /// convex, and so is its curve. The closed form only sets the proportions.
    let polygon (problem: Problem) (outline: Outline) : ControlPolygon =
        let solution = Exact.Of(problem).Shape
        let apex, degree = solution.Apex, outline.Degree
        let wall = solution.UpperTip - problem.Centre - problem.HalfLength

        let tip side =
            problem.HalfLength + wall * (1.0 + outline.Spread + side * outline.Lean)

        let width = max (tip -1.0) (tip 1.0) + 0.45 * apex

        // A Bézier curve falls short of its polygon by about this factor.
        let height = apex * (1.0 + outline.Rise) * (1.0 + 1.8 / float degree)

        let onEllipse k =
            let turn = float (k - 1) / float (degree - 2)
            let lift = List.tryItem (k - 2) outline.Lifts |> Option.defaultValue 0.0

            let x1 =
                height * abs (Double.SinPi turn) * (1.0 + outline.Ripple * Double.CosPi(4.0 * turn)) * (1.0 + lift)

            { X1 = x1; X2 = problem.Centre - width * Double.CosPi turn + outline.Lean * x1 }

        let onWall side =
            { X1 = 0.0; X2 = problem.Centre + side * tip side }

        ControlPolygon.Create [ onWall -1.0; yield! List.map onEllipse [ 1 .. degree - 1 ]; onWall 1.0 ]
