namespace Bernoulli

/// The closed form of the planar problem with a constant flux, for 1e-6 ≤ Q·a ≤ 100. No numerical method uses it.
[<Sealed>]
type Exact private (problem: Problem, curve: ExactCurve) =
    let shape: Shape = Shape.Of curve
    let summary: Summary = Summary.Of(problem, shape)
    let proximity: Lazy<Proximity> = lazy (Proximity curve)

    /// Whether the problem has a closed form within the limits.
    static member IsAvailable(problem: Problem) : bool =
        Require.attempt (fun () -> Exact.Validate problem) |> Result.isOk

    static member private Validate(problem: Problem) : unit =
        match (Require.notNull "problem" problem).Extension with
        | null -> WallLimits.requireSize WallLimits.exactSize problem.Flux.constant problem.halfLength
        | extension ->
            Require.refuse "problem" $"There is no closed form for {extension}; solve it with the newton method."

    /// The exact solution of the problem.
    static member Of(problem: Problem) : Exact =
        Exact.Validate problem
        let flux = problem.Flux.constant
        let halfArc = Hodograph.halfArcOf (flux * problem.halfLength)
        Exact(problem, { HalfArc = halfArc; Scale = 1.0 / flux; Centre = problem.centre })

    /// The problem.
    member _.Problem: Problem = problem

    /// The exact domain.
    member _.Shape: Shape = shape

    /// Its tips, apex, length and area.
    member _.Summary: Summary = summary

    /// u at a point, extended by zero beyond Γ. At the ends of K, where u jumps, it is 1.
    member _.ValueAt(point: Point) : float =
        Require.within { Limits.coordinate with Least = 0.0 } "coordinate x1" point.X1 |> ignore<float>

        let offset = Require.within Limits.coordinate "coordinate x2" point.X2 - problem.centre

        if point.X1 = 0.0 then
            if abs offset <= problem.halfLength then 1.0 else 0.0
        elif proximity.Value.SignedDistance point >= 0.0 then
            0.0
        else
            Hodograph.value curve.HalfArc ((1.0 / curve.Scale) * { point with X2 = offset })

/// The closed form, for F#.
[<RequireQualifiedAccess>]
module Exact =
    /// The exact solution of a planar problem with a constant flux.
    let solve (problem: Problem) : Result<Exact, InputError> =
        Require.attempt (fun () -> Exact.Of problem)
