namespace Bernoulli.Core;

/// <summary>
/// The response of a corner with a curved edge, or of a point where only the curvature jumps. At a small enough scale
/// it is the wedge of its tangents. From there the size is doubled step by step, each time adding a panel on each edge.
/// </summary>
internal sealed class CurvedResponse : ICornerResponse
{
    // The panels of one step, in the order of the boundary: an outer one, the four of half the size, and an outer one.
    private const int StepPanels = 6;

    private readonly Lazy<(ICornerResponse, Matrix)> halved;

    private CurvedResponse(Matrix density, Func<(ICornerResponse, Matrix)> halve) =>
        (Density, halved) = (density, new(halve));

    public Matrix Density { get; }

    /// <summary>
    /// Where the density is like r^(λ − 1), a deviation d from the wedge at the share s of the size changes the far
    /// field by d·s^λ. The field close to the tip needs d itself to be small, so its steps are made anew on demand.
    /// </summary>
    public static ICornerResponse Of(Corner corner, WedgeResponse wedge, PanelRule rule, double tolerance)
    {
        var halvings = Math.Log2(Math.Max(1, corner.Deviation(corner.Size) / tolerance));
        var exponent = Math.PI / (Math.PI + Math.Abs(Math.PI - corner.Angle));
        ICornerResponse After(double count) => Enumerable.Range(0, (int)Math.Ceiling(count)).Reverse().Aggregate(
            (ICornerResponse)wedge, (inner, depth) => Doubled(corner, Math.ScaleB(corner.Size, -depth), inner, rule));
        return halvings == 0
            ? wedge : new CurvedResponse(After(halvings / (1 + exponent)).Density, () => After(halvings).Halved());
    }

    public (ICornerResponse Response, Matrix Values) Halved() => halved.Value;

    // With D the inner response and P the interpolation to the inner panels, the outer density μ has
    // (½ + K_oo − K_oi·D·K_io)·μ = f − K_oi·D·P·f, and leaves the values P·f − K_io·μ for the inner corner.
    private static CurvedResponse Doubled(Corner corner, double size, ICornerResponse inner, PanelRule rule)
    {
        var p = rule.Order;
        var (fromAll, ofOuter) = Layer(corner, size, rule);
        Matrix values = new(4 * p, 4 * p), outer = new(2 * p, 4 * p), gather = new(2 * p, 4 * p);
        for (var i = 0; i < 4 * p; i++)
        {
            var (side, node) = Math.DivRem(i, 2 * p);
            for (var j = 0; j < p; j++)
            {
                values[i, ((1 + side) * p) + j] = rule.OnHalves[node, j];
                gather[(side * p) + j, i] = rule.OnHalves[node, j] * rule.Weights[i % p] / (2 * rule.Weights[j]);
            }
        }

        Matrix system = Matrix.Identity(2 * p, 0.5);
        for (var i = 0; i < 2 * p; i++)
        {
            outer[i, i < p ? i : (2 * p) + i] = 1;
            for (var j = 0; j < 2 * p; j++)
            {
                system[i, j] += fromAll[i, j < p ? j : (4 * p) + j];
            }
        }

        Matrix answer = Product.Of(fromAll.Whole.ColumnsFrom(p, 4 * p), inner.Density);
        Product.Add(system, -1, answer, ofOuter);
        Product.Add(outer, -1, answer, values);
        new Lu(system).Solve(outer);
        Product.Add(values, -1, ofOuter, outer);

        var density = new Matrix(4 * p, 4 * p);
        outer.Whole.RowsFrom(0, p).CopyTo(density.Whole.RowsFrom(0, p));
        outer.Whole.RowsFrom(p, p).CopyTo(density.Whole.RowsFrom(3 * p, p));
        Product.Add(density.Whole.RowsFrom(p, 2 * p), 1, Product.Of(gather, inner.Density), values);
        return new CurvedResponse(density, () => (inner, values));
    }

    // The double layer on the two outer panels from all six, and on the inner four from the outer two.
    private static (Matrix FromAll, Matrix OfOuter) Layer(Corner corner, double size, PanelRule rule)
    {
        var (p, whole) = (rule.Order, corner.Panels(0, size));
        Panel[] panels =
            [whole[0], whole[1].Part(-1, 0), whole[1].Part(0, 1), whole[2].Part(-1, 0), whole[2].Part(0, 1), whole[3]];
        Complex[] places = [.. panels.SelectMany(panel => rule.Nodes.Select(panel.At))];
        Complex[] steps =
            [.. panels.SelectMany(panel => rule.Nodes.Select((s, j) => panel.Velocity(s) * rule.Weights[j]))];

        // Along one edge the kernel is smooth, and along a straight one zero.
        void Fill(int target, int source, Span<double> row)
        {
            var (panel, isOwnEdge) = (panels[source], target / p < StepPanels / 2 == source < StepPanels / 2);
            double[]? close = isOwnEdge ? null : DoubleLayer.Correction(panel, rule, places[target]);
            for (int j = 0, node = source * p; j < p && !(isOwnEdge && panel.IsStraight); j++, node++)
            {
                Complex offset = places[node] - places[target];
                row[j] = node == target ? -panel.Curvature(rule.Nodes[j]) * Plane.Norm(steps[node]) / (4 * Math.PI)
                    : (Plane.Cross(steps[node], offset) / (Math.Tau * Plane.Dot(offset, offset))) + (close?[j] ?? 0);
            }
        }

        Matrix fromAll = new(2 * p, StepPanels * p), ofOuter = new(4 * p, 2 * p);
        for (var i = 0; i < 2 * p; i++)
        {
            for (var source = 0; source < StepPanels; source++)
            {
                Fill(i < p ? i : (4 * p) + i, source, fromAll.Row(i)[(source * p)..]);
            }
        }

        for (var i = 0; i < 4 * p; i++)
        {
            Fill(p + i, 0, ofOuter.Row(i));
            Fill(p + i, StepPanels - 1, ofOuter.Row(i)[p..]);
        }

        return (fromAll, ofOuter);
    }
}
