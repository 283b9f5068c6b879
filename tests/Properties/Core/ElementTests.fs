/// Manufactured solutions on curved cells, for every order and kind of boundary condition.
module ElementTests

open System
open System.Numerics
open System.Threading
open Bernoulli
open Bernoulli.Core
open Expecto

/// A domain with fans at the ends of K = [−0.4, 0.4] and columns between, every cell halved `level` times.
let private meshWith (cell: Quadrilateral) level dimension =
    let cuts (coarse: float list) =
        let parts = pown 2 level

        [| for low, high in List.pairwise coarse do
               for k in 0 .. parts - 1 -> low + (high - low) * float k / float parts
           yield List.last coarse |]

    let half = dimension > 2

    let taus, feet =
        if half then
            [ 0.0; 0.4; 1.0 ], [ 0.0; 0.4; 0.4 ]
        else
            [ -1.0; -0.4; 0.4; 1.0 ], [ -0.4; -0.4; 0.4; 0.4 ]

    let chart = TipChart(0.0, 1.0)

    let rim =
        cell.Along.Spread(ReadOnlySpan(cuts taus))
        |> Array.map (fun tau ->
            let struct (point, _) = chart.ToPlane(Complex(0.8 * Double.CosPi(tau / 2.0), Math.PI / 2.0 * tau))
            point)

    // Feet that are evenly spaced in the chart make each level a refinement of one smooth map.
    let spaced = cuts (List.map asin feet) |> Array.map (fun eta -> Math.Round(sin eta, 14))
    RuledLayout(cell, spaced, cuts [ 0.0; 1.0 ], 0.4, half).Place(rim, dimension)

let private meshOf order = meshWith (Quadrilateral.OfOrder order)

/// u = sin(3kx₁ + 1)·cos(4kx₂), its gradient and −Δu in N dimensions.
let private value k (z: Complex) =
    sin (3.0 * k * z.Real + 1.0) * cos (4.0 * k * z.Imaginary)

let private gradient k (z: Complex) =
    let across, along = 3.0 * k * z.Real + 1.0, 4.0 * k * z.Imaginary
    k * Complex(3.0 * cos across * cos along, -4.0 * sin across * sin along)

let private source k dimension (z: Complex) =
    25.0 * k * k * value k z - float (dimension - 2) * (gradient k z).Imaginary / z.Imaginary

/// Visits each Gauss point with its offset, its place in the plane, dz/dw and its share of the chart's area.
let private visitCells (mesh: Mesh) (before: int[] -> unit) visit (after: int[] -> unit) =
    let map = CellMap mesh

    for cell in mesh.Topology.Cells do
        map.MoveTo cell
        before cell

        for q in map.Points do
            let struct (z, stretch) = mesh.Chart.ToPlane(map.Position q)
            visit map q z stretch (map.Determinant q * map.Weight q * mesh.Revolution z)

        after cell

/// Dirichlet values on the wall, and on Γ either those or ∂ₙu + ψu = g.
let private solve k (mesh: Mesh) (robin: float option) =
    let load, weights = Array.zeroCreate mesh.NodeCount, CellField mesh.Cell

    visitCells
        mesh
        ignore
        (fun _ q z stretch area ->
            weights.Value.Data[q] <- source k mesh.Dimension z * Plane.Dot(stretch, stretch) * area)
        (fun cell -> weights.Integrate(cell, load))

    let stiffness, free =
        Stiffness.Assemble(mesh, CancellationToken.None) |> nonNull, Trace(mesh, BoundaryPart.Free)

    let given = Array.init mesh.NodeCount (mesh.PointOf >> value k)

    match robin with
    | None -> LaplaceSystem(stiffness, BoundaryPart.Fixed ||| BoundaryPart.Free).Solve(load, given).ToTuple()
    | Some psi ->
        let data q =
            Plane.Dot(gradient k free.Points[q].Position, free.Points[q].Normal)
            + psi * value k free.Points[q].Position

        let coefficient = Array.create free.Points.Length psi

        LaplaceSystem(stiffness, BoundaryPart.Fixed, free, coefficient)
            .Solve(Array.map2 (+) load (free.Load data), given)
            .ToTuple()

/// The errors in L² and in the energy norm.
let private errors k (mesh: Mesh) (nodal: float[]) =
    let field, sums = CellField mesh.Cell, [| 0.0; 0.0 |]

    let visit (map: CellMap) q z stretch area =
        let slope = map.Gradient(field, q) - gradient k z * Complex.Conjugate stretch
        sums[0] <- sums[0] + (field.Value.Data[q] - value k z) ** 2.0 * Plane.Dot(stretch, stretch) * area
        sums[1] <- sums[1] + Plane.Dot(slope, slope) * area

    visitCells mesh (fun cell -> field.Interpolate(cell, nodal)) visit ignore
    sqrt sums[0], sqrt sums[1]

let private conditions =
    [ "Dirichlet", None, 2
      "Neumann", Some 0.0, 2
      "Robin", Some 3.0, 2
      "Robin in 4 dimensions", Some 3.0, 4 ]

let private errorsAt k order level (robin, dimension) =
    let mesh = meshOf order level dimension
    errors k mesh (fst (solve k mesh robin))

[<Tests>]
let tests =
    testList
        "elements"
        [ for name, robin, dimension in conditions do
              for order in 1 .. (if name = "Robin" then 12 else 4) do
                  test $"order {order} converges at its rate, {name}" {
                      // Shorter waves keep the high orders clear of rounding.
                      let k, level = max 1.0 (1.25 * float order - 6.0), if order <= 2 then 4 else 3

                      let coarse, fine =
                          errorsAt k order level (robin, dimension), errorsAt k order (level + 1) (robin, dimension)

                      let valueRate, energyRate = Math.Log2(fst coarse / fst fine), Math.Log2(snd coarse / snd fine)
                      let allowance = if order <= 6 then 0.1 else 0.4
                      expectNear allowance "the rate in L²" (float order + 1.0) valueRate
                      expectNear allowance "the rate in energy" (float order) energyRate
                      expectBelow (max 1e-6 (5.0 * 0.05 ** float order)) "the error in energy" (snd fine)
                  }

          test "the error falls geometrically with the order, to rounding" {
              let energy = [ 4; 8; 12; 16; 24 ] |> List.map (fun order -> snd (errorsAt 1.0 order 1 (Some 3.0, 2)))

              energy
              |> List.take 4
              |> List.pairwise
              |> List.iter (fun (low, high) -> expectBelow (low / 30.0) "the next error" high)

              expectBelow 1e-11 "the error at order 24" (List.last energy)
          }

          test "a cell of two orders converges at the rate of the lower" {
              for across, along in [ 2, 5; 3, 7; 4, 3 ] do
                  let errorAt level =
                      let mesh = meshWith (Quadrilateral.OfOrders(across, along)) level 2
                      snd (errors 1.0 mesh (fst (solve 1.0 mesh (Some 3.0))))

                  expectNear 0.1 "the rate in energy" (float (min across along)) (Math.Log2(errorAt 3 / errorAt 4))
                  expectBelow (5.0 * 0.05 ** float (min across along)) "the error in energy" (errorAt 4)
          }

          test "the recovered flux is the normal derivative" {
              let mesh = meshOf 12 1 2
              let free = Trace(mesh, BoundaryPart.Free)
              let flux = free.Values(FluxRecovery(free, BoundaryPart.Fixed).Project(snd (solve 1.0 mesh None)))

              // The projection is zero at the tips, so it is judged on the two middle edges.
              for q in 28..55 do
                  expectNear
                      1e-3
                      "the flux"
                      (Plane.Dot(gradient 1.0 free.Points[q].Position, free.Points[q].Normal))
                      flux[q]
          }

          test "the tags cover K, L and Γ" {
              let mesh = meshOf 10 1 2

              let lengthOf part =
                  Trace(mesh, part).Points |> Array.sumBy _.Measure

              expectNear 1e-10 "K" 0.8 (lengthOf BoundaryPart.K)
              expectNear 1e-10 "L" 1.2 (lengthOf BoundaryPart.L)

              let outflow =
                  Trace(mesh, BoundaryPart.Fixed ||| BoundaryPart.Free).Points
                  |> Array.sumBy (fun point -> point.Normal.Real * point.Measure)

              expectNear 1e-10 "the integral of n₁ round the boundary" 0.0 outflow
          }

          test "an inverted cell is reported" {
              let mesh = meshOf 3 0 2
              mesh.Xi[mesh.Topology.Cells[1][5]] <- 5.0
              Expect.isTrue (isNull (box (Stiffness.Assemble(mesh, CancellationToken.None)))) "no stiffness"
          } ]
