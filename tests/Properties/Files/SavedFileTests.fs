/// Points and regions as other programs save them.
module SavedFileTests

open System.IO
open System.Text
open Bernoulli
open Bernoulli.Reports
open Expecto
open RandomRegions

let private corners = [ point 0.0 -1250.5; point 2000.25 0.0; point 950.0 30.0; point 0.0 1250.5 ]

let private readBoth (bytes: byte[]) =
    use forPoints = new MemoryStream(bytes)
    use forRegion = new MemoryStream(bytes)
    List.ofSeq (PointFile.Read forPoints), RegionFile.Read forRegion

let private expectCorners (name: string) (bytes: byte[]) =
    Expect.equal (readBoth bytes) (corners, Region.Polygon corners) name

let private region (text: string) =
    use stream = new MemoryStream(Encoding.UTF8.GetBytes text)
    RegionFile.Read stream

let private rows (row: int -> string -> string -> string) =
    corners
    |> List.mapi (fun i each -> row i (Require.show each.X1) (Require.show each.X2))
    |> String.concat "\n"

let private plain = rows (fun _ x y -> $"{x},{y}")

let private following (index: int) =
    (plain.Split '\n')[(index + 1) % corners.Length]

let private ring = (rows (fun _ x y -> $"{x} {y}")).Replace('\n', ',')

let private positions = "[" + (rows (fun _ x y -> $"[{x},{y},7]")).Replace("\n", ",") + "]"

[<Tests>]
let tests =
    testList
        "files as people save them"
        [ test "other encodings" {
              expectCorners "Windows-1252" (Encoding.Latin1.GetBytes("Größe\n" + rows (fun _ x y -> $"{x};{y}\u00A0")))

              for encoding in [ Encoding.Unicode; Encoding.BigEndianUnicode; Encoding.UTF32 ] do
                  expectCorners encoding.WebName (encoding.GetBytes("自由境界の一覧、最終版\n" + plain))
          }

          for name, text in
              [ "quotes after a tab", rows (fun _ x y -> $"\"{x}\",\t\"{y}\"")
                "ParaView",
                "\"u\",\"Points:0\",\"Points:1\",\"Points:2\"\n" + rows (fun i x y -> $"0.{i * 7 % 5},{x},{y},0")
                "vertices of a GIS", "FID;LAT;LON;AREA\n" + rows (fun i x y -> $"{i};{y};{x};3.{i * i % 3}")
                "points as well-known text", "WKT,id\n" + rows (fun i x y -> $"\"Point Z ({x} {y} 3)\",{i}")
                "a line as well-known text",
                $"My survey (2024)\n# was POLYGON((0 0,1 0,0 1))\n1,\"linestring ({ring})\""
                "GeoJSON",
                $$"""{"features":[{"geometry":null},{"geometry":{"coordinates":{{positions}},"type":"LineString"} }]}"""
                "remarks with numbers", rows (fun i x y -> $"run {i * 7 % 5}\t{x}\t{y}")
                "a list of Python", "[" + rows (fun _ x y -> $"({x}, {y}),") + "\n]"
                "a list on one line", "[" + (rows (fun _ x y -> $"[{x}, {y}]")).Replace("\n", ", ") + "]"
                "a list of edges", "x1,y1,x2,y2\n" + rows (fun i x y -> $"{x},{y},{following i}")
                "a rule of a saved comment", "#####,,\n### 2 runs\n" + plain
                "a list of Mathematica", rows (fun _ x y -> $"{{{x}, {y}}},")
                "Grace in a chat", "```\n@type xy\n" + rows (fun _ x y -> $"{x} {y}") + "\n&\n```"
                "a constant first column", rows (fun _ x y -> $"0.5 {x} {y}")
                "thousands", "0\t-1,250.5\n2,000.25\t0\n950\t30\n０\t1,250.5"
                "European thousands", "0;1.250,5-\n2\u00A0000,25;0\n950;30\n0;1.250,5"
                "an accountant's minus", plain.Replace("-1250.5", "(1250.5)") ] do
              test name { expectCorners name (Encoding.UTF8.GetBytes text) }

          test "a label is found beside row numbers that the header leaves out" {
              let text = "x,y,curve\n" + rows (fun i x y -> $"{i},{x},{y},1") + "\n4,-9,0,2\n5,-8,0,2\n6,-9,1,2"
              Expect.hasLength (region text).Pieces 2 "the pieces"
          }

          test "what a caller's stream throws reaches the caller" {
              use broken =
                  { new MemoryStream() with
                      member _.Read(_: byte[], _: int, _: int) : int = raise (IOException "unplugged") }

              Expect.throwsT<IOException> (fun () -> PointFile.Read broken |> ignore<obj>) "the fault"
          }

          test "regions of a GIS, in space and by name" {
              let piece, other = Region.Polygon corners, RegionFormula.Parse "POLYGON((-9 0,-8 0,-9 1))"

              for text in
                  [ $"WKT;name\n\"MultiPolygon ((({ring})))\";a\n\n\"POLYGON ((-9 0,-8 0,-9 1,-9 0))\";b"
                    $$"""{"type":"MultiPolygon","coordinates":[[{{positions}}],[[[-9,0],[-8,0],[-9,1]]]]}"""
                    "x,y,vertex_part\n" + rows (fun _ x y -> $"{x},{y},0") + "\n-9,0,1\n-8,0,1\n-9,1,1" ] do
                  Expect.equal (region text) (Region.Union(piece, other)) text

              for header in [ "Points_0,Points_1,Points_2"; "name,x2,x3" ] do
                  Expect.equal (region ($"{header}\n" + rows (fun _ x y -> $"0,{x},{y}"))) piece header

              Expect.equal (region (rows (fun i x y -> $"{i} {x} {y}") + "\n0 0 -1250.5")) piece "a closing index"
              Expect.equal (region ("x,y,z\n" + rows (fun i x y -> $"{x},{i % 2}e-7,{y}"))) piece "rounding noise"
              expectNear 1e-12 "blank rows in one piece" 3.0 (region "0 0\n2 0\n2 1\n\n\n1 1\n1 2\n0 2").Area
              Expect.equal (region $"Circle (r = 1)\n{plain}") piece "a title"
              Expect.hasLength (region "Two discs\n# far apart\ndisc(1)\ndisc(1,5,0)\n").Pieces 2 "spellings"
          }

          test "what is ambiguous, damaged or foreign is refused with its place or its format" {
              for text, values in
                  [ "0\t-1,250\n2,000\t0\n950\t30\n0\t1,250", [ "line 1" ]
                    "0;-1.250\n2.000;0\n950;30\n0;1.250", [ "line 1" ]
                    "0,(1.5)\n2.5,0\n-1,1.5", [ "line 1" ]
                    "u,a,b\n" + rows (fun i x y -> $"0.{i * 7 % 5},{x},{y}"), [ "line 1"; "\"u\", \"a\", \"b\"" ]
                    "x1,curve\n0.5,1\n2,1\n1,1\n5,2\n6,2", [ "line 1"; "\"x1\"" ]
                    "x\ty\tu\tnote\n0\t0\t7\ta 1\n\t1\t5\ta 2\n1\t1\t6\ta 3\n1\t0\t2\ta 4", [ "line 3"; "x1" ]
                    "x,y\n0,0\n4,0\n########,2\n3,3\n1,2", [ "line 4"; "########" ]
                    "0 0\n4 0\n########  2\n3 3\n1 2", [ "line 3"; "########" ]
                    "#N/A,0\n" + plain, [ "line 1"; "#N/A" ]
                    "7 0.5 0\n3 4 0\n9 5 2\n1 3 3", [ "x,y,z" ]
                    "Points:0,Points:1,Points:2\n0,0,0\n2,0,0\n2,0.7,0.7\n0,0.7,0.7", []
                    "0 0\n1 0\n1 1\n0 1\n\n\n0 3\n-1 3\n-1 2", [ "line 7" ]
                    "X;Y;fid\n0;0;1\n1;0;1\n1;1;1\n0;1;1\n0;3;2\n-1;3;2\n-1;2;2", [ "line 6" ]
                    "theta,r\n0,1\n2,1.5\n4,1", [ "line 1" ]
                    "0.5 1 1 0.5\n0 0 1 1\n0 0 0 0", [ "x,y,z" ]
                    "name,x,y\na,0,0\nb,4,0\nc,2,3.5\nMean,2,1.2", [ "line 5"; "Mean" ]
                    "2.5,\n" + plain, [ "line 1"; "x2" ]
                    $"POLYGON(({ring}))\nPOLYGN((-9 0,-8 0,-9 1))", [ "POLYGN" ]
                    $"a,\"POLYGON(({ring}),(5 0,6 0,5 1))\"", [ "(5, 0)" ]
                    $$"""{"type":"Polygon","coordinates":[{{positions}},{{positions}}]}""", [ "(0, -1250.5)" ]
                    """{"type":"Polygon","coordinates":[[[0,0],[1,null]]]}""", [ "coordinates[0][1][1]" ]
                    "PK\003\004\020\000\000\000\008\000", [ "ZIP" ]
                    "\000\000'\n\000\000\000\000", [ "shapefile" ]
                    "# vtk DataFile Version 3.0\n0 0 0\n1 0 0\n0 1 0", [ "VTK" ]
                    plain + "\000\000\000", []
                    "\n", [] ] do
                  expectRefusal "file" values (fun () -> region text)
          } ]
