/// What is generated is of its kind and can be typed in again, and so is everything that it shrinks to.
module RegionGeneratorTests

open System
open Bernoulli
open Bernoulli.Verification
open Expecto
open FsCheck
open FsCheck.FSharp
open RandomRegions

let private sample count (arbitrary: Arbitrary<'T>) =
    Gen.sampleWithSeed (Rnd 11UL) 50 count arbitrary.Generator |> List.ofSeq

let private origin = point 0.0 0.0

let private kind name (arbitrary: Arbitrary<'T>) (regionsOf: 'T -> Region list) (holds: 'T -> bool) =
    test name {
        let cases = sample 6 arbitrary
        Expect.hasLength (List.distinctBy string cases) 6 "different cases"

        for case in cases do
            let path =
                Seq.unfold (arbitrary.Shrinker >> Seq.tryHead >> Option.map (fun next -> next, next)) case
                |> Seq.truncate 100
                |> List.ofSeq

            Expect.isLessThan path.Length 100 $"the shrinks of {case}"

            for each in case :: path do
                Expect.isTrue (holds each) $"{each}"

                for region in regionsOf each do
                    expectBelow
                        1e-12
                        $"the distance of {region} from its spelling"
                        (region.HausdorffDistance(RegionFormula.Parse(sprintf "%A" region)))
    }

let private isMirrored (region: Region) =
    region.Sample(20)[0] |> Seq.forall (fun x -> abs (region.SignedDistance(point x.X1 -x.X2)) < 1e-12)

let private both (pair: RegionPair) = [ pair.Inner; pair.Outer ]

let private refutedBy (budget: int) (cases: Arbitrary<Region>) (check: ClaimSolver -> Region -> Finding) =
    let evidence =
        Verifier.check 3L ((Claim.create "planted" "" cases check |> orFail).WithSearchBudget budget)

    Expect.equal evidence.Verdict Verdict.Refuted $"{evidence}"
    evidence

[<Tests>]
let tests =
    slowList
        "region generators"
        [ kind "convex" (RegionGenerators.Convex()) List.singleton (fun region ->
              region.IsConvex && region.SignedDistance origin <= -0.25)
          kind "convex polygons" (RegionGenerators.ConvexPolygons()) List.singleton (fun region ->
              region.IsConvex && region.Corners.Count > 0)
          kind "star-shaped" (RegionGenerators.StarShaped()) List.singleton _.IsStarShapedAbout(point 0.2 0.1)
          kind "dented" (RegionGenerators.Dented()) List.singleton (fun region -> region.Hull.Area > 1.01 * region.Area)
          kind "symmetric" (RegionGenerators.Symmetric()) List.singleton isMirrored
          kind "symmetric and convex" (RegionGenerators.SymmetricConvex()) List.singleton (fun region ->
              isMirrored region && region.IsConvex)
          kind "nested" (RegionGenerators.NestedPairs()) both (fun pair -> pair.Outer.Includes(pair.Inner, -0.019))
          kind "nested and convex" (RegionGenerators.NestedConvexPairs()) both (fun pair ->
              pair.Outer.Includes(pair.Inner, -0.019)
              && List.forall (fun (each: Region) -> each.IsConvex) (both pair))
          kind "several pieces" (RegionGenerators.SeveralPieces()) List.singleton (fun region ->
              region.Pieces.Count > 1)

          test "the kinds are not narrower than they say" {
              Expect.exists (sample 20 (RegionGenerators.StarShaped())) (_.IsConvex >> not) "a star that is not convex"

              let isStar (region: Region) =
                  List.allPairs [ -20.0 .. 20.0 ] [ -20.0 .. 20.0 ]
                  |> List.exists (fun (x1, x2) -> region.IsStarShapedAbout(0.05 * point x1 x2))

              Expect.exists (sample 20 (RegionGenerators.Dented())) (isStar >> not) "a dented region that is no star"

              Expect.equal
                  (sample 20 (RegionGenerators.Convex()) |> List.distinctBy (fun region -> region.Corners.Count = 0))
                      .Length
                  2
                  "polygons and curves"
          }

          test "a counterexample shrinks to few corners and round numbers" {
              let evidence =
                  refutedBy 0 (RegionGenerators.ConvexPolygons()) (fun _ region ->
                      Finding.less "it is small" 0.0 region.Area 0.5)

              Expect.isMatch evidence.WorstCase @"^POLYGON\(\((-?\d(\.\d)? -?\d(\.\d)?,?){4,5}\)\)$" "the case"
          }

          test "a counterexample prints as the commands of its solves" {
              let evidence =
                  refutedBy 100 (RegionGenerators.Convex()) (fun solver region ->
                      let fold = solver.Constant(region, RingSettings.Default.WithTolerance 1e-4)

                      solver.SolveRing(
                          RingProblem.Interior(region).WithFlux 12.0,
                          RingSettings.Default.WithMaxIterations(300).WithBranch RingBranch.Hyperbolic
                      )
                      |> ignore<RingOutcome>

                      Finding.less "Λ is below 2" fold.ConstantError.Value fold.BernoulliConstant.Value 2.0)

              Expect.equal
                  evidence.Counterexample
                  "bernoulli constant --interior \"disc(1)\" --tolerance 0.0001; bernoulli solve --interior \"disc(1)\" --flux 12 --branch hyperbolic --max-iterations 300"
                  "the commands"
          } ]
