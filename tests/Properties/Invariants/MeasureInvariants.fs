/// Every measure of an outcome and its error, on a shape with no symmetry, against the shape of a much tighter solve.
module MeasureInvariants

open Bernoulli
open Expecto
open RandomRegions

let private scalene = RegionFormula.Parse "POLYGON((0.1 0.3,1.2 0.5,0.4 1.1))"

/// Each measure has a judge, and an error that is positive, covers the difference, and is of the tolerance's order.
let private expectEach (tolerance: float) (measures: 'Measures) (judges: (string * float) list) =
    let found =
        [ for each in typeof<'Measures>.GetProperties() -> each.Name, unbox<Measured>(each.GetValue measures) ]
        |> List.filter (fun (_, measure) -> not (System.Double.IsNaN measure.Value))

    Expect.equal (Set(List.map fst found)) (Set(List.map fst judges)) "the measures"

    for name, measure in found do
        let judge = (Map judges)[name]
        Expect.isGreaterThan measure.Error 0.0 $"the error of {name}"
        expectBelow (300.0 * tolerance * max 1.0 (abs judge)) $"the error of {name}" measure.Error
        expectNear measure.Error name judge measure.Value

let private extents (names: string list) (region: Region) =
    [ -region.Support(point -1.0 0.0)
      region.Support(point 1.0 0.0)
      -region.Support(point 0.0 -1.0)
      region.Support(point 0.0 1.0) ]
    |> List.zip names

let private ofRing (tight: RingOutcome) (flux: float) =
    let shape = tight.Shape

    [ "Length", shape.Perimeter
      "EnclosedArea", shape.Area
      "Area", abs (shape.Area - scalene.Area)
      "TotalFlux", flux * shape.Perimeter
      "Energy", flux * shape.Perimeter
      "Flux", flux
      yield! extents [ "MinX1"; "MaxX1"; "MinX2"; "MaxX2" ] shape ]

[<Tests>]
let tests =
    testList
        "measures of outcomes"
        [ test "around a scalene triangle" {
              let posed = RingProblem.Exterior(scalene).WithVolume 2.0
              let tight = solveTo 1e-11 posed
              expectEach 1e-6 (solveTo 1e-6 posed).Measures (ofRing tight tight.Measures.Flux.Value)
          }

          test "at the fold inside it" {
              let fold tolerance =
                  RingSolver.Constant(scalene, RingSettings.Default.WithTolerance tolerance)

              let tight = fold 1e-10
              let constant = tight.BernoulliConstant.Value
              expectEach 1e-6 (fold 1e-6).Measures (("BernoulliConstant", constant) :: ofRing tight constant)
          }

          test "on the wall, in space and off the origin" {
              let posed = Problem.Create(0.4).WithCentre(0.9).WithDimension(3).WithVolume 2.0

              let solve tolerance =
                  BernoulliSolver.Solve(posed, Settings.Default.WithTolerance tolerance)

              let tight = solve 1e-10
              let shape = tight.Shape

              expectEach
                  1e-6
                  (solve 1e-6).Measures
                  [ "LowerTip", shape.LowerTip
                    "UpperTip", shape.UpperTip
                    "Apex", shape.Apex
                    "Length", shape.Length
                    "Area", shape.Area
                    "Volume", 2.0
                    "SurfaceArea", tight.Summary.SurfaceArea
                    "Flux", tight.Measures.Flux.Value ]
          }

          slowTest "over it as a patch" {
              let over tolerance =
                  PatchSolver.Solve(
                      PatchProblem.Over(scalene).WithVolume 1.5,
                      PatchSettings.Default.WithTolerance tolerance
                  )

              let tight = over 1e-4

              expectEach
                  1e-3
                  (over 1e-3).Measures
                  [ "Apex", tight.Shape.Apex
                    "Volume", 1.5
                    "SurfaceArea", tight.Summary.SurfaceArea
                    "RimDiameter", tight.Shape.Rim.Diameter
                    "Flux", tight.Measures.Flux.Value
                    yield! extents [ "MinX2"; "MaxX2"; "MinX3"; "MaxX3" ] tight.Shape.Rim ]
          } ]
