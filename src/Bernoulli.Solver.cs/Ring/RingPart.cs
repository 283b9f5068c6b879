namespace Bernoulli.Core;

/// <summary>
/// The potential in one connected part of Ω, which has one curve or several holes. Since u is zero beyond Γ,
/// u = w − ∫ σG ds with σ = |∇u| on Γ and w a layer on K. Eliminating w leaves the Green function of the outside of K,
/// and u = 0 on Γ is an equation for σ alone. A hole with necks carries its layer in the plane of its
/// <see cref="NeckMap"/>; the density is then not σ, which is read off the layer.
/// Every list runs over the nodes of one curve after another.
/// </summary>
internal sealed class RingPart
{
    // The rows of a large matrix are made in strips, which bounds the workspace.
    private const int RowsAtOnce = 120;

    private readonly PeriodicCurve[] curves;
    private readonly int[] firsts;
    private readonly Matrix values;
    private readonly Matrix slopes;

    public RingPart(RingCurve[] part, FixedBoundary core, CancellationToken cancellation)
    {
        curves = Array.ConvertAll(part, curve => curve.Curve);
        firsts = [.. curves.Select((_, index) => curves[..index].Sum(curve => curve.Count))];
        Nodes = [.. curves.SelectMany(curve => curve.Nodes)];
        Normals = [.. curves.SelectMany(curve => curve.Normals)];

        var (count, nodes) = (Nodes.Length, new PointSet(Nodes));
        (values, slopes) =
            part is [{ Map: null }] ? curves[0].SingleLayer(core.LogScale) : JointLayer(part, nodes, core.LogScale);

        // A map leaves the kernel singular where it was on the side of Ω, and parts the two sides of a neck.
        CloseTargets?[] close = Array.ConvertAll(part,
            curve => curve.IsCloseAt(core.Accuracy) || core.Panelling.HasLongPanels
                ? new CloseTargets(curve.Curve, core.Accuracy.Error / RingCurve.ErrorMargin, curve.Map is null) : null);
        Matrix onCore = OnCore(part, nodes, close, core, cancellation), density = core.Respond(onCore, cancellation);
        double[] ofData = new double[count], slopesOfData = new double[count];
        Cores.InStrips(count, RowsAtOnce, (count + (long)Laplace.Cost) * count * density.Rows, (first, rows) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] points = Nodes[first..(first + rows)], normals = Normals[first..(first + rows)];
            foreach (var (index, curve) in curves.Index())
            {
                Window Own(Matrix whole) => whole.Whole.Part(first, rows, firsts[index], curve.Count);
                close[index]?.Correct(points, Own(values), (normals, Own(slopes)));
            }

            using LayerField back = core.FieldAt(points, normals);
            back.Subtract(density, values.Whole.RowsFrom(first, rows), slopes.Whole.RowsFrom(first, rows));
            var (own, ownSlopes) = back.Of(core.DataDensity);
            own.CopyTo(ofData, first);
            ownSlopes.CopyTo(slopesOfData, first);
        });
        density.Return();

        double[] layer = Solve(values, _ => { }, [ofData], cancellation)[0];
        double[] weights = [.. curves.SelectMany(curve => curve.Weights)];
        var isPlain = Array.TrueForAll(part, curve => curve.Map is null);
        Gradient = isPlain ? [.. layer.Zip(weights, (charge, weight) => charge / weight)]
            : [.. slopes.Times(layer).Zip(slopesOfData, (own, ofCore) => own - ofCore)];
        Charges = isPlain ? layer : [.. Gradient.Zip(weights, (gradient, weight) => gradient * weight)];
        CoreError = core.ErrorFor(onCore.Times(layer), Charges.Sum());
        onCore.Return();
    }

    public Complex[] Nodes { get; }

    public Complex[] Normals { get; }

    /// <summary>σ·ds at each node.</summary>
    public double[] Charges { get; }

    /// <summary>The error that K leaves in u.</summary>
    public double CoreError { get; }

    /// <summary>σ.</summary>
    public double[] Gradient { get; }

    /// <summary>One curve's share of a list.</summary>
    public double[] Share(int curve, double[] list) => list[firsts[curve]..(firsts[curve] + curves[curve].Count)];

    /// <summary>
    /// For each g, the values on Γ of the harmonic v that is zero on K and has ∂ₙv + c·v + Σ a·(b·v) = g on Γ. Each
    /// term has a column a and a row b over the nodes of one curve.
    /// </summary>
    public double[][] Robin(
        double[] coefficient, (int Curve, double[] Column, double[] Row)[] terms, double[][] loads,
        CancellationToken cancellation)
    {
        void Complete(Matrix matrix)
        {
            for (var i = 0; i < matrix.Rows; i++)
            {
                Kernels.AddScaled(matrix.Row(i), coefficient[i], values.Row(i));
            }

            foreach (var (curve, column, row) in terms)
            {
                AddTerm(matrix, firsts[curve], column, row);
            }
        }

        return Array.ConvertAll(Solve(slopes, Complete, loads, cancellation), layer => values.Times(layer));
    }

    // Solves with a changed copy of a matrix.
    private static double[][] Solve(
        Matrix matrix, Action<Matrix> change, double[][] loads, CancellationToken cancellation)
    {
        var copy = Matrix.RentUncleared(matrix.Rows, matrix.Columns);
        matrix.Whole.CopyTo(copy);
        change(copy);
        var system = new Lu(copy, cancellation);
        double[][] answers = Array.ConvertAll(loads, load => system.Solve(load));
        copy.Return();
        return answers;
    }

    // One column for the charge at each node, in pooled memory.
    private Matrix OnCore(
        RingCurve[] part, PointSet nodes, CloseTargets?[] close, FixedBoundary core, CancellationToken cancellation)
    {
        var onCore = Matrix.RentUncleared(core.Targets.Length, nodes.Count);
        var cost = Laplace.Cost * (Array.Exists(close, each => each is not null) ? CloseTargets.Cost : 1L);
        Cores.InStrips(onCore.Rows, RowsAtOnce, cost * onCore.Rows * onCore.Columns, (top, rows) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] targets = core.Targets[top..(top + rows)];
            for (var i = 0; i < rows; i++)
            {
                Laplace.Charges(targets[i], nodes, core.LogScale, onCore, top + i);
            }

            foreach (var (index, curve) in part.Index())
            {
                Window own = onCore.Whole.Part(top, rows, firsts[index], curve.Curve.Count);
                if (curve.Map is { } map)
                {
                    MappedLayer(map, targets, null, core.LogScale).Whole.CopyTo(own);
                }

                close[index]?.Correct(targets, own);
            }
        });
        return onCore;
    }

    private void AddTerm(Matrix matrix, int first, double[] column, double[] row)
    {
        var ofCharges = new double[matrix.Columns];
        for (var i = 0; i < row.Length; i++)
        {
            Kernels.AddScaled(ofCharges, row[i], values.Row(first + i));
        }

        for (var i = 0; i < column.Length; i++)
        {
            Kernels.AddScaled(matrix.Row(first + i), column[i], ofCharges);
        }
    }

    // From the charges of a mapped layer to its values at some points, or to its derivatives along their normals.
    private static Matrix MappedLayer(NeckMap map, Complex[] points, Complex[]? normals, double logScale)
    {
        var (sources, layer) = (new PointSet(map.Image.Nodes), new Matrix(points.Length, map.Image.Count));
        for (var i = 0; i < points.Length; i++)
        {
            var (place, slope) = map.At(points[i]);
            if (normals is null)
            {
                Laplace.Charges(place, sources, logScale, layer, i);
            }
            else
            {
                Laplace.ChargeSlopes(place, slope * normals[i], sources, layer, i);
            }
        }

        return layer;
    }

    // Entries between two curves use plain quadrature. The constructor corrects those of close targets.
    private (Matrix Values, Matrix Slopes) JointLayer(RingCurve[] part, PointSet nodes, double logScale)
    {
        Matrix jointValues = new(nodes.Count, nodes.Count), jointSlopes = new(nodes.Count, nodes.Count);
        for (var i = 0; i < nodes.Count; i++)
        {
            Laplace.Charges(Nodes[i], nodes, logScale, jointValues, i);
            Laplace.ChargeSlopes(Nodes[i], Normals[i], nodes, jointSlopes, i);
        }

        foreach (var (curve, first) in part.Zip(firsts))
        {
            var (own, count) = ((curve.Map?.Image ?? curve.Curve).SingleLayer(logScale), curve.Curve.Count);
            if (curve.Map is { } map)
            {
                MappedLayer(map, Nodes, null, logScale).Whole.CopyTo(jointValues.Whole.ColumnsFrom(first, count));
                MappedLayer(map, Nodes, Normals, logScale).Whole.CopyTo(jointSlopes.Whole.ColumnsFrom(first, count));
                for (var i = 0; i < count; i++)
                {
                    Kernels.Scale(own.Slopes.Row(i), map.Stretch[i]);
                }
            }

            own.Values.Whole.CopyTo(jointValues.Whole.Part(first, count, first, count));
            own.Slopes.Whole.CopyTo(jointSlopes.Whole.Part(first, count, first, count));
        }

        return (jointValues, jointSlopes);
    }
}
