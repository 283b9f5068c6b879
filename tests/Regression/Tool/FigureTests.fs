/// Every kind of figure, read back from its SVG.
module FigureTests

open System
open System.IO
open System.Xml.Linq
open Bench
open Bernoulli
open Bernoulli.Reports
open Expecto

let private attribute (name: string) (element: XElement) =
    element.Attribute(XName.Get name) |> Option.ofObj |> Option.map _.Value |> Option.defaultValue ""

let private elements (name: string) (root: XElement) =
    root.Descendants() |> Seq.filter (fun each -> each.Name.LocalName = name) |> List.ofSeq

/// Left, top, right and bottom of the ink, by the widest of Arial's digits and small letters.
let private box (text: XElement) =
    let number name = float (attribute name text)
    let size, x, y = number "font-size", number "x", number "y"

    let width =
        text.DescendantNodes()
        |> Seq.sumBy (function
            | :? XText as run ->
                let own = attribute "font-size" (nonNull run.Parent)

                (if own = "" then size else float own)
                * (run.Value |> Seq.sumBy (fun c -> if " .,/()ilftr".Contains c then 0.33 else 0.6))
            | _ -> 0.0)

    let left = x - width * (Map [ "start", 0.0; "middle", 0.5; "end", 1.0 ])[attribute "text-anchor" text]

    match (attribute "transform" text).TrimEnd(')').Split [| '('; ' ' |] with
    | [| "rotate"; "-90"; px; py |] ->
        let px, py = float px, float py
        px + y - py - 0.8 * size, py - (left + width - px), px + y - py + 0.25 * size, py - (left - px)
    | _ -> left, y - 0.8 * size, left + width, y + 0.25 * size

let private grey (colour: string) =
    let channels = Convert.FromHexString colour[1..] |> Array.map float
    (0.3 * channels[0] + 0.59 * channels[1] + 0.11 * channels[2]) / 255.0

let private expectFitToPrint (what: string) (figure: Figure) =
    let root, name = XElement.Parse(figure.Svg, LoadOptions.PreserveWhitespace), $"{figure.Name} of {what}"

    let width, height, texts =
        float (attribute "width" root), float (attribute "height" root), elements "text" root

    Expect.isFalse (figure.Svg.Contains "baseline" || figure.Svg.Contains "NaN") $"{name} is plain SVG"

    for index, text in List.indexed texts do
        let left, top, right, bottom = box text

        Expect.isTrue
            (left >= 0.0 && top >= 0.0 && right <= width && bottom <= height)
            $"{text.Value} lies inside {name}"

        Expect.isGreaterThan (float (attribute "font-size" text) / width * 84.0 / 25.4 * 72.0) 7.5 $"points in {name}"

        for other in List.take index texts do
            let left', top', right', bottom' = box other
            let meets = left < right' && left' < right && top < bottom' && top' < bottom
            Expect.isFalse meets $"{text.Value} meets {other.Value} in {name}"

    // The ticks of one axis share a line, and no two may read the same.
    for place in [ "x"; "y" ] do
        for _, ticks in
            texts
            |> List.filter (fun text -> Char.IsDigit(Seq.last text.Value))
            |> List.groupBy (attribute place) do
            Expect.hasLength
                (List.distinctBy (fun (text: XElement) -> text.Value) ticks)
                ticks.Length
                $"the ticks of {name}"

    let pens =
        elements "polyline" root
        |> List.map (fun line ->
            attribute "stroke" line, float (attribute "stroke-width" line), attribute "stroke-dasharray" line)
        |> List.filter (fun (_, thickness, _) -> thickness > 0.5)
        |> List.distinct

    for (colour, thickness, dashes), (colour', thickness', dashes') in List.allPairs pens pens do
        let isTold =
            dashes <> dashes'
            || max (thickness / thickness') (thickness' / thickness) >= 1.5
            || abs (grey colour - grey colour') > 0.2

        Expect.isTrue (colour = colour' || isTold) $"{colour} and {colour'} differ in grey in {name}"

let private rough = Settings.Default.WithTolerance 1e-3

/// A size from 1e-9 to 1e9, and a place up to 1e8 sizes away.
let private frames =
    [ for seed in seedsOr [ 1..8 ] ->
          let random = Random seed
          let size = 10.0 ** (18.0 * random.NextDouble() - 9.0)

          let far () =
              size * (random.NextDouble() - 0.5) * 10.0 ** (8.0 * random.NextDouble())

          size, { X1 = far (); X2 = far () }, 10.0 ** (1.6 * random.NextDouble() - 0.8) ]

[<Tests>]
let tests =
    slowList
        "figures"
        [ test "on the wall, at any scale and offset" {
              let problems =
                  [ Problem.Create(1e-6).WithFlux 1e6
                    Problem.Create(1.0).WithCentre 1e12
                    for size, place, ratio in frames do
                        Problem.Create(size).WithCentre(place.X2).WithFlux(ratio ** 2.0 / size) ]

              for problem in problems do
                  Figure.Of(BernoulliSolver.Solve(problem, rough.WithTolerance 0.1))
                  |> Seq.iter (expectFitToPrint (string problem))
          }

          test "of rings and patches, at any scale and offset" {
              for index, (size, place, ratio) in List.indexed frames do
                  let region = Region.Ellipse(size, ratio * size).Translate place

                  let ring =
                      RingSolver.Solve(
                          RingProblem.Exterior(region).WithFlux(1.0 / size),
                          RingSettings.Default.WithTolerance 1e-3
                      )

                  [ RingFigure.Domain ring; RingFigure.Convergence ring ]
                  |> List.iter (expectFitToPrint (string region))

                  if index % 4 = 0 then
                      expectFitToPrint (string region) (RingFigure.Potential ring)
                      let problem = PatchProblem.Over(region).WithFlux(0.3 / size)

                      PatchFigure.Of(PatchSolver.Solve(problem, PatchSettings.Default.WithTolerance 0.01))
                      |> Seq.iter (expectFitToPrint (string problem))
          }

          test "of sweeps and branches, at any scale and over any range" {
              for size, _, ratio in frames do
                  for spread in [ 1e-7; 20.0 * ratio ] do
                      let sizes = Sweep.Logarithmic(0.05 * size, 0.05 * size * (1.0 + spread), 7)

                      let rows =
                          List.ofSeq (
                              Sweep.Over(
                                  Problem.Paper.WithCentre(0.0).WithFlux(1.0 / size),
                                  rough,
                                  SweepAxis.Size,
                                  sizes
                              )
                          )

                      [ SweepFigure.Domains rows; SweepFigure.Measures rows; SweepFigure.Strip rows ]
                      |> List.iter (expectFitToPrint $"size {size} and spread {spread}")

              let branch = List.ofSeq (RingSolver.Branch(Region.Disc 3e-7))

              [ RingFigure.BranchDiagram branch; RingFigure.BranchCurves branch ]
              |> List.iter (expectFitToPrint "a branch")
          }

          test "a sweep keeps up to twelve curves" {
              for count in [ 10; 12 ] do
                  let figure =
                      SweepFigure.Domains(
                          Sweep.Over(Problem.Paper, rough, SweepAxis.Flux, Sweep.Linear(1.0, float count, count))
                      )

                  Expect.equal (List.ofSeq figure.Labels) [ for k in 1..count -> $"Q = {k}" ] "the labels"
                  expectFitToPrint "a sweep" figure
          }

          test "indices are set whole, an upright title keeps clear of its ticks, and a surface has axes" {
              Expect.stringContains (Lettering.Markup("u₂,ε", 12.0)) ">2,ε</tspan>" "the index"

              let textsOf (figure: Figure) =
                  elements "text" (XElement.Parse figure.Svg)

              let texts = textsOf (Figure.Domain(solveTo 1e-3 Problem.Paper))
              let _, _, right, _ = box (texts |> List.find (fun text -> text.Value = "x1"))

              let left, _, _, _ =
                  box (texts |> List.find (fun text -> attribute "text-anchor" text = "end" && text.Value = "0.2"))

              Expect.isGreaterThan (left - right) 6.0 "the gap, which a wider font and the index narrow"

              let surface =
                  PatchFigure.Surface(
                      PatchSolver.Solve(
                          PatchProblem.Over(Region.Disc(1.0, { X1 = 5.0; X2 = -7.0 })),
                          PatchSettings.Default.WithTolerance 0.01
                      )
                  )

              Expect.containsAll
                  (textsOf surface |> List.map _.Value)
                  [ "x1"; "x2"; "x3"; "5"; "−7" ]
                  "the names and the ticks"

              expectRefusal "figure" [ "view" ] (fun () -> surface.WithCurve(Region.Disc 1.0))
          }

          test "curves, labels and styles can be added to a figure, which grows to hold them" {
              let outcome =
                  BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithDegree(10).WithOrder(2).WithMaxIterations 30)

              let plain = Figure.Iterates(outcome, 4)
              let before, text = plain.Svg, "a_{1} <b> & ^{"

              let style =
                  CurveStyle.Default.WithColour("#123456").WithWidth(3.0).WithPattern(LinePattern.Dotted).WithMarker
                      PointMarker.Diamond

              let changed =
                  plain
                      .WithCurve([ { X1 = 0.0; X2 = -2.0 }; { X1 = 3.0; X2 = 4.0 } ], "mine")
                      .WithStyle("mine", style)
                      .WithLabel("iterate 0", text)
                      .WithLabel("K", null)
                      .WithText("here", { X1 = 1.0; X2 = 3.0 })
                      .WithAxes("along", "up")

              Expect.equal plain.Svg before "the first figure is unchanged"

              Expect.equal
                  (List.ofSeq changed.Labels)
                  [ "iterate 30"; "iterate 9"; "iterate 2"; text; "mine" ]
                  "the labels"

              let root = XElement.Parse changed.Svg

              Expect.containsAll
                  (elements "text" root |> List.map _.Value)
                  [ text; "here"; "along"; "up"; "−2"; "4" ]
                  "the texts"

              Expect.exists
                  (elements "polyline" root)
                  (fun line -> attribute "stroke" line = "#123456" && attribute "stroke-dasharray" line = "4.2 4.2")
                  "the style"

              expectRefusal "label" [ "\"yours\""; "\"mine\"" ] (fun () -> changed.WithStyle("yours", style))
              expectRefusal "colour" [ "red" ] (fun () -> style.WithColour "red")

              let points = [ { X1 = 1e-3; X2 = -1.0 }; { X1 = 0.0; X2 = 2.0 }; { X1 = 10.0; X2 = 5.0 } ]

              for figure in [ changed; Figure.Histories [ outcome; outcome ] ] do
                  expectFitToPrint "a changed figure" figure

              for blank in [ Figure.Plane(); Figure.Graph("h", "error"); Figure.Graph("h", "error", true, true) ] do
                  for figure in
                      [ blank
                        blank.WithCurve [ points[1] ]
                        blank.WithCurve(points, "a").WithCurve(Region.Disc 1.0, "b") ] do
                      expectFitToPrint "a figure of one's own" figure
          }

          test "an axis says where its ticks lie" {
              for centre, width, step, title, tick in
                  [ 0.5, 1.0, 0.2, "x", "0.5"
                    1e12, 4.0, 0.5, "x − 10¹²", "0.0"
                    3e-6, 4e-6, 5e-7, "x / 10⁻⁶", "3.0"
                    -12.3456, 2e-4, 5e-5, "(x + 12.3456) / 10⁻⁴", "0.0" ] do
                  let scale = Scale.Linear("x", centre, width, step)
                  Expect.equal scale.Title title "the title"
                  expectNear 1e-9 title (float tick) (scale.Place.Invoke centre)
                  expectNear 1e-9 title (width / step) ((scale.Most - scale.Least) / scale.Step)
          }

          testInFolder "each figure can be had singly, and saved" (fun path ->
              let outcome =
                  BernoulliSolver.Solve(Problem.Paper, Settings.Paper.WithDegree(10).WithOrder(2).WithMaxIterations 70)

              let singly =
                  [ Figure.Domain outcome
                    Figure.Potential outcome
                    Figure.Convergence outcome
                    Figure.Boundaries outcome
                    for name in words "u1 u2 difference p1 p2" do
                        Figure.State(outcome, name) ]

              Expect.equal
                  (List.map (fun (each: Figure) -> each.Svg) singly)
                  [ for each in Figure.Of outcome -> each.Svg ]
                  "the figures"

              List.iter (expectFitToPrint "the paper's run") singly
              expectRefusal "name" [ "u3"; "u1"; "u2" ] (fun () -> Figure.State(outcome, "u3"))

              singly.Head.Save(path "new/domain.svg")
              Expect.equal (File.ReadAllText(path "new/domain.svg")) singly.Head.Svg "the file"
              expectRefusal "path" [ "domain.pdf"; ".svg" ] (fun () -> singly.Head.Save(path "domain.pdf"))
              expectRefusal "path" [ "new" ] (fun () -> singly.Head.Save(path "new"))) ]
