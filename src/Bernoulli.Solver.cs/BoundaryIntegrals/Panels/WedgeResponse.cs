namespace Bernoulli.Core;

/// <summary>
/// The response of a corner with straight edges. It looks the same at every scale, so the map is the fixed point of one
/// halving. Its even and odd parts about the bisector are found apart, on nodes counted outwards along one edge.
/// </summary>
internal sealed class WedgeResponse : ICornerResponse
{
    private readonly PanelRule rule;
    private readonly (Matrix Density, Halving Halving)[] parities;

    public WedgeResponse(double angle, PanelRule rule, double tolerance)
    {
        this.rule = rule;
        Matrix across = Across(angle);
        parities = Array.ConvertAll(
            [OneHalving(across, 1), OneHalving(across, -1)], halving => (halving.FixedPoint(tolerance), halving));
        Density = Unfolded(parities[0].Density, parities[1].Density);
    }

    public Matrix Density { get; }

    public (ICornerResponse Response, Matrix Values) Halved() => (this,
        Unfolded(parities[0].Halving.Inner(parities[0].Density), parities[1].Halving.Inner(parities[1].Density)));

    private Matrix Unfolded(Matrix even, Matrix odd)
    {
        var side = 2 * rule.Order;
        var whole = new Matrix(2 * side, 2 * side);
        for (var i = 0; i < side; i++)
        {
            for (var j = 0; j < side; j++)
            {
                whole[side + i, side + j] = whole[side - 1 - i, side - 1 - j] = (even[i, j] + odd[i, j]) / 2;
                whole[side + i, side - 1 - j] = whole[side - 1 - i, side + j] = (even[i, j] - odd[i, j]) / 2;
            }
        }

        return whole;
    }

    // The double layer from one edge to the other, on the panels [0, ½], [½, 1] and [1, 2].
    private Matrix Across(double angle)
    {
        var (p, turn) = (rule.Order, Complex.FromPolarCoordinates(1, angle));
        Panel[] panels = [Panel.Straight(0, 0.5), Panel.Straight(0.5, 1), Panel.Straight(1, 2)];
        var across = new Matrix(3 * p, 3 * p);
        for (var i = 0; i < 3 * p; i++)
        {
            Complex x = turn * panels[i / p].At(rule.Nodes[i % p]);
            for (var source = i < 2 * p ? 2 : 0; source < 3; source++)
            {
                Panel panel = panels[source];
                double[]? close = DoubleLayer.Correction(panel, rule, x);
                for (var j = 0; j < p; j++)
                {
                    Complex offset = x - panel.Centre - (panel.Radius * rule.Nodes[j]);
                    var plain = -offset.Imaginary * panel.Radius * rule.Weights[j];
                    across[i, (source * p) + j] = (plain / (Math.Tau * Plane.Dot(offset, offset))) + (close?[j] ?? 0);
                }
            }
        }

        return across;
    }

    // The outer panel's density is eliminated. Its load is the values there, less the inner two panels' field.
    private Halving OneHalving(Matrix across, double sign)
    {
        var p = rule.Order;
        Matrix outward = new(2 * p, 2 * p), inward = new(2 * p, 2 * p), direct = new(2 * p, 2 * p),
            feedback = new(2 * p, 2 * p), own = Matrix.Identity(p, 0.5);

        // Values spread from [0, 1] to its halves by interpolation, and the density is gathered back by its moments.
        for (var i = 0; i < 2 * p; i++)
        {
            for (var j = 0; j < p; j++)
            {
                (inward[i, j], outward[j, i]) =
                    (rule.OnHalves[i, j], rule.OnHalves[i, j] * rule.Weights[i % p] / (2 * rule.Weights[j]));
                outward[p + j, i] = -sign * across[(2 * p) + j, i];
                own[i % p, j] += i < p ? sign * across[(2 * p) + i, (2 * p) + j] : 0;
            }

            direct[i, i] = i < p ? 0 : 1;
        }

        var (outer, toInner) = (new Lu(own), across.Whole.Part(0, 2 * p, 2 * p, p));
        outer.Solve(direct.Whole.RowsFrom(p, p));
        outer.Solve(outward.Whole.RowsFrom(p, p));
        Product.Add(inward, -sign, toInner, direct.Whole.RowsFrom(p, p));
        Product.Add(feedback, -sign, toInner, outward.Whole.RowsFrom(p, p));
        return new Halving(direct, outward, inward, feedback);
    }
}
