/// What holds of every region.
module RegionInvariants

open System
open Bernoulli
open Bernoulli.Verification
open Cases
open Draw
open Expecto

let private angles = number 0.0 Math.Tau

let private places = point (number -3.0 3.0)

let private convex = RegionGenerators.ConvexPolygons()

[<Tests>]
let tests =
    testList
        "invariants of regions"
        [ property
              30
              "moving, turning and scaling do the same to the measures"
              (pair regions (triple angles (size 1e-3 1e3) (point (number -3e6 3e6))))
              (fun (region, (angle, factor, shift)) ->
                  let image = region.Rotate(angle).Scale(factor).Translate shift
                  expectNear 1e-12 "the area" region.Area (image.Area / factor / factor)
                  expectNear 1e-12 "the perimeter" region.Perimeter (image.Perimeter / factor)
                  expectNear 1e-8 "the diameter" region.Diameter (image.Diameter / factor))

          property
              50
              "every way to list a polygon gives the same region"
              (pair polygons (whole 0 20))
              (fun (region, first) ->
                  let corners = List.ofSeq region.Corners
                  let turned = List.permute (fun i -> (i + first) % corners.Length) corners

                  let padded =
                      [ for p, q in List.pairwise (turned @ [ turned[0] ]) do
                            yield! [ p; p; 0.5 * (p + q) ] ]

                  for listed in [ List.rev turned; turned @ [ turned[0] ]; padded; List.tail padded @ [ padded[0] ] ] do
                      Expect.equal (Region.Polygon listed) (Region.Polygon corners) $"{listed}")

          property
              12
              "the hull is convex, includes the region and reaches no farther"
              (pair regions angles)
              (fun (region, angle) ->
                  let hull, slack, direction = region.Hull, 1e-13 * region.Diameter, RandomRegions.polar 1.0 angle
                  Expect.isTrue hull.IsConvex "convex"
                  Expect.isTrue (hull.Includes(region, slack)) "it includes the region"
                  expectNear slack "the support" (region.Support direction) (hull.Support direction))

          property 20 "no region has more area than the disc of its perimeter or diameter" regions (fun region ->
              expectBelow (region.Perimeter ** 2.0 / (4.0 * Math.PI) + 1e-9) "the area" region.Area
              expectBelow (Math.PI * region.Diameter ** 2.0 / 4.0 + 1e-9) "the area" region.Area)

          property
              20
              "the signed distance is 0 on the edge, and has a slope of at most 1"
              (triple regions places places)
              (fun (region, p, q) ->
                  expectBelow
                      ((p - q).Norm + 1e-12)
                      "the change"
                      (abs (region.SignedDistance p - region.SignedDistance q))

                  for place in Seq.concat (region.Sample 5) do
                      expectNear 1e-12 "on the edge" 0.0 (region.SignedDistance place))

          property
              20
              "a mirror image is as far from a mirrored point"
              (triple regions angles places)
              (fun (region, angle, p) ->
                  let axis = RandomRegions.polar 1.0 angle
                  let image = 2.0 * p.Dot axis * axis - p
                  expectNear 1e-10 "the distance" (region.SignedDistance p) (region.Mirror(angle).SignedDistance image))

          property
              30
              "the support and the perimeter of a Minkowski sum are sums"
              (triple convex convex angles)
              (fun (first, second, angle) ->
                  let sum, direction = first.MinkowskiSum second, RandomRegions.polar 1.0 angle

                  expectNear
                      1e-13
                      "the support"
                      (first.Support direction + second.Support direction)
                      (sum.Support direction)

                  expectNear 1e-12 "the perimeter" (first.Perimeter + second.Perimeter) sum.Perimeter)

          property
              10
              "of a nested pair the inner is smaller, and only it is included"
              (RegionGenerators.NestedPairs())
              (fun nested ->
                  Expect.isLessThan nested.Inner.Area nested.Outer.Area "the area"
                  Expect.isTrue (nested.Outer.Includes(nested.Inner, 0.0)) "the outer includes the inner"
                  Expect.isFalse (nested.Inner.Includes(nested.Outer, 0.01)) "the inner includes the outer") ]
