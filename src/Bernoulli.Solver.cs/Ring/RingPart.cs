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

        // One column for the charge at each node.
        var (count, nodes) = (Nodes.Length, new PointSet(Nodes));
        var onCore = new Matrix(core.Targets.Length, count);
        for (var i = 0; i < onCore.Rows; i++)
        {
            Laplace.Charges(core.Targets[i], nodes, core.LogScale, onCore, i);
        }

        (values, slopes) =
            part is [{ Map: null }] ? curves[0].SingleLayer(core.LogScale) : JointLayer(part, nodes, core.LogScale);
        foreach (var (curve, first) in part.Zip(firsts))
        {
            if (curve.Map is { } map)
            {
                MappedLayer(map, core.Targets, null, core.LogScale).Whole
                    .CopyTo(onCore.Whole.ColumnsFrom(first, map.Image.Count));
            }
        }

        Matrix density = core.Respond(onCore, cancellation);
        var (back, backSlopes) = core.FieldAt(Nodes, Normals);
        Product.Add(values, -1, back, density);
        cancellation.ThrowIfCancellationRequested();
        Product.Add(slopes, -1, backSlopes, density);

        double[] layer = new Lu(values.Copy(), cancellation).Solve(back.Times(core.DataDensity));
        double[] weights = [.. curves.SelectMany(curve => curve.Weights)];
        var isPlain = Array.TrueForAll(part, curve => curve.Map is null);
        Gradient = isPlain ? [.. layer.Zip(weights, (charge, weight) => charge / weight)]
            : [.. slopes.Times(layer).Zip(backSlopes.Times(core.DataDensity), (own, ofCore) => own - ofCore)];
        Charges = isPlain ? layer : [.. Gradient.Zip(weights, (gradient, weight) => gradient * weight)];
    }

    public Complex[] Nodes { get; }

    public Complex[] Normals { get; }

    /// <summary>σ·ds at each node.</summary>
    public double[] Charges { get; }

    /// <summary>σ.</summary>
    public double[] Gradient { get; }

    /// <summary>One curve's share of a list.</summary>
    public double[] Share(int curve, double[] list) => list[firsts[curve]..(firsts[curve] + curves[curve].Count)];

    /// <summary>
    /// For each g, the values on Γ of the harmonic v that is zero on K and has ∂ₙv + c·v + k·n·⟨n·v⟩ = g on Γ. The last
    /// term, with the mean over each curve and its own k, is a Tikhonov regularisation of that curve's translations.
    /// </summary>
    public double[][] Robin(double[] coefficient, double[] tikhonov, double[][] loads, CancellationToken cancellation)
    {
        Matrix matrix = slopes.Copy();
        for (var i = 0; i < matrix.Rows; i++)
        {
            Kernels.AddScaled(matrix.Row(i), coefficient[i], values.Row(i));
        }

        for (var index = 0; index < tikhonov.Length; index++)
        {
            Regularise(matrix, index, tikhonov[index], Complex.One);
            Regularise(matrix, index, tikhonov[index], Complex.ImaginaryOne);
        }

        var system = new Lu(matrix, cancellation);
        return Array.ConvertAll(loads, load => values.Times(system.Solve(load)));
    }

    private void Regularise(Matrix matrix, int index, double weight, Complex direction)
    {
        var (curve, first, mean) = (curves[index], firsts[index], new double[matrix.Columns]);
        for (var i = 0; i < curve.Count; i++)
        {
            Kernels.AddScaled(
                mean, Plane.Dot(curve.Normals[i], direction) * curve.Weights[i] / curve.Length, values.Row(first + i));
        }

        for (var i = 0; i < curve.Count; i++)
        {
            Kernels.AddScaled(matrix.Row(first + i), weight * Plane.Dot(curve.Normals[i], direction), mean);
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

    // Plain quadrature serves from one curve to another.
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
