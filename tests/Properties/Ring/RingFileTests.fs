module RingFileTests

open System.IO
open System.Text
open Bernoulli
open Bernoulli.Reports
open Expecto
open RandomRegions

let private save (outcome: RingOutcome) =
    JsonOutput.Text(fun stream -> RingResultFile.Write(outcome, stream))

let private loadWith (flux: Flux | null) (text: string) =
    use stream = new MemoryStream(Encoding.UTF8.GetBytes text)
    RingResultFile.Read(stream, flux)

let private load = loadWith null

let private rough = RingSettings.Default.WithTolerance 1e-3

[<Tests>]
let tests =
    slowList
        "ring result files"
        [ test "what was saved loads as an equal outcome, for every kind of region and condition" {
              let spline = Region.Spline [ point 0.0 0.0; point 2.0 0.0; point 2.0 1.0; point 0.5 1.5 ]

              for posed, settings in
                  [ RingProblem.Exterior(lShape.Translate(point 1e7 0.0)).WithVolume 1.0, rough
                    RingProblem.Exterior(spline).WithFlux(FluxFormula.Parse "2 + 0.1*x2"), rough.WithMaxIterations 1
                    RingProblem.Exterior(RegionFormula.Parse "curve(cos(t), -0.5*sin(t))"), rough
                    RingProblem.Exterior(twoDiscs 0.5).WithFlux 2.0, rough.WithStart(twoDiscs 0.8)
                    RingProblem.Interior(lShape).WithFlux 20.0, rough.WithBranch RingBranch.Hyperbolic
                    RingProblem.Interior(spline).WithVolume 2.0, rough
                    inside("hull(ellipse(1,0.5)|disc(0.3,2,0))").WithFlux(7.0).WithBoundaryValue -0.1, rough
                    RingProblem.Exterior(lShape).WithBoundaryValue(BoundaryValueFormula.Parse "1 + x1"), rough
                    RingProblem.Exterior(lShape), rough.WithStart(Region.Stadium(0.1, 0.8))
                    RingProblem.Exterior(lShape.WithError 1e-6), rough
                    inside "disc(1)", rough ] do
                  let outcome = RingSolver.Solve(posed, settings)
                  Expect.equal (load (save outcome)) outcome $"{posed}"
                  Expect.equal (load (save outcome)).Shape.Error outcome.Shape.Error "the error"
                  Expect.equal (save (load (save outcome))) (save outcome) "the bytes"
          }

          test "so does the fold, with its constant" {
              let fold = RingSolver.Constant(lShape, rough)
              Expect.equal (load (save fold)) fold "the outcome"
              Expect.equal (load (save fold)).BernoulliConstant fold.Flux "the constant"
          }

          test "a flux function must be given again" {
              let flux = Flux.FromFunction(fun x1 _ -> 2.0 + 0.1 * x1)
              let outcome = RingSolver.Solve(RingProblem.Exterior(Region.Disc 1.0).WithFlux flux, rough)
              expectRefusal "file" [] (fun () -> load (save outcome))
              Expect.equal (loadWith flux (save outcome)) outcome "with the flux"
          }

          test "so must a function for the boundary value" {
              let value = BoundaryValue.FromFunction(fun x1 _ -> 2.0 + 0.1 * x1)
              let outcome = RingSolver.Solve(RingProblem.Exterior(Region.Disc 1.0).WithBoundaryValue value, rough)
              expectRefusal "file" [ "boundary value" ] (fun () -> load (save outcome))
              use stream = new MemoryStream(Encoding.UTF8.GetBytes(save outcome))
              Expect.equal (RingResultFile.Read(stream, null, value)) outcome "with the value"
          }

          test "a file with any one value damaged is refused or still resumes" {
              let chain =
                  Region.Chain(
                      RegionEdge.Curve(polar 1.0, 0.0, 1.0),
                      RegionEdge.Arc(point 0.0 0.0, 1.0, 1.0, 3.0),
                      RegionEdge.Segment(polar 1.0 3.0, polar 1.0 0.0)
                  )

              let posed =
                  RingProblem.Exterior(Region.Union(lShape, chain.Translate(point 0.0 0.5))).WithBoundaryValue 2.0

              let text = save (RingSolver.Solve(posed, rough.WithMaxIterations 0))

              let refused =
                  [ for damaged in Damage.everywhere text do
                        Require.attempt (fun () ->
                            let stored = load damaged
                            RingSolver.Iterates(stored.Problem, stored.Settings.WithStart stored.Shape))
                        |> Result.isError ]

              Expect.isGreaterThan (2 * List.length (List.filter id refused)) refused.Length "most are refused"
          } ]
