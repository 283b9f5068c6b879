namespace Bernoulli.Core;

/// <summary>
/// The Dirichlet problem outside some loops, factored once. The solution is a double layer and one charge in each loop.
/// A clockwise loop is seen from within, and has no charge.
/// It serves its own Dirichlet data, values that come from sources beyond the clearance, and targets beyond that.
/// Thread-safe once built.
/// </summary>
internal sealed class FixedBoundary
{
    // The dense system of so many takes about 500 MB.
    private const int MostUnknowns = 8_000;

    // The two sides of a slender body nearly cancel, so beyond this slenderness the compression is tightened.
    private const double Slender = 50;

    // The total flux and the spread of the density from which the error grows, and the rounding for each unit of
    // slenderness. They are measured, on polygons with spikes, necks and slits down to 1e-4 of their length.
    private const double LargeFlux = 50, LargeSpread = 20, Rounding = 3e-16;

    // The multiplications in the response of a corner, over the cube of the order.
    private const int WedgeCost = 1_500;

    private readonly Panelling panelling;
    private readonly ICornerResponse?[] corners;
    private readonly DoubleLayer layer;
    private readonly NestedCoupling top;

    private FixedBoundary(Panelling panelling, ICornerResponse?[] corners, DoubleLayer layer, NestedCoupling top,
        double logScale, Accuracy accuracy)
    {
        (this.panelling, this.corners, this.layer, this.top, LogScale, Accuracy) =
            (panelling, corners, layer, top, logScale, accuracy);
        Targets = Array.ConvertAll(top.Targets, node => layer.Places[node]);
        DataDensity = top.Density(new double[Targets.Length]);
    }

    public Accuracy Accuracy { get; }

    public Panelling Panelling => panelling;

    public Clearance Clearance => panelling.Clearance;

    /// <summary>The length that scales the logarithm in <see cref="Laplace"/>.</summary>
    public double LogScale { get; }

    /// <summary>The nodes at which the caller must give the field of the outside sources.</summary>
    public Complex[] Targets { get; }

    /// <summary>Null if the loops need more unknowns than are allowed.</summary>
    public static FixedBoundary? Factor(
        Panelling panelling, Accuracy accuracy, double logScale, CancellationToken cancellation)
    {
        if (panelling.IsTooFine)
        {
            return null;
        }

        IReadOnlyList<Stretch> stretches = panelling.Stretches;
        var layer = new DoubleLayer(stretches, PanelRule.OfOrder(accuracy.Order));
        var root = new ClusterTree(stretches, [.. Enumerable.Range(0, stretches.Count)]);
        ICornerResponse?[] corners = Corners(stretches, layer.Rule, accuracy.Tolerance, cancellation);
        Matrix plain = Matrix.Identity(accuracy.Order, 2);
        foreach (ClusterTree leaf in root.AtHeight(0))
        {
            int[] nodes = [.. Enumerable.Range(layer.Firsts[leaf.Stretch], layer.Count(leaf.Stretch))];
            Matrix response = corners[leaf.Stretch]?.Density ?? plain;
            double[] data = Array.ConvertAll(nodes, node => panelling.Values.At(layer.Places[node]));
            leaf.Cluster = new Cluster(nodes, nodes, response, response.Times(data), data, leaf.Stretch, [], null);
        }

        CorrectNearPanels(stretches, layer, root);
        var tightened = accuracy.Tolerance / Math.Max(1, panelling.Slenderness / Slender);
        var tolerance = Math.Max(tightened, Accuracy.Levels[^1].Tolerance);
        var compression = new Compression(root, layer, panelling.Poles, logScale, tolerance);
        return compression.Run(panelling, MostUnknowns, cancellation) is { } top
            ? new FixedBoundary(panelling, corners, layer, top, logScale, accuracy) : null;
    }

    /// <summary>The density that takes the Dirichlet data.</summary>
    public double[] DataDensity { get; }

    /// <summary>The density that takes each column of values at the targets. It overwrites the values.</summary>
    public Matrix Respond(Matrix values, CancellationToken cancellation) => top.Respond(values, cancellation);

    /// <summary>The field of any density at points beyond the clearance, best close together.</summary>
    public LayerField FieldAt(Complex[] points, Complex[] normals)
    {
        var (seen, runs) = top.Tree.Seen(points);
        var (poles, sources) = (new PointSet(panelling.Poles), new NodeSet(layer, seen));
        Matrix values = Matrix.RentUncleared(points.Length, seen.Length),
            slopes = Matrix.RentUncleared(points.Length, seen.Length);
        var ofPoles = new Matrix(2, poles.Count);
        for (var i = 0; i < points.Length; i++)
        {
            Laplace.Dipoles(points[i], normals[i], sources.Places, sources.Moments, values, slopes, i);
            layer.CorrectLongPanels(points[i], normals[i], sources, values.Row(i), slopes.Row(i));
            Laplace.Charges(points[i], poles, LogScale, ofPoles, 0);
            Laplace.ChargeSlopes(points[i], normals[i], poles, ofPoles, 1);
            sources.AddCharges(values.Row(i), ofPoles.Row(0));
            sources.AddCharges(slopes.Row(i), ofPoles.Row(1));
        }

        return new LayerField(values, slopes, runs);
    }

    /// <summary>The potential of the data plus these values, at some points beyond the clearance.</summary>
    public double[] PotentialAt(Complex[] points, double[] values)
    {
        const int PointsAtOnce = 64; // The workspace then stays in the cache.
        var (density, potential) = (top.Density(top.OwnValues(values)), new double[points.Length]);
        var work = (long)Laplace.Cost * points.Length * density.Length;
        Cores.InStrips(points.Length, PointsAtOnce, work, (first, count) =>
        {
            using LayerField field = FieldAt(points[first..(first + count)], new Complex[count]);
            field.Of(density).Values.CopyTo(potential, first);
        });
        return potential;
    }

    /// <summary>The same potential at any distance from the loops.</summary>
    public FixedPotential Potential(double[] values) =>
        new(panelling, layer, corners, ByStretch(OwnValues(values)), LogScale);

    /// <summary>g = (I + A·T)⁻¹·f for the values f at the targets; see <see cref="Coupling"/>.</summary>
    public double[] OwnValues(double[] values) => top.OwnValues(values);

    /// <summary>
    /// About the most by which the potential errs beyond the clearance, given its <see cref="OwnValues"/>. The error is
    /// a share of the density, which is large where much flux leaves K, or has to pass along a thin part of it from the
    /// pole. Beside a long panel, the error of interpolating the density adds to it.
    /// </summary>
    public double ErrorFor(double[] ownValues, double totalFlux)
    {
        var own = ByStretch(ownValues);
        var onLong = panelling.Stretches.Zip(own).Max(
            each => each.First.IsLong ? layer.Rule.InterpolationError(each.Second) : 0);
        var means = panelling.Stretches.Index().GroupBy(each => each.Item.Piece, each => own[each.Index].Average());
        var spread = means.Aggregate(0.0, (most, piece) => Math.Max(most, piece.Max() - piece.Min()));
        return (Accuracy.Error * Math.Max(1, Math.Max(totalFlux / LargeFlux, spread / LargeSpread)))
            + (Rounding * spread * panelling.Slenderness) + onLong;
    }

    // The values that the own layer of each stretch must have, which are about half its density.
    private double[][] ByStretch(double[] ownValues)
    {
        var byStretch = new double[panelling.Stretches.Count][];
        Cluster.Distribute(top.Clusters, Cluster.Sum(ownValues, top.DataValues), byStretch);
        return byStretch;
    }

    private static ICornerResponse?[] Corners(
        IReadOnlyList<Stretch> stretches, PanelRule rule, double tolerance, CancellationToken cancellation)
    {
        // Corners that are similar share a response, and those of one angle a wedge.
        T[] Shared<TKey, T>(Corner[] corners, Func<Corner, TKey> keyOf, Func<int, T> make)
        {
            var (kinds, made) = (corners.Index().GroupBy(each => keyOf(each.Item)).ToArray(), new T[corners.Length]);
            Cores.For(kinds.Length, (long)kinds.Length * WedgeCost * rule.Order * rule.Order * rule.Order, which =>
            {
                cancellation.ThrowIfCancellationRequested();
                var kind = kinds[which];
                T shared = make(kind.First().Index);
                foreach (var (index, _) in kind)
                {
                    made[index] = shared;
                }
            });
            return made;
        }

        Corner[] all = [.. stretches.Select(stretch => stretch.Corner).OfType<Corner>()];
        WedgeResponse[] wedges =
            Shared(all, corner => corner.RoundedAngle, i => new WedgeResponse(all[i].RoundedAngle, rule, tolerance));
        var responses = new Queue<ICornerResponse>(
            Shared(all, corner => corner.Form, i => CurvedResponse.Of(all[i], wedges[i], rule, tolerance)));
        return [.. stretches.Select(stretch => stretch.Corner is null ? null : responses.Dequeue())];
    }

    private static void CorrectNearPanels(IReadOnlyList<Stretch> stretches, DoubleLayer layer, ClusterTree root)
    {
        for (var index = 0; index < stretches.Count; index++)
        {
            for (var k = 0; k < stretches[index].Panels.Length; k++)
            {
                var (panel, near) = (stretches[index].Panels[k], new List<ClusterTree>());
                root.Collect(tree => Plane.Norm(tree.Centre - panel.Centre) < tree.Radius + panel.Reach, near);
                foreach (var target in near.SelectMany(leaf => leaf.Cluster!.Targets))
                {
                    layer.Correct(panel, layer.Firsts[index] + (k * layer.Rule.Order), target);
                }
            }
        }
    }
}
