/// What is measured on a computed shape carries its error: it covers the same measure of a much tighter solve.
module ErrorInvariants

open System
open Bernoulli
open Draw
open Expecto
open RandomRegions

let private expectCovers (name: string) (rough: Measured) (tight: Measured) =
    if rough.Value <> tight.Value then
        expectNear (rough.Error + tight.Error) name tight.Value rough.Value

    Expect.isTrue (Double.IsFinite rough.Error) $"{name} has a finite error"

/// Every property that gives a Measured.
let private expectAllCover (rough: 'Measures) (tight: 'Measures) =
    for each in typeof<'Measures>.GetProperties() do
        if each.PropertyType = typeof<Measured> then
            expectCovers each.Name (unbox (each.GetValue rough)) (unbox (each.GetValue tight))

let private expectRegionCovers (fixedPart: Region) (rough: Region) (tight: Region) =
    let direction, one, other = polar 2.0 1.0, rough.Measures, tight.Measures
    expectAllCover one other
    expectBelow (one.Centroid.Error + other.Centroid.Error) "the centroid" (rough.Centroid - tight.Centroid).Norm
    expectCovers "the support" (one.Support direction) (other.Support direction)
    expectCovers "a width" (one.Width direction) (other.Width direction)
    expectCovers "a moment" (one.SecondMoment(direction, point 1.0 0.0)) (other.SecondMoment(direction, point 1.0 0.0))
    expectCovers "the distance from the region" (one.HausdorffDistance fixedPart) (other.HausdorffDistance fixedPart)
    expectCovers "the excess" (fixedPart.Measures.ExcessOver rough) (fixedPart.Measures.ExcessOver tight)
    expectCovers "the distance between the two" (one.HausdorffDistance tight) (Measured(0.0, 0.0))

    for x in tight.Sample 3 |> Seq.concat |> Seq.chunkBySize 40 |> Seq.map Array.head do
        expectCovers "a distance" (one.SignedDistance x) (other.SignedDistance x)
        expectCovers "a normal" (one.NormalAt x).X1 (other.NormalAt x).X1
        expectCovers "a curvature" (one.CurvatureAt x) (other.CurvatureAt x)

let private seeds = whole 0 100_000
let private tolerances = size 1e-8 1e-3

let private ringOf (seed: int) =
    if seed % 3 = 0 then
        let convex = RandomChains.convex seed
        RingProblem.Interior(convex).WithFlux(3.0 / convex.Inradius)
    else
        let drawn = if seed % 3 = 1 then RandomChains.draw seed else region (seed / 3)
        RingProblem.Exterior(drawn).WithFlux((scrambled seed).Between(1.0, 8.0) / drawn.Diameter)

/// The judge is turned, so that it shares no node.
let private tightly (posed: RingProblem) =
    RingSolver.Solve(posed.WithRegion(posed.Region.Rotate 1.0), RingSettings.Default.WithTolerance 1e-11)

[<Tests>]
let tests =
    slowList
        "errors of shapes"
        [ property
              4
              "each measure of Γ covers that of a much tighter ring"
              (pair seeds tolerances)
              (fun (seed, tolerance) ->
                  let rough, tight = solveTo tolerance (ringOf seed), tightly (ringOf seed)

                  if tight.IsConverged then
                      expectRegionCovers rough.Problem.Region rough.Shape (tight.Shape.Rotate -1.0)
                      expectAllCover rough.Shape.Hull.Measures tight.Shape.Hull.Measures
                      expectAllCover (rough.Shape.Scale 1e3).Measures (tight.Shape.Scale 1e3).Measures)

          property
              3
              "|∇u| on the fixed boundary covers that of a much tighter ring"
              (pair seeds tolerances)
              (fun (seed, tolerance) ->
                  let posed = ringOf seed
                  let rough, tight = RingField.Potential(solveTo tolerance posed), RingField.Potential(tightly posed)
                  let loop = posed.Region.loops[0]

                  for tau in [ 0.0; 1e-6; 0.3; 1.0; 1.99 ] do
                      let x = loop.Place(loop.PointAt tau)
                      let turned = x.X1 * polar 1.0 1.0 + x.X2 * polar 1.0 (1.0 + Math.PI / 2.0)
                      let found, judge = rough.GradientNormAt x, tight.GradientNormAt turned

                      if Double.IsFinite judge.Error then
                          expectCovers $"|∇u| at {tau}" found judge)

          property
              3
              "each measure of a shape on the wall covers that of the closed form"
              (pair (size 0.02 3.0) tolerances)
              (fun (length, tolerance) ->
                  let posed = Problem.Create length

                  let rough, exact =
                      BernoulliSolver.Solve(posed, Settings.Default.WithTolerance tolerance).Shape,
                      Exact.Of(posed).Shape

                  expectAllCover rough.Measures exact.Measures
                  expectCovers "the distance" (rough.Measures.HausdorffDistance exact) (Measured(0.0, 0.0))

                  expectCovers
                      "an excess"
                      (rough.Measures.ExcessOver(exact.Scale 1.1))
                      (exact.Measures.ExcessOver(exact.Scale 1.1)))

          test "so do those of a surface over a half-disc, of its rim and of a section" {
              let over tolerance =
                  PatchSolver
                      .Solve(
                          PatchProblem.Over(Region.Sector(0.5, Math.PI)),
                          PatchSettings.Default.WithTolerance tolerance
                      )
                      .Shape

              let rough, tight = over 1e-2, over 1e-5
              expectAllCover rough.Measures tight.Measures
              expectAllCover rough.Rim.Measures tight.Rim.Measures
              expectCovers "the distance" (rough.Measures.HausdorffDistance tight) (Measured(0.0, 0.0))

              let section (surface: Surface) =
                  (surface.Section(0.9 * tight.Apex)).Measures

              expectCovers "the area of a section" (section rough).Area (section tight).Area
              expectCovers "its diameter" (section rough).Diameter (section tight).Diameter
          }

          test "a solve on a region that has an error carries it" {
              let polygon = Region.RegularPolygon(60, 1.0).WithError(1.0 - Double.CosPi(1.0 / 60.0))
              let around, fold = solveTo 1e-8 (RingProblem.Exterior polygon), RingSolver.Constant polygon

              expectCovers
                  "the length"
                  around.Measures.Length
                  (solveTo 1e-8 (RingProblem.Exterior(Region.Disc 1.0))).Measures.Length

              expectCovers "the constant" fold.Measures.BernoulliConstant (Measured.Exactly Math.E)
              Expect.equal polygon.Measures.LargestCurvature.Error infinity "the error of its curvature"
          }

          test "an operation that can enlarge an error does so" {
              let dumbbell =
                  (RegionFormula.Parse "POLYGON((0 0,1 0,1 0.4,2 0.4,2 0,3 0,3 1,2 1,2 0.6,1 0.6,1 1,0 1))").WithError
                      1e-3

              expectNear 1e-9 "at a corner" (sqrt 2e-6) (dumbbell.Offset -0.05).Error
              Expect.equal (dumbbell.Offset -0.0995).Error infinity "where the corridor may close"
              Expect.equal (dumbbell.Rounded 0.01).Error infinity "of corners that are not known"
          }

          test "a shape that has not converged has no known error, and errors do not count in equality" {
              let cut = RingSolver.Solve(RingProblem.Exterior lShape, RingSettings.Default.WithMaxIterations 1)
              Expect.equal cut.Shape.Measures.Diameter.Error infinity "the error"
              Expect.equal cut.Shape (Seq.last cut.Iterations).Shape "the shape"
              Expect.equal (lShape.Error, cut.Shape.WithError(0.0).Error) (0.0, 0.0) "exact regions"
          } ]
