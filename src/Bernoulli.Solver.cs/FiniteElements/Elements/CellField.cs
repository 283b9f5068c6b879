using System.Runtime.CompilerServices;

namespace Bernoulli.Core;

/// <summary>A reusable workspace: a function and its two reference derivatives at a cell's Gauss points.</summary>
internal sealed class CellField(Quadrilateral shape)
{
    private readonly Matrix nodal = new(shape.Across.Size, shape.Along.Size);
    private readonly Matrix half = new(shape.Across.Size, shape.Along.Points);

    public Matrix Value { get; } = new(shape.Across.Points, shape.Along.Points);

    public Matrix Across { get; } = new(shape.Across.Points, shape.Along.Points);

    public Matrix Along { get; } = new(shape.Across.Points, shape.Along.Points);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int q, double value, double across, double along) =>
        (Value.Data[q], Across.Data[q], Along.Data[q]) = (value, across, along);

    /// <summary>Evaluates the function with these nodal values.</summary>
    public void Interpolate(int[] cell, double[] values)
    {
        for (int i = 0, local = 0; i < nodal.Rows; i++)
        {
            foreach (ref var entry in nodal.Row(i))
            {
                entry = values[cell[local++]];
            }
        }

        Kernels.Multiply(half, nodal, shape.Along.ValuesTransposed);
        Kernels.Multiply(Value, shape.Across.Values, half);
        Kernels.Multiply(Across, shape.Across.Slopes, half);
        Kernels.Multiply(half, nodal, shape.Along.SlopesTransposed);
        Kernels.Multiply(Along, shape.Across.Values, half);
    }

    /// <summary>The transpose of Interpolate: adds Σ Value·φ + Across·∂₁φ + Along·∂₂φ to each node's sum.</summary>
    public void Integrate(int[] cell, double[] sums)
    {
        Kernels.Multiply(half, shape.Across.ValuesTransposed, Value);
        Kernels.Multiply(half, shape.Across.SlopesTransposed, Across, add: true);
        Kernels.Multiply(nodal, half, shape.Along.Values);
        Kernels.Multiply(half, shape.Across.ValuesTransposed, Along);
        Kernels.Multiply(nodal, half, shape.Along.Slopes, add: true);
        for (int i = 0, local = 0; i < nodal.Rows; i++)
        {
            foreach (var entry in nodal.Row(i))
            {
                sums[cell[local++]] += entry;
            }
        }
    }
}
