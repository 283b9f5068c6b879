namespace Bernoulli.Core;

/// <summary>
/// Recursive skeletonisation: neighbouring clusters are coupled, and only the few nodes are kept that reproduce their
/// interaction with the rest. The rest is the nodes nearby, a proxy circle, and the <see cref="ProxyPoints"/>.
/// A second sweep leaves those out, and makes the groups of a <see cref="NestedCoupling"/>.
/// P. G. Martinsson and V. Rokhlin, "A fast direct solver for boundary integral equations in two dimensions",
/// J. Comput. Phys. 205 (2005).
/// </summary>
internal sealed class Compression(
    ClusterTree root, DoubleLayer layer, Complex[] poles, double logScale, double tolerance)
{
    // A dense system of this size costs less than compressing it.
    private const int SmallSystem = 700;

    // With more than LeastGrouped unknowns, clusters are grouped until at most SmallTop remain.
    private const int LeastGrouped = 400, SmallTop = 300;

    // With fewer nodes a cluster or a group costs more than it saves.
    private const int SmallestCluster = 60, SmallestGroup = 100;

    // A sketch has room for this many times the rank that is expected.
    private const double RankMargin = 2;

    // The proxy circle's radius over the cluster's, and its spare points. A wider one has fewer points, but more nodes.
    private const int Circle = 2, SpareProxies = 4;

    // Compression costs the cube of a cluster's nodes, so it must be small and lose enough of them. Each of the two
    // ends of a curve keeps about two nodes for each digit.
    private const double LargestCluster = 1_200, MostKeptShare = 0.7, NodesPerDigit = 4;

    // The share of a cluster's reach, which includes the radius of a panel, within which targets need near quadrature.
    private const double NearShare = 0.7;

    // A solve rebuilds each group's density from its values. On a slender body that enlarges rounding, by about this
    // power of the largest entries of the two maps.
    private const double Rounding = 1e-16, GrowthPower = 1.5;

    // Up to these factors, the rounding error is below that of one dense solve. A cluster's far field does not pass
    // through the maps.
    private const double HarmlessInGroup = 100, HarmlessInCluster = 1e6;

    private readonly double digits = -Math.Log10(tolerance);

    /// <summary>Keeps the nodes that can be told apart from beyond the clearance, and couples them.</summary>
    /// <returns>Null if that takes more than so many unknowns in one dense system.</returns>
    public NestedCoupling? Run(Panelling panelling, int mostUnknowns, CancellationToken cancellation)
    {
        // Long panels have few nodes to spare.
        if (Unknowns(root) - (layer.Rule.Order * panelling.Stretches.Count(stretch => stretch.IsLong)) > SmallSystem)
        {
            Sweep(ProxyPoints.Around(panelling, tolerance), panelling.Clearance.Least, SmallSystem, cancellation);
        }

        Cluster[] clusters = root.Clusters();
        if (Unknowns(root) > LeastGrouped)
        {
            Sweep(null, 0, SmallTop, cancellation);
        }

        return Unknowns(root) > mostUnknowns
            ? null : new NestedCoupling(clusters, new Coupling(root.Clusters(), layer, poles, logScale, cancellation));
    }

    private static int Unknowns(ClusterTree tree) => tree.Clusters().Sum(cluster => cluster.Targets.Length);

    // With no proxy points the clusters become groups.
    private void Sweep(Complex[]? proxies, double clearance, int enough, CancellationToken cancellation)
    {
        for (var height = 1; height <= root.Height - (proxies is null ? 1 : 0) && Unknowns(root) > enough; height++)
        {
            // Each is compressed against its neighbours as they were, so the order of the work changes no bit.
            var trees = (
                from tree in root.AtHeight(height)
                let count = Unknowns(tree)
                where tree.Cluster is null && count <= LargestCluster
                    && count >= (proxies is null ? SmallestGroup : SmallestCluster)
                let rank = RankOf(tree, proxies ?? [], clearance)
                where rank < MostKeptShare * count
                select (Tree: tree, Rank: rank)).ToArray();
            var compressed = new Cluster?[trees.Length];
            Cores.For(trees.Length, long.MaxValue, index =>
            {
                cancellation.ThrowIfCancellationRequested();
                compressed[index] = Compress(trees[index].Tree, trees[index].Rank, proxies);
            });
            for (var index = 0; index < trees.Length; index++)
            {
                trees[index].Tree.Cluster = compressed[index];
            }
        }
    }

    // About the nodes that a cluster keeps. The proxy points beside it need one for each half wavelength that they
    // resolve.
    private double RankOf(ClusterTree tree, Complex[] proxies, double clearance)
    {
        var (beside, reach) = (0, tree.Radius + (clearance / 2));
        foreach (Complex proxy in tree.Radius < clearance ? [] : proxies)
        {
            beside += Plane.Dot(proxy - tree.Centre, proxy - tree.Centre) < reach * reach ? 1 : 0;
        }

        return (NodesPerDigit * digits) + (ProxyPoints.Closeness * beside);
    }

    private static double Largest(Matrix matrix)
    {
        var largest = 0.0;
        foreach (var entry in matrix.Data)
        {
            largest = double.MaxNative(largest, Math.Abs(entry));
        }

        return largest;
    }

    // Null for one that would lose digits.
    private Cluster? Compress(ClusterTree tree, double rank, Complex[]? proxies)
    {
        var coupling = new Coupling(tree.Clusters(), layer, poles, logScale, CancellationToken.None);
        var radius = Circle * tree.Radius;
        List<ClusterTree> near = [];
        double Range(ClusterTree other) => Math.Max(radius, tree.Radius + Math.Max(tree.Reach, other.Reach));
        root.Collect(each => each != tree && Plane.Norm(each.Centre - tree.Centre) < each.Radius + Range(each), near);
        double Distance(int node) => Plane.Norm(layer.Places[node] - tree.Centre);
        int[] targets = [.. near.SelectMany(other => other.Cluster!.Targets)
            .Where(node => Distance(node) < Math.Max(radius, tree.Radius + (NearShare * tree.Reach)))];
        int[] sources = [.. near.SelectMany(other => other.Cluster!.Sources)
            .Where(node => Distance(node) < Math.Max(radius, tree.Radius + layer.Reaches[node]))];

        var onCircle = (int)(2 * digits / Math.Log10(Circle)) + SpareProxies;
        Complex[] outside =
        [
            .. Enumerable.Range(0, onCircle)
                .Select(k => tree.Centre + Complex.FromPolarCoordinates(radius, Math.Tau * k / onCircle)),
            .. (proxies ?? []).Where(proxy => Plane.Norm(proxy - tree.Centre) < radius),
        ];
        Complex[] charges = [.. outside, .. poles.Where(pole => Plane.Norm(pole - tree.Centre) < radius)];
        InterpolativeDecomposition Skeleton(int[] own, Func<Sketch, Sketch> fill) =>
            fill(new(own.Length, Math.Min(own.Length, (int)(RankMargin * rank)))).Choose(tolerance)
            ?? fill(new(own.Length, own.Length)).Choose(tolerance)!;
        var outgoing = Skeleton(coupling.Sources, sketch => Outgoing(sketch, coupling.Sources, targets, outside));
        var incoming = Skeleton(
            coupling.Targets, sketch => Incoming(sketch, coupling.Targets, sources, charges, radius));

        Matrix toSkeleton = outgoing.Weights.Whole.Transposed(), valuesToSkeleton = coupling.OnValues(toSkeleton);
        coupling.Solve(incoming.Weights, CancellationToken.None);
        var growth = Largest(incoming.Weights) * Largest(valuesToSkeleton);
        if (!(growth <= (proxies is null ? HarmlessInGroup : HarmlessInCluster)
            || Rounding * Math.Pow(growth, GrowthPower) <= tolerance))
        {
            return null;
        }

        return new Cluster(
            Array.ConvertAll(incoming.Kept, k => coupling.Targets[k]),
            Array.ConvertAll(outgoing.Kept, k => coupling.Sources[k]),
            Product.Of(valuesToSkeleton, incoming.Weights),
            toSkeleton.Times(coupling.DataDensity),
            coupling.DataValues,
            -1,
            proxies is null ? coupling.Clusters : Array.ConvertAll(coupling.Clusters, child => child.Replaced()),
            incoming.Weights,
            proxies is null ? new Group(coupling, toSkeleton, valuesToSkeleton, tree.Centre, radius) : null);
    }

    // One row for each source: its field at each place, over the largest there, and its share of each charge.
    private Sketch Outgoing(Sketch sketch, int[] own, int[] targets, Complex[] outside)
    {
        var sources = new NodeSet(layer, own);
        foreach (var target in targets)
        {
            sketch.Add(1 / layer.OnTarget(target, sources, sketch.Next, 0));
        }

        foreach (Complex place in outside)
        {
            sketch.Add(1 / layer.OnPoint(place, sources, sketch.Next, 0));
        }

        foreach (var piece in own.Select(node => layer.Pieces[node]).Distinct())
        {
            double[] shares = Array.ConvertAll(own, node => layer.Pieces[node] == piece ? layer.Shares[node] : 0);
            shares.CopyTo(sketch.Next.Row(0));
            sketch.Add(1 / shares.Max());
        }

        return sketch;
    }

    // One row for each target: the fields of charges outside, a constant and the nearby sources, each over its largest.
    private Sketch Incoming(Sketch sketch, int[] own, int[] sources, Complex[] outside, double radius)
    {
        var targets = new NodeSet(layer, own);
        foreach (Complex place in outside)
        {
            Laplace.Charges(place, targets.Places, radius, sketch.Next, 0);
            sketch.Add(Math.Tau);
        }

        sketch.Next.Row(0).Fill(1);
        sketch.Add(1);
        foreach (var source in sources)
        {
            sketch.Add(1 / layer.OfSource(source, targets, sketch.Next, 0));
        }

        return sketch;
    }
}
