/// The parts of the solver of patches, each against mathematics that it does not use.
module PatchCoreTests

open System
open System.Numerics
open System.Threading
open Bernoulli
open Bernoulli.Core
open Expecto
open RandomRegions

let private triangle = Region.Polygon [ point 0.0 0.0; point 1.0 0.0; point 0.2 0.5 ]

let private startOver (region: Region) (flux: float) =
    PatchShape.Own(PatchFrame(region, flux, true), flux, CancellationToken.None)

/// The step of the linear model, solved to the end.
let private stepOf (volume: Nullable<float>) (digits: float) shape =
    PatchStep(shape, volume, digits, 1e-8, CancellationToken.None)

let private plainChart: SurfaceChart =
    { Origin = Complex.Zero
      Centre = Complex.Zero
      Turn = 0.0
      Height = 1.0
      First = 1.0
      Second = 1.0 }

[<Tests>]
let tests =
    slowList
        "patch core"
        [ test "splines follow a smooth surface to the seventh order" {
              let exact rise angle =
                  2.0 + cos rise * cos (angle - 0.4) + cos (2.0 * rise)

              let error (growth: float) =
                  let mesh =
                      (PatchMesh.Coarsest(PatchFrame(Region.Disc 1.0, 1.0, false)))
                          .Refined(Array.create 6 growth, Array.create 13 growth)

                  let graph = mesh.Graph(mesh.Fit exact)

                  List.allPairs [ 0.0..0.005..0.7 ] [ 0.0..0.037..6.3 ]
                  |> List.map (fun (rise, angle) -> abs (graph.RadiusAt(rise, angle) - exact rise angle))
                  |> List.max

              expectNear 0.15 "the order" 7.0 (Math.Log2(error 4.0 / error 8.0))
              expectBelow 1e-10 "the error" (error 8.0)
          }

          test "u₀ and its gradient are those of a rectangle's closed form, also right beside an edge" {
              let source =
                  SolidAngle(
                      (Region.Polygon [ point 0.0 0.0; point 2.0 0.0; point 2.0 1.0; point 0.0 1.0 ]).loops[0],
                      plainChart
                  )

              let exact (x: SpacePoint) =
                  let corner a b =
                      atan ((a - x.X2) * (b - x.X3) / (x.X1 * (x - SpacePoint(0.0, a, b)).Norm))

                  (corner 2.0 1.0 - corner 0.0 1.0 - corner 2.0 0.0 + corner 0.0 0.0) / Math.Tau

              for x in
                  [ SpacePoint(0.7, 0.3, 0.4)
                    SpacePoint(1e-4, 2.001, 0.5)
                    SpacePoint(1e-3, -1e-3, -2e-3)
                    SpacePoint(9.0, 20.0, 3.0) ] do
                  let struct (value, gradient), along = source.At x, 1e-4 * x.X1 * SpacePoint(0.6, -0.5, 0.7)
                  let change = (exact (x + along) - exact (x - along)) / 2.0
                  expectNear 1e-13 $"u₀ at {x}" (exact x) value
                  expectNear (1e-6 * abs change) $"its slope at {x}" change (gradient.Dot along)
          }

          // The Jacobian has about three digits, so it adds a thousandth of the mesh's own error to a step.
          // Each tolerance keeps that below the error of the finest quadrature that is tested.
          test "the quadrature moves a solution by well less than its digits say" {
              for region, flux, tolerance, ladder in
                  [ triangle, 0.3, 1e-3, [ 4.0; 6.0 ]
                    Region.Ellipse(1.0, 0.1), 3.0, 1e-5, [ 4.0; 6.0; 8.0 ]
                    Region.Disc 1.0, 0.1, 1e-7, [ 4.0; 8.0; 10.0 ] ] do
                  let solved, frame =
                      RandomPatches.solvePatch tolerance (PatchProblem.Over(region).WithFlux flux),
                      PatchFrame(region, flux, true)

                  let graph, size = solved.Shape.Graph, solved.Summary.RimDiameter

                  let shape =
                      PatchShape.Fitted(
                          frame,
                          PatchMesh.Like(graph, frame),
                          flux,
                          fun rise angle -> graph.RadiusAt(rise, angle)
                      )

                  let finest = stepOf (Nullable()) (List.max ladder + 3.0) shape

                  for digits in ladder do
                      let apart = Array.map2 (-) (stepOf (Nullable()) digits shape).Change finest.Change
                      let moved = shape.Mesh.Graph apart

                      for rise, angle in List.allPairs [ 0.0..0.1..1.5 ] [ 0.0..0.3..6.0 ] do
                          expectBelow
                              (0.2 * size * 10.0 ** -digits)
                              $"{region} at {digits} digits"
                              (abs (moved.RadiusAt(rise, angle)) * shape.Graph.Reach(rise, angle))
          }

          test "the residual between the targets shows a bump and a swelling at about their size" {
              let solved = RandomPatches.solvePatch 1e-4 (PatchProblem.Over(triangle).WithFlux 1.0)
              let graph, frame = solved.Shape.Graph, PatchFrame(triangle, 1.0, true)

              let bump rise angle =
                  exp -(((rise - 0.7) ** 2.0 + (angle - 2.0) ** 2.0) / 0.1)

              for name, change in [ "a bump", bump; "a swelling", (fun _ _ -> 1.0) ] do
                  let radius rise angle =
                      graph.RadiusAt(rise, angle) * (1.0 + 3e-3 * change rise angle)

                  let shape = PatchShape.Fitted(frame, PatchMesh.Like(graph, frame), 1.0, radius)
                  let seen = Array.max (PatchCheck(shape, Nullable(), 6.0, CancellationToken.None).Errors)
                  let share = seen / Surface.Of(shape.Graph).HausdorffDistance solved.Shape
                  Expect.isTrue (share > 0.7 && share < 4.0) $"{name} shows with the share {share}"
          }

          for volume in [ Nullable(); Nullable 0.5 ] do
              test $"the Jacobian gives the slope of the objective, with the volume '{volume}'" {
                  let shape = startOver triangle 0.3
                  let step = stepOf volume 7.0 shape

                  let after share =
                      (stepOf volume 7.0 (shape.Moved(step, share))).Objective

                  let promised = -2.0 * (step.Objective - step.Unresolved)

                  expectNear
                      (1e-5 * abs promised)
                      "the slope along the step"
                      promised
                      ((after 1e-3 - after -1e-3) / 2e-3)
              }

          test "the waves of an edge ask for more knots in φ, also where several share a wedge" {
              let addedSectors (region: Region) =
                  let shape = startOver region 12.0

                  StepSizes(shape, stepOf (Nullable()) 7.0 shape).Errors.Refined(1e-5, 1.0).Sectors
                  - shape.Mesh.Sectors

              Expect.isGreaterThan
                  (addedSectors (Region.Curve(fun t -> polar (1.0 + 4e-4 * cos (48.0 * t)) t)))
                  0
                  "with waves"

              Expect.equal (addedSectors (Region.Disc 1.0)) 0 "without"
          }

          test "every symmetry of a region is found, wherever it lies, and no other" {
              let slanted = Region.Polygon [ point 0.0 0.0; point 2.0 0.0; point 2.5 1.0; point 0.5 1.0 ]
              let kite = Region.Polygon [ point 0.0 0.0; point 1.0 -0.5; point 3.0 0.0; point 1.0 0.5 ]

              let nearlySquare =
                  Region.Polygon [ point 0.0 0.0; point 1.0 0.0; point 1.0 (1.0 + 1e-9); point 0.0 1.0 ]

              for region, expected in
                  [ Region.Disc 1.0, (12, true)
                    Region.Ellipse(1.0, 0.9), (2, true)
                    regular 5, (5, true)
                    regular 17, (17, true)
                    regular 80, (10, true)
                    slanted, (2, false)
                    kite, (1, true)
                    triangle, (1, false)
                    nearlySquare, (1, false) ] do
                  let found = Symmetries.ofLoop (region.Rotate(0.7).Translate(point 40.0 -3.0)).loops[0]
                  Expect.equal (found.Order, found.Mirror.IsSome) expected $"{region}"
          }

          test "a symmetry saves unknowns and changes no answer" {
              let pinwheel =
                  Region.Polygon [ for k in 0..5 -> polar 1.0 (Math.Tau * float (k / 2) / 3.0 + 0.8 * float (k % 2)) ]

              let slanted = Region.Polygon [ point 0.0 0.0; point 2.0 0.0; point 2.5 1.0; point 0.5 1.0 ]

              for region in [ pinwheel.Rotate 1.0; slanted ] do
                  let solve isUsed =
                      PatchSolver.Solve(
                          PatchProblem.Over(region).WithFlux 0.15,
                          PatchSettings.Default.WithTolerance(1e-3).WithSymmetry isUsed
                      )

                  let quick, whole = solve true, solve false
                  Expect.isLessThan (1.5 * float quick.Best.Unknowns) (float whole.Best.Unknowns) "the unknowns"

                  expectBelow
                      (quick.ErrorEstimate + whole.ErrorEstimate)
                      "the distance"
                      (quick.Shape.HausdorffDistance whole.Shape)
          } ]
