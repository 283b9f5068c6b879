using System.Runtime.Intrinsics;

namespace Bernoulli.Core;

/// <summary>
/// The residual u₀/Q − ∫ G dS at the targets of a mesh, and the Gauss–Newton step that lowers it. A change
/// of R changes it in proportion to sin²α, by which it is divided. When a volume is given, log Q is one more unknown.
/// </summary>
internal sealed class PatchStep
{
    private const int BlockSets = LeastSquares.BlockRows / 4;

    private readonly PatchShape shape;
    private readonly double? volume;
    private readonly int unknowns;
    private readonly int[] coefficientAt;
    private readonly double[] left;

    public PatchStep(PatchShape shape, double? volume, double digits, CancellationToken cancellation)
    {
        (this.shape, this.volume, unknowns) = (shape, volume, shape.Mesh.Unknowns + (volume is null ? 0 : 1));
        var (mesh, layer, system) = (shape.Mesh, new SingleLayer(shape.Graph, digits), new LeastSquares(unknowns));
        var width = mesh.Angles.Intervals + SurfaceCell.Order - 1;
        coefficientAt = [.. Enumerable.Range(0, (mesh.Rises.Intervals + SurfaceCell.Order - 1) * width)
            .Select(place => mesh.Coefficient(mesh.Rises.Index(place / width), mesh.Angles.Index(place % width)))];

        using var workers = new ThreadLocal<SingleLayer.Worker>(() => new SingleLayer.Worker(layer));
        for (var first = 0; first < mesh.Targets.Length; first += BlockSets)
        {
            cancellation.ThrowIfCancellationRequested();
            var residuals = new double[4 * Math.Min(BlockSets, mesh.Targets.Length - first)];
            Parallel.For(0, residuals.Length / 4,
                i => AddRows(workers.Value!, mesh.Targets[first + i], system, 4 * i).CopyTo(residuals, 4 * i));
            system.Take(residuals);
            Objective += Kernels.Dot(residuals, residuals);
        }

        if (volume is { } wanted)
        {
            var miss = AddVolume(wanted, system.Row(0));
            system.Take([miss]);
            Objective += miss * miss;
        }

        (Change, left) = system.Solve(cancellation);
        Unresolved = Kernels.Dot(left, left);
    }

    /// <summary>The mean square of the residual over α and φ, plus the squared relative error of a volume.</summary>
    public double Objective { get; }

    /// <summary>What the step leaves of that in the linear model.</summary>
    public double Unresolved { get; }

    /// <summary>The step in the unknowns of the mesh, and then in log Q.</summary>
    public double[] Change { get; }

    public double FluxChange => volume is null ? 0 : Change[^1];

    /// <summary>What the step leaves of u₀/Q − ∫ G dS, a length, at a set of targets.</summary>
    public Four Left(int set) => Vector256.Create(left, 4 * set) / Weights(shape.Mesh.Targets[set]);

    private Four Weights(TargetSet set)
    {
        var mesh = shape.Mesh;
        var sine = set.Sample(mesh, (rise, _) => Math.Sin(rise));
        var share = set.Weight * mesh.Rises.Half(set.Ring) * mesh.Angles.Half(set.Sector)
            / (Math.PI / 2 * mesh.Angles.Breaks[mesh.Sectors]);
        return Vector256.Create(Math.Sqrt(share) / shape.Graph.Chart.Height) / (sine * sine);
    }

    // Fills the rows of a set of targets, and gives their residuals.
    private Four AddRows(SingleLayer.Worker worker, TargetSet set, LeastSquares system, int firstRow)
    {
        var (mesh, rows) = (shape.Mesh, worker.Rows);
        var (radii, slopes) = (set.Sample(mesh, shape.Graph.RadiusAt), new double[mesh.Coefficients]);
        var (targets, weights, residuals) = (worker.Integrate(set), Weights(set), Four.Zero);
        for (var lane = 0; lane < 4; lane++)
        {
            Span<double> row = system.Row(firstRow + lane);
            Array.Clear(slopes);
            var (weight, layerWeight) = (weights[lane], weights[lane] / (4 * Math.PI));
            for (var place = 0; place < coefficientAt.Length; place++)
            {
                slopes[coefficientAt[place]] -= layerWeight * rows.Slopes[place][lane];
            }

            // The target moves along its ray, by x·δR/R.
            var (value, gradient) = shape.Frame.Source.At(targets[lane]);
            var stretch = (weight * gradient.Dot(targets[lane]) / shape.Flux)
                + (layerWeight * (rows.Value[lane] + rows.Stretch[lane]));
            AddSplines(slopes, set.Ring, set.Sector, set.U[lane], TargetSet.V[lane], stretch / radii[lane]);
            mesh.Reduce(slopes, row);
            if (volume is not null)
            {
                row[^1] = -weight * value / shape.Flux;
            }

            residuals = residuals.WithElement(lane, (weight * value / shape.Flux) - (layerWeight * rows.Value[lane]));
        }

        return residuals;
    }

    // V = ∫ R³/3 · d·(d_φ × d_α) dα dφ. Gives log(V / wanted).
    private double AddVolume(double wanted, Span<double> row)
    {
        var (mesh, graph, rule) = (shape.Mesh, shape.Graph, GaussOrders.Rule(GraphMeasures.points));
        var (total, slopes) = (0.0, new double[mesh.Coefficients]);
        for (var node = 0; node < graph.Cells.Length * rule.Nodes.Length * rule.Nodes.Length; node++)
        {
            var (cell, within) = Math.DivRem(node, rule.Nodes.Length * rule.Nodes.Length);
            var (ring, sector) = Math.DivRem(cell, mesh.Angles.Intervals);
            var (i, j) = Math.DivRem(within, rule.Nodes.Length);
            double rise = mesh.Rises.At(ring, rule.Nodes[i]), angle = mesh.Angles.At(sector, rule.Nodes[j]);
            var (point, normal) = graph.Element(rise, angle);
            var cone = point.Dot(normal) * rule.Weights[i] * rule.Weights[j] * mesh.Rises.Half(ring)
                * mesh.Angles.Half(sector);
            total += cone / 3;
            AddSplines(slopes, ring, sector, rule.Nodes[i], rule.Nodes[j], cone / graph.RadiusAt(rise, angle));
        }

        Kernels.Scale(slopes, 1 / total);
        mesh.Reduce(slopes, row);
        return Math.Log(total / wanted);
    }

    private void AddSplines(double[] slopes, int ring, int sector, double u, double v, double factor)
    {
        var mesh = shape.Mesh;
        Span<double> round = stackalloc double[SurfaceCell.Order];
        for (var l = 0; l < round.Length; l++)
        {
            round[l] = factor * mesh.Angles.Spline(sector, l, v).Item1;
        }

        for (var k = 0; k < round.Length; k++)
        {
            var up = mesh.Rises.Spline(ring, k, u).Item1;
            var first = ((ring + k) * (mesh.Angles.Intervals + round.Length - 1)) + sector;
            for (var l = 0; l < round.Length; l++)
            {
                slopes[coefficientAt[first + l]] += up * round[l];
            }
        }
    }
}
