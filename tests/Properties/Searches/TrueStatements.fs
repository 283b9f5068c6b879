/// Thirty true statements, which no search may refute. Several compare plain numbers, as a new user would.
module SearchTests.TrueStatements

open System
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck.FSharp
open SearchTests.Statements

let private equal (left: float) (right: float) = Finding.Equal("equal", left, right)

let private withAngle cases =
    Arb.zip (cases, Family.Between(0.0, 3.0))

let private stars = RegionGenerators.StarShaped()

let private equalities =
    [ stated "Steiner's formula" convex (fun _ k ->
          equal (k.MinkowskiSum(Region.Disc 1.0).Area) (k.Area + k.Perimeter + Math.PI))
      stated "Cauchy's formula" convex (fun _ k -> equal (Math.PI * k.MeanWidth) k.Perimeter)
      stated "perimeters add" (Arb.zip (convex, polygons)) (fun _ (one, other) ->
          equal (one.MinkowskiSum other).Perimeter (one.Perimeter + other.Perimeter))
      stated "the radii of a turned region" (withAngle stars) (fun _ (k, angle) ->
          Finding.all
              [ equal (k.Rotate angle).Circumradius k.Circumradius
                equal (k.Rotate angle).LeastWidth k.LeastWidth ])
      stated "the diameter of Γ around a turned region" convex (fun solver k ->
          equal (around solver 2.0 k).Shape.Diameter (around solver 2.0 (k.Rotate 1.0)).Shape.Diameter)
      stated "the curvature of Γ around a mirrored region" polygons (fun solver k ->
          equal (around solver 1.0 k).Shape.LargestCurvature (around solver 1.0 (k.Mirror 0.3)).Shape.LargestCurvature)
      stated "Λ scales" (RegionGenerators.Triangles()) (fun solver k ->
          equal
              (solver.Constant k).BernoulliConstant.Value
              (3.0 * (solver.Constant(k.Scale 3.0)).BernoulliConstant.Value))
      stated "the apex is that of the closed form" problems (fun solver problem ->
          equal (solver.Solve problem).Summary.Apex (Exact.Of problem).Shape.Apex)
      stated "the tips are symmetric" problems (fun solver problem ->
          let summary = (solver.Solve(problem, Settings.Default.WithSymmetry false)).Summary
          equal (summary.UpperTip - problem.Centre) (problem.Centre - summary.LowerTip))
      stated "the area scales" problems (fun solver problem ->
          let doubled = problem.WithHalfLength(2.0 * problem.HalfLength).WithFlux(fluxOf problem / 2.0)
          Finding.Equal("equal", 4.0 * (solver.Solve problem).Measures.Area, (solver.Solve doubled).Measures.Area)) ]

let private noMore (left: float) (right: float) = Finding.AtMost("at most", left, right)

let private sharpForTheDisc =
    [ stated "the isoperimetric inequality" stars (fun _ k -> noMore (4.0 * Math.PI * k.Area) (k.Perimeter ** 2.0))
      stated "the isodiametric inequality" convex (fun _ k -> noMore (4.0 * k.Area) (Math.PI * k.Diameter ** 2.0))
      stated "Bonnesen's inequality" convex (fun _ k ->
          noMore (4.0 * Math.PI * k.Area + pown (Math.PI * (k.Circumradius - k.Inradius)) 2) (k.Perimeter ** 2.0))
      stated "the polar moment is least for the disc" stars (fun _ k ->
          noMore (k.Area ** 2.0) (Math.Tau * k.PolarMoment))
      stated "the perimeter is at most 2π·circumradius" convex (fun _ k ->
          atMost k.Measures.Perimeter (Math.Tau * k.Measures.Circumradius))
      stated "the largest curvature is at least 1/inradius" (RegionGenerators.SmoothConvex()) (fun _ k ->
          noMore 1.0 (k.LargestCurvature * k.Inradius))
      stated "Λ·perimeter ≥ 2πe" convex (fun solver k ->
          atMost (plain (Math.Tau * Math.E)) (constant solver k * k.Measures.Perimeter))
      stated "Λ·inradius ≤ e" (RegionGenerators.SmoothConvex()) (fun solver k ->
          noMore ((solver.Constant k).BernoulliConstant.Value * k.Inradius) Math.E)
      stated "Γ obeys the isoperimetric inequality" convex (fun solver k ->
          let shape = (around solver 1.0 k).Shape
          noMore (4.0 * Math.PI * shape.Area) (shape.Perimeter ** 2.0))
      // Γ lies within that of the circumcircle, whose radius ρ has Q·ρ·ln(ρ/R) = 1.
      stated "Γ lies within that of the circumcircle" convex (fun solver k ->
          let radius = (around solver 1.0 k).Shape.Measures.Circumradius
          atMost (radius * log (radius / k.Measures.Circumradius)) (plain 1.0)) ]

let private others =
    [ stated "Pál's inequality" convex (fun _ k -> noMore (k.LeastWidth ** 2.0) (sqrt 3.0 * k.Area))
      stated "Jung's inequality" stars (fun _ k -> noMore (sqrt 3.0 * k.Circumradius) k.Diameter)
      stated "Steinhagen's inequality" convex (fun _ k -> noMore k.LeastWidth (3.0 * k.Inradius))
      stated "the inequality of Brunn and Minkowski" (Arb.zip (polygons, polygons)) (fun _ (one, other) ->
          noMore (sqrt one.Area + sqrt other.Area) (sqrt (one.MinkowskiSum other).Area))
      stated "area ≤ perimeter·inradius" convex (fun _ k ->
          atMost k.Measures.Area (k.Measures.Perimeter * k.Measures.Inradius))
      stated "Γ is convex" convex (fun solver k ->
          Finding.AtMost("no dent", (around solver 2.0 k).Shape.ConvexityDefect, 0.0, 1e-4))
      stated "Q·apex < 1" problems (fun solver problem ->
          below (fluxOf problem * (solver.Solve problem).Measures.Apex) (plain 1.0))
      stated "the tip lies beyond K" (Generators.Problems 3) (fun solver problem ->
          Finding.Less("less", problem.Centre + problem.HalfLength, (solver.Solve problem).Summary.UpperTip))
      stated "the apex rises with a" (Generators.NestedPairs()) (fun solver pair ->
          below (solver.Solve pair.Inner).Measures.Apex (solver.Solve pair.Outer).Measures.Apex)
      stated "the objective of the iterates falls" problems (fun solver problem ->
          let iterates = solver.Attempt(problem, Settings.Default.WithMaxIterations 3).Iterations
          Finding.all [ for before, after in Seq.pairwise iterates -> noMore after.Objective before.Objective ]) ]

[<Tests>]
let tests =
    slowList
        "true statements"
        [ for claim in equalities @ sharpForTheDisc @ others do
              test claim.Id {
                  for seed in seedsOr [ 1 ] do
                      let evidence =
                          Verifier.check (int64 seed) (if isThorough then claim else claim.WithSearchBudget 200)

                      Expect.equal evidence.Verdict Verdict.Holds $"seed {seed}: {evidence}"
              } ]
