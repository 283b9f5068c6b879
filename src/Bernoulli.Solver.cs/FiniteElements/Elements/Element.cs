using System.Collections.Concurrent;

namespace Bernoulli.Core;

/// <summary>The line element of one order, tabulated at Gauss points. Never changed once built.</summary>
internal sealed class Element
{
    private static readonly ConcurrentDictionary<int, Element> ByOrder = new();

    private Element(int order)
    {
        Order = order;
        Basis = new LagrangeBasis(order);
        var rule = Quadrature.gauss(Points);
        (Abscissae, Weights) = (rule.Nodes, rule.Weights);
        (Values, Slopes) = (new Matrix(Points, Size), new Matrix(Points, Size));
        for (var q = 0; q < Points; q++)
        {
            Basis.Evaluate(Abscissae[q], Values.Row(q), Slopes.Row(q));
        }

        (ValuesTransposed, SlopesTransposed) = (Values.Whole.Transposed(), Slopes.Whole.Transposed());
        Products = new BasisProducts(Values, Slopes);
    }

    public int Order { get; }

    /// <summary>The number of nodes.</summary>
    public int Size => Order + 1;

    /// <summary>The number of Gauss points: one more than a straight cell needs.</summary>
    public int Points => Order + 2;

    public LagrangeBasis Basis { get; }

    public double[] Abscissae { get; }

    public double[] Weights { get; }

    /// <summary>φᵢ at each Gauss point, one point to a row.</summary>
    public Matrix Values { get; }

    public Matrix Slopes { get; }

    public Matrix ValuesTransposed { get; }

    public Matrix SlopesTransposed { get; }

    public BasisProducts Products { get; }

    public static Element OfOrder(int order) => ByOrder.GetOrAdd(order, static order => new Element(order));

    /// <summary>The nodes of consecutive intervals, with shared ends counted once.</summary>
    public double[] Spread(ReadOnlySpan<double> knots)
    {
        var nodes = new double[((knots.Length - 1) * Order) + 1];
        for (var i = 0; i < nodes.Length - 1; i++)
        {
            var (piece, node) = Math.DivRem(i, Order);
            nodes[i] = knots[piece] + ((knots[piece + 1] - knots[piece]) * (1 + Basis.Nodes[node]) / 2);
        }

        nodes[^1] = knots[^1];
        return nodes;
    }
}
