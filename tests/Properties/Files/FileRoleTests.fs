/// Each number in a file is used or accounted for, and a file with two readings is refused with the flag to give.
module FileRoleTests

open System
open System.IO
open System.Text
open Bernoulli
open Bernoulli.Reports
open Expecto
open RandomRegions

let private defaults = PointFileSettings.Default

let private readWith (settings: PointFileSettings) (lines: string list) =
    use stream = new MemoryStream(Encoding.UTF8.GetBytes(String.concat "\n" lines))
    RegionFile.ReadWith(stream, settings)

let private read = readWith defaults

let private rowsWith (delimiter: string) (points: Point list) =
    [ for each in points -> Require.show each.X1 + delimiter + Require.show each.X2 ]

let private rows = rowsWith " "

let private closed (points: Point list) = points @ [ points.Head ]

let private beside (delimiter: string) =
    List.map2 (fun left right -> left + delimiter + right)

/// The upper and the lower side of a cambered airfoil, each from the nose. They part at the tail by the gap.
let private sides (count: int) (gap: float) =
    let side (sign: float) =
        [ for i in 0 .. count - 1 do
              let x = Math.Round((1.0 - cos (Math.PI * float i / float (count - 1))) / 2.0, 5)
              point x (Math.Round(0.1 * x * (1.0 - x) + sign * (0.2 * sqrt x * (1.0 - x) + 0.5 * gap * x), 5) + 0.0) ]

    side 1.0, side -1.0

let private selig (upper: Point list, lower: Point list) = List.rev upper @ lower.Tail

let private airfoils =
    [ for count in [ 9; 40 ] do
          for gap in [ 0.0; 0.004; 0.04 ] -> sides count gap ]

let private upper, lower = sides 9 0.004
let private airfoil = selig (upper, lower)
let private left = [ point 3.0 0.0; point 0.0 0.0; point 0.0 3.0; point 3.0 3.0 ]
let private right = [ point 5.0 3.0; point 8.0 3.0; point 8.0 0.0; point 5.0 0.0 ]
let private squares = Region.Union(Region.Polygon left, Region.Polygon right)

let private expectRead (expected: Region) (omitted: OmissionKind list) (lines: string list) =
    let reading = read lines
    Expect.equal reading.Value expected $"%A{lines}"
    Expect.equal [ for each in reading.Omissions -> each.Kind ] omitted (string reading)

let private expectPolygon (points: Point list) = expectRead (Region.Polygon points)

/// The refusal names the values, and the settings that stand for its flag then give the region.
let private expectDoubt (values: string list) (settings: PointFileSettings) (expected: Region) (lines: string list) =
    expectRefusal "file" values (fun () -> read lines)
    Expect.equal (readWith settings lines).Value expected $"%A{lines}"

let private airfoilTests =
    [ test "a count and a reference point above an airfoil are no corners" {
          for each in airfoils do
              // The reference may be a point of the outline, such as the nose.
              for reference, outline in
                  [ "0.25   0", selig each; "0 0", selig each; "0.25 0", fst each @ List.rev (snd each) ] do
                  [ $"  {outline.Length + 1}  NumCoords  ! with 1 more for the reference"
                    "! x-y coordinate of airfoil reference"
                    reference
                    "! the shape"
                    yield! rowsWith "\t" outline ]
                  |> expectPolygon outline [ OmissionKind.Count; OmissionKind.Comment; OmissionKind.ReferencePoint ]
      }

      test "a point apart from an open outline is refused if nothing names it" {
          let region = Region.Polygon airfoil

          for gap in [ []; [ "" ]; [ "# outline" ] ] do
              expectDoubt
                  [ "line 1"; "--skip-rows 1" ]
                  (defaults.WithSkippedRows 1)
                  region
                  ("0.35 0" :: gap @ rows airfoil)

          rows airfoil @ [ "0.35 0" ]
          |> expectDoubt [ "line 18"; "--skip-rows 18-18" ] (defaults.WithSkippedRange(18, 18)) region

          let notched = point 0.35 0.0 :: airfoil

          rows notched
          |> expectDoubt [ "--layout outline" ] (defaults.WithLayout PointLayout.Outline) (Region.Polygon notched)
      }

      test "rows of counts and of bounds are told from points" {
          expectPolygon airfoil [ OmissionKind.Count ] ("17 2" :: rows airfoil)
          expectPolygon airfoil [ OmissionKind.Title ] ("Wing" :: "-2.0 3.0 -2.5 3.5" :: rows airfoil)
          expectRefusal "file" [ "line 1"; "17"; "\"20\"" ] (fun () -> read ("20 points" :: rows airfoil))
          expectRefusal "file" [ "line 1"; "18" ] (fun () -> read ("11. 9." :: rows upper @ rows lower))
      }

      test "two sides from the same end are one outline" {
          for first, second in airfoils do
              let expected = expectPolygon (selig (first, second))
              let counts = $"{first.Length}. {second.Length}."

              for gap in [ []; [ "" ] ] do
                  expected [] (rows first @ gap @ rows second)
                  expected [] (rows (List.rev first) @ gap @ rows (List.rev second))

                  expected
                      [ OmissionKind.Title; OmissionKind.Count ]
                      ("B 2" :: counts :: gap @ rows first @ gap @ rows second)

              expected [] (rows first @ rows second.Tail)
              expected [ OmissionKind.Separator ] (rows first @ "lower side" :: rows second)
              expected [] ("xu yu xl yl" :: beside " " (rows first) (rows second))
      }

      test "x with an upper and a lower y is read by its header or its flag" {
          let table = beside " " (rows upper) [ for each in lower -> Require.show each.X2 ]
          expectPolygon airfoil [] ("x y_upper y_lower" :: table)
          expectNear 1e-12 "a flat side" 3.0 (read [ "x top bottom"; "0 0 -1"; "1 1 -1"; "2 0 -1" ]).Value.Area
          expectDoubt [ "--columns 1,2,3" ] (defaults.WithColumns("1", "2", "3")) (Region.Polygon airfoil) table
      }

      test "notes below the points are left out, and a damaged point is not" {
          for notes in [ [ ""; "Thickness: 14,0 %"; "3.5 % camber" ]; [ "See p. 12, 14"; "12 03 1998 changed" ] ] do
              expectPolygon airfoil [ OmissionKind.Note ] (rows airfoil @ notes)

          for damaged in [ "0.99"; "0.99 None"; "0.99 ....."; "0.99 O.1"; "0.99-0.01" ] do
              expectRefusal "file" [ "line 18" ] (fun () -> read (rows airfoil @ [ damaged ]))
              expectRefusal "file" [ "line 1" ] (fun () -> read (damaged :: rows airfoil))

          rows (closed airfoil) @ [ "Lift"; "2 0.2"; "4 0.5"; "6 0.6" ]
          |> expectDoubt [ "--skip-rows 19-" ] (defaults.WithSkippedRange(19, Int32.MaxValue)) (Region.Polygon airfoil)
      } ]

let private pieceTests =
    [ test "a column that may part the pieces is refused unless only they make a region" {
          let labelled (second: Point list) =
              "X,Y,Z,ID" :: beside "," (rowsWith "," (left @ second)) [ for i in 0..7 -> $"10,{1 + i / 4}" ]

          expectDoubt
              [ "line 6"; "\"ID\""; "--piece-column 4" ]
              (defaults.WithPieceColumn "id")
              squares
              (labelled right)

          expectRead squares [ OmissionKind.Constant ] (labelled (List.rev right))

          "n;x;y" :: beside ";" [ for i in 0..7 -> string (i % 4) ] (rowsWith ";" (left @ right))
          |> expectDoubt [ "--piece-column 1" ] (defaults.WithPieceColumn "1") squares
      }

      test "lines between the pieces" {
          expectRead squares [ OmissionKind.Count ] ("4" :: rows left @ "4" :: rows right)
          expectRead squares [ OmissionKind.Count ] ("5 1" :: rows (closed left) @ "5 1" :: rows (closed right))
          expectRead squares [ OmissionKind.Separator ] (rows left @ "999 999" :: rows right)

          for line in [ "NaN NaN"; "second ring" ] do
              expectRead squares [ OmissionKind.Separator ] (rows (closed left) @ line :: rows (closed right))

              rows left @ line :: rows right
              |> expectDoubt [ "line 5"; "--layout pieces" ] (defaults.WithLayout PointLayout.Pieces) squares
      }

      test "two outlines side by side are both read, or refused" {
          let table = beside "," (rowsWith "," left) (rowsWith "," right)
          expectRead squares [] ("x1,y1,x2,y2" :: table)
          let both = defaults.WithColumns("1", "2", "3", "4")
          expectDoubt [ "line 1"; "--columns 1,2,3,4" ] both squares ("x,y,x,y" :: table)
          let shifted = [ for each in airfoil -> each + point 0.0 1.0 ]

          beside " " (rows airfoil) (rows shifted)
          |> expectDoubt [ "--columns 1,2,3,4" ] both (Region.Union(Region.Polygon airfoil, Region.Polygon shifted))

          "x1,y1,x2,y2" :: beside "," (rowsWith "," left[..2]) (rowsWith "," left[1..])
          |> expectPolygon left [ OmissionKind.EdgeEnd; OmissionKind.EdgeEnd ]
      }

      test "a last point that overshoots the first by rounding closes the outline" {
          let ring =
              [ for i in 0..11 -> point (2.0 * cos (Math.Tau * float i / 12.0)) (sin (Math.Tau * float i / 12.0)) ]

          expectPolygon ring [ OmissionKind.ClosingPoint ] (rows ring @ [ "2 1.7e-7" ])
      }

      test "true polygons are read as they stand" {
          let arc (from: float) =
              [ for i in 0..40 do
                    let angle = from + (Math.Tau - 2.0 * from) * float i / 40.0
                    point (cos angle) (sin angle) ]

          for corners in [ point 0.0 0.0 :: arc 0.3; point 5.0 0.0 :: arc 1.4; airfoil; left ] do
              for turn in 0 .. min 5 (corners.Length - 1) do
                  let listed = corners[turn..] @ corners[.. turn - 1]
                  expectPolygon corners [] (rows listed)
                  expectPolygon corners [] (rows listed[..2] @ "" :: rows listed[3..])

          expectPolygon left [] [ "P = [3, 0;"; "0, 0;"; "0, 3;"; "3, 3];" ]
          expectPolygon left [] [ "array([[3., 0.],"; "  [0., 0.],"; "  [0., 3.],"; "  [3., 3.]])" ]
      } ]

let private geometryTests =
    let triangle = RegionFormula.Parse "POLYGON((0 0,4 0,4 3))"

    [ test "every kind of well-known text is read, alone or in a table" {
          for text in
              [ "LINEARRING (0 0, 4 0, 4 3, 0 0)"
                "TRIANGLE((0 0,4 0,4 3,0 0))"
                "POLYGONM((0 0 1,4 0 1,4 3 1))"
                "POLYGON((0 0 1 2,4 0 1 2,4 3 1 2))"
                "MULTIPOLYGON(EMPTY,((0 0,4 0,4 3)))"
                "TIN(((0 0,4 0,4 3,0 0)))"
                "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(1 0,0 1,-1 0),(-1 0,1 0)))" ] do
              let other = "POLYGON((9 0,10 0,9 1))"
              Expect.equal (read [ text ]).Value (RegionFormula.Parse text) text

              Expect.equal
                  (read [ "id,wkt"; $"1,\"{other}\""; $"2,\"{text}\"" ]).Value
                  (RegionFormula.Parse $"{other}|{text}")
                  text
      }

      test "spellings of any kind are read, and one with a mistake is not dropped" {
          let spellings = [ "stadium(1,0.5)"; "offset(POLYGON((5 0,6 0,5 1)),0.1)"; "regular-polygon(5,1,0,9)" ]

          expectRead
              (RegionFormula.Parse(String.concat "|" spellings))
              [ OmissionKind.Title ]
              ("Sum (of 3)" :: spellings)

          for wrong in [ "dsic(1,9,9)"; "hul(POLYGON((9 0,10 0,9 1)))"; "9 9"; "2,POLYGN((9 0,10 0,9 1))" ] do
              expectRefusal "file" [ "line 1" ] (fun () -> read [ wrong; "POLYGON((0 0,4 0,4 3))" ])
      }

      test "a first row that has lost its point or its shape is no title" {
          for lines in [ ",0" :: rowsWith "," left; "about 2,0" :: rowsWith "," left ] do
              expectRefusal "file" [ "line 1"; "x1" ] (fun () -> read lines)

          expectRefusal "file" [ "line 2"; "\"lost\"" ] (fun () ->
              read [ "id;wkt"; "1;lost"; "2;POLYGON((0 0,4 0,4 3))" ])
      }

      test "a layer of vertices is parted by its attributes" {
          "WKT,fid" :: List.mapi (fun i row -> $"POINT ({row}),{i / 4}") (rows (left @ right))
          |> expectDoubt [ "line 6"; "--piece-column 2" ] (defaults.WithPieceColumn "fid") squares
      }

      test "GeoJSON may hold whatever its standard allows" {
          let polygon = """ "type":"Polygon","coordinates":[[[0,0],[4,0],[4,3],[0,0]]] """

          for members in [ "\"\\ud800\":1"; "\"formatVersion\":1"; "\"name\":\"a\u2028b\"" ] do
              expectRead triangle [] [ $"{{{members},{polygon}}}" ]

          [ $"{{\"geometries\":[{{{polygon}}},{{\"type\":\"Polygon\",\"coordinates\":[]}}]}}" ]
          |> expectRead triangle [ OmissionKind.EmptyGeometry ]
      }

      test "a foreign format is named" {
          for name, text in
              [ "gmsh", "h = 0.1;\nPoint(1) = {0, 0, 0, h};\nPoint(2) = {4, 0, 0, h};"
                "DXF", "  0\r\nSECTION\r\n  2\r\nENTITIES\r\n"
                "OBJ", "v 0 0 0\nv 4 0 0\nv 4 3 0\nf 1 2 3"
                "MATLAB", "   1.0e+03 *\n0 0\n4 0\n4 3"
                "OpenFAST", "1 NumTabs\n3 NumAlf\n-9 -0.5 0.1\n0 0.2 0.01\n9 1.1 0.1" ] do
              expectRefusal "file" [ name ] (fun () -> read [ text ])

          [ "3 2 0 0"; "1 0 0"; "2 4 0"; "3 4 3"; "3 0"; "1 1 2"; "2 2 3"; "3 3 1"; "0" ]
          |> expectDoubt
              [ "Triangle"; "--skip-rows 1-1,5- --columns 2,3" ]
              (defaults.WithSkippedRows(1).WithSkippedRange(5, Int32.MaxValue).WithColumns("2", "3"))
              triangle
      } ]

let private settingsTests =
    [ test "the account says what was read and what was left out" {
          let reading = read [ "Plot 7"; "n,x,y,z"; "1,0,0,5"; "2,4,0,5"; "# a"; "# b"; "3,4,3,5" ]
          Expect.equal reading.PointCount 3 "the points"
          Expect.sequenceEqual reading.Omissions[1].Lines [ 5; 6 ] "the comments"

          Expect.equal
              (string reading)
              ("The input gives 1 piece of area 6, from 3 points in columns 2 and 3. Left out: line 1 (title); "
               + "lines 5-6 (comment); column 1 \"n\" (index or parameter); column 4 \"z\" (constant).")
              "the sentence"
      }

      test "a point at either end is no title or note, however it is spelt" {
          for first, last, named in
              [ "sqrt(3) pi/4", "1 2", "decimal number"
                "-1 1", "-1/2 1/2", "decimal number"
                "self.pts = [(-1, 0.5),", "1 2", "line of its own"
                "P = 2*[-1 0.5", "1 2", "line of its own"
                "-1 1", "and (1, 2)]).T", "line of its own" ] do
              expectRefusal "file" [ named ] (fun () -> read [ first; "0 0"; "2 0"; "3 1"; "2 2"; last ])

          expectPolygon left [] [ "{{3, 0.*^-3},"; "{0, 0},"; "{0, 30.*^-1},"; "{3, 3}}" ]
      }

      test "a header gives the order of a complex number's parts, and decimal commas are accounted for" {
          let triangle = [ point 0.0 0.0; point 4.0 0.0; point 4.0 3.5 ]

          for header in [ "Im;Re"; "z;x" ] do
              let lines = [ header; "0;0"; "0;4"; "3,5;4" ]
              expectPolygon triangle [] lines
              Expect.stringContains (string (read lines)) "with decimal commas" "the account"
      }

      test "the decimal mark settles thousands" {
          [ "0\t0"; "4,000\t0"; "4,000\t3" ]
          |> expectDoubt
              [ "--decimal-mark comma" ]
              (defaults.WithDecimalMark DecimalMark.Comma)
              (RegionFormula.Parse "POLYGON((0 0,4 0,4 3))")
      }

      test "settings are values, and those that cannot apply are refused" {
          let settings () =
              defaults.WithColumns("a", "b").WithSkippedRows 2

          Expect.equal (settings ()) (defaults.WithSkippedRange(2, 2).WithSkippedRows(1).WithColumns("a", "b")) "equal"
          Expect.notEqual (settings ()) (defaults.WithSkippedRows 2) "unequal"
          expectRefusal "columns" [ "\"x\"" ] (fun () -> defaults.WithColumns "x")
          expectRefusal "skip-rows" [ "-1" ] (fun () -> defaults.WithSkippedRows -1)
          let table = "u v" :: rows left
          expectRefusal "file" [ "\"w\""; "\"u\", \"v\"" ] (fun () -> readWith (defaults.WithColumns("u", "w")) table)
          expectRefusal "file" [ "--columns" ] (fun () -> readWith (defaults.WithColumns("1", "2")) [ "disc(1)" ])
      } ]

[<Tests>]
let tests = testList "roles in point files" (airfoilTests @ pieceTests @ geometryTests @ settingsTests)
