/// The text of every kind of case reads back.
module SearchTests.CaseTexts

open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck
open FsCheck.FSharp

/// Special, random and searched cases, which have all their digits.
let private casesOf (family: Arbitrary<'T>) (measure: 'T -> float) =
    [ for step in ExtremumSearch.Minimise(family, (fun _ case -> Measured.Exactly(measure case)), budget = 150).History ->
          step.Case ]

let private readsBack (name: string) (family: Arbitrary<'T>) (measure: 'T -> float) =
    test name {
        for case in casesOf family measure do
            let text = CaseText.Format case
            expectNear (1e-10 * abs (measure case)) text (measure case) (measure (CaseText.Parse<'T> text))
    }

/// It changes with the size, the place and the turn.
let private mark (k: Region) =
    k.SecondMoment({ X1 = 0.6; X2 = 0.8 }, { X1 = 0.6; X2 = 0.8 })
    + (k.Centroid - { X1 = 9.0; X2 = 7.0 }).Norm

let private markOf (problem: Problem) =
    problem.HalfLength
    + 3.0 * problem.Flux.ValueAt(0.0, 0.0)
    + 0.1 * problem.Centre
    + float problem.Dimension

[<Tests>]
let tests =
    testList
        "cases as text"
        [ readsBack "convex regions" (RegionGenerators.Convex()) mark
          readsBack "smooth regions" (RegionGenerators.SmoothConvex()) mark
          readsBack "dented regions" (RegionGenerators.Dented()) mark
          readsBack "several pieces" (RegionGenerators.SeveralPieces()) mark
          readsBack "nested regions" (RegionGenerators.NestedPairs()) (fun pair -> mark pair.Inner / mark pair.Outer)
          readsBack "problems" (Generators.Problems 3) markOf
          readsBack "nested problems" (Generators.NestedPairs()) (fun pair -> markOf pair.Inner / markOf pair.Outer)
          readsBack "polygons" (Generators.Polygons()) (fun case -> markOf case.Problem + case.Shape.Area)
          readsBack
              "a region with a number"
              (Arb.zip (RegionGenerators.Triangles(), Family.Between(1.0, 2.0)))
              (fun (k, x) -> x * mark k)

          test "problems of rings and patches" {
              let k = Region.Ellipse(2.0, 1.0).MinkowskiSum(Region.RegularPolygon(3, 1.0))

              let ring =
                  RingProblem
                      .Interior(k)
                      .WithFlux(FluxFormula.Parse "3 + x1^2")
                      .WithBoundaryValue(BoundaryValueFormula.Parse "2 + x2/9")

              let back = CaseText.Parse<RingProblem>(CaseText.Format ring)
              expectBelow 1e-12 "the region" (back.Region.HausdorffDistance k)
              Expect.equal $"{back.WithRegion k}" $"{ring}" "the rest"

              let patch = PatchProblem.Over(Region.Disc 0.5).WithVolume 3.0
              Expect.equal (CaseText.Parse<PatchProblem>(CaseText.Format patch)) patch "the patch"
          }

          test "other text is refused" {
              expectRefusal "text" [ "disc(1)" ] (fun () -> CaseText.Parse<Problem> "disc(1)")
              expectRefusal "text" [ "nested" ] (fun () -> CaseText.Parse<RegionPair> "disc(2) inside disc(1)")
              expectRefusal "text" [ "2" ] (fun () -> CaseText.Parse<Region> "disc(1); 2")
              expectRefusal "text" [ "Double" ] (fun () -> CaseText.Parse<Region * float> "disc(1)")
              expectRefusal "type" [ "String" ] (fun () -> CaseText.Parse<string> "word")
              expectError "region" [] (RegionFormula.parse "CURVEPOLYGON(CHEBYSHEVSTRING(0 0))")
          } ]
