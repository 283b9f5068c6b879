namespace Bernoulli.Verification

open System
open System.Collections.Generic
open FsCheck
open FsCheck.FSharp
open Bernoulli
open Bernoulli.Limits

/// A planar problem with a control polygon that is feasible for it.
[<Sealed>]
type FeasiblePolygon internal (problem: Problem, outline: Outline, polygon: ControlPolygon) =
    internal new(problem: Problem, outline: Outline)= FeasiblePolygon(problem, outline, Outline.polygon problem outline)

    /// The problem.
    member _.Problem: Problem = problem

    /// The polygon.
    member _.Polygon: ControlPolygon = polygon

    /// The curve of the polygon.
    member _.Shape: Shape = Shape.FromPolygon polygon

    member internal _.Outline: Outline = outline

    /// The problem and the control points.
    override _.ToString() : string =
        let points = String.Join(" ", Seq.map string polygon.Points)
        $"{problem}, control points {points}"

/// A feasible polygon with an admissible direction: a short step along it, either way, leaves the polygon feasible.
[<Sealed>]
type Perturbation internal (start: FeasiblePolygon, direction: Point[]) =
    /// The problem.
    member _.Problem: Problem = start.Problem

    /// The polygon.
    member _.Polygon: ControlPolygon = start.Polygon

    /// One vector for each control point, with entries from −1 to 1 and not all zero.
    /// The four end points slide along the wall.
    member _.Direction: IReadOnlyList<Point> = Array.AsReadOnly direction

    member internal _.Start: FeasiblePolygon = start

    /// The problem, the control points and the direction.
    override _.ToString() : string =
        let vectors = String.Join(" ", Seq.map string direction)
        $"{start}, direction {vectors}"

module internal RandomPolygons =
    /// Beyond these a half-ellipse is not a fair start.
    let sizes: Range<float> = { Least = 0.05; Most = 1.0 }

    let private lean: Gen<float> =
        Gen.map2 (*) (Gen.elements [ -1.0; 1.0 ]) (Numbers.between "lean" 0.05 0.2)

    let asymmetric: Gen<Outline> =
        let outline (rise, spread) (lean, ripple) degree =
            { Outline.plainest with
                Degree = degree
                Rise = rise
                Spread = spread
                Lean = lean
                Ripple = ripple }

        Gen.map3
            outline
            (Gen.zip (Numbers.between "rise" -0.2 0.2) (Numbers.between "spread" -0.3 0.3))
            (Gen.zip lean (Numbers.between "ripple" -0.15 0.15))
            (Gen.choose (Outline.plainest.Degree, 14))

    /// One in four is symmetric. The ripple is too slight to dent the curve, so a coarse mesh resolves it.
    let gentle: Gen<Outline> =
        Gen.frequency [ 3, asymmetric; 1, Gen.map (fun outline -> { outline with Lean = 0.0 }) asymmetric ]

    let convex: Gen<Outline> = Gen.map (fun outline -> { outline with Ripple = 0.0 }) gentle

    /// It is drawn as 0, so only the search lifts a point.
    let private lift: Gen<float> =
        let range = { Least = -0.3; Most = 0.3 }
        let none = Numbers.chosen Numbers.Even range 0.0

        Source.generator
            { Numbers.source "" Numbers.Even range [ 0.0 ] with
                Specials = lazy [| none |]
                Random = fun _ -> none
                Traits = fun _ -> [] }

    /// One in three has a ripple that lowers the middle enough to dent most curves.
    let any: Gen<Outline> =
        let dent (outline: Outline) ripple = { outline with Ripple = ripple }

        Gen.frequency [ 2, gentle; 1, Gen.map2 dent gentle (Numbers.between "ripple" -0.5 -0.35) ]
        |> Gen.bind (fun outline ->
            Gen.listOfLength (outline.Degree - 3) lift |> Gen.map (fun lifts -> { outline with Lifts = lifts }))

    let private simplerOutlines (outline: Outline) : Outline list =
        [ Outline.plainest
          { Outline.plainest with Lean = outline.Lean }
          { outline with Degree = Outline.plainest.Degree; Lifts = [] }
          { outline with Lifts = [] }
          { outline with Ripple = 0.0 }
          { outline with Lean = 0.0 }
          { outline with Spread = 0.0 }
          { outline with Rise = 0.0 } ]
        |> List.distinct
        |> List.except [ outline ]

    let private simpler (case: FeasiblePolygon) : seq<FeasiblePolygon> =
        seq {
            for outline in simplerOutlines case.Outline -> FeasiblePolygon(case.Problem, outline)
            for problem in RandomProblems.simpler sizes case.Problem -> FeasiblePolygon(problem, case.Outline)
        }

    let arbitrary (outlines: Gen<Outline>) : Arbitrary<FeasiblePolygon> =
        let pose problem outline = FeasiblePolygon(problem, outline)
        Arb.fromGenShrink (Gen.map2 pose (RandomProblems.generate 2 sizes) outlines, simpler)

    let private still: Point = { X1 = 0.0; X2 = 0.0 }

    let private directions (degree: int) : Gen<Point[]> =
        let entry = Gen.choose (-10, 10) |> Gen.map (fun k -> float k / 10.0)

        Gen.map2 (fun x1 x2 -> { X1 = x1; X2 = x2 }) entry entry
        |> Gen.arrayOfLength (degree + 1)
        |> Gen.map WallBounds.alongWall
        |> Gen.filter (Array.exists ((<>) still))

    /// A simpler polygon of the same degree, or a direction that moves fewer points.
    let private simplerPerturbations (case: Perturbation) : seq<Perturbation> =
        let direction = Array.ofSeq case.Direction
        let moving = [ 0 .. direction.Length - 1 ] |> List.filter (fun k -> direction[k] <> still)

        seq {
            if moving.Length > 1 then
                for kept in List.splitInto 2 moving do
                    let fewer = direction |> Array.mapi (fun k vector -> if List.contains k kept then vector else still)
                    Perturbation(case.Start, fewer)

            for start in simpler case.Start do
                if start.Polygon.Degree = case.Polygon.Degree then
                    Perturbation(start, direction)
        }

    let perturbations: Arbitrary<Perturbation> =
        let generator =
            gen {
                let! start = (arbitrary any).Generator
                let! direction = directions start.Polygon.Degree
                return Perturbation(start, direction)
            }

        Arb.fromGenShrink (generator, simplerPerturbations)
