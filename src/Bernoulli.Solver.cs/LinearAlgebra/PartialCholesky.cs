namespace Bernoulli.Core;

/// <summary>
/// Eliminates the first unknowns of a symmetric matrix in place, using its upper triangle. Their rows become U in
/// A = UᵀU and the rest becomes the Schur complement, which a library's complete factorisation would not give.
/// </summary>
internal sealed class PartialCholesky
{
    private readonly Matrix factor;
    private readonly int pivots;

    private PartialCholesky(Matrix factor, int pivots) => (this.factor, this.pivots) = (factor, pivots);

    /// <summary>Null when a pivot is not positive.</summary>
    public static PartialCholesky? Factor(Matrix matrix, int pivots)
    {
        for (var first = 0; first < matrix.Rows; first += Matrix.Block)
        {
            Kernels.EliminateBlock(matrix, first, Math.Min(first, pivots));
            var end = Math.Min(first + Matrix.Block, matrix.Rows);
            for (var row = first; row < Math.Min(end, pivots); row++)
            {
                if (!(matrix[row, row] > 0 && double.IsFinite(matrix[row, row])))
                {
                    return null;
                }

                var scale = 1 / Math.Sqrt(matrix[row, row]);
                foreach (ref var entry in matrix.Row(row)[row..])
                {
                    entry *= scale;
                }

                for (var below = row + 1; below < end; below++)
                {
                    Kernels.AddScaled(matrix.Row(below)[below..], -matrix[row, below], matrix.Row(row)[below..]);
                }
            }
        }

        return new PartialCholesky(matrix, pivots);
    }

    /// <summary>An entry of the Schur complement, counted from the first unknown that was kept.</summary>
    public double Schur(int row, int column) => factor[pivots + Math.Min(row, column), pivots + Math.Max(row, column)];

    /// <summary>Adds the Schur complement, row by row, to the entries at the given slots.</summary>
    public void AddSchurTo(double[] entries, ReadOnlySpan<int> slots)
    {
        var size = factor.Rows - pivots;
        for (var row = 0; row < size; row++)
        {
            var values = factor.Row(pivots + row)[pivots..];
            entries[slots[(row * size) + row]] += values[row];
            for (var column = row + 1; column < size; column++)
            {
                entries[slots[(row * size) + column]] += values[column];
                entries[slots[(column * size) + row]] += values[column];
            }
        }
    }

    /// <summary>Forward substitution. The entries past the pivots become the load of the Schur complement.</summary>
    public void Condense(Span<double> load)
    {
        for (var row = 0; row < pivots; row++)
        {
            load[row] /= factor[row, row];
            Kernels.AddScaled(load[(row + 1)..], -load[row], factor.Row(row)[(row + 1)..]);
        }
    }

    /// <summary>Back substitution, from the condensed load and, past the pivots, the values of the kept unknowns.</summary>
    public void Expand(Span<double> values)
    {
        for (var row = pivots - 1; row >= 0; row--)
        {
            values[row] = (values[row] - Kernels.Dot(factor.Row(row)[(row + 1)..], values[(row + 1)..])) / factor[row, row];
        }
    }

    /// <summary>A⁻¹·load, when every unknown was eliminated.</summary>
    public double[] Solve(ReadOnlySpan<double> load)
    {
        var values = load.ToArray();
        Condense(values);
        Expand(values);
        return values;
    }
}
