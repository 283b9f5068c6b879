/// Pieces with arcs and corners: how they are given, and what is refused.
module ChainTests

open System
open Bernoulli
open Expecto
open RandomRegions

let private halfDisc = "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(1 0,0 1,-1 0),(-1 0,1 0)))"

let private expectAlike (expected: Region) (found: Region) =
    expectBelow 1e-14 $"the distance of {found}" (expected.HausdorffDistance found)
    Expect.equal found.Corners.Count expected.Corners.Count $"the corners of {found}"

let private shapes =
    [ for text, area, perimeter, corners in
          [ halfDisc, Math.PI / 2.0, Math.PI + 2.0, 2
            "rectangle(2,3,7,1)", 6.0, 10.0, 4
            "regular-polygon(6,1)", 1.5 * sqrt 3.0, 6.0, 6
            "stadium(2,0.5)", 2.0 + Math.PI / 4.0, 4.0 + Math.PI, 0
            "sector(2,3*pi/2)", 3.0 * Math.PI, 4.0 + 3.0 * Math.PI, 3
            "lens(2,2*(sqrt(2)-1))", Math.PI - 2.0, sqrt 2.0 * Math.PI, 2
            "reuleaux(3,2)", 2.0 * (Math.PI - sqrt 3.0), Math.Tau, 3
            "rounded(rectangle(2,1),0.25)", 1.75 + Math.PI / 16.0, 4.0 + Math.PI / 2.0, 0
            "offset(POLYGON((0 0,4 0,4 2,2 2,2 4,0 4)),-0.5)", 5.25 - Math.PI / 16.0, 11.0 + Math.PI / 4.0, 5
            "hull(disc(1,-2,0)|disc(1,2,0))", 8.0 + Math.PI, 8.0 + Math.Tau, 0
            "sum(rectangle(1,1),disc(0.5))", 3.0 + Math.PI / 4.0, 4.0 + Math.PI, 0
            "offset(disc(1,-1.2,0)|disc(1,1.2,0),1.4)", 5.76 * (4.0 * Math.PI / 3.0 + sqrt 0.75), 6.4 * Math.PI, 2
            "MULTISURFACE(CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0)),((3 0,4 0,4 1,3 1)))",
            Math.PI + 1.0,
            Math.Tau + 4.0,
            4 ] do
          test $"{text} has its area, perimeter and corners, and its text reads back" {
              let found = RegionFormula.Parse text
              expectNear (2e-15 * area) "the area" area found.Area
              expectNear (2e-15 * perimeter) "the perimeter" perimeter found.Perimeter
              Expect.equal found.Corners.Count corners "the corners"
              expectAlike found (RegionFormula.Parse(string found))
              expectAlike (found.Rotate 1.0) (RegionFormula.Parse(string (found.Rotate 1.0)))
          }

      test "a half-disc is the same however it is given" {
          let right, top, left = point 1.0 0.0, point 0.0 1.0, point -1.0 0.0

          for given in
              [ Region.Chain(RegionEdge.Arc(left, top, right), RegionEdge.Segment(right, left))
                Region.Chain(RegionEdge.Arc(point 0.0 0.0, 1.0, 0.0, Math.PI), RegionEdge.Segment(left, right))
                Region.Chain(RegionEdge.Segment(left, right), RegionEdge.Curve(polar 1.0, 0.0, Math.PI))
                Region.Sector(1.0, Math.PI).Rotate(Math.PI / 2.0)
                RegionFormula.Parse "curvepolygon z (circularstring z (-1 0 7, 0 1 7, 1 0 7))" ] do
              expectAlike (RegionFormula.Parse halfDisc) given

          Expect.equal
              (Region.Chain(RegionEdge.Arc(left, top, right), RegionEdge.Segment(right, left)))
              (RegionFormula.Parse halfDisc)
              "equal"
      }

      test "a result is of the simplest kind" {
          Expect.equal (Region.Disc(1.0).MinkowskiSum(Region.Disc 2.0)).loops[0].Kind LoopKind.Fourier "two discs"
          Expect.equal (Region.Ellipse(2.0, 1.0).Offset 1.0).loops[0].Kind LoopKind.Chebyshev "around an ellipse"
          expectAlike (Region.Rectangle(1.0, 1.0)) (Region.Rectangle(1.0, 1.0).Offset(0.5).Offset -0.5)
          expectAlike (Region.Stadium(1.0, 0.5)) (Region.Rectangle(2.0, 1.0).Rounded 0.5)
          Expect.hasLength (rooms.Offset -0.3).Pieces 2 "two rooms, whose passage is too narrow"
      }

      test "a Reuleaux polygon has one width, and its two radii add up to it" {
          for sides in [ 3; 5; 21 ] do
              let found = Region.Reuleaux(sides, 1.0).Rotate 0.3

              for width in [ found.LeastWidth; found.MeanWidth; found.Diameter; found.Inradius + found.Circumradius ] do
                  expectNear 1e-14 $"a width of {found}" 1.0 width

              Expect.equal found.LargestCurvature infinity "at a corner"
              expectNear 1e-13 "the least curvature" 1.0 found.LeastCurvature
      }

      test "a dent of a curve is measured to rounding, however shallow" {
          // The limaçon r = 1 + e·cos t has a dent of depth (2e − 1)²/4e.
          for size in [ 0.8; 0.501 ] do
              let limacon = Region.Curve(fun t -> polar (1.0 + size * cos t) (t + 0.1))
              expectNear 1e-14 "the depth" ((2.0 * size - 1.0) ** 2.0 / (4.0 * size)) limacon.ConvexityDefect
              Expect.isFalse limacon.IsConvex "convex"
      }

      test "a narrow bump of a curve is not lost between its nodes" {
          for place in [ 0.7; 1.0; 4.0 ] do
              let bump t =
                  0.2 * exp (-pown ((t - place) / 2e-3) 2)

              let diameter = Region.Curve(fun t -> polar (1.0 + bump t) t).Measures.Diameter
              expectNear diameter.Error "the diameter" 2.2 diameter.Value

              // No sample shows this one, and rounding hides its shape.
              let radius = $"(1+0.2exp(-((t-{Require.show place})/1e-8)^2))"
              expectRefusal "region" [] (fun () -> RegionFormula.Parse $"curve({radius}cos t,{radius}sin t)")

          expectRefusal "region" [ "sharply" ] (fun () -> Region.Ellipse(1.0, 1e-5))
      }

      test "the deepest dent of a polygon may lie within an edge" {
          let fork = RegionFormula.Parse "POLYGON((0 0,3 0,3 3,2 3,2 0.1,1 0.1,1 3,0 3))"
          expectNear 1e-13 "the defect" 1.0 fork.ConvexityDefect
          Expect.isFalse (RegionFormula.Parse "POLYGON((0 0,4 0,4 2,2.1 2,2 1e-9,1.9 2,0 2))").IsConvex "a slit"
      }

      test "a fillet may be as small as rounding" {
          for radius in [ 1e-7; 1e-10; 1e-11; 1e-13 ] do
              expectNear
                  1e-12
                  $"the perimeter at {radius}"
                  (4.0 - (8.0 - Math.Tau) * radius)
                  (Region.Rectangle(1.0, 1.0).Rounded radius).Perimeter
      }

      test "a parallel curve is cut where it has only just folded over" {
          let curve = (region 365).Pieces[2]

          for share in [ 0.99; 1.01; 1.06 ] do
              let distance = -share / curve.LeastCurvature
              Expect.hasLength (curve.Offset distance).Corners (if share < 1.0 then 0 else 1) $"the corners at {share}"
      }

      test "the side of a point is right all round a sharp corner" {
          let sector = Region.Sector(1.0, 0.1)

          for angle in 0.06..0.1..6.2 do
              Expect.isFalse (sector.Contains(polar 0.01 angle)) $"at the angle {angle}"
      } ]

let private refusals =
    [ for text, parameter, values in
          [ "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(1 0,0 1,-1 0),(-1 0.1,1 0)))",
            "region",
            [ "(-1, 0)"; "(-1, 0.1)" ]
            "CURVEPOLYGON(CIRCULARSTRING(1 0,0 1,-1 0,1 0))", "region", [ "4" ]
            "CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,1 0))", "region", [ "(2, 0)" ]
            "CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0),(1 0,2 0,2 1))", "region", [ "(1, 0)" ]
            "CURVEPOLYGON(COMPOUNDCURVE((0 0,1 0,1 1),CIRCULARSTRING(1 1,0.6 0.2,0 0)))", "region", [ "cusp" ]
            "CURVEPOLYGON(COMPOUNDCURVE((-1.2 0.9,-2 0.9,-2 -1.5,2 -1.5,2 0.5,1.5 0.5),CIRCULARSTRING(1.5 0.5,0 -1.500001,-1.2 0.9)))",
            "region",
            [ "touches" ]
            "POLYGON((0 0,1 0 1 1,0 1))", "region", [ "1 0 1 1" ]
            "reuleaux(4,1)", "number of sides", [ "4" ]
            "regular-polygon(2.5,1)", "number of sides", [ "2.5" ]
            "sector(1,90)", "angle", [ "90" ]
            "lens(1,2)", "width", [ "2"; "1" ]
            "rounded(rectangle(2,1),0.6)", "radius", [ "0.6" ]
            "offset(disc(1),-1.5)", "distance", [ "-1.5"; "-1" ]
            "offset(POLYGON((0 0,3 0,3 1.4,2 1.4,2 1,1 1,1 2,2 2,2 1.6,3 1.6,3 3,0 3)),0.2)", "distance", [ "hole" ]
            "offset(disc(1))", "region", [ "offset" ] ] do
          test $"refuses {text}" { expectRefusal parameter values (fun () -> RegionFormula.Parse text) }

      test "refuses edges that do not meet" {
          let arc = RegionEdge.Arc(point 1.0 0.0, point 0.0 1.0, point -1.0 0.0)
          expectRefusal "edges" [ "(-1, 0)"; "(1, 0)" ] (fun () -> Region.Chain arc)
      } ]

[<Tests>]
let tests = testList "chains" (shapes @ refusals)
