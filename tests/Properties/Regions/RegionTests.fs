module RegionTests

open System
open Bernoulli
open Expecto
open RandomRegions

let private polygon (pairs: (float * float) list) =
    Region.Polygon [ for x1, x2 in pairs -> point x1 x2 ]

let private measures =
    [ test "an ellipse, however it is spelled" {
          for text in
              [ "ellipse(1,0.5)"
                "Ellipse( 2/2 , 0.5, 3, -4 )"
                "curve(cos(t), -0.5*sin(t))"
                "curve(cos(t+0.3*sin(t)), 0.5*sin(t+0.3*sin(t)))" ] do
              let region = (RegionFormula.Parse text).Rotate 0.7
              expectNear 1e-13 $"the area of {text}" (Math.PI / 2.0) region.Area
              expectNear 1e-12 "the perimeter" 4.844224110273838 region.Perimeter
              expectNear 1e-12 "the diameter" 2.0 region.Diameter
              Expect.isTrue region.IsConvex "convex"
              Expect.equal region.Hull region "the hull"
      }

      test "a point that is very far from a smooth region lies outside it" {
          for region in [ Region.Disc 1e-15; Region.Ellipse(2e-15, 1e-15); (Region.Spline lShape.Corners).Scale 1e-14 ] do
              for k in 0..99 do
                  let reach = 10.0 ** float (k % 10 - 6)

                  expectNear
                      1e-7
                      $"the distance from {region}"
                      1.0
                      (region.SignedDistance(polar reach (float k)) / reach)
      }

      test "the L-shape" {
          Expect.equal (lShape.Corners.Count, lShape.IsConvex) (6, false) "corners and convexity"
          expectNear 1e-15 "the area" 0.1875 lShape.Area
          expectNear 1e-14 "the perimeter" 2.0 lShape.Perimeter
          expectNear 1e-15 "the diameter" (sqrt 0.5) lShape.Diameter
          expectNear 1e-15 "the hull" (0.25 - 1.0 / 32.0) lShape.Hull.Area
          expectNear 1e-15 "the dent" (0.25 / sqrt 2.0) lShape.ConvexityDefect
          expectNear 1e-15 "a distance outside" 0.1 (lShape.SignedDistance(point 0.1 0.2))

          Expect.equal
              (List.map lShape.Contains [ point -0.1 0.1; point 0.0 0.1; point 0.1 0.1 ])
              [ true; true; false ]
              "points"
      }

      test "two discs" {
          let pair = twoDiscs 0.5
          expectNear 1e-12 "the diameter" 3.0 pair.Diameter
          expectNear 3e-5 "the hull" (2.0 + Math.PI / 4.0) pair.Hull.Area
          expectNear 1e-12 "the gap to a larger pair" -0.2 (pair.ExcessOver(twoDiscs 0.7))
          expectNear 1e-12 "the distance" 0.2 (pair.HausdorffDistance(twoDiscs 0.7))
          Expect.isFalse pair.IsConvex "convex"
      }

      test "a narrow notch spoils an inclusion" {
          let notched =
              polygon [ -2.0, -2.0; 2.0, -2.0; 2.0, 2.0; 0.01231, 2.0; 0.0123, 0.0; 0.01229, 2.0; -2.0, 2.0 ]

          Expect.isFalse (notched.Includes(Region.Disc 1.0, 1e-9)) "the notch enters the disc"
          Expect.isTrue (notched.Hull.Includes(Region.Disc 1.0, 0.0)) "its hull includes it"
      }

      test "a spline passes through its points, and is of fourth order" {
          let error count =
              let points =
                  [ for k in 1..count ->
                        polar 1.0 (Math.Tau * float k / float count + 0.3 * sin (Math.Tau * float k / float count)) ]

              let region = Region.Spline points

              expectBelow
                  1e-14
                  "the distance of a point"
                  (points |> List.map (region.SignedDistance >> abs) |> List.max)

              abs (region.Area - Math.PI)

          expectNear 0.1 "the order" 4.0 (Math.Log2(error 40 / error 80))
      }

      test "its text reads back as the region" {
          for given in
              [ lShape
                twoDiscs 0.5
                Region.Ellipse(2.0, 1.0, point 0.0 3.0)
                Region.Ellipse(2.0, 1.0).Rotate(1.0).Translate(point -1.0 2.0) ] do
              expectBelow 1e-14 $"{given}" (given.HausdorffDistance(RegionFormula.Parse(given.ToString())))
      }

      test "well-known text in its variants" {
          let triangle = polygon [ 0.0, 0.0; 1.0, 0.0; 0.0, 0.1 ]

          for text in
              [ "polygon ((0 0, 1 0, 0 0.1))"
                "POLYGON Z((0 0 5,0 1e-1 5,1 0 5,0 0 5))"
                "SRID=4326;MULTIPOLYGON(((0 0,1 0,0 .1,0 0)))" ] do
              Expect.equal (RegionFormula.Parse text) triangle text

          Expect.hasLength
              (RegionFormula.Parse "MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((2 2,3 2,2 3,2 2)))").Pieces
              2
              "pieces"
      } ]

let private refusals =
    [ for text, values in
          [ "POLYGON((0 0,2 2,2 0,0 2,0 0))", [ "(1, 1)" ]
            "POLYGON((0 0,4 0,4 2,2 0,0 2,0 0))", [ "(2, 0)" ]
            "POLYGON((0 0,2 0,3 0,2 0,2 2,0 0))", [ "(3, 0)" ]
            "POLYGON((0 0,1 1,2 2,0 0))", [ "(2, 2)" ]
            "POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))", [ "(1, 1)" ]
            "POLYGON((0 0,1 0,＿ 1))", []
            "POLYGON((0 0,1 0,０1 1))", []
            "SRID=43%26;POLYGON((0 0,1 0,0 1))", [ "SRID" ]
            "POLYGON EMPTY", [ "EMPTY" ]
            "POLYGON((0 0,1 0,0 1", []
            "POLYGON((0 0,1 0,0 1,0 0)) POLYGON((5 5,6 5,5 6,5 5))", [ "MULTIPOLYGON" ]
            "MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((1 0,2 0,2 1,1 0)))", [ "1 and 2"; "(1, 0)" ]
            "disc(1,-1,0)|disc(1,1,0)", [ "1 and 2" ]
            "disc(1,-0.6,-0.8)|disc(1,0.6,0.8)", [ "1 and 2" ]
            "disc(3)|disc(1)", [ "1 and 2" ]
            "disc(1,2)", [ "position 9" ]
            "curve(cos(x1),sin(t))", [ "position 11"; "'x1'" ]
            "curve(cos(t),sin(2*t))", []
            "curve(cos(2*t),sin(2*t))", [ "(1, 0)" ]
            "curve(cos(t/2),sin(t/2))", [ "(1, 0)" ]
            "curve(cos(t),0)", [ "(1, 0)"; "(-1, 0)" ]
            "curve(cos(t),log(sin(t)))", [ "t = 0" ]
            "curve(cos(t)^3,sin(t)^3)", []
            "curve((1+abs(sin(t-1)))*cos(t),(1+abs(sin(t-1)))*sin(t))", [ "t = 1" ]
            "curve((1+abs(sin(t)))*cos(t),(1+abs(sin(t)))*sin(t))", []
            "curve((1+0.001*abs(sin(t)))*cos(t),(1+0.001*abs(sin(t)))*sin(t))", [] ] do
          test $"refuses {text}" { expectRefusal "region" values (fun () -> RegionFormula.Parse text) }

      for text, parameter, value in
          [ "POLYGON((0 0,1 0,NaN 1,0 0))", "points", "NaN"
            "POLYGON((0 0,1 0,1e999 1,0 0))", "points", "Infinity"
            "disc(0)", "radius", "0"
            "disc(1,1/0,0)", "centre", "Infinity" ] do
          test $"refuses {text}" { expectRefusal parameter [ value ] (fun () -> RegionFormula.Parse text) }

      test "refuses too many pieces" {
          expectRefusal "region" [ "100" ] (fun () ->
              Region.Union(Seq.initInfinite (fun k -> Region.Disc(1.0, point (3.0 * float k) 0.0))))
      } ]

let private operations =
    [ test "the support function of a Minkowski sum is the sum of theirs" {
          let flat = RegionFormula.Parse "curve((1+0.1*cos(3*t))*cos(t),(1+0.1*cos(3*t))*sin(t))"
          let square = polygon [ 0, 0; 1, 0; 1, 1; 0, 1 ]

          for first, second, error in
              [ container 0, container 1, 1e-14
                square, square.Scale 2.0, 1e-14
                container 3, (container 4).Translate(point 30.0 0.0), 1e-12
                container 2, container 3, 1e-13
                flat, container 3, 1e-13
                flat, flat.Scale 0.3, 1e-13
                Region.Spline (regular 7).Corners, container 4, 1e-13 ] do
              let sum = first.MinkowskiSum second

              for direction in List.init 50 (float >> polar 1.0) do
                  expectNear
                      error
                      $"the support of {first} + {second}"
                      (first.Support direction + second.Support direction)
                      (sum.Support direction)

          Expect.hasLength (square.MinkowskiSum square).Corners 4 "the corners when edges are parallel"
          expectRefusal "region" [ string lShape ] (fun () -> square.MinkowskiSum lShape)
      }

      test "a mirror image holds the mirror images of the points, and runs the right way round" {
          for region in
              [ lShape
                container 3
                (container 4).Translate(point 30.0 7.0)
                Region.Spline lShape.Corners
                twoDiscs 0.5 ] do
              let image = region.Mirror(Math.PI / 4.0)
              expectNear 1e-12 "the area" region.Area image.Area

              for x in Seq.concat (region.Sample 9) do
                  expectNear 1e-12 "the distance" 0.0 (image.SignedDistance(point x.X2 x.X1))
      }

      test "a region is star-shaped about the points that see all of it" {
          let wavy = RegionFormula.Parse "curve((1+0.3*cos(5*t))*cos(t),(1+0.3*cos(5*t))*sin(t))"

          Expect.equal
              [ for region, x1, x2 in
                    [ lShape, -0.1, -0.1
                      lShape, 0.0, 0.0
                      lShape, 0.1, -0.1
                      wavy, 0.1, 0.0
                      wavy, 1.0, 0.0
                      twoDiscs 0.5, 1.0, 0.0 ] -> region.IsStarShapedAbout(point x1 x2) ]
              [ true; true; false; true; false; false ]
              "the verdicts"
      } ]

[<Tests>]
let tests = testList "regions" (measures @ refusals @ operations)
