/// Two questions on the interior problem to which we know no proven answer.
module internal Bernoulli.Verification.OpenQuestions

open System
open Bernoulli

let private checkArea (solver: ClaimSolver) (container: Region) : Finding =
    let ratio =
        solver.Constant(container).Measures.BernoulliConstant * sqrt (container.Measures.Area / Math.PI)
        / Math.E

    let kind = if container.Corners.Count > 0 then "with corners" else "without corners"

    Finding.AtMost("Λ·√area is at least the disc's", 1.0, ratio)
    |> Finding.withReading $"Λ·√area over the disc's, {kind}" ratio.Value

let leastConstant: Claim =
    Stated.claim
        ("constant-area", "An open question", 20)
        "Of all convex containers with one area, the disc has the least Λ."
        (RegionGenerators.Convex())
        checkArea
    |> _.WithSearchBudget(Exploration.usualBudget).AsStudy()

let private checkCount (solver: ClaimSolver) (container: Region) : Finding =
    let branch = List.ofSeq (solver.Branch(container, RingSettings.Default.WithTolerance 1e-6))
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
        let start = Region.Disc(0.1, Forms.roundedPoint 2 centre)
        let found = solver.SolveRing(known.Head.Problem, RingSettings.Default.WithStart start)
        let nearest = known |> List.minBy _.Shape.HausdorffDistance(found.Shape)
        Rings.sameCurve "another start finds no third solution" found nearest

    let starts =
        [ { X1 = 1.0; X2 = 0.0 }; { X1 = -0.5; X2 = 0.8 }; { X1 = -0.5; X2 = -0.8 } ]
        |> List.map (fun direction -> 0.5 * container.Support direction * direction)
        |> List.filter (fun centre -> container.SignedDistance centre < -0.15)

    let counts = [ for (_, first), (_, second) in steps -> crossings ((first.Value + second.Value) / 2.0) ]

    Finding.all (List.map isMonotone steps @ List.map isKnown starts)
    |> Finding.withReading "most solutions on the branch for one flux" (float (List.max counts))
    |> Finding.withReading "solutions computed along the branch" (float branch.Length)

let twoSolutions: Claim =
    Stated.claim
        ("interior-count", "An open question", 2)
        "A convex container has exactly two solutions for each Q above Λ."
        Rings.convex
        checkCount
    |> _.WithSearchBudget(Exploration.usualBudget).AsStudy()
