namespace Bernoulli.Core;

/// <summary>
/// The factored interaction of some clusters. With T their responses and A the layer between them, values f that the
/// whole must take leave g = (I + A·T)⁻¹·f for each cluster's own layer, and the density is T·g.
/// The Dirichlet data are no field of far sources, so a skeleton cannot stand for them. Each cluster adds a density p
/// of its own for them, and they act on the others as f = −A·p.
/// </summary>
internal sealed class Coupling
{
    private readonly Lu system;

    public Coupling(
        Cluster[] clusters, DoubleLayer layer, Complex[] poles, double logScale, CancellationToken cancellation)
    {
        Clusters = clusters;
        Targets = [.. clusters.SelectMany(cluster => cluster.Targets)];
        Sources = [.. clusters.SelectMany(cluster => cluster.Sources)];

        // A double layer carries no charge, so each piece has one at its pole, in proportion to its mean density.
        var (charges, poleSet) = (new Matrix(Targets.Length, poles.Length), new PointSet(poles));
        for (var i = 0; i < Targets.Length; i++)
        {
            Laplace.Charges(layer.Places[Targets[i]], poleSet, logScale, charges, i);
        }

        var (matrix, firsts) = (Matrix.Identity(Targets.Length), new int[clusters.Length]);
        for (var index = 1; index < clusters.Length; index++)
        {
            firsts[index] = firsts[index - 1] + clusters[index - 1].Targets.Length;
        }

        var ofData = new Matrix(clusters.Length, Targets.Length);
        var cores = Targets.Length > Compression.SmallSystem ? Environment.ProcessorCount : 1;
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = cores };
        Parallel.For(0, clusters.Length, options, index =>
        {
            var (cluster, first) = (clusters[index], firsts[index]);
            var sources = new NodeSet(layer, cluster.Sources);
            var fields = Matrix.Rent(Targets.Length, cluster.Sources.Length);
            for (var i = 0; i < Targets.Length; i++)
            {
                layer.OnTarget(Targets[i], sources, fields, i);
            }

            AddCharges(fields, charges, layer, cluster.Sources);

            // A compressed cluster's response already holds what it does to itself.
            Window columns = matrix.Whole.ColumnsFrom(first, cluster.Targets.Length);
            var resumed = cluster.ToChildren is null ? first : first + cluster.Targets.Length;
            Product.Add(columns.RowsFrom(0, first), 1, fields.Whole.RowsFrom(0, first), cluster.Response);
            Product.Add(columns.RowsFrom(resumed, Targets.Length - resumed), 1,
                fields.Whole.RowsFrom(resumed, Targets.Length - resumed), cluster.Response);
            for (var i = 0; i < Targets.Length; i++)
            {
                ofData[index, i] = i >= first && i < resumed ? 0 : Kernels.Dot(fields.Row(i), cluster.DataDensity);
            }

            fields.Return();
        });

        system = new Lu(matrix, cancellation);
        var load = new double[Targets.Length];
        for (var index = 0; index < clusters.Length; index++)
        {
            Kernels.AddScaled(load, -1, ofData.Row(index));
        }

        DataValues = system.Solve(load);
        DataDensity = [.. clusters.Zip(firsts).SelectMany(each => Cluster.Sum(each.First.DataDensity,
            each.First.Response.Times(DataValues.AsSpan(each.Second, each.First.Targets.Length))))];
    }

    public Cluster[] Clusters { get; }

    public int[] Targets { get; }

    public int[] Sources { get; }

    /// <summary>g for the Dirichlet data.</summary>
    public double[] DataValues { get; }

    /// <summary>T·g + p for them.</summary>
    public double[] DataDensity { get; }

    /// <summary>Adds to each source's field that of its share of its piece's charge, given the poles' fields.</summary>
    public static void AddCharges(Matrix fields, Matrix ofPoles, DoubleLayer layer, int[] sources)
    {
        if (ofPoles.Columns == 0)
        {
            return;
        }

        var shares = new Matrix(ofPoles.Columns, sources.Length);
        for (var j = 0; j < sources.Length; j++)
        {
            if (layer.Pieces[sources[j]] < ofPoles.Columns)
            {
                shares[layer.Pieces[sources[j]], j] = layer.Shares[sources[j]];
            }
        }

        Product.Add(fields, 1, ofPoles, shares);
    }

    /// <summary>g from f.</summary>
    public double[] OwnValues(double[] values) => system.Solve(values);

    /// <summary>The density for each column of values, which become g.</summary>
    public Matrix Respond(Matrix values, CancellationToken cancellation)
    {
        system.Solve(values, cancellation);
        var (density, target, source) = (new Matrix(Sources.Length, values.Columns), 0, 0);
        foreach (Cluster cluster in Clusters)
        {
            Product.Add(density.Whole.RowsFrom(source, cluster.Sources.Length), 1, cluster.Response,
                values.Whole.RowsFrom(target, cluster.Targets.Length));
            (target, source) = (target + cluster.Targets.Length, source + cluster.Sources.Length);
        }

        return density;
    }
}
