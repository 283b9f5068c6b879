using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bernoulli.Core;

/// <summary>
/// The double layer −Im ∫ μ dz/(z − x) / 2π on the nodes of some panels, from each node to each other. Pairs within one
/// corner are left out, since its <see cref="ICornerResponse"/> holds them.
/// </summary>
internal sealed class DoubleLayer
{
    // A constant density has no field but its quadrature error, so a small one is made to give a large charge.
    private const double ChargePerMean = 10;

    // A parameter with a smaller imaginary part is real to rounding.
    private const double RealTolerance = 1e-11;

    // Beside a long panel every distance occurs, and the density is large. So near quadrature reaches further there.
    private const double LongWidening = 1.3;

    private readonly double[] diagonal;
    private readonly List<(int First, double[] Weights)>?[] byTarget;
    private readonly List<(int Target, double[] Weights)>?[] byPanel;

    public DoubleLayer(IReadOnlyList<Stretch> stretches, PanelRule rule)
    {
        Rule = rule;
        var count = stretches.Sum(stretch => stretch.Panels.Length) * rule.Order;
        (Places, Moments, Pieces, Shares, Reaches) =
            (new Complex[count], new Complex[count], new int[count], new double[count], new double[count]);
        (Labels, diagonal, Firsts) = (new Complex[count], new double[count], new int[stretches.Count + 1]);
        (byTarget, byPanel) = (new List<(int, double[])>?[count], new List<(int, double[])>?[count / rule.Order]);
        Long = new Panel?[count / rule.Order];
        var lengths = new double[stretches[^1].Piece + 1];
        for (int index = 0, node = 0; index < stretches.Count; Firsts[++index] = node)
        {
            Stretch stretch = stretches[index];
            Long[node / rule.Order] = stretch.IsLong ? stretch.Panels[0] : null;
            for (var k = 0; k < stretch.Panels.Length * rule.Order; k++, node++)
            {
                var (panel, s) = (stretch.Panels[k / rule.Order], rule.Nodes[k % rule.Order]);
                Complex step = panel.Velocity(s) * rule.Weights[k % rule.Order];
                (Places[node], Moments[node], Pieces[node], Reaches[node]) =
                    (panel.At(s), Plane.TurnRight(step) / Math.Tau, stretch.Piece, panel.Radius + panel.Reach);
                Labels[node] = new Complex(stretch.Edges[k / rule.Order] is >= 0 and var edge ? edge : -1 - node,
                    stretch.Corner is null ? -1 - node : index);
                diagonal[node] = panel.IsStraight || stretch.Corner is not null
                    ? 0 : -panel.Curvature(s) * Plane.Norm(step) / (4 * Math.PI);
                lengths[stretch.Piece] += Shares[node] = Plane.Norm(step);
            }
        }

        for (var node = 0; node < count; node++)
        {
            Shares[node] *= ChargePerMean / lengths[Pieces[node]];
        }
    }

    public PanelRule Rule { get; }

    /// <summary>The first node of each stretch, and then their number.</summary>
    public int[] Firsts { get; }

    public Complex[] Places { get; }

    /// <summary>n·ds / 2π.</summary>
    public Complex[] Moments { get; }

    /// <summary>
    /// Two integers for each node: the index of its straight edge (real part) and of its corner (imaginary part). Where
    /// it has none, the part is −1 − node. Nodes that share either have no entry: along an edge the kernel is zero,
    /// where rounding would make it noise.
    /// </summary>
    public Complex[] Labels { get; }

    public int[] Pieces { get; }

    /// <summary>What a unit of density adds to the charge of its piece.</summary>
    public double[] Shares { get; }

    /// <summary>From farther than this, a node acts as a plain dipole.</summary>
    public double[] Reaches { get; }

    /// <summary>Each panel if it is a long one, and otherwise null.</summary>
    public Panel?[] Long { get; }

    /// <summary>The nodes of a stretch.</summary>
    public int Count(int stretch) => Firsts[stretch + 1] - Firsts[stretch];

    /// <summary>What to add to a panel's plain weights for a point off it; null if they serve.</summary>
    public static double[]? Correction(Panel panel, PanelRule rule, Complex x)
    {
        // On the panel's own continuation the kernel is smooth.
        if (panel.NearParameter(x) is not { } t || (Math.Abs(t.Imaginary) < RealTolerance && Math.Abs(t.Real) > 1))
        {
            return null;
        }

        Complex missed = rule.CauchyError(t);
        return Array.ConvertAll(rule.Basis(t), basis => -(basis * missed).Imaginary / Math.Tau);
    }

    /// <summary>Corrects the weights of the panel that begins at a node, for a target that may be near it.</summary>
    public void Correct(Panel panel, int first, int target)
    {
        var omitted = Labels[target].Real == Labels[first].Real || Labels[target].Imaginary == Labels[first].Imaginary;
        if ((target < first || target >= first + Rule.Order) && !omitted
            && Correction(panel, Rule, Places[target]) is { } weights)
        {
            (byTarget[target] ??= []).Add((first, weights));
            (byPanel[first / Rule.Order] ??= []).Add((target, weights));
        }
    }

    /// <summary>
    /// Fills a row with the fields of some sources at a point beyond the clearance, and gives a bound on them.
    /// </summary>
    public double OnPoint(Complex x, NodeSet sources, Matrix into, int row)
    {
        var most = Dipoles(x, null, Complex.NaN, sources, into.Fours(row));
        CorrectLongPanels(x, 0, sources, into.Row(row), []);
        return most;
    }

    /// <summary>
    /// Adds what plain quadrature misses of the long panels at a point, to the values and to any slopes along a normal.
    /// </summary>
    public void CorrectLongPanels(Complex x, Complex normal, NodeSet sources, Span<double> values, Span<double> slopes)
    {
        foreach (var index in sources.LongPanels)
        {
            if (Long[index]!.NearParameter(x, LongWidening) is not { } t)
            {
                continue;
            }

            var (missed, rates) = Rule.CauchyErrors(t);
            sources.AddTo(values, index * Rule.Order, Array.ConvertAll(missed, each => -each.Imaginary / Math.Tau));
            if (!slopes.IsEmpty)
            {
                Complex along = -normal / (Math.Tau * Long[index]!.Velocity(t));
                sources.AddTo(slopes, index * Rule.Order, Array.ConvertAll(rates, rate => (rate * along).Imaginary));
            }
        }
    }

    /// <summary>The same as <see cref="OnPoint"/> for a node.</summary>
    public double OnTarget(int target, NodeSet sources, Matrix into, int row)
    {
        var most = Dipoles(Places[target], null, Labels[target], sources, into.Fours(row));
        if (diagonal[target] != 0)
        {
            sources.AddTo(into.Row(row), target, diagonal.AsSpan(target, 1));
        }

        for (var near = 0; near < byTarget[target]?.Count; near++)
        {
            var (first, weights) = byTarget[target]![near];
            sources.AddTo(into.Row(row), first, weights);
        }

        return most;
    }

    /// <summary>Fills a row with the field of a source at some other nodes, and gives a bound on it.</summary>
    public double OfSource(int source, NodeSet targets, Matrix into, int row)
    {
        var (panel, place) = Math.DivRem(source, Rule.Order);
        var most = Dipoles(Places[source], Moments[source], Labels[source], targets, into.Fours(row));
        var isInReach = Plane.Norm(Moments[source]) <= most * Reaches[source];
        for (var near = 0; isInReach && near < byPanel[panel]?.Count; near++)
        {
            var (target, weights) = byPanel[panel]![near];
            targets.AddTo(into.Row(row), target, weights.AsSpan(place, 1));
        }

        return most;
    }

    // m·(x − y)/|x − y|² with the moments of the others, or minus that with the given one; and the largest |m|/|x − y|.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dipoles(Complex x, Complex? moment, Complex label, NodeSet others, Span<Four> row)
    {
        var (y, labels, most) = (others.Places, others.Labels, Four.Zero);
        Four m1 = Vector256.Create(-(moment?.Real ?? 0)), m2 = Vector256.Create(-(moment?.Imaginary ?? 0));
        for (var j = 0; j < y.X1.Length; j++)
        {
            if (!moment.HasValue)
            {
                (m1, m2) = (others.Moments.X1[j], others.Moments.X2[j]);
            }

            Four d1 = Vector256.Create(x.Real) - y.X1[j], d2 = Vector256.Create(x.Imaginary) - y.X2[j];
            var inverse = Four.One / ((d1 * d1) + (d2 * d2));
            var omitted = Vector256.Equals(labels.X1[j], Vector256.Create(label.Real))
                | Vector256.Equals(labels.X2[j], Vector256.Create(label.Imaginary));
            row[j] = Vector256.AndNot(((m1 * d1) + (m2 * d2)) * inverse, omitted);
            most = Vector256.MaxNative(most, ((m1 * m1) + (m2 * m2)) * inverse);
        }

        return Math.Sqrt(Math.Max(Math.Max(most[0], most[1]), Math.Max(most[2], most[3])));
    }
}
