/// Damaged text and files must give a sound value or a clear refusal.
module ReaderFuzzing

open System
open System.IO
open System.Text
open Bernoulli
open Bernoulli.Reports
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
      "SRID=4326;MULTIPOLYGON Z(((0 0 1,1 0 1,0 1 1,0 0 1)),((2 2 1,3 2 1,2 3 1,2 2 1)))" ]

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
          ofFiles "field files" fields (fun stream ->
              let field = FieldFile.Parse(InputFile.Of(stream).Load 1, "The field")

              areFinite (
                  field.Size :: [ for sample in field.Samples -> sample.Value + sample.Weight + sample.Point.Norm ]
              ))
          for name in [ "format-1-newton.json"; "format-1-gradient.json" ] do
              ofResults
                  (name, 40)
                  (ResultFile.Read, (ResultFile.Write: Outcome * Stream -> unit))
                  ((fun earlier ->
                      known
                          (BernoulliSolver.Resume(earlier, earlier.Problem, earlier.Settings.WithMaxIterations 3))
                              .Measures.Apex),
                   fun earlier -> known (BernoulliSolver.Solve earlier.Problem).Measures.Apex)
          for name in [ "format-2-exterior.json"; "format-2-interior.json" ] do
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
