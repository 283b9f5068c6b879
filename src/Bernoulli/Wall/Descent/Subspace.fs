namespace Bernoulli

open System
open Bernoulli.Core
open Bernoulli.Methods

/// The motions of a control polygon that keep some linear equations, given by a basis.
[<Sealed>]
type internal Subspace(basis: ControlVector[]) =
    let size: int = basis[0].Entries.Length

    /// Orthonormal, by Gram–Schmidt twice over. An entry that is zero in every motion stays exactly zero.
    let rows: Matrix =
        let rows = Matrix.Of(basis.Length, size, fun i j -> basis[i].Entries[j])

        for i in 0 .. basis.Length - 1 do
            for j in [ 0 .. i - 1 ] @ [ 0 .. i - 1 ] do
                Kernels.AddScaled(rows.Row i, -Kernels.Dot(rows.Row i, rows.Row j), rows.Row j)

            Kernels.Scale(rows.Row i, 1.0 / sqrt (Kernels.Dot(rows.Row i, rows.Row i)))

        rows

    let columns: Matrix = rows.Whole.Transposed()

    /// The columns in which each row is not zero. Many bases have only one.
    let supports: int[][] =
        Array.init rows.Rows (fun i -> [| 0 .. size - 1 |] |> Array.filter (fun j -> rows[i, j] <> 0.0))

    let times (matrix: Matrix) : Matrix =
        let product = Matrix(rows.Rows, matrix.Columns)

        for i in 0 .. rows.Rows - 1 do
            for j in supports[i] do
                Kernels.AddScaled(product.Row i, rows[i, j], matrix.Row j)

        product

    /// The nearest motion of the subspace. Of a derivative this keeps all that matters along it.
    member _.Restrict(vector: ControlVector) : ControlVector =
        if (Require.notNull "vector" vector).Entries.Length <> size then
            Require.refuse
                "vector"
                $"The vector has {vector.Count} entries; give one for each of the {size / 2} control points."

        ControlVector(columns.Times(rows.Times vector.Entries))

    /// From a derivative to its gradient in the inner product with this Gram matrix, if that is positive definite here.
    member _.Inverse(gram: Matrix) : (ControlVector -> ControlVector) option =
        PartialCholesky.Factor(times ((times gram).Whole.Transposed()), rows.Rows)
        |> Option.ofObj
        |> Option.map (fun factor (derivative: ControlVector) ->
            ControlVector(columns.Times(factor.Solve(ReadOnlySpan(rows.Times derivative.Entries)))))
