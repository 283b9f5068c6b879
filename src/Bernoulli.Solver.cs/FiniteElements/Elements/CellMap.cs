using System.Runtime.CompilerServices;

namespace Bernoulli.Core;

/// <summary>
/// A reusable workspace: the isoparametric map from the reference square to one cell in the chart plane.
/// Gauss points are addressed by their offset in a <see cref="CellField"/>. Vectors are complex numbers.
/// </summary>
internal sealed class CellMap
{
    private readonly Mesh mesh;
    private readonly CellField xi;
    private readonly CellField eta;
    private readonly Matrix weights;

    public CellMap(Mesh mesh)
    {
        var (across, along) = (mesh.Cell.Across, mesh.Cell.Along);
        (this.mesh, xi, eta) = (mesh, new CellField(mesh.Cell), new CellField(mesh.Cell));
        (weights, Points) = (new Matrix(across.Points, along.Points), new int[across.Points * along.Points]);
        for (int i = 0, q = 0; i < across.Points; i++)
        {
            for (var j = 0; j < along.Points; j++)
            {
                (weights[i, j], Points[q++]) = (across.Weights[i] * along.Weights[j], (i * weights.Stride) + j);
            }
        }
    }

    public int[] Points { get; }

    public void MoveTo(int[] cell)
    {
        xi.Interpolate(cell, mesh.Xi);
        eta.Interpolate(cell, mesh.Eta);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Position(int q) => new(xi.Value.Data[q], eta.Value.Data[q]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Across(int q) => new(xi.Across.Data[q], eta.Across.Data[q]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Along(int q) => new(xi.Along.Data[q], eta.Along.Data[q]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Determinant(int q) => Plane.Cross(Across(q), Along(q));

    public double Weight(int q) => weights.Data[q];

    /// <summary>The gradient of a field in the chart plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Gradient(CellField field, int q) =>
        Plane.Gradient(Across(q), Along(q), field.Across.Data[q], field.Along.Data[q]);

    /// <summary>Sets a load at one point, which integrates to value·φ + scale·det·vector·∇φ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLoad(CellField load, int q, double value, double scale, Complex vector) =>
        load.Set(q, value, scale * Plane.Cross(vector, Along(q)), scale * Plane.Cross(Across(q), vector));
}
