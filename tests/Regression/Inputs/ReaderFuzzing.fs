/// Damaged text and files must give a sound value or a clear refusal.
module ReaderFuzzing

open System
open System.IO
open System.Text
open Bernoulli
open Bernoulli.Reports
open Bernoulli.Verification
open Expecto
open Mutations
open Tally

let private fluxes =
    [ "1 + 0.5*x2"
      "2*exp(-x1^2)/(1+hypot(x1,x2))"
      @"Q(x,y) = \frac{1}{2} + \sin^2\left(\pi x\right)\cdot|y|"
      "lambda x, y: np.maximum(1, 3**-x) + math.atan2(y, 2)"
      "@(x,y) 1.5e-1 .* x.^2 + √2 − cos 2y;" ]

let private regions =
    [ "disc(1,0.5,-2)"
      "ellipse(2,1,0,0.5) | disc(0.5,4,0)"
      "curve((1+0.2*cos(3*t))*cos(t),(1+0.2*cos(3*t))*sin(t))"
      "POLYGON((0 0,2 0,2 1,1 1,1 2,0 2,0 0))"
      "SRID=4326;MULTIPOLYGON Z(((0 0 1,1 0 1,0 1 1,0 0 1)),((2 2 1,3 2 1,2 3 1,2 2 1)))"
      "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(1 0,0 1,-1 0),(-1 0,0 -0.5,1 0)))"
      "MULTISURFACE(CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0)),((3 0,4 0,3 1,3 0)))"
      "CURVEPOLYGON(COMPOUNDCURVE(CHEBYSHEVSTRING(1 0,0 -0.4,0.05 0,-1 0),(-1 0,1 0)))"
      "stadium(2,0.5) | sector(1,2,4,0) | lens(2,1,0,3)"
      "offset(rounded(regular-polygon(5,1),0.2),-0.3)"
      "sum(hull(reuleaux(3,1) | disc(0.2,2,0)),rectangle(1,0.5))" ]

let private cases =
    [ "exterior of ellipse(2,1), flux 1+0.1*x1, boundary value 2+0.5*sin(x2); 0.25"
      "interior of stadium(1,0.5), volume 0.8; 1e-3" ]

let private outlines =
    [ "wing\n3. 3.\n\n0 0\n0.5 0.1\n1 0.01\n\n0 0\n0.5 -0.1\n1 -0.01\nend of data"
      "x,y_upper,y_lower\n0,0,0\n0.3,0.1,-0.1\n0.7,0.1,-0.05\n1,0,0"
      "5 NumCoords\n! reference\n0.25 0\n! points\n1 0\n0.5 0.1\n0 0\n0.5 -0.1"
      "ID x1 y1 x2 y2\n1 0 0 2 0\n1 2 0 1 1.5\n1 1 1.5 0 0" ]

let private drawSettings (random: Random) =
    let usual = PointFileSettings.Default

    match random.Next 9 with
    | 0 -> usual.WithColumns [| for _ in 1 .. random.Next(2, 5) -> random.Pick [ "1"; "2"; "3"; "4"; "x"; "y" ] |]
    | 1 -> usual.WithSkippedRows(random.Next 5)
    | 2 -> usual.WithSkippedRange(random.Next(1, 4), random.Next(3, 7))
    | 3 -> usual.WithPieceColumn(random.Pick [ "1"; "3"; "ID"; "curve" ])
    | 4 -> usual.WithLayout(random.Pick [ PointLayout.Outline; PointLayout.Sides; PointLayout.Pieces ])
    | 5 -> usual.WithDecimalMark(random.Pick [ DecimalMark.Point; DecimalMark.Comma ])
    | 6 -> usual.WithJoining Joining.Smooth
    | _ -> usual

let private tables =
    [ "x1,x2\n0,-1.5\n0.4,-1\n0.5,0\n0.4,1\n0,1.5\n"
      "Run 3\r\nn;X (m);Y (m);curve\r\n1;0;0;a\r\n2;2,5;0;a\r\n3;1;1,5;a\r\n4;5;5;b\r\n5;6;5;b\r\n6;5;7;b"
      "# saved today\n 0.0D+00 -1.5D+00 7\n 5.0D-01 0.0 7\n 0.0 1.5 7\n"
      "\"u\"\t\"Points:0\"\t\"Points:1\"\n0.1\t0\t-1,250.5\n0.7\t2,000.25\t0\n0.3\t0\t1,250.5"
      "[(0, -1.5), (0.5, 0), (0.4, 1), (0, 1.5)]"
      "WKT,id\n\"LINESTRING (0 -1,1 0,0.5 0.8,0 1)\",1"
      """{"features":[{"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0.5,2],[0,0]]]}}]}""" ]

let private fields =
    [ "# x y weight u ux uy\n1.5 0 0.25 0.4 -1 0\n0 1.2 0.5 0.7 0 -1.2\n"
      "x1;x2;weight;u\r\n1,5;0;0,25;0,4\r\n0;1,2;0,5;0,7"
      for nodes, format in [ 3, "ascii"; 6, "ascii"; 4, "binary"; 3, "zlib" ] do
          let points, cells, values = StudyTests.meshOf nodes 1
          StudyTests.vtuOf format (points[.. 2 * nodes - 1], cells[..1], values[.. 2 * nodes - 1]) ]

let private areFinite (numbers: seq<float>) =
    unless (Seq.forall Double.IsFinite numbers) "a number is not finite"

let private faultOfRegion (region: Region) =
    firstFault
        [ fun () -> areFinite [ region.Area; region.Perimeter; region.Diameter; region.ConvexityDefect ]
          fun () -> areFinite (region.Sample 8 |> Seq.concat |> Seq.map _.Norm)
          fun () ->
              unless (region.Area > 0.0 && 12.566 * region.Area <= region.Perimeter ** 2.0) $"its area is {region.Area}"
          fun () ->
              region.Spelling
              |> Option.bind (fun text ->
                  let apart = region.HausdorffDistance(RegionFormula.Parse text)
                  unless (apart <= 1e-6 * region.Diameter) $"it prints as {text}, which is {apart} away") ]

let private ofFiles (name: string) (texts: string list) (check: Stream -> string option) =
    fuzz name 400 (fun random ->
        let bytes = ofFile random texts
        Convert.ToBase64String bytes, fun () -> readFrom bytes check)

/// What is accepted is saved and read back whole, and a solve that goes on from it owes nothing to its numbers.
let private ofResults
    (name: string, usual: int)
    (read: Stream -> 'T, write: 'T * Stream -> unit)
    (resumed: 'T -> (float * float) option, fresh: 'T -> (float * float) option)
    =
    fuzz name usual (fun random ->
        let damaged = ofJson random (File.ReadAllText(data name))

        name,
        fun () ->
            let outcome = readFrom (Encoding.UTF8.GetBytes damaged) read
            use saved = new MemoryStream()
            write (outcome, saved)

            firstFault
                [ fun () -> unless (readFrom (saved.ToArray()) read = outcome) "it is saved as another outcome"
                  fun () ->
                      resumed outcome
                      |> Option.bind (fun found -> fresh outcome |> Option.map (fun truth -> found, truth))
                      |> Option.bind (fun ((value, error), (truth, slack)) ->
                          unless
                              (abs (value - truth) <= error + slack)
                              $"it goes on to {value} ± {error}, and not to {truth}") ])

/// A damaged proof may pass only with what a solve confirms.
let private ofProofs (name: string) =
    fuzz name 30 (fun random ->
        let damaged = ofJson random (File.ReadAllText(data name))

        name,
        fun () ->
            let proof = readFrom (Encoding.UTF8.GetBytes damaged) ProofFile.Recheck

            let solve () : IOutcome =
                match proof with
                | :? WallProof as wall -> BernoulliSolver.Solve wall.Problem
                | :? RingProof as ring -> RingSolver.Solve ring.Problem
                | _ -> RingSolver.Constant (proof :?> ConstantProof).Container

            let truth = lazy (solve ())

            firstFault
                [ fun () -> faultOfMessage proof.Message
                  for KeyValue(measure, enclosure) in proof.Enclosures do
                      let found = truth.Value.Measures[measure]

                      fun () ->
                          unless
                              (enclosure.Lower <= found.Value + found.Error
                               && found.Value - found.Error <= enclosure.Upper)
                              $"{measure} is {found}, outside {enclosure}" ])

let private known (measure: Measured) =
    if Double.IsFinite measure.Error then Some(measure.Value, measure.Error) else None

[<Tests>]
let tests =
    TestList(
        [ fuzz "flux formulas" 400 (fun random ->
              let text = ofText random fluxes

              text,
              fun () ->
                  let flux = FluxFormula.Parse text

                  unless
                      (flux.ValueAt(0.3, 0.7).Equals(FluxFormula.Parse(string flux).ValueAt(0.3, 0.7)))
                      "it prints as another flux")
          fuzz "region formulas" 300 (fun random ->
              let text = ofText random regions
              text, fun () -> faultOfRegion (RegionFormula.Parse text))
          ofFiles "point files" tables (PointFile.Read >> Seq.map _.Norm >> areFinite)
          ofFiles "region files" (tables @ regions) (RegionFile.Read >> faultOfRegion)
          fuzz "region files with settings" 400 (fun random ->
              let bytes = ofFile random (tables @ outlines @ outlines)

              Convert.ToBase64String bytes,
              fun () ->
                  let reading = readFrom bytes (fun stream -> RegionFile.ReadWith(stream, drawSettings random))

                  // The account quotes the names of columns, and a file may call one "yNaN".
                  let ownWords = Text.RegularExpressions.Regex.Replace(string reading, "\"[^\"]*\"", "")
                  firstFault [ (fun () -> faultOfMessage ownWords); fun () -> faultOfRegion reading.Value ])
          fuzz "the texts of cases" 200 (fun random ->
              let text = ofText random cases

              text,
              fun () ->
                  let problem, number = CaseText.Parse<RingProblem * float> text
                  let again, _ = CaseText.Parse<RingProblem * float>(CaseText.Format((problem, number)))
                  unless (again.BoundaryValue = problem.BoundaryValue) "it prints with another boundary value")
          fuzz "decimals as enclosures" 400 (fun random ->
              let text = ofText random [ "0.2342"; "-1.5e-7"; "12345678901234567890.5" ]

              text,
              fun () ->
                  let enclosure = Enclosure.Parse text

                  unless
                      (enclosure.Contains(Double.Parse(text, Globalization.CultureInfo.InvariantCulture)))
                      $"{enclosure}")
          for kind in [ "wall"; "exterior"; "interior"; "constant"; "upper-bound" ] do
              ofProofs $"format-3-proof-{kind}.json"
          ofFiles "field files" fields (fun stream ->
              let field = FieldFile.Parse(InputFile.Of(stream).Load 1, "The field")

              areFinite (
                  field.Size :: [ for sample in field.Samples -> sample.Value + sample.Weight + sample.Point.Norm ]
              ))
          for name in [ "format-1-newton.json"; "format-1-gradient.json"; "format-1-robin.json" ] do
              ofResults
                  (name, 40)
                  (ResultFile.Read, (ResultFile.Write: Outcome * Stream -> unit))
                  ((fun earlier ->
                      known
                          (BernoulliSolver.Resume(earlier, earlier.Problem, earlier.Settings.WithMaxIterations 3))
                              .Measures.Apex),
                   fun earlier -> known (BernoulliSolver.Solve earlier.Problem).Measures.Apex)
          for name in
              [ "format-2-exterior.json"
                "format-2-interior.json"
                "format-3-exterior.json"
                "format-3-interior.json"
                "format-3-region-error.json" ] do
              ofResults
                  (name, 30)
                  (RingResultFile.Read, RingResultFile.Write)
                  ((fun earlier -> known (RingSolver.Resume earlier).Measures.Length),
                   fun earlier -> known (RingSolver.Solve(earlier.Problem, earlier.Settings)).Measures.Length)
          ofResults
              ("format-2-patch.json", 20)
              (PatchResultFile.Read, PatchResultFile.Write)
              ((fun earlier ->
                  known
                      (PatchSolver.Resume(earlier, earlier.Problem, earlier.Settings.WithMaxIterations 3))
                          .Measures.Apex),
               fun earlier ->
                   known (PatchSolver.Solve(earlier.Problem, PatchSettings.Default.WithTolerance 0.01)).Measures.Apex) ],
        Normal
    )
