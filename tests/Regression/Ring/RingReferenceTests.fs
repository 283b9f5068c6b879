/// The exterior problem against what was found in other ways: a prototype that shares no code, conformal maps, and finite elements.
module RingReferenceTests

open System
open System.Globalization
open System.IO
open System.Numerics
open System.Threading
open Bernoulli
open Bernoulli.Core
open Expecto
open RandomRegions

let private reference (line: string) =
    let cells = line.Split ';'

    let number column =
        Double.Parse(cells[column], CultureInfo.InvariantCulture)

    test $"{cells[0]} at {cells[3]}" {
        let region = RegionFormula.Parse cells[1]
        let around = RingProblem.Exterior region
        let isVolume = cells[2] = "volume"

        let outcome =
            solveTo
                1e-10
                (if isVolume then
                     around.WithVolume(0.75 * Math.PI)
                 else
                     around.WithFlux(FluxFormula.Parse cells[3]))

        let summary = outcome.Summary

        // The reference is good to about 2e-11 and is rounded.
        let covered = min 1e-9 (outcome.ErrorEstimate + 5e-11)
        expectNear covered "the length" (number 4) summary.Length
        expectNear 1e-9 "the enclosed area" (number 5) summary.EnclosedArea
        expectNear covered "the largest x1" (number 6) summary.MaxX1
        expectNear covered "the largest x2" (number 7) summary.MaxX2

        if isVolume then
            expectNear 1e-9 "the flux" (number 3) outcome.Flux.Value
    }

let private polygons =
    [ for sides in 3..12 do
          for modulus in [ 0.15; 0.8 ] do
              test $"the regular polygon of {sides} sides, at the modulus {modulus}" {
                  let flux, area = ConformalMaps.flux -1.0 sides modulus, ConformalMaps.enclosedArea sides modulus
                  let outcome = solveTo 1e-10 (RingProblem.Exterior(regular sides).WithFlux flux)

                  expectNear
                      (min 1e-9 outcome.ErrorEstimate)
                      "the length"
                      (Math.Tau / (flux * modulus))
                      outcome.Summary.Length

                  expectNear 1e-9 "the enclosed area" (area / (flux * flux)) outcome.Summary.EnclosedArea
                  expectNear 1e-8 "the energy" (Math.Tau / modulus) outcome.Summary.Energy
              } ]

/// |∇u| on Γ by finite elements, on a mesh of rays from the ellipse with semi-axes 1 and 0.5.
let private fluxByElements (shape: Region) =
    let element, layers, columns = Element.OfOrder 10, 3, 24
    let across = element.Spread(ReadOnlySpan [| for i in 0..layers -> float i / float layers |])
    let along = element.Spread(ReadOnlySpan [| for j in 0..columns -> Math.Tau * float j / float columns |])
    let round = along.Length - 1

    let places =
        [| for share in across do
               for angle in along[.. round - 1] do
                   let outer = shape.loops[0].Origin + Arcs.fourierSum shape.loops[0].Data angle
                   let inner = outer / Complex(outer.Real, 2.0 * outer.Imaginary).Magnitude
                   inner + share * (outer - inner) |]

    let side ring column =
        [| for j in 0..10 -> ring * round + (10 * column + j) % round |]

    let cells =
        [| for layer in 0 .. layers - 1 do
               for column in 0 .. columns - 1 -> Array.collect (fun i -> side (10 * layer + i) column) [| 0..10 |] |]

    let edges =
        [| for column in 0 .. columns - 1 do
               Edge(BoundaryPart.K, Array.rev (side 0 column))
               Edge(BoundaryPart.Free, side (10 * layers) column) |]

    let plane =
        { new IChart with
            member _.ToPlane w = struct (w, Complex.One)
            member _.FromPlane z = z }

    let mesh =
        Mesh(
            Topology(Quadrilateral.OfOrder 10, places.Length, cells, edges),
            plane,
            places |> Array.map _.Real,
            places |> Array.map _.Imaginary,
            2,
            1.0
        )

    let system =
        LaplaceSystem(nonNull (Stiffness.Assemble(mesh, CancellationToken.None)), BoundaryPart.K ||| BoundaryPart.Free)

    let struct (_, reaction) =
        system.Solve(null, Array.init places.Length (fun node -> if node < round then 1.0 else 0.0))

    let free = Trace(mesh, BoundaryPart.Free)

    Array.zip
        (free.Points |> Array.map _.Position)
        (free.Values(FluxRecovery(free, BoundaryPart.K).Project reaction) |> Array.map (~-))

[<Tests>]
let tests =
    testList
        "exterior references"
        [ yield! File.ReadAllLines(data "exterior-reference.csv") |> Seq.tail |> Seq.map reference
          yield! polygons

          test "a thin rectangle and a thin ellipse lie just outside the ring of a slit" {
              let flux = ConformalMaps.flux -1.0 2 0.8
              let slit = Math.Tau / (flux * 0.8)

              for text in [ "POLYGON((-1 0,1 0,1 2e-4,-1 2e-4))"; "ellipse(1,1e-3)" ] do
                  let outcome = solveTo 1e-7 (RingProblem.Exterior(RegionFormula.Parse text).WithFlux flux)
                  expectNear 2e-3 $"what {text} adds to the length" 2e-3 (outcome.Summary.Length - slit)
          }

          test "discs, from a thin ring to a very wide one" {
              for ratio in [ 1.04; 1.1; 3.0; 1_300.0 ] do
                  let outcome =
                      solveTo 1e-11 (RingProblem.Exterior(Region.Disc 2.0).WithFlux(1.0 / (2.0 * ratio * log ratio)))

                  let radius = outcome.Summary.Length / Math.Tau
                  let slope = outcome.Flux.Value * (1.0 + log (radius / 2.0))

                  expectNear
                      (slope * outcome.ErrorEstimate / Math.Tau)
                      "Q·R·ln(R/r)"
                      1.0
                      (outcome.Flux.Value * radius * log (radius / 2.0))
          }

          // A circle that is off by δ has a length that is off by 2πδ.
          test "the estimate of every iterate covers the length as well as the distance" {
              let posed = RingProblem.Exterior(Region.Disc 1.0).WithFlux(1.0 / (2.0 * log 2.0))

              for radius in [ 1.99; 2.003; 2.05 ] do
                  for iterate in RingSolver.Iterates(posed, RingSettings.Default.WithStart(Region.Disc radius)) do
                      expectNear
                          iterate.ErrorEstimate
                          $"the length of iterate {iterate.Index} from the radius {radius}"
                          (2.0 * Math.Tau)
                          iterate.Shape.Perimeter
          }

          test "finite elements confirm the flux on the free boundary" {
              let outcome =
                  solveTo 1e-10 (RingProblem.Exterior(Region.Ellipse(1.0, 0.5)).WithFlux(fun x1 _ -> 2.0 + 0.5 * x1))

              let miss shape =
                  fluxByElements shape |> Array.map (fun (z, flux) -> abs (flux - 2.0 - 0.5 * z.Real)) |> Array.max

              expectBelow 1e-7 "the largest error of the flux" (miss outcome.Shape)
              Expect.isGreaterThan (miss (outcome.Shape.Scale 1.00001)) 1e-5 "on a curve that is slightly off"
          } ]
