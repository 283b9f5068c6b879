/// Thirty false conjectures, which a check with the default settings should refute. Each comes with a counterexample
/// that the check is not given.
module SearchTests.FalseConjectures

open System
open System.Threading
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck
open FsCheck.FSharp
open SearchTests.Statements

let private conjecture id (cases: Arbitrary<'T>) (witness: 'T) check =
    stated id cases check, stated id (Arb.fromGen (Gen.constant witness)) check

/// That no case has these invariants within a distance of the witness's.
let private avoids id (cases: Arbitrary<'T>) (witness: 'T) radius (invariants: ClaimSolver -> 'T -> Measured list) =
    let target = lazy (invariants (ClaimSolver(Runner.engines, CancellationToken.None)) witness)

    conjecture id cases witness (fun solver case ->
        List.map2
            (fun (own: Measured) (other: Measured) -> abs (own - other.Value))
            (invariants solver case)
            target.Value
        |> List.reduce (fun one other -> Measured.Max(one, other))
        |> below (plain radius))

let private disc, equilateral = region "disc(1)", region "regular-polygon(3,1)"

let private roundness (k: Region) =
    k.Measures.Perimeter ** 2.0 / (4.0 * Math.PI * k.Measures.Area)

let private apexOf (solver: ClaimSolver) (problem: Problem) =
    fluxOf problem * solver.Solve(problem).Measures.Apex

let private wallOf (solver: ClaimSolver) (problem: Problem) =
    fluxOf problem * (solver.Solve(problem).Measures.UpperTip - (problem.Centre + problem.HalfLength))

let private nearSpecial () =
    [ conjecture "Λ·width < 7.19" convex equilateral (fun solver k ->
          below (constant solver k * k.Measures.LeastWidth) (plain 7.19))
      conjecture "Λ·√area > 1.00001·e·√π" convex disc (fun solver k ->
          below (plain (1.00001 * Math.E * sqrt Math.PI)) (constant solver k * sqrt k.Measures.Area))
      conjecture "area > 1.005·width²/√3" convex equilateral (fun _ k ->
          below (1.005 / sqrt 3.0 * k.Measures.LeastWidth ** 2.0) k.Measures.Area)
      conjecture
          "a quadrilateral has perimeter² > 16.0002·area"
          (polygons |> Arb.filter (fun k -> k.Corners.Count = 4))
          (region "rectangle(1,1)")
          (fun _ k -> below (16.0002 * k.Measures.Area) (k.Measures.Perimeter ** 2.0))
      avoids "the isoperimetric ratio next to the disc" convex (region "ellipse(1,0.992)") 1e-6 (fun _ k ->
          [ roundness k ])
      avoids
          "Λ·width next to the equilateral triangle"
          convex
          (region "POLYGON((0 -1,1.745 0.003,0 1))")
          1e-3
          (fun solver k -> [ constant solver k * k.Measures.LeastWidth ])
      avoids "width and area next to the square" convex (region "rectangle(1,1.008)") 2e-4 (fun _ k ->
          [ k.Measures.LeastWidth / k.Diameter; k.Measures.Area / k.Diameter ** 2.0 ])
      avoids
          "width and area next to the Reuleaux triangle"
          convex
          (region "offset(reuleaux(3,2),0.008)")
          4e-4
          (fun _ k -> [ k.Measures.LeastWidth / k.Diameter; k.Measures.Area / k.Diameter ** 2.0 ])
      avoids "the apex next to the paper's" problems (Problem.Create 0.1297) 1e-5 (fun solver problem ->
          [ apexOf solver problem ])
      avoids "the ring's area next to the disc's" convex (region "ellipse(1,0.995)") 1e-4 (fun solver k ->
          [ (around solver 2.0 k).Measures.Area; roundness k ]) ]

let private anglesOf (k: Region) =
    [ for i in 0..2 do
          let first, second = k.Corners[(i + 1) % 3] - k.Corners[i], k.Corners[(i + 2) % 3] - k.Corners[i]
          acos (first.Dot second / (first.Norm * second.Norm)) * 180.0 / Math.PI ]

/// The a at which area/length² is largest, from the closed form.
let private fullest () =
    let fullness a =
        Exact.Of(Problem.Create a).Shape |> fun shape -> shape.Area / shape.Length ** 2.0

    Search.peak fullness 0.01 3.0 40

let private inThinSets () =
    let a, most = fullest ()
    let trapezium = region "POLYGON((-1 -0.4,1 -0.4,0.3 0.5,-0.6 0.5))"

    let rounded =
        Family.ofParameters [ 1.0, 3.0; 0.02, 0.45; 0.5, 3.0 ] (fun p -> Region.Rectangle(p[0], 1.0).Rounded p[1], p[2])
        |> orFail

    let outline = { Outline.plainest with Degree = 11; Rise = 0.13; Spread = -0.21; Lean = 0.1 }

    [ avoids "one value of Λ·inradius" convex trapezium 1e-5 (fun solver k ->
          [ constant solver k * k.Measures.Inradius ])
      avoids "one value of the ring's area over the perimeter" convex trapezium 1e-6 (fun solver k ->
          [ (around solver 2.0 k).Measures.Area / k.Perimeter ])
      avoids
          "the area and perimeter of a scalene triangle"
          convex
          (region "POLYGON((0 0,2 0,0.55 0.8))")
          5e-4
          (fun _ k -> [ k.Measures.Area / k.Diameter ** 2.0; k.Measures.Perimeter / k.Diameter ])
      avoids "the width, radii and area of a trapezium" convex trapezium 1e-3 (fun _ k ->
          [ k.Measures.LeastWidth / k.Diameter
            k.Measures.Inradius / k.Circumradius
            k.Measures.Area / k.Diameter ** 2.0 ])
      conjecture "area/length² stays below its peak" problems (Problem.Create a) (fun solver problem ->
          let measures = solver.Solve(problem).Measures
          below (measures.Area / measures.Length ** 2.0) (plain (most * (1.0 - 1e-6))))
      avoids
          "one length of Γ at one Q·inradius"
          (Arb.zip (convex, Family.Logarithmic(0.5, 3.0)))
          (trapezium, 1.7)
          2e-3
          (fun solver (k, flux) -> [ flux * (around solver flux k).Measures.Length; flux * k.Measures.Inradius ])
      avoids
          "the angles of one triangle"
          (RegionGenerators.Triangles())
          (region "POLYGON((0 0,2 0,0.9 0.68))")
          0.02
          (fun _ k -> [ plain (List.min (anglesOf k)); plain (List.max (anglesOf k)) ])
      avoids
          "the dent and area of one star"
          (RegionGenerators.StarShaped())
          (region "POLYGON((1 0,0.4 0.4,0 1,-0.9 0.3,-0.5 -0.8,0.6 -0.6))")
          5e-4
          (fun _ k -> [ k.Measures.ConvexityDefect / k.Diameter; k.Measures.Area / k.Diameter ** 2.0 ])
      avoids
          "the apex and area of one Bézier curve"
          (Generators.Polygons())
          (FeasiblePolygon(Problem.Create 0.37, outline))
          2e-4
          (fun _ case ->
              let flux = fluxOf case.Problem
              [ flux * case.Shape.Measures.Apex; flux * flux * case.Shape.Measures.Area ])
      avoids
          "one ring around a rounded rectangle"
          rounded
          (Region.Rectangle(2.3, 1.0).Rounded 0.17, 1.9)
          1e-3
          (fun solver (k, flux) ->
              let ring = (around solver flux k).Measures
              [ ring.Length; ring.Energy; k.Measures.Area ]) ]

let private inWideSets () =
    let long = region "rectangle(5,0.5)"

    [ conjecture "Λ·diameter < 50" convex (region "ellipse(4.9,0.25)") (fun solver k ->
          below (constant solver k * k.Measures.Diameter) (plain 50.0))
      conjecture "Λ·inradius > 2.05" convex (region "rectangle(3,0.5)") (fun solver k ->
          below (plain 2.05) (constant solver k * k.Measures.Inradius))
      conjecture "Γ is less than four times as long as wide" convex long (fun solver k ->
          let shape = (around solver 3.0 k).Shape.Measures
          below shape.Diameter (4.0 * shape.LeastWidth))
      conjecture
          "Γ is convex around a dent"
          (RegionGenerators.Dented())
          (region "POLYGON((-1 -1,1 -1,1 0,0 0,0 1,-1 1))")
          (fun solver k -> Finding.AtMost("no dent", (around solver 3.0 k).Shape.Measures.ConvexityDefect, 0.0, 1e-5))
      conjecture
          "Γ is one curve"
          (RegionGenerators.SeveralPieces())
          (region "disc(0.35,-1.3,0) | disc(0.35,1.3,0)")
          (fun solver k -> atMost (plain (float (around solver 2.0 k).Shape.Pieces.Count)) (plain 1.0))
      conjecture
          "Λ falls by 3% from inner to outer"
          (RegionGenerators.NestedConvexPairs())
          (RegionPair(disc, disc.Scale 1.025))
          (fun solver pair -> below (1.03 * constant solver pair.Outer) (constant solver pair.Inner))
      conjecture "the ring's area exceeds 1.001·perimeter/Q" convex (equilateral.Scale 2.0) (fun solver k ->
          below (1.001 * k.Measures.Perimeter / 3.0) (around solver 3.0 k).Measures.Area)
      conjecture "Q·apex < 0.9999" problems (Problem.Create 7.0) (fun solver problem ->
          below (apexOf solver problem) (plain 0.9999))
      conjecture "Γ leaves the wall 0.02/Q beyond K" problems (Problem.Create 2e-4) (fun solver problem ->
          below (plain 0.02) (wallOf solver problem))
      conjecture
          "the apex in space is above half that in the plane"
          problems
          (Problem.Create 2e-4)
          (fun solver problem -> below (0.5 * apexOf solver problem) (apexOf solver (problem.WithDimension 3))) ]

let private all = lazy (nearSpecial () @ inThinSets () @ inWideSets ())

[<Tests>]
let tests =
    slowList
        "false conjectures"
        [ test "each is false" {
              Expect.hasLength all.Value 30 "conjectures"

              for _, witnessed in all.Value do
                  let evidence = ClaimVerifier.Check(witnessed, cases = 1)
                  Expect.equal evidence.Verdict Verdict.Refuted $"{evidence}"
          }

          for seed in seedsOr [ 1 ] do
              test $"at least 28 are refuted on seed {seed}" {
                  let missed =
                      [ for claim, _ in all.Value do
                            let evidence = Verifier.check (int64 seed) claim

                            if evidence.Verdict <> Verdict.Refuted then
                                string evidence ]

                  if isThorough then
                      printfn $"seed {seed}: {30 - missed.Length} of 30 refuted; missed %A{missed}"

                  Expect.isLessThanOrEqual missed.Length 2 (String.Join("\n", missed))
              } ]
