/// The hand-written kernels against Math.NET, and the pieces of the core that have an identity of their own.
module KernelTests

open System
open System.Numerics
open Bernoulli
open Bernoulli.Core
open Expecto
open MathNet.Numerics.LinearAlgebra

let private ours (matrix: Matrix<float>) =
    Core.Matrix.Of(matrix.RowCount, matrix.ColumnCount, fun i j -> matrix[i, j])

let private random (source: Random) rows columns =
    Matrix<float>.Build.Dense(rows, columns, fun _ _ -> source.NextDouble() - 0.5)

[<Tests>]
let tests =
    testList
        "kernels"
        [ testPropertyWithConfig (seeded 40) "a product of any size is Math.NET's" (fun (seed: int) ->
              let source = Random seed
              let rows, depth, columns = source.Next(1, 30), source.Next(1, 30), source.Next(1, 30)

              let left, right, product =
                  random source rows depth, random source depth columns, Core.Matrix(rows, columns)

              Kernels.Multiply(product, ours left, ours right)
              let found = Matrix<float>.Build.Dense(rows, columns, fun i j -> product[i, j])
              expectBelow 1e-13 "the difference" ((found - left * right).FrobeniusNorm()))

          testPropertyWithConfig (seeded 40) "a partial factorisation leaves the Schur complement" (fun (seed: int) ->
              let source = Random seed
              let pivots, kept = source.Next(1, 25), source.Next(1, 15)
              let root = random source (pivots + kept + 5) (pivots + kept)
              let matrix = root.TransposeThisAndMultiply root
              let coupling = matrix.SubMatrix(0, pivots, pivots, kept)

              let expected =
                  matrix.SubMatrix(pivots, kept, pivots, kept)
                  - coupling.Transpose() * matrix.SubMatrix(0, pivots, 0, pivots).Solve coupling

              let schur = (nonNull (PartialCholesky.Factor(ours matrix, pivots))).Schur()
              let found = Matrix<float>.Build.Dense(kept, kept, fun i j -> schur[i, j])
              expectBelow 1e-11 "the difference" ((found - expected).FrobeniusNorm()))

          testPropertyWithConfig (seeded 40) "a profile factorisation solves as Math.NET's does" (fun (seed: int) ->
              let source = Random seed
              let firsts = Array.init (source.Next(1, 40)) (fun row -> source.Next(row + 1))
              let size, factor = firsts.Length, ProfileCholesky firsts
              let matrix = Matrix<float>.Build.DenseIdentity size * float size

              for row in 0 .. size - 1 do
                  for column in firsts[row] .. row do
                      matrix[row, column] <- matrix[row, column] + source.NextDouble() - 0.5
                      matrix[column, row] <- matrix[row, column]
                      factor.Add(row, ReadOnlySpan [| column |], ReadOnlySpan [| matrix[row, column] |])

              let loads = random source size 8
              let solved = ours loads
              factor.Factor()
              factor.Solve solved
              let found = Matrix<float>.Build.Dense(size, 8, fun i j -> solved[i, j])
              expectBelow 1e-13 "the difference" ((found - matrix.Solve loads).FrobeniusNorm()))

          test "a matrix that is not positive has no factor" {
              for entry in [ 2.0; nan ] do
                  let matrix = Core.Matrix.Of(2, 2, fun i j -> if i = j then 1.0 else entry)
                  Expect.isTrue (isNull (box (PartialCholesky.Factor(matrix, 2)))) $"off-diagonal {entry}"
          }

          testPropertyWithConfig
              (seeded 100)
              "the tip chart and its inverse agree, close to the tips too"
              (fun (seed: int) ->
                  let source = Random seed
                  let chart = TipChart(source.Between(-1.0, 1.0), source.LogBetween(0.1, 10.0))
                  let tip = chart.Middle + source.Pick [ -chart.Radius; chart.Radius ]

                  let z =
                      Complex(0.0, tip)
                      + Complex.FromPolarCoordinates(source.LogBetween(1e-9, 5.0), source.Between(-1.57, 1.57))

                  let struct (back, _) = chart.ToPlane(chart.FromPlane z)
                  expectBelow 1e-13 "the round trip" (back - z).Magnitude)

          testPropertyWithConfig (seeded 60) "u₀ is harmonic, and has its gradient" (fun (seed: int) ->
              let source = Random seed
              let dimension = source.Next(2, 7)
              let potential = HalfSpacePotential.Of(Problem.Create(0.7).WithDimension dimension)
              let z, step = Complex(source.Between(0.1, 1.0), source.Between(0.1, 1.5)), 1e-5

              let difference (f: Complex -> float) (direction: Complex) =
                  (f (z + step * direction) - f (z - step * direction)) / (2.0 * step)

              let slope =
                  Complex(difference potential.Value Complex.One, difference potential.Value Complex.ImaginaryOne)

              expectBelow 1e-7 "the gradient's error" (slope - potential.Gradient z).Magnitude

              let laplacian =
                  difference (potential.Gradient >> _.Real) Complex.One
                  + difference (potential.Gradient >> _.Imaginary) Complex.ImaginaryOne
                  + float (dimension - 2) * slope.Imaginary / z.Imaginary

              expectNear 1e-5 "the Laplacian" 0.0 laplacian
              expectNear 1e-7 "u₀ on K" 1.0 (potential.Value(Complex(1e-9, 0.5)))
              expectNear 1e-7 "u₀ beyond K" 0.0 (potential.Value(Complex(1e-9, 0.9)))) ]
