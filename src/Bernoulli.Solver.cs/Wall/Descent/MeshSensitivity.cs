namespace Bernoulli.Core;

/// <summary>
/// Collects the derivative of a discrete functional in the nodes of a planar mesh and in the two parameters of its
/// chart. Each method takes the derivative in one geometric quantity and applies the chain rule backwards.
/// </summary>
internal sealed class MeshSensitivity(Mesh mesh)
{
    public Mesh Mesh { get; } = mesh;

    public TipChart Chart { get; } = (TipChart)mesh.Chart;

    public double[] Xi { get; } = new double[mesh.NodeCount];

    public double[] Eta { get; } = new double[mesh.NodeCount];

    public double Middle { get; private set; }

    public double Radius { get; private set; }

    public Complex Node(int node) => new(Xi[node], Eta[node]);

    /// <summary>
    /// Takes the derivatives in z and in ln(dz/dw) at one point, and returns the derivative in w.
    /// δz = i·δMiddle + sinh w·δRadius + (dz/dw)·δw, and δ ln(dz/dw) = δRadius/Radius + tanh w·δw.
    /// </summary>
    public Complex ThroughChart(Complex z, Complex stretch, Complex byPoint, Complex byLogStretch)
    {
        var offset = z - new Complex(0, Chart.Middle);
        Middle += byPoint.Imaginary;
        Radius += (Plane.Dot(byPoint, offset) + byLogStretch.Real) / Chart.Radius;
        return (byPoint * Complex.Conjugate(stretch))
            + (byLogStretch * Complex.Conjugate(offset) * stretch * (1 / Plane.Dot(stretch, stretch)));
    }

    public void AddAtNode(int node, Complex byPoint)
    {
        var (z, stretch) = Chart.ToPlane(Mesh.Node(node));
        var byChart = ThroughChart(z, stretch, byPoint, 0);
        Xi[node] += byChart.Real;
        Eta[node] += byChart.Imaginary;
    }

    /// <summary>Takes the derivatives in z and in ln z′ = ln speed + i·angle at each point of a trace.</summary>
    public void AddOnTrace(Trace trace, Func<int, (Complex ByPoint, Complex ByLogVelocity)> derivative)
    {
        var (byChart, byVelocity) = (new Complex[trace.Points.Length], new Complex[trace.Points.Length]);
        for (var q = 0; q < byChart.Length; q++)
        {
            var (point, (byPoint, byLogVelocity)) = (trace.Points[q], derivative(q));
            byChart[q] =
                ThroughChart(point.Position, point.Speed * point.Tangent / point.ChartVelocity, byPoint, byLogVelocity);
            byVelocity[q] = byLogVelocity / Complex.Conjugate(point.ChartVelocity);
        }

        trace.AddValues(Array.ConvertAll(byChart, v => v.Real), Xi);
        trace.AddValues(Array.ConvertAll(byChart, v => v.Imaginary), Eta);
        trace.AddSlopes(Array.ConvertAll(byVelocity, v => v.Real), Xi);
        trace.AddSlopes(Array.ConvertAll(byVelocity, v => v.Imaginary), Eta);
    }
}
