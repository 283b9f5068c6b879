/// What holds of sums, hulls and offsets, and of the functionals of convex geometry.
module FunctionalInvariants

open System
open Bernoulli
open Draw
open Expecto
open RandomRegions

let private seeds = whole 0 100_000
let private angles = number 0.0 Math.Tau

let private convex seed =
    if seed % 3 = 0 then container (seed / 3) else RandomChains.convex seed

let private any seed =
    if seed % 3 = 0 then region (seed / 3) else RandomChains.draw seed

/// The two agree within their errors, which are small enough to mean something.
let private expectSame (what: string) (expected: Measured) (found: Measured) =
    if Double.IsInfinity expected.Value then
        Expect.equal found.Value expected.Value what
    else
        expectNear (expected.Error + found.Error) what expected.Value found.Value
        expectBelow (1e-9 * max 1.0 (abs expected.Value)) $"the error of {what}" (expected.Error + found.Error)

let private lengths (region: Region) =
    let measures = region.Measures

    [ "the perimeter", measures.Perimeter
      "the diameter", measures.Diameter
      "the least width", measures.LeastWidth
      "the mean width", measures.MeanWidth
      "the inradius", measures.Inradius
      "the circumradius", measures.Circumradius
      "the deepest dent", measures.ConvexityDefect ]

let private operations =
    [ property 25 "Steiner's formula holds to rounding" (pair seeds (size 1e-3 10.0)) (fun (seed, radius) ->
          let given = convex seed
          let area = given.Area + radius * given.Perimeter + Math.PI * radius * radius

          for grown in [ given.MinkowskiSum(Region.Disc radius); given.Offset radius ] do
              expectNear (5e-14 * (area + given.Diameter ** 2.0)) "the area" area grown.Area

              expectNear
                  (5e-14 * grown.Perimeter)
                  "the perimeter"
                  (given.Perimeter + Math.Tau * radius)
                  grown.Perimeter

              Expect.isEmpty grown.Corners "the corners"
              Expect.isTrue grown.IsConvex "convex")

      property
          20
          "a sum of any convex regions adds supports and perimeters"
          (triple seeds seeds angles)
          (fun (one, other, angle) ->
              let first, second, direction = convex one, convex other, polar 1.0 angle
              let sum = first.MinkowskiSum second

              expectSame
                  "the support"
                  (first.Measures.Support direction + second.Measures.Support direction)
                  (sum.Measures.Support direction)

              expectSame "the perimeter" (first.Measures.Perimeter + second.Measures.Perimeter) sum.Measures.Perimeter)

      property 20 "a hull has the support of its region, and no dent" seeds (fun seed ->
          let given = any seed
          let hull = given.Hull
          expectBelow 1e-13 "the deepest dent" hull.ConvexityDefect
          expectBelow 1e-13 "the excess" (given.ExcessOver hull)

          for direction in List.init 40 (float >> polar 1.0) do
              expectNear 1e-13 "the support" (given.Support direction) (hull.Support direction))

      property
          15
          "an offset holds the points within its distance"
          (triple seeds (number -0.95 2.0) seeds)
          (fun (seed, share, places) ->
              let given, random = any seed, scrambled places
              let distance = share * given.Inradius

              match Region.offset distance given with
              | Error refusal -> Expect.isTrue (distance > 0.0 && refusal.Message.Contains "hole") refusal.Message
              | Ok moved ->
                  for near in given.Sample 60 |> Seq.concat |> Seq.filter (fun _ -> random.Next 8 = 0) do
                      let x = near + polar (random.Between(0.0, 2.0 * abs distance)) (random.Between(0.0, Math.Tau))
                      let beyond = given.SignedDistance x - distance

                      // On the far side the distances differ by the offset, and on the near one they keep their sign.
                      if beyond * distance >= 0.0 then
                          expectNear 1e-12 $"the distance of {x}" beyond (moved.SignedDistance x)
                      else
                          expectBelow 1e-12 $"the side of {x}" (-beyond * moved.SignedDistance x)) ]

let private functionals =
    [ property
          8
          "the functionals move, turn and scale with the region"
          (triple seeds angles (size 1e-3 1e3))
          (fun (seed, angle, factor) ->
              let given, shift = any seed, point 3.0 -2.0
              let image = given.Mirror(angle).Translate(shift).Scale factor

              let mirrored (x: Point) =
                  2.0 * x.Dot(polar 1.0 angle) * polar 1.0 angle - x

              let first, second = point 1.0 0.0, point 0.3 0.8

              for (name, own), (_, moved) in List.zip (lengths given) (lengths image) do
                  expectSame name own (moved / factor)

              expectBelow 1e-11 "the centroid" (image.Centroid / factor - shift - mirrored given.Centroid).Norm

              expectNear
                  1e-12
                  "a second moment"
                  (given.SecondMoment(first, second))
                  (image.SecondMoment(mirrored first, mirrored second) / factor ** 4.0))

      property
          8
          "a disc adds its radius to the radii of a convex region"
          (pair seeds (size 0.01 3.0))
          (fun (seed, radius) ->
              let given = (convex seed).Measures
              let grown = ((convex seed).Offset radius).Measures
              expectSame "the inradius" (given.Inradius + radius) grown.Inradius
              expectSame "the circumradius" (given.Circumradius + radius) grown.Circumradius
              expectSame "the least width" (given.LeastWidth + 2.0 * radius) grown.LeastWidth
              expectSame "the diameter" (given.Diameter + 2.0 * radius) grown.Diameter
              let largest = 1.0 / (radius + 1.0 / given.LargestCurvature.Value)

              expectNear
                  (grown.LargestCurvature.Error + given.LargestCurvature.Error)
                  "the largest curvature"
                  largest
                  grown.LargestCurvature.Value)

      property 8 "no point is deeper than the inradius, and the offset that deep vanishes" seeds (fun seed ->
          let given = any seed
          let radius = given.Inradius
          let core = given.Offset(-0.999 * radius)
          expectNear (1e-12 * given.Diameter) "the inradius of the offset" (0.001 * radius) core.Inradius
          expectError "distance" [] (Region.offset (-(1.0 + 1e-9) * radius) given))

      property
          25
          "a triangle has the functionals of its formulas"
          (triple (size 0.1 3.0) (number -2.0 2.0) (size 0.02 3.0))
          (fun (side, along, height) ->
              let corners = [ point 0.0 0.0; point side 0.0; point along height ]
              let triangle, area = (Region.Polygon corners).Measures, side * height / 2.0
              let sides = [ side; corners[2].Norm; (corners[2] - corners[1]).Norm ] |> List.sort
              let squares = sides |> List.sumBy (fun each -> each * each)
              let isObtuse = 2.0 * sides[2] * sides[2] > squares
              expectSame "the inradius" (Measured.Exactly(2.0 * area / List.sum sides)) triangle.Inradius

              expectSame
                  "the circumradius"
                  (Measured.Exactly(if isObtuse then sides[2] / 2.0 else List.reduce (*) sides / (4.0 * area)))
                  triangle.Circumradius

              expectSame "the least width" (Measured.Exactly(2.0 * area / sides[2])) triangle.LeastWidth
              expectSame "the mean width" (Measured.Exactly(List.sum sides / Math.PI)) triangle.MeanWidth
              expectNear triangle.Centroid.Error "the centroid" ((side + along) / 3.0) triangle.Centroid.X1.Value

              expectNear
                  triangle.PolarMoment.Error
                  "the polar moment"
                  (area * squares / 36.0)
                  triangle.PolarMoment.Value)

      property
          15
          "an ellipse has the functionals of its formulas"
          (triple (size 0.02 1.0) angles angles)
          (fun (minor, angle, t) ->
              let ellipse = Region.Ellipse(1.0, minor).Rotate(angle).Measures
              let major, across = polar 1.0 angle, polar 1.0 (angle + Math.PI / 2.0)
              let x, velocity = cos t * major + minor * sin t * across, minor * cos t * across - sin t * major
              expectSame "the inradius" (Measured.Exactly minor) ellipse.Inradius
              expectSame "the circumradius" (Measured.Exactly 1.0) ellipse.Circumradius
              expectSame "the least width" (Measured.Exactly(2.0 * minor)) ellipse.LeastWidth
              expectSame "the least curvature" (Measured.Exactly minor) ellipse.LeastCurvature
              expectSame "the largest curvature" (Measured.Exactly(1.0 / (minor * minor))) ellipse.LargestCurvature

              expectSame
                  "the second moment"
                  (Measured.Exactly(Math.PI * minor / 4.0))
                  (ellipse.SecondMoment(major, major))

              expectSame "the curvature" (Measured.Exactly(minor / velocity.Norm ** 3.0)) (ellipse.CurvatureAt x)

              expectBelow
                  (ellipse.TangentAt x).Error
                  "the tangent"
                  ((ellipse.TangentAt x).Value - velocity / velocity.Norm).Norm

              expectNear 1e-10 "the normal" velocity.Norm ((ellipse.NormalAt x).Value.Cross velocity))

      property 15 "a sector has the functionals of its formulas" (number 0.1 Math.PI) (fun angle ->
          let sector, half = Region.Sector(1.0, angle).Measures, angle / 2.0
          expectSame "the area" (Measured.Exactly half) sector.Area
          expectSame "the perimeter" (Measured.Exactly(2.0 + angle)) sector.Perimeter
          expectSame "the inradius" (Measured.Exactly(sin half / (1.0 + sin half))) sector.Inradius

          expectSame
              "the circumradius"
              (Measured.Exactly(if angle < Math.PI / 2.0 then 0.5 / cos half else sin half))
              sector.Circumradius

          expectSame
              "the least width"
              (Measured.Exactly(if angle < Math.PI / 2.0 then sin angle else 1.0))
              sector.LeastWidth

          expectSame "the centroid" (Measured.Exactly(2.0 * sin half / (3.0 * half))) sector.Centroid.X1
          expectSame "the least curvature" (Measured.Exactly 0.0) sector.LeastCurvature) ]

[<Tests>]
let tests = testList "invariants of operations and functionals" (operations @ functionals)
