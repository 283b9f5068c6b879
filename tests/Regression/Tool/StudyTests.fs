/// Orders of convergence: of other codes by check, and in ε by sweep.
module StudyTests

open System
open System.IO
open System.IO.Compression
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

let private ring = RingProblem.Exterior(Region.Disc 1.0).WithFlux(1.0 / (2.0 * log 2.0))

let private ringFlags = $"--exterior disc(1) --flux {Numbers.Full ring.Flux.constant} --quiet"

/// The solution has the radius 2.
let private exactAt (x: Point) = 1.0 - Math.Log2 x.Norm

let private polar (radius: float) (turns: float) =
    radius * { X1 = Double.CosPi(2.0 * (turns % 1.0)); X2 = Double.SinPi(2.0 * (turns % 1.0)) }

/// Cells with so many nodes in n layers, each with nodes of its own, and the values of u there.
let meshOf (nodes: int) (n: int) =
    let patterns =
        match nodes with
        | 3 -> [ [ 0, 0; 2, 0; 2, 2 ]; [ 0, 0; 0, 2; 2, 2 ] ]
        | 4 -> [ [ 0, 0; 2, 0; 2, 2; 0, 2 ] ]
        | _ -> [ [ 0, 0; 2, 0; 2, 2; 1, 0; 2, 1; 1, 1 ]; [ 0, 0; 0, 2; 2, 2; 0, 1; 1, 2; 1, 1 ] ]

    let points =
        [| for i, j in List.allPairs [ 0 .. n - 1 ] [ 0 .. 12 * n - 1 ] do
               for di, dj in List.concat patterns ->
                   polar (1.0 + float (2 * i + di) / float (2 * n)) (float (2 * j + dj) / float (24 * n)) |]

    points, Array.chunkBySize nodes [| 0 .. points.Length - 1 |], Array.map exactAt points

/// The file of such a mesh, in the format ascii, binary or zlib.
let vtuOf (format: string) (points: Point[], cells: int[][], values: float[]) =
    let array (name: string) (numbers: float[]) =
        let bytes = numbers |> Array.collect BitConverter.GetBytes

        let header (sizes: int list) =
            Convert.ToBase64String(sizes |> Array.ofList |> Array.collect BitConverter.GetBytes)

        use packed = new MemoryStream()
        using (new ZLibStream(packed, CompressionLevel.Fastest, true)) _.Write(bytes)

        let text =
            match format with
            | "ascii" -> String.Join(' ', numbers |> Array.map Require.show)
            | "binary" -> header [ bytes.Length ] + Convert.ToBase64String bytes
            | _ -> header [ 1; bytes.Length; 0; int packed.Length ] + Convert.ToBase64String(packed.ToArray())

        $"""<DataArray type="Float64" Name="{name}" format="{format.Replace("zlib", "binary")}">{text}</DataArray>"""

    let kind = Map [ 3, 5.0; 4, 9.0; 6, 22.0 ]

    let compressor = if format = "zlib" then "compressor='vtkZLibDataCompressor'" else ""

    $"""<VTKFile type="UnstructuredGrid" {compressor}><UnstructuredGrid><Piece>
    <Points>{array "x" (points |> Array.collect (fun x -> [| x.X1; x.X2; 0.0 |]))}</Points><Cells>
    {array "connectivity" (cells |> Array.collect (Array.map float))}
    {array "offsets" (cells |> Array.mapi (fun k cell -> float ((k + 1) * cell.Length)))}
    {array "types" (cells |> Array.map (fun cell -> kind[cell.Length]))}</Cells>
    <PointData>{array "solution" values}</PointData></Piece></UnstructuredGrid></VTKFile>"""

let private column (name: string) (table: string) =
    let rows = lines table |> Array.map _.Split(',')
    [ for row in Array.tail rows -> row[Array.IndexOf(rows[0], name)] ]

let private lastOf (name: string) (table: string) = float (List.last (column name table))

let private saved (path: string -> string) (texts: string list) =
    texts
    |> List.mapi (fun k text ->
        File.WriteAllText(path $"level{k}", text)
        path $"level{k}")

let private checks =
    [ test "curves that are off by a known power of h give that order, in every problem" {
          let wall = Exact.Of(Problem.Paper).Shape
          let hole = RingProblem.Interior(Region.Ellipse(1.5, 1.0)).WithFlux 3.0

          let unstable =
              RingSolver.Solve(hole, RingSettings.Default.WithTolerance(1e-11).WithBranch RingBranch.Hyperbolic).Shape

          for seed in seedsOr [ 1..3 ] do
              let random = scrambled seed
              let power, waves = random.Between(0.7, 4.0), float (random.Next(1, 4))

              let offset (n: int) (t: float) =
                  0.02 * (30.0 / float n) ** power * Double.SinPi(2.0 * waves * t)

              let onWall n =
                  Shape.FromPoints
                      [ for t in List.init (n + 1) (fun k -> float k / float n) ->
                            wall.PointAt t + (0.3 * offset n t * Double.SinPi t ** 4.0) * wall.NormalAt t ]

              let around (curve: Region) (size: float) n =
                  Region.Polygon
                      [ for t in List.init n (fun k -> float k / float n) do
                            let foot = curve.Nearest(polar (0.6 * curve.Diameter) t)
                            foot + (size * offset n t) * curve.NormalAt foot ]

              let counts = [ 60; 120; 240 ]

              for study in
                  [ ConvergenceStudy.Of(Problem.Paper, [ for n in counts -> Approximation.Of(onWall n) ])
                    ConvergenceStudy.Of(ring, [ for n in counts -> Approximation.Of(around (Region.Disc 2.0) 1.0 n) ])
                    ConvergenceStudy.Of(hole, [ for n in counts -> Approximation.Of(around unstable 0.3 n) ]) ] do
                  for level in Seq.tail study.Levels do
                      expectNear 0.05 $"the order in {study}" power (nonNull level.PointDistance).Order.Value.Value
      }

      for nodes, format, order in [ 3, "ascii", 1.0; 4, "binary", 1.0; 6, "zlib", 2.0 ] do
          testInFolder $"interpolants on cells of {nodes} nodes, in {format}, have the orders of theory" (fun path ->
              let files = saved path [ for n in [ 2; 4; 8 ] -> vtuOf format (meshOf nodes n) ]
              let table = (run 0 $"check {ringFlags} --out" (path "out" :: files)).Output

              for name, expected in [ "l2Order", order + 1.0; "h1Order", order; "distanceOrder", 2.0 ] do
                  expectNear 0.05 name expected (lastOf name table)

              Expect.equal (File.ReadAllText(path "out/orders.csv")) table "the saved table"
              Expect.stringContains (File.ReadAllText(path "out/orders.svg")) "Hausdorff, order 2.0" "the figure")

      testInFolder "a table of samples gives the norms of a known error" (fun path ->
          let table (h: float) =
              [ "# x y weight u ux uy"
                for x in List.init 50 (fun k -> polar (0.995 + 1.01 * float k / 49.0) (0.37 * float k)) do
                    let slope = x / (-x.Dot x * log 2.0)

                    String.Join(
                        ' ',
                        List.map
                            Require.show
                            [ x.X1; x.X2; 0.18; exactAt x + h ** 3.0; slope.X1 + 3.0 * h; slope.X2 - 4.0 * h ]
                    ) ]
              |> String.concat "\n"

          let files = saved path [ table 0.2; table 0.1 ]
          let printed = (run 0 $"check {ringFlags} --sizes 1/5,0.1" files).Output

          for name, expected in [ "l2", 3e-3; "h1", 1.5; "l2Order", 3.0; "h1Order", 1.0 ] do
              expectNear 1e-5 name expected (lastOf name printed)

          let guessed = run 0 $"check {ringFlags} --json" files
          Expect.stringContains guessed.Error "--sizes" "equal meshes are noted"
          Expect.isNull ((at "levels" guessed.Output).[1] |> nonNull).["l2Order"] "and have no order")

      testInFolder
          "on the wall our own display mesh is measured, and errors at the reference's level have no order"
          (fun path ->
              run 0 "solve -a 0.5 --tolerance 1e-12 --quiet --out" [ path "run" ] |> ignore<Printed>
              let both = [ path "run/result.json"; path "run/result.json" ]
              Expect.equal (column "distanceOrder" (run 0 "check --sizes 2,1" both).Output) [ ""; "" ] "the orders"
              let table = (run 0 "check -a 0.5 --quiet" [ path "run/fields.vtu" ]).Output
              expectBelow 1e-10 "the error of its points" (lastOf "pointDistance" table)
              expectBelow 1e-3 "that of linear interpolation" (lastOf "l2" table))

      testInFolder "what cannot be measured fails, and bad input is refused" (fun path ->
          let far = "x1,x2,weight,u\n3,0,9,0"
          let printed = run 1 $"check {ringFlags}" (saved path [ far ])
          Expect.equal (column "l2" printed.Output) [ "" ] "no error is made up"
          Expect.stringContains printed.Error "(3, 0)" "the point"

          let half = run 1 $"check {ringFlags}" (saved path [ "x1,x2,weight,u\n1.5,0,4.7,0" ])
          expectNamed [ "4.7"; "9.42478" ] half.Error

          let noSolution =
              run 1 "check --interior disc(1) --flux 1 --quiet" (saved path [ "x1,x2,weight,u\n0.9,0,1,0" ])

          Expect.stringContains noSolution.Error "no-solution" "the reason"

          let two = saved path [ far; far ]
          expectBadInput [ "--sizes"; "2" ] $"check {ringFlags} --sizes 1" two
          expectBadInput [ "--tolerance" ] $"check {ringFlags} --tolerance 1e-3" two
          expectBadInput [ "line 3" ] $"check {ringFlags}" (saved path [ far + "\n1.5,0,1,nan" ])
          let mesh = vtuOf "ascii" (meshOf 3 1)

          expectBadInput
              [ "appended"; "ASCII" ]
              $"check {ringFlags}"
              (saved path [ mesh.Replace("</VTKFile>", "<AppendedData/></VTKFile>") ])

          expectBadInput [ "type 10" ] $"check {ringFlags}" (saved path [ mesh.Replace(">5 5", ">10 5") ])

          Expect.stringContains
              (ConvergenceStudy.Of(ring, [ Approximation.Of(Region.Disc 2.0).WithName "=1+1" ])).Csv
              "\n'=1+1,"
              "a name stays text") ]

let private sweeps =
    [ testInFolder "a sweep over ε gives the least J, the distance and their orders" (fun path ->
          let table =
              (run
                  0
                  "sweep -a 0.129 --over epsilon --from 0.1 --to 0.025 --count 2 --degree 20 --quiet --out"
                  [ path "out" ])
                  .Output

          for name in [ "objective"; "distance" ] do
              let values = column name table |> List.map float

              expectNear
                  1e-12
                  $"the order of the {name}"
                  (Math.Log(values[0] / values[1], 4.0))
                  (lastOf (name + "Order") table)

              expectBelow (lastOf (name + "Order") table) "its error" (lastOf (name + "OrderError") table)

          expectNear
              (lastOf "objectiveError" table + 2e-5)
              "the least J at ε = 0.1"
              7.62e-4
              (float (column "objective" table).Head)

          Expect.stringContains (File.ReadAllText(path "out/sweep-epsilon.svg")) "least J, order" "the figure")

      test "only the Robin wall has such a sweep" {
          let line = "sweep --over epsilon --from 0.1 --to 0.01 --count 2"
          expectBadInput [ "robin" ] $"{line} -a 1 --wall dirichlet" []
          expectBadInput [ "--epsilon" ] $"{line} -a 1 --epsilon 0.1" []
          expectBadInput [ "exterior"; "epsilon" ] $"{line} --exterior disc(1)" []
      } ]

[<Tests>]
let tests = slowList "orders of convergence" (checks @ sweeps)
