using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bernoulli.Core;

/// <summary>
/// Products of matrices of any size, in blocks that stay in the cache. The kernel benchmark shows what it gains.
/// K. Goto and R. A. van de Geijn, "Anatomy of high-performance matrix multiplication", ACM Trans. Math. Softw. 34
/// (2008).
/// </summary>
internal static class Product
{
    // A tile is two vectors wide, and fills the registers. The blocks suit the caches.
    private const int TileRows = 6, BlockDepth = 256, BlockRows = 96, BlockColumns = 1024;

    public static Matrix Of(Window a, Window b)
    {
        var product = new Matrix(a.Rows, b.Columns);
        Add(product, 1, a, b);
        return product;
    }

    /// <summary>C += factor·A·B. A large one is shared among the cores by rows, which changes no bit of it.</summary>
    public static void Add(Window c, double factor, Window a, Window b)
    {
        Kernels.CheckSizes(a.Rows == c.Rows && a.Columns == b.Rows && b.Columns == c.Columns);
        var shares = Math.Min(c.Rows / BlockRows, Cores.For((long)c.Rows * c.Columns * b.Rows));
        if (shares <= 1)
        {
            AddAlone(c, factor, a, b);
        }
        else
        {
            AddShared(c, factor, a, b, shares);
        }
    }

    /// <summary>The same on one core, with vectors of one width. The width changes no bit either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWith<TLanes, T>(Window c, double factor, Window a, Window b)
        where TLanes : ILanes<T>
        where T : struct
    {
        var tileColumns = 2 * TLanes.Count;
        var packed = Workspaces.Rent(
            (Math.Min(BlockDepth, b.Rows) * (Math.Min(BlockColumns, b.Columns) + tileColumns)) + 1);
        for (var left = 0; left < c.Columns; left += BlockColumns)
        {
            for (var first = 0; first < b.Rows; first += BlockDepth)
            {
                var (depth, width) = (Math.Min(BlockDepth, b.Rows - first), Math.Min(BlockColumns, c.Columns - left));
                Pack<TLanes, T>(b.Part(first, depth, left, width), factor, packed);
                for (var top = 0; top < c.Rows; top += BlockRows)
                {
                    for (var column = 0; column < width; column += tileColumns)
                    {
                        for (var row = top; row < Math.Min(top + BlockRows, c.Rows); row += TileRows)
                        {
                            var (rows, columns) =
                                (Math.Min(TileRows, c.Rows - row), Math.Min(tileColumns, width - column));
                            Tile<TLanes, T>(ref c[row, left + column], c.Stride, ref a[row, first], a.Stride,
                                ref packed[column * depth], depth, rows, columns);
                        }
                    }
                }
            }
        }

        Workspaces.Return(packed);
    }

    private static void AddShared(Window c, double factor, Window a, Window b, int shares) =>
        Cores.For(shares, long.MaxValue, share =>
        {
            var (first, end) = (share * c.Rows / shares, (share + 1) * c.Rows / shares);
            AddAlone(c.RowsFrom(first, end - first), factor, a.RowsFrom(first, end - first), b);
        });

    private static void AddAlone(Window c, double factor, Window a, Window b)
    {
        if (Vector512.IsHardwareAccelerated && c.Columns > EightLanes.Count)
        {
            AddWith<EightLanes, Vector512<double>>(c, factor, a, b);
        }
        else
        {
            AddWith<FourLanes, Four>(c, factor, a, b);
        }
    }

    // Each strip of a tile's width becomes contiguous, and the last is padded with zeros.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack<TLanes, T>(Window b, double factor, double[] packed)
        where TLanes : ILanes<T>
    {
        var (width, scale) = (2 * TLanes.Count, TLanes.All(factor));
        for (var row = 0; row < b.Rows; row++)
        {
            ref var source = ref b[row, 0];
            var column = 0;
            for (; column + width <= b.Columns; column += width)
            {
                ref var target = ref packed[(column * b.Rows) + (row * width)];
                TLanes.Store(TLanes.Times(TLanes.Load(ref source, column), scale), ref target, 0);
                T second = TLanes.Load(ref source, column + TLanes.Count);
                TLanes.Store(TLanes.Times(second, scale), ref target, TLanes.Count);
            }

            for (var k = 0; column < b.Columns && k < width; k++)
            {
                packed[(column * b.Rows) + (row * width) + k] =
                    column + k < b.Columns ? factor * b[row, column + k] : 0;
            }
        }
    }

    // Twelve sums stay in registers while the depth runs. A tile at the lower edge repeats its last row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<TLanes, T>(
        ref double c, nint cStride, ref double a0, nint aStride, ref double b, nint depth, int rows, int columns)
        where TLanes : ILanes<T>
        where T : struct
    {
        T l0 = default, r0 = default, l1 = default, r1 = default, l2 = default, r2 = default;
        T l3 = default, r3 = default, l4 = default, r4 = default, l5 = default, r5 = default;
        ref var a1 = ref Unsafe.Add(ref a0, rows > 1 ? aStride : 0);
        ref var a2 = ref Unsafe.Add(ref a1, rows > 2 ? aStride : 0);
        ref var a3 = ref Unsafe.Add(ref a2, rows > 3 ? aStride : 0);
        ref var a4 = ref Unsafe.Add(ref a3, rows > 4 ? aStride : 0);
        ref var a5 = ref Unsafe.Add(ref a4, rows > 5 ? aStride : 0);
        for (nint k = 0; k < depth; k++, b = ref Unsafe.Add(ref b, 2 * TLanes.Count))
        {
            T left = TLanes.Load(ref b, 0), right = TLanes.Load(ref b, TLanes.Count), factor;
            factor = TLanes.All(Unsafe.Add(ref a0, k));
            l0 = TLanes.Fma(factor, left, l0);
            r0 = TLanes.Fma(factor, right, r0);
            factor = TLanes.All(Unsafe.Add(ref a1, k));
            l1 = TLanes.Fma(factor, left, l1);
            r1 = TLanes.Fma(factor, right, r1);
            factor = TLanes.All(Unsafe.Add(ref a2, k));
            l2 = TLanes.Fma(factor, left, l2);
            r2 = TLanes.Fma(factor, right, r2);
            factor = TLanes.All(Unsafe.Add(ref a3, k));
            l3 = TLanes.Fma(factor, left, l3);
            r3 = TLanes.Fma(factor, right, r3);
            factor = TLanes.All(Unsafe.Add(ref a4, k));
            l4 = TLanes.Fma(factor, left, l4);
            r4 = TLanes.Fma(factor, right, r4);
            factor = TLanes.All(Unsafe.Add(ref a5, k));
            l5 = TLanes.Fma(factor, left, l5);
            r5 = TLanes.Fma(factor, right, r5);
        }

        Unsafe.SkipInit(out Sums<T> sums);
        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]) = (l0, r0, l1, r1, l2, r2);
        (sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (l3, r3, l4, r4, l5, r5);
        for (var row = 0; row < rows; row++)
        {
            ref var target = ref Unsafe.Add(ref c, row * cStride);
            if (columns == 2 * TLanes.Count)
            {
                TLanes.AddTo(sums[2 * row], ref target, 0);
                TLanes.AddTo(sums[(2 * row) + 1], ref target, TLanes.Count);
                continue;
            }

            for (var k = 0; k < columns; k++)
            {
                Unsafe.Add(ref target, k) += Unsafe.Add(ref Unsafe.As<T, double>(ref sums[2 * row]), k);
            }
        }
    }

    [InlineArray(2 * TileRows)]
    private struct Sums<T>
    {
        private T first;
    }
}
