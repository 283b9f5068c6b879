namespace Bernoulli

open Bernoulli.Core
open Bernoulli.Methods

/// A linear bound on the motion V of a control polygon: Slack + Form·V ≥ 0.
[<NoEquality; NoComparison>]
type internal Bound =
    {
        Form: ControlVector
        Slack: float
        IsReached: bool
        /// The control point that it holds on the wall, if it is such a bound.
        OnWall: int option
    }

/// Projects motions on some bounds, in the inner product that has the given inverse B. Any other inner product could
/// turn a step uphill. In the Euclidean one this is the paper's x₁ ← max(x₁, 0).
[<Sealed>]
type internal BoundProjection(bounds: Bound[], inverse: ControlVector -> ControlVector) =
    /// B·aᵢ: the motion for a unit multiplier of each bound, and what it does to them all.
    let responses: Lazy<ControlVector * float[]>[] =
        [| for bound in bounds ->
               lazy
                   (let motion = inverse bound.Form
                    motion, bounds |> Array.map _.Form.Dot(motion)) |]

    /// The nearest motion that keeps every bound, and the bounds that press on it with their multipliers λ. These
    /// minimise ½·λᵀABAᵀλ + λ·(slack + A·motion).
    member _.Nearest(motion: ControlVector) : ControlVector * (Bound * float)[] =
        let excess = bounds |> Array.map (fun bound -> bound.Slack + bound.Form.Dot motion)
        let column i = snd responses[i].Value

        let guess =
            Array.init bounds.Length (fun i ->
                if bounds[i].IsReached && excess[i] < 0.0 && (column i)[i] > 0.0 then
                    -excess[i] / (column i)[i]
                else
                    0.0)

        let pressing =
            NonnegativeQuadratic.Minimise(column, excess, guess)
            |> Array.indexed
            |> Array.filter (fun (_, found) -> found > 0.0)

        pressing
        |> Array.fold (fun (sum: ControlVector) (i, found) -> sum.Plus(found, fst responses[i].Value)) motion,
        [| for i, found in pressing -> bounds[i], found |]

/// What is left of a derivative when the bounds that are reached have taken their share.
[<NoEquality; NoComparison>]
type internal Balance = { Derivative: ControlVector; Remainder: ControlVector; Pressing: Bound[] }

/// The polygons among which a descent moves: a subspace with some bounds.
[<NoEquality; NoComparison>]
type internal AdmissibleSet =
    {
        Motions: Subspace
        Bounds: ControlPolygon -> Bound[]
        /// For a feasible polygon that is not in the set, some of the set, the most like it first.
        Entries: ControlPolygon -> ControlPolygon list
        /// The constraints that are active at a polygon, as far as they are worth a remark.
        Active: Balance -> Note list
    }

    member this.Balance(bounds: Bound[], derivative: ControlVector) : Balance =
        let reached = [| for bound in bounds |> Array.filter _.IsReached -> { bound with Slack = 0.0 } |]

        let motion, pressing =
            BoundProjection(reached, this.Motions.Restrict).Nearest(-this.Motions.Restrict derivative)

        { Derivative = derivative; Remainder = -motion; Pressing = Array.map fst pressing }
