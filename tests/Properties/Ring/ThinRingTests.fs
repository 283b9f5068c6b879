/// Rings that are up to a thousand times as long as they are wide, whose nodes lie many gaps apart.
module ThinRingTests

open System
open System.Numerics
open System.Threading
open Bernoulli
open Bernoulli.Core
open Expecto
open RandomRegions
open Tally

let private lShapeAt (flux: float) =
    solveTo 1e-9 (RingProblem.Exterior(lShape).WithFlux flux)

/// The radius of Γ about a unit circle, outside it for the sign 1 and inside for −1.
let private radiusFor (sign: float) (flux: float) =
    Seq.fold (fun radius _ -> exp (sign / (flux * radius))) 1.0 [ 1..60 ]

let private circles =
    [ 1.0, RingProblem.Exterior(Region.Disc 1.0); -1.0, RingProblem.Interior(Region.Disc 1.0) ]

let private layers =
    [ for name, level, step in
          [ "around an ellipse", 0.6, 1e-3
            "around a needle, whose two sides are close too", 5e-3, 2e-3
            "in an ellipse", 0.6, -1e-3
            "in a long ellipse, across a thin hole", 0.012, -5e-3 ] do
          // Between the ellipses cosh(ξ + iη) with the same foci, u is linear in ξ.
          test $"|∇u| is right on nodes that are far apart, {name}" {
              let ellipse = Region.Ellipse(cosh level, sinh level)
              let frame = RingFrame(if step > 0.0 then RingProblem.Exterior ellipse else RingProblem.Interior ellipse)

              // The nodes crowd at the tips, and run clockwise round a hole.
              let places =
                  [| for j in 0..255 do
                         let even = Math.CopySign(Math.Tau * float j / 256.0, step)
                         Complex(level + step, even - 0.45 * sin (2.0 * even)) |]

              let curve = RingCurve(frame, Fourier.Modes(Array.map Complex.Cosh places, 60), places.Length, [||])
              let accuracy = Accuracy.Levels[4]
              Expect.isTrue (curve.IsCloseAt accuracy) "plain quadrature would not do"
              let core = nonNull (RingCore.For(frame, [| curve |], accuracy, [||], CancellationToken.None))
              let part = RingPart([| curve |], core.Boundary, CancellationToken.None)

              // With no coefficient, v is the multiple of 1 − u that has the load as its slope.
              let exact = places |> Array.map (fun place -> 1.0 / (abs step * (Complex.Sinh place).Magnitude))
              let answer = part.Robin(Array.zeroCreate exact.Length, [||], [| exact |], CancellationToken.None)

              for i in 0 .. exact.Length - 1 do
                  expectNear (1e-5 * exact[i]) $"|∇u| at node {i}" exact[i] part.Gradient[i]
                  expectNear 1e-5 $"v at node {i}" 1.0 (answer[0][i])
          } ]

let private solves =
    [ test "a disc has its closed form up to the limit, on a few dozen nodes" {
          for (sign, problem), flux in List.allPairs circles [ 40.0; 500.0 ] do
              let outcome = solveTo 1e-11 (problem.WithFlux flux)
              expectNear outcome.ErrorEstimate "the length" (Math.Tau * radiusFor sign flux) outcome.Summary.Length
              Expect.isLessThan outcome.Best.Unknowns 400 "the unknowns"
      }

      test "the field in a thin ring has its closed form" {
          for sign, problem in circles do
              let field, radius = RingField.Potential(solveTo 1e-10 (problem.WithFlux 300.0)), radiusFor sign 300.0

              for share, angle in List.allPairs [ 0.0; 0.3; 0.999 ] [ 0.1; 1.0; 4.0 ] do
                  let r = 1.0 + share * (radius - 1.0)
                  let rise = log r / log radius
                  expectNear 1e-7 "u" (if sign > 0.0 then 1.0 - rise else rise) (field.ValueAt(polar r angle))
                  expectNear 1e-4 "|∇u|" (300.0 * radius / r) (field.GradientAt(polar r angle)).Norm
      }

      // Corners that are many gaps apart do not see each other, so each adds a length in proportion to the gap.
      test "around a polygon the length is the perimeter plus c/Q, and ten times Q needs under thrice the unknowns" {
          let wide, thin = lShapeAt 140.0, lShapeAt 1400.0
          let added = (wide.Summary.Length - 2.0) / 10.0
          expectNear (thin.ErrorEstimate + wide.ErrorEstimate) "the length" (2.0 + added) thin.Summary.Length
          Expect.isLessThan thin.Best.Unknowns (3 * wide.Best.Unknowns) "the unknowns"
      }

      // To first order the gap is g/Q, so a bump of relative height a adds ∓a·∫ bump ds/Q to the area.
      test "a low and narrow bump of the flux or of the boundary value is seen between the nodes" {
          let flux, height, width = 200.0, 1e-3, 0.006

          let bump (x1: float) (x2: float) =
              1.0 + height * exp -(((atan2 x2 x1 - 0.37) / width) ** 2.0)

          let plain = RingProblem.Exterior(Region.Disc 1.0).WithFlux flux
          let area (problem: RingProblem) = (solveTo 1e-11 problem).Summary.Area
          let added = height * width * sqrt Math.PI / flux

          for sign, problem in
              [ -1.0, plain.WithFlux(fun x1 x2 -> flux * bump x1 x2); 1.0, plain.WithBoundaryValue bump ] do
              expectNear (0.02 * added) "the change of the area" (sign * added) (area problem - area plain)
      }

      test "a long hole is no neck, however far apart its nodes are" {
          let outcome = solveTo 1e-8 (RingProblem.Interior(Region.Rectangle(48.0, 1.0)).WithFlux 20.0)
          Expect.isLessThan outcome.Best.Unknowns 3_000 "the unknowns"
      }

      test "the search from above finds a thin ring in few steps, on about as many nodes as growth from a seed" {
          // In the corridor the coarsest container is too noisy. The star's holes have corners to trim.
          for shape, flux in
              [ "POLYGON((0 0,4 0,4 0.5,0.5 0.5,0.5 2.5,4 2.5,4 3,0 3))", 199.0
                "POLYGON((0 0,1 0.3,2 -0.1,1.6 0.9,2.1 1.7,0.9 1.3,0.1 1.9,0.4 0.9))", 60.0 ] do
              let solve (branch: RingBranch) =
                  let problem = RingProblem.Interior(RegionFormula.Parse shape).WithFlux flux
                  let outcome = RingSolver.Solve(problem, RingSettings.Default.WithTolerance(1e-6).WithBranch branch)
                  Expect.isTrue outcome.IsConverged outcome.Message
                  outcome

              let grown, shrunk = solve RingBranch.Elliptic, solve RingBranch.Largest
              let apart = shrunk.Shape.HausdorffDistance grown.Shape
              expectBelow (grown.ErrorEstimate + shrunk.ErrorEstimate) "the distance" apart
              Expect.isLessThan shrunk.Best.Unknowns (2 * grown.Best.Unknowns) "the unknowns"
              Expect.isLessThan shrunk.Iterations.Count 12 "the steps"
      }

      test "nodes do not crowd into a tip that is far sharper than the gap" {
          let frame = RingFrame(RingProblem.Interior(Region.Disc 2.0))
          let hole = RingCurve(frame, frame.ModesOf(Region.Ellipse(0.5, 0.05).loops[0]), 512, [||])
          let spacings = PeriodicCurve(hole.Through hole.Curve.Nodes, 512).Weights
          expectBelow 2.0 "the ratio of the spacings" (Array.max spacings / Array.min spacings)
      }

      test "a thin ring starts around each piece that stands apart, and across the mouth of a narrow bay" {
          let solve (region: string) (flux: float) =
              let outcome =
                  RingSolver.Solve(
                      RingProblem.Exterior(RegionFormula.Parse region).WithFlux flux,
                      RingSettings.Default.WithTolerance 1e-5
                  )

              Expect.isTrue outcome.IsConverged outcome.Message
              Expect.isLessThan outcome.Iterations.Count 15 "the steps"
              outcome

          let discs = solve (String.Join('|', [ for k in 0..8 -> $"disc(0.3,{k / 3},{k % 3})" ])) 60.0
          let radius = discs.Summary.Length / (9.0 * Math.Tau)
          expectNear 1e-3 "Q·R·ln(R/r)" 1.0 (60.0 * radius * log (radius / 0.3))

          // The bay and its island lie within the largest solution, which is about that of the square.
          let bay = "POLYGON((0 0,1 0,1 1,0.5 1,0.5 0.6,0.8 0.6,0.8 0.2,0.2 0.2,0.2 0.6,0.49 0.6,0.49 1,0 1,0 0))"
          let square = solve "POLYGON((0 0,1 0,1 1,0 1,0 0))|disc(0.3,1.6,0.5)" 100.0
          let filled = solve $"{bay}|disc(0.1,0.5,0.4)|disc(0.3,1.6,0.5)" 100.0
          expectBelow 2e-3 "the distance" (filled.Shape.HausdorffDistance square.Shape)
      }

      test "under a flux that varies the pieces start apart, unless it has a trough between them" {
          let discs = RegionFormula.Parse "disc(0.3,-0.5,0)|disc(0.3,0.5,0)"

          let curvesAtStart (depth: float) =
              let flux x1 x2 =
                  (200.0 + 50.0 * x2) * (1.0 - depth * exp -((x1 * x1 + x2 * x2) / 0.01))

              let iterates = RingSolver.Iterates(RingProblem.Exterior(discs).WithFlux flux, RingSettings.Default)
              (Seq.head iterates).Shape.Pieces.Count

          Expect.equal (curvesAtStart 0.0) 2 "the curves under a slope"
          Expect.equal (curvesAtStart 0.99) 1 "the curves around a trough"
      }

      test "a thin ring with too much detail is refused before any solve" {
          let star =
              Region.Polygon [ for k in 1..120 -> polar (1.0 + 0.2 * float (k % 2)) (Math.Tau * float k / 120.0) ]

          for problem in [ RingProblem.Exterior star; RingProblem.Interior star ] do
              expectRefusal "region" [ "detail"; "500" ] (fun () ->
                  RingSolver.Iterates(problem.WithFlux 400.0, RingSettings.Default))
      } ]

/// The judge is a tighter solve of the problem turned and doubled, which shares neither its nodes nor its path.
let private trial (seed: int) =
    let random = scrambled seed
    let isInterior = random.Next 2 = 0
    let drawn = random.Pick [ region; container; RandomChains.draw ] seed
    let fixedPart = if isInterior then drawn.Pieces |> Seq.maxBy _.Area else drawn
    let flux = random.LogBetween(30.0, (if isThorough then 1000.0 else 150.0)) / fixedPart.Diameter
    let tolerance = random.Pick [ 1e-8; random.LogBetween(1e-9, 1e-3) ]

    let settings =
        if isInterior && random.Next 2 = 0 then
            RingSettings.Default.WithBranch RingBranch.Largest
        else
            RingSettings.Default

    let solve (tolerance: float) (shape: Region) (flux: float) =
        let problem = if isInterior then RingProblem.Interior shape else RingProblem.Exterior shape
        RingSolver.Solve(problem.WithFlux flux, settings.WithTolerance tolerance)

    let fault (outcome: RingOutcome) =
        let image (shape: Region) = shape.Rotate(1.0).Scale 2.0
        let tighter = Math.Clamp(outcome.ErrorEstimate / outcome.Summary.Length / 10.0, 1e-11, 1e-5)
        let judge = solve tighter (image fixedPart) (flux / 2.0)

        let apart =
            max
                (abs (judge.Summary.Length - 2.0 * outcome.Summary.Length))
                (judge.Shape.HausdorffDistance(image outcome.Shape))

        unless
            (apart <= 2.0 * outcome.ErrorEstimate + judge.ErrorEstimate
             && judge.ErrorEstimate <= 1e-4 * judge.Summary.Length)
            $"the error is {apart / 2.0}, the estimate {outcome.ErrorEstimate}, and the judge's {judge.ErrorEstimate}"

    let work () =
        match Require.attempt (fun () -> solve tolerance fixedPart flux) with
        | Ok outcome -> solved outcome.Status outcome.Message None (if outcome.IsConverged then fault outcome else None)
        | Error refusal ->
            let isSlender = fixedPart.Diameter * fixedPart.Perimeter > 100.0 * fixedPart.Area

            refused
                [ if isInterior && isSlender then
                      "region" ]
                refusal

    $"{fixedPart}; interior {isInterior}; {settings.Branch}; flux {flux}; tolerance {tolerance}", work

let private trials =
    [ test "thin trials: at least 98% converge, and none is wrong" {
          run "thin trials" (seedsOr [ 0..3 ]) trial |> expectAnswers 98.0
      } ]

[<Tests>]
let tests = slowList "thin rings" (layers @ solves @ trials)
