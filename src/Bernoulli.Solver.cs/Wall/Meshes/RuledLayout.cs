namespace Bernoulli.Core;

/// <summary>
/// Meshes a domain on the wall. Straight rulings in the tip chart join feet on the flat side to Γ; columns
/// of cells lie between them, cut into layers. Columns whose feet coincide form a fan. The first and the last ruling
/// end at the tips and so lie in the wall, unless the first is the axis of a half domain.
/// </summary>
internal sealed class RuledLayout
{
    private readonly double[] feet;
    private readonly double[] heights;
    private readonly int[,] nodes;
    private readonly bool half;

    /// <param name="cell">The shape of every cell, across from the wall to Γ.</param>
    /// <param name="feet">x₂ at the foot of each ruling between columns, ascending.</param>
    /// <param name="layers">Where layers meet, from 0 at the wall to 1 at Γ.</param>
    /// <param name="halfLength">The half-length of K, for the tags.</param>
    /// <param name="half">Whether only x₂ ≥ 0 is meshed.</param>
    public RuledLayout(Quadrilateral cell, double[] feet, double[] layers, double halfLength, bool half)
    {
        (this.feet, this.half, heights) = (feet, half, cell.Across.Spread(layers));
        var order = cell.Along.Order;
        nodes = new int[((feet.Length - 1) * order) + 1, heights.Length];
        var count = 0;
        for (var ruling = 0; ruling < Rulings; ruling++)
        {
            var fan = ruling > 0 && IsFan((ruling - 1) / order);
            for (var level = 0; level < heights.Length; level++)
            {
                nodes[ruling, level] = fan && level == 0 ? nodes[ruling - 1, 0] : count++;
            }
        }

        var depth = cell.Across.Order;
        Topology = new Topology(cell, count, Cells(depth, order), Edges(depth, order, halfLength));
    }

    public Topology Topology { get; }

    /// <summary>The lines of nodes from the wall to Γ.</summary>
    public int Rulings => nodes.GetLength(0);

    /// <summary>The mesh whose rulings end at these points of Γ.</summary>
    public Mesh Place(ReadOnlySpan<Complex> rim, int dimension)
    {
        var chart = TipChart.Of(rim, half);
        var starts = Topology.Cell.Along.Spread(Array.ConvertAll(feet, chart.Foot));
        var (xi, eta) = (new double[Topology.NodeCount], new double[Topology.NodeCount]);
        for (var ruling = 0; ruling < Rulings; ruling++)
        {
            var end =
                IsTip(ruling) ? new Complex(0, ruling == 0 ? -Math.PI / 2 : Math.PI / 2) : chart.FromPlane(rim[ruling]);
            for (var level = 0; level < heights.Length; level++)
            {
                xi[nodes[ruling, level]] = heights[level] * end.Real;
                eta[nodes[ruling, level]] = starts[ruling] + (heights[level] * (end.Imaginary - starts[ruling]));
            }
        }

        return new Mesh(Topology, chart, xi, eta, dimension, chart.Radius);
    }

    /// <summary>The transposed derivative of <see cref="Place"/> on a whole domain, from the mesh to Γ.</summary>
    public Complex[] PullBack(MeshSensitivity sensitivity)
    {
        var (mesh, chart) = (sensitivity.Mesh, sensitivity.Chart);
        var (byMiddle, byRadius) = (sensitivity.Middle, sensitivity.Radius);
        var element = Topology.Cell.Along;
        var byRim = new Complex[Rulings];
        for (var ruling = 0; ruling < Rulings; ruling++)
        {
            var (byEnd, byStart) = (Complex.Zero, 0.0);
            var isShared = ruling > 0 && nodes[ruling, 0] == nodes[ruling - 1, 0];
            for (var level = isShared ? 1 : 0; level < heights.Length; level++)
            {
                byEnd += heights[level] * sensitivity.Node(nodes[ruling, level]);
                byStart += (1 - heights[level]) * sensitivity.Eta[nodes[ruling, level]];
            }

            var column = Math.Min(ruling / element.Order, feet.Length - 2);
            var share = (1 + element.Basis.Nodes[ruling - (column * element.Order)]) / 2;
            HoldInPlane(new Complex(0, chart.Foot(feet[column])), new Complex(0, (1 - share) * byStart));
            HoldInPlane(new Complex(0, chart.Foot(feet[column + 1])), new Complex(0, share * byStart));
            byRim[ruling] = IsTip(ruling) ? 0 : HoldInPlane(mesh.Node(nodes[ruling, heights.Length - 1]), byEnd);
        }

        byRim[0] = new Complex(0, (byMiddle - byRadius) / 2);
        byRim[^1] = new Complex(0, (byMiddle + byRadius) / 2);
        return byRim;

        // A point given in the plane moves in the chart by δw = (δz − i·δMiddle − sinh w·δRadius) / (dz/dw).
        Complex HoldInPlane(Complex w, Complex byChart)
        {
            var (z, stretch) = chart.ToPlane(w);
            var byPlane = byChart / Complex.Conjugate(stretch);
            byMiddle -= byPlane.Imaginary;
            byRadius -= Plane.Dot(byPlane, z - new Complex(0, chart.Middle)) / chart.Radius;
            return byPlane;
        }
    }

    private bool IsFan(int column) => feet[column] == feet[column + 1];

    private bool IsTip(int ruling) => ruling == Rulings - 1 || (ruling == 0 && !half);

    private int[][] Cells(int depth, int order)
    {
        var (layers, size) = ((heights.Length - 1) / depth, order + 1);
        var cells = new int[(feet.Length - 1) * layers][];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = new int[(depth + 1) * size];
            for (var local = 0; local < cells[cell].Length; local++)
            {
                var (level, ruling) = Math.DivRem(local, size);
                cells[cell][local] = nodes[(cell / layers * order) + ruling, (cell % layers * depth) + level];
            }
        }

        return cells;
    }

    private Edge[] Edges(int depth, int order, double halfLength)
    {
        var edges = new List<Edge>();
        for (var column = 0; column < feet.Length - 1; column++)
        {
            Add(BoundaryPart.Free, column * order, heights.Length - 1, 1, 0);
            if (!IsFan(column))
            {
                Add(WallPart(feet[column], feet[column + 1]), (column + 1) * order, 0, -1, 0);
            }
        }

        for (var level = 0; level < heights.Length - 1; level += depth)
        {
            Add(half ? BoundaryPart.Axis : WallPart(double.NegativeInfinity, feet[0]), 0, level, 0, 1);
            Add(WallPart(feet[^1], double.PositiveInfinity), Rulings - 1, level + depth, 0, -1);
        }

        return [.. edges];

        BoundaryPart WallPart(double low, double high) =>
            (low < halfLength && high > -halfLength ? BoundaryPart.K : 0)
            | (low < -halfLength || high > halfLength ? BoundaryPart.L : 0);

        void Add(BoundaryPart part, int ruling, int level, int rulingStep, int levelStep) => edges.Add(new Edge(part,
            [.. Enumerable.Range(0, (rulingStep == 0 ? depth : order) + 1)
                .Select(k => nodes[ruling + (k * rulingStep), level + (k * levelStep)])]));
    }
}
