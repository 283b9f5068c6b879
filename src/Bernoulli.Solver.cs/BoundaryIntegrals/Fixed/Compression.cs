namespace Bernoulli.Core;

/// <summary>
/// Recursive skeletonisation: neighbouring clusters are coupled, and only the few nodes are kept that reproduce their
/// interaction with the rest. The rest is the nodes nearby, a proxy circle, and the <see cref="ProxyPoints"/>.
/// P. G. Martinsson and V. Rokhlin, "A fast direct solver for boundary integral equations in two dimensions",
/// J. Comput. Phys. 205 (2005).
/// </summary>
internal sealed class Compression(
    ClusterTree root, DoubleLayer layer, Complex[] poles, double logScale, double tolerance)
{
    /// <summary>A dense system of this size costs less than compressing it.</summary>
    public const int SmallSystem = 700;

    // The proxy circle's radius over the cluster's, and its spare points. A wider one has fewer points, but more nodes.
    private const int Circle = 2, SpareProxies = 4;

    // Compression costs the cube of a cluster's nodes, so it must be small and lose enough of them. Each of the two
    // ends of a curve keeps about two nodes for each digit.
    private const double LargestCluster = 1_200, MostKeptShare = 0.7, NodesPerDigit = 4;

    // The share of a cluster's reach, which includes the radius of a panel, within which targets need near quadrature.
    private const double NearShare = 0.7;

    private readonly double digits = -Math.Log10(tolerance);

    public void Run(Panelling panelling, CancellationToken cancellation)
    {
        var (proxies, clearance) = (ProxyPoints.Around(panelling, tolerance), panelling.Clearance.Least);
        for (var height = 1; height <= root.Height && Unknowns(root) > SmallSystem; height++)
        {
            // Each is compressed against its neighbours as they were, so the order of the work changes no bit.
            ClusterTree[] trees = [.. root.AtHeight(height).Where(tree => IsWorthwhile(tree, proxies, clearance))];
            var compressed = new Cluster[trees.Length];
            Parallel.For(0, trees.Length, new ParallelOptions { CancellationToken = cancellation },
                index => compressed[index] = Compress(trees[index], proxies));
            for (var index = 0; index < trees.Length; index++)
            {
                trees[index].Cluster = compressed[index];
            }
        }
    }

    public static int Unknowns(ClusterTree tree) => tree.Clusters().Sum(cluster => cluster.Targets.Length);

    // The proxy points beside a cluster need one more node for each half wavelength that they resolve.
    private bool IsWorthwhile(ClusterTree tree, Complex[] proxies, double clearance)
    {
        bool IsBeside(Complex proxy) => Plane.Norm(proxy - tree.Centre) < tree.Radius + (clearance / 2);
        var beside = tree.Radius < clearance ? 0 : ProxyPoints.Closeness * proxies.Count(IsBeside);
        return Unknowns(tree) is var count && count <= LargestCluster
            && (NodesPerDigit * digits) + beside < MostKeptShare * count;
    }

    private Cluster Compress(ClusterTree tree, Complex[] proxies)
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
            .. proxies.Where(proxy => Plane.Norm(proxy - tree.Centre) < radius),
        ];
        InterpolativeDecomposition outgoing = Outgoing(coupling.Sources, targets, outside).Choose(tolerance);
        InterpolativeDecomposition incoming = Incoming(coupling.Targets, sources,
            [.. outside, .. poles.Where(pole => Plane.Norm(pole - tree.Centre) < radius)], radius).Choose(tolerance);

        Matrix density = coupling.Respond(incoming.Weights, CancellationToken.None);
        return new Cluster(
            Array.ConvertAll(incoming.Kept, k => coupling.Targets[k]),
            Array.ConvertAll(outgoing.Kept, k => coupling.Sources[k]),
            Product.Of(outgoing.Weights.Whole.Transposed(), density),
            outgoing.Weights.Whole.Transposed().Times(coupling.DataDensity),
            coupling.DataValues,
            -1,
            coupling.Clusters,
            incoming.Weights);
    }

    // One row for each source: its field at each place, over the largest there, and its share of each charge.
    private Sketch Outgoing(int[] own, int[] targets, Complex[] outside)
    {
        var (sketch, sources) = (new Sketch(own.Length), new NodeSet(layer, own));
        foreach (var target in targets)
        {
            sketch.Add(1 / layer.OnTarget(target, sources, sketch.Next, 0));
        }

        foreach (Complex place in outside)
        {
            sketch.Add(1 / DoubleLayer.OnPoint(place, sources, sketch.Next, 0));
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
    private Sketch Incoming(int[] own, int[] sources, Complex[] outside, double radius)
    {
        var (sketch, targets) = (new Sketch(own.Length), new NodeSet(layer, own));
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
