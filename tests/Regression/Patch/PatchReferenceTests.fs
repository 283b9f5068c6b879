/// The patch problem against what was found in other ways: a prototype that shares no code, and the finite elements.
module PatchReferenceTests

open System
open System.Globalization
open System.IO
open Bernoulli
open Expecto
open RandomPatches
open RandomRegions

// The lengths of the reference are as good as it says, its volumes to 2e-9 and its areas to 2e-8.
let private reference (line: string) =
    let cells = line.Split ';'

    let number column =
        Double.Parse(cells[column], CultureInfo.InvariantCulture)

    test cells[0] {
        let goal = number 2
        let outcome = solvePatch goal (PatchProblem.Over(RegionFormula.Parse cells[1]))
        let summary, covered = outcome.Summary, min goal (outcome.ErrorEstimate + number 3)
        expectNear covered "the apex" (number 4) summary.Apex
        expectNear covered "the largest x2" (number 5) summary.MaxX2
        expectNear covered "the least x2" (number 5) -summary.MinX2
        expectNear covered "the largest x3" (number 6) summary.MaxX3
        expectNear covered "the least x3" (number 6) -summary.MinX3
        expectNear covered "the farthest point of the rim" (number 7) (summary.RimDiameter / 2.0)
        expectNear goal "the volume" (number 8) summary.Volume
        expectNear goal "the area" (number 9) summary.SurfaceArea
    }

[<Tests>]
let tests =
    testList
        "patch reference"
        [ for line in File.ReadAllLines(data "patch-reference.csv")[1..] do
              reference line

          slowTest "two arcs that all but make a disc have the finite elements' apex, and a stadium that of its polygon" {
              let round =
                  BernoulliSolver.Solve(Problem.Create(1.0).WithDimension 3, Settings.Default.WithTolerance 1e-9)

              let lens = solvePatch 1e-6 (PatchProblem.Over(Region.Lens(2.0, 2.0 - 1e-8)))
              expectNear (lens.ErrorEstimate + 2e-8) "the apex over the lens" round.Summary.Apex lens.Summary.Apex

              let stadium = Region.Stadium(0.5, 0.25)
              let polygon = Region.Polygon(stadium.Sample(3).[0])

              let apex region =
                  (solvePatch 1e-4 (PatchProblem.Over region)).Measures.Apex

              let exact, rough = apex stadium, apex (polygon.WithError(polygon.HausdorffDistance stadium))
              expectNear (exact.Error + rough.Error) "the apex over the stadium" rough.Value exact.Value
          }

          for radius in [ 0.02; 1.3; 4.0 ] do
              test $"a disc of radius {radius} has the finite elements' surface and potential" {
                  let round =
                      BernoulliSolver.Solve(Problem.Create(radius).WithDimension 3, Settings.Default.WithTolerance 1e-9)

                  let outcome = solvePatch 1e-6 (PatchProblem.Over(Region.Disc(radius, point 3.0 -1.0)))
                  let errors = round.ErrorEstimate.Value + outcome.ErrorEstimate

                  let inSpace (turn: float) (p: Point) =
                      SpacePoint(p.X1, 3.0 + p.X2 * cos turn, -1.0 + p.X2 * sin turn)

                  expectNear errors "the apex" round.Summary.Apex outcome.Summary.Apex
                  expectNear errors "the rim" round.Summary.UpperTip (outcome.Summary.RimDiameter / 2.0)

                  for index, p in Seq.indexed (round.Shape.Sample 100) do
                      expectNear
                          errors
                          $"the distance of {p}"
                          0.0
                          (outcome.Shape.SignedDistance(inSpace (float index) p))

                  let flat, field = Field.Potential round, PatchField.Potential outcome

                  for p in [ point (0.9 * round.Summary.Apex) 0.0; point (0.05 * round.Summary.Apex) (1.01 * radius) ] do
                      let expected, found = flat.GradientAt p, field.GradientAt(inSpace 0.0 p)
                      expectNear (3.0 * errors) "u" (flat.ValueAt p) (field.ValueAt(inSpace 2.0 p))

                      expectBelow
                          (1e-4 * expected.Norm)
                          "the error of ∇u"
                          (found - SpacePoint(expected.X1, expected.X2, 0.0)).Norm
              } ]
