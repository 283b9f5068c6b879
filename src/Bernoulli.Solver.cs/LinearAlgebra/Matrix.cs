using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bernoulli.Core;

/// <summary>A dense row-major matrix, padded to whole blocks so that no kernel needs a remainder.</summary>
internal sealed class Matrix
{
    public const int Block = 8;

    public Matrix(int rows, int columns)
        : this(rows, columns, new double[Padded(rows) * Padded(columns)])
    {
    }

    private Matrix(int rows, int columns, double[] data) =>
        (Rows, Columns, Stride, Data) = (rows, columns, Padded(columns), data);

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public double[] Data { get; }

    public ref double this[int row, int column] => ref Data[(row * Stride) + column];

    public static Matrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }

    /// <summary>A matrix of zeros in pooled memory, for large workspaces. The caller returns it.</summary>
    public static Matrix Rent(int rows, int columns)
    {
        var matrix = RentUncleared(rows, columns);
        Array.Clear(matrix.Data, 0, Padded(rows) * Padded(columns));
        return matrix;
    }

    /// <summary>The same with arbitrary content. Kernels may read the padding, but it affects no entry.</summary>
    public static Matrix RentUncleared(int rows, int columns) =>
        new(rows, columns, Workspaces.Rent(Padded(rows) * Padded(columns)));

    public void Return() => Workspaces.Return(Data);

    public Matrix Copy() => new(Rows, Columns, [.. Data]);

    /// <summary>All of it, to take a part of.</summary>
    public Window Whole => new(Data, 0, Rows, Columns, Stride);

    public static Matrix Identity(int size, double scale = 1)
    {
        var matrix = new Matrix(size, size);
        for (var i = 0; i < size; i++)
        {
            matrix[i, i] = scale;
        }

        return matrix;
    }

    public double[] Times(ReadOnlySpan<double> vector)
    {
        var product = new double[Rows];
        for (var row = 0; row < Rows; row++)
        {
            product[row] = Kernels.Dot(Row(row), vector);
        }

        return product;
    }

    public Span<double> Row(int row) => Data.AsSpan(row * Stride, Columns);

    /// <summary>A row with its padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Four> Fours(int row) => MemoryMarshal.Cast<double, Four>(Data.AsSpan(row * Stride, Stride));

    /// <summary>All its blocks, which are its rows if it is one block wide.</summary>
    public Span<Eight> Eights() => MemoryMarshal.Cast<double, Eight>(Data.AsSpan());

    /// <summary>The blocks of a row, from the one that begins at a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Eight> Eights(int row, int column) =>
        MemoryMarshal.Cast<double, Eight>(Data.AsSpan((row * Stride) + column, Stride - column));

    public static int Padded(int size) => (size + Block - 1) / Block * Block;
}
