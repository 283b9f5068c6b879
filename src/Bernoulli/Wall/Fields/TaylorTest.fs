namespace Bernoulli

open System
open System.Collections.Generic
open Bernoulli.Methods

/// Checks the derivative of an objective: |J(ξ + h·d) − J(ξ) − h·J′(ξ)d| must fall like h².
[<Sealed>]
type TaylorTest private (objective: float, slope: float, steps: float[], remainders: float[]) =
    /// Runs the test in a direction with one vector for each control point, whose first two and last two slide along
    /// the wall. The six steps halve from one that moves no point further than 1e-4 of the apex.
    static member Run
        (problem: Problem, settings: Settings, polygon: ControlPolygon, direction: IReadOnlyList<Point>)
        : TaylorTest =
        Compatibility.requireForObjectives problem settings
        let functional = ShapeFunctional(problem, settings, Descent.ObjectiveOf settings)
        let start = functional.Require("control polygon", polygon)
        let count = polygon.Degree + 1

        let vectors = Points.require { Least = count; Most = count } "direction vectors" direction

        let longest = vectors |> Array.map _.Norm |> Array.max |> Require.positive "length of the direction"

        let slope = functional.Derivative(polygon, start).Dot(ControlVector.Of vectors)
        let first = 1e-4 * Shape.FromPolygon(polygon).Apex / longest
        let steps = Array.init 6 (fun k -> first / pown 2.0 k)

        let remainder step =
            abs (
                functional.Require("direction", polygon.Move(vectors, step)).Objective
                - start.Objective
                - step * slope
            )

        TaylorTest(start.Objective, slope, steps, Array.map remainder steps)

    /// J′(ξ)d.
    member _.Slope: float = slope

    /// The steps h, longest first.
    member _.Steps: IReadOnlyList<float> = Array.AsReadOnly steps

    /// The remainder at each step.
    member _.Remainders: IReadOnlyList<float> = Array.AsReadOnly remainders

    /// The median rate at which the remainders fall: 2 for a right derivative, and 1 for a wrong one. It is infinite
    /// if they are only rounding, as when the objective is linear in that direction.
    member _.Order: float =
        let rounding = 1e-13 * abs objective
        let rates = remainders |> Array.pairwise |> Array.map (fun (long, short) -> Math.Log2(long / short))

        if Array.max remainders <= rounding then
            infinity
        else
            (Array.sort rates)[rates.Length / 2]

    /// The order and the slope.
    override this.ToString() : string =
        $"Taylor order {Require.brief this.Order}, slope {Require.brief slope}"
