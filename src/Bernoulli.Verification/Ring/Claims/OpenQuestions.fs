/// Two questions on the interior problem to which we know no proven answer.
module internal Bernoulli.Verification.OpenQuestions

open System
open Bernoulli

let private tolerance: float = 1e-6
let private settings: RingSettings = RingSettings.Default.WithTolerance tolerance

/// The changes that are tried on each polygon.
let private moves: int = 12

/// Moves a corner, or cuts one off. The numbers keep two decimals.
let private changed (random: Random) (polygon: Region) : Region option =
    let corners = List.ofSeq polygon.Corners
    let index = random.Next corners.Length

    let toward offset =
        corners[index] + 0.25 * (corners[(index + offset) % corners.Length] - corners[index])

    let nudge () = 0.4 * (random.NextDouble() - 0.5)

    let replacement =
        if random.Next 3 = 0 then
            [ toward (corners.Length - 1); toward 1 ]
        else
            [ corners[index] + { X1 = nudge (); X2 = nudge () } ]

    Region.polygon (
        corners
        |> List.removeAt index
        |> List.insertManyAt index replacement
        |> List.map (RegionDraws.roundedPoint 2)
    )
    |> Result.toOption
    |> Option.filter RegionKinds.convex.Admits

let private checkArea (solver: ClaimSolver) (start: Region) : Finding =
    let ratio (container: Region) =
        container,
        solver.Constant(container, settings).Measures.BernoulliConstant
        * (sqrt (container.Area / Math.PI) / Math.E)

    // The case is the seed, so that it replays alone.
    let random =
        Random(string start |> Seq.fold (fun hash letter -> 31 * hash + int letter) 0 &&& Int32.MaxValue)

    let improve (best: Region * Measured) _ =
        best :: (changed random (fst best) |> Option.map ratio |> Option.toList)
        |> List.minBy (snd >> _.Value)

    let container, least =
        List.fold improve (ratio start) [ 1 .. (if start.Corners.Count > 0 then moves else 0) ]

    // With one error for all, the case that decides is the one with the least value.
    Finding.atMost
        $"Λ·√area of {container} is at least the disc's"
        (100.0 * tolerance)
        (max least.Error (2.0 * tolerance))
        1.0
        least.Value
    |> Finding.withReading
        $"""Λ·√area over the disc's, for {(if start.Corners.Count > 0 then "polygons" else "smooth shapes")}"""
        least.Value

let leastConstant: Claim =
    Stated.claim
        ("constant-area", "An open question", 6)
        "Of all convex containers with one area, the disc has the least Λ."
        (RegionGenerators.Convex())
        checkArea
    |> Claim.asStudy

let private checkCount (solver: ClaimSolver) (container: Region) : Finding =
    let branch = List.ofSeq (solver.Branch(container, settings))
    let fold = branch |> List.minBy _.Flux.Value

    let steps =
        branch
        |> List.map (fun outcome -> outcome.Summary.EnclosedArea, outcome.Measures.Flux)
        |> List.pairwise

    let isMonotone ((area, first: Measured), (_, second: Measured)) =
        let lower, higher = if area < fold.Summary.EnclosedArea then second, first else first, second

        Finding.AtMost("Q falls to the fold, and then rises", lower, higher, 1e-3 * higher.Value)

    let crossings (level: float) =
        steps
        |> List.filter (fun ((_, first), (_, second)) -> (first.Value < level) <> (second.Value < level))
        |> List.length

    // A solution off the branch can only show from another start.
    let flux = Rings.fluxAbove fold 1.3

    let known =
        [ for kind in [ RingBranch.Elliptic; RingBranch.Hyperbolic ] -> Rings.within solver kind container flux ]

    let isKnown (centre: Point) =
        let start = Region.Disc(0.1, RegionDraws.roundedPoint 2 centre)
        let found = solver.SolveRing(known.Head.Problem, RingSettings.Default.WithStart start)

        Rings.sameCurve
            "another start finds no third solution"
            found
            (known |> List.minBy _.Shape.HausdorffDistance(found.Shape))

    let starts =
        [ for x1, x2 in [ 1.0, 0.0; -0.5, 0.8; -0.5, -0.8 ] ->
              { X1 = 0.5 * container.Support { X1 = x1; X2 = x2 } * x1
                X2 = 0.5 * container.Support { X1 = x1; X2 = x2 } * x2 } ]

    Finding.all (
        List.map isMonotone steps
        @ (starts |> List.filter (fun centre -> container.SignedDistance centre < -0.15) |> List.map isKnown)
    )
    |> Finding.withReading
        "most solutions on the branch for one flux"
        (steps
         |> List.map (fun ((_, first), (_, second)) -> crossings ((first.Value + second.Value) / 2.0))
         |> List.max
         |> float)
    |> Finding.withReading "solutions computed along the branch" (float branch.Length)

let twoSolutions: Claim =
    Stated.claim
        ("interior-count", "An open question", 2)
        "A convex container has exactly two solutions for each Q above Λ."
        (RegionGenerators.Convex())
        checkCount
    |> Claim.asStudy
