namespace Bernoulli.Core;

/// <summary>A Gauss point on a boundary edge. Velocities are derivatives along the reference edge [−1, 1].</summary>
/// <param name="ChartVelocity">w′.</param>
/// <param name="Position">z.</param>
/// <param name="Tangent">The unit tangent, with the domain on its left.</param>
/// <param name="Speed">|z′|.</param>
/// <param name="Measure">dS: the Gauss weight, the speed and the weight of revolution.</param>
internal readonly record struct TracePoint(
    Complex ChartVelocity, Complex Position, Complex Tangent, double Speed, double Measure)
{
    public Complex Normal => Plane.TurnRight(Tangent);
}

/// <summary>Quadrature on tagged parts of the boundary. Arrays "at the points" run edge by edge.</summary>
internal sealed class Trace
{
    public Trace(Mesh mesh, BoundaryPart parts)
    {
        (Mesh, Element) = (mesh, mesh.Cell.Along);
        Edges = Array.FindAll(mesh.Topology.Edges, edge => (edge.Part & parts) != 0);
        Points = new TracePoint[Edges.Length * Element.Points];
        var (xi, eta, xiSlope, etaSlope) = (Values(mesh.Xi), Values(mesh.Eta), Slopes(mesh.Xi), Slopes(mesh.Eta));
        for (var q = 0; q < Points.Length; q++)
        {
            var (w, chartVelocity) = (new Complex(xi[q], eta[q]), new Complex(xiSlope[q], etaSlope[q]));
            var (z, stretch) = mesh.Chart.ToPlane(w);
            var speed = Plane.Norm(stretch * chartVelocity);
            var measure = Element.Weights[q % Element.Points] * speed * mesh.Revolution(z);
            Points[q] = new TracePoint(chartVelocity, z, stretch * chartVelocity * (1 / speed), speed, measure);
        }
    }

    public Mesh Mesh { get; }

    /// <summary>That of every edge.</summary>
    public Element Element { get; }

    public Edge[] Edges { get; }

    public TracePoint[] Points { get; }

    public double[] Values(double[] nodal) => Interpolate(Element.Values, nodal);

    /// <summary>Derivatives along the reference edge.</summary>
    public double[] Slopes(double[] nodal) => Interpolate(Element.Slopes, nodal);

    /// <summary>The transpose of <see cref="Values"/>: adds Σ weight·φ to each node's sum.</summary>
    public void AddValues(ReadOnlySpan<double> weights, double[] sums) => Integrate(Element.Values, weights, sums);

    /// <summary>The transpose of <see cref="Slopes"/>.</summary>
    public void AddSlopes(ReadOnlySpan<double> weights, double[] sums) => Integrate(Element.Slopes, weights, sums);

    /// <summary>∫ gφ dS for each node: the load of Neumann or Robin data g, given by the number of a point.</summary>
    public double[] Load(Func<int, double> density)
    {
        var load = new double[Mesh.NodeCount];
        AddValues([.. Points.Select((point, q) => density(q) * point.Measure)], load);
        return load;
    }

    /// <summary>Visits ∫ ψφφ′ dS for each pair of nodes on each edge where ψ is not zero. A null ψ is 1.</summary>
    public void VisitMass(double[]? coefficient, Action<int, int, double> visit)
    {
        Matrix weighted = new(Element.Points, Element.Size), mass = new(Element.Size, Element.Size);
        for (var edge = 0; edge < Edges.Length; edge++)
        {
            var (nodes, first) = (Edges[edge].Nodes, edge * Element.Points);
            if (coefficient is not null && !coefficient.AsSpan(first, Element.Points).ContainsAnyExcept(0.0))
            {
                continue;
            }

            Element.Values.Whole.CopyTo(weighted);
            for (var q = 0; q < Element.Points; q++)
            {
                Kernels.Scale(weighted.Row(q), (coefficient?[first + q] ?? 1) * Points[first + q].Measure);
            }

            Kernels.MultiplyTransposed(mass, Element.Values, weighted);
            for (var i = 0; i < nodes.Length; i++)
            {
                for (var j = 0; j < nodes.Length; j++)
                {
                    visit(nodes[i], nodes[j], mass[i, j]);
                }
            }
        }
    }

    private double[] Interpolate(Matrix table, double[] nodal)
    {
        var (result, local) = (new double[Points.Length], new double[Element.Size]);
        for (var edge = 0; edge < Edges.Length; edge++)
        {
            for (var i = 0; i < local.Length; i++)
            {
                local[i] = nodal[Edges[edge].Nodes[i]];
            }

            for (var q = 0; q < Element.Points; q++)
            {
                result[(edge * Element.Points) + q] = Kernels.Dot(table.Row(q), local);
            }
        }

        return result;
    }

    private void Integrate(Matrix table, ReadOnlySpan<double> weights, double[] sums)
    {
        var local = new double[Element.Size];
        for (var edge = 0; edge < Edges.Length; edge++)
        {
            Array.Clear(local);
            for (var q = 0; q < Element.Points; q++)
            {
                Kernels.AddScaled(local, weights[(edge * Element.Points) + q], table.Row(q));
            }

            for (var i = 0; i < local.Length; i++)
            {
                sums[Edges[edge].Nodes[i]] += local[i];
            }
        }
    }
}
