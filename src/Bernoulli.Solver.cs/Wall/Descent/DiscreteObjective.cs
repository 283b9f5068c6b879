using Bernoulli.Methods;

namespace Bernoulli.Core;

/// <summary>An objective on a curve, with its two derivatives in the control points.</summary>
internal sealed class DiscreteObjective(
    Problem problem, Settings settings, ShapeObjective objective, double halfArc, double apex)
{
    private readonly FanMesher mesher = new(problem, settings, halfArc, apex);
    private Matrix? bernstein;

    public int NodeCount => mesher.Layout.Topology.NodeCount;

    /// <summary>The states on a curve, or null when a cell is inverted.</summary>
    public StatePair? Solve(ICurve curve, CancellationToken cancellation)
    {
        var pointAt = Parametrisation.byTau(curve);
        var rim = Array.ConvertAll(mesher.Taus, tau => problem.Centred(pointAt.Invoke(tau)));
        var stiffness = Stiffness.Assemble(mesher.Layout.Place(rim, problem.Dimension), cancellation);
        return stiffness is null ? null : new StatePair(problem, settings, objective, stiffness);
    }

    /// <summary>∂J/∂ξₖ. The tips stay on the wall, so their first components are zero.</summary>
    public Point[] Derivative(StatePair states, int degree)
    {
        bernstein = bernstein?.Columns == degree + 1 ? bernstein : BernsteinAt(mesher.Taus, degree);
        return Gather(bernstein, mesher.Layout.PullBack(DiscreteDerivative.Of(states)));
    }

    /// <summary>The integral of the paper's Theorem 4 against each Bernstein polynomial.</summary>
    public Point[] BoundaryFormula(StatePair states, Adjoints adjoints, BezierCurve curve)
    {
        var (element, taus) = (states.First.Free.Element, new double[states.First.Free.Points.Length]);
        for (var q = 0; q < taus.Length; q++)
        {
            var first = q / element.Points * element.Order;
            taus[q] = double.Lerp(mesher.Taus[first], mesher.Taus[first + element.Order],
                (1 + element.Abscissae[q % element.Points]) / 2);
        }

        var forces = adjoints.BoundaryFormula(q => ((ICurve)curve).CurvatureAt(Parametrisation.ofTau(taus[q])));
        return Gather(BernsteinAt(taus, curve.Polygon.Degree), forces);
    }

    private static Matrix BernsteinAt(double[] taus, int degree)
    {
        double[][] rows = Array.ConvertAll(taus, tau => Bernstein.basis(degree, Parametrisation.ofTau(tau)));
        return Matrix.Of(taus.Length, degree + 1, (i, k) => rows[i][k]);
    }

    private static Point[] Gather(Matrix basis, Complex[] forces)
    {
        var (x1, x2) = (new double[basis.Columns], new double[basis.Columns]);
        for (var i = 0; i < forces.Length; i++)
        {
            Kernels.AddScaled(x1, forces[i].Real, basis.Row(i));
            Kernels.AddScaled(x2, forces[i].Imaginary, basis.Row(i));
        }

        return [.. x1.Zip(x2, (first, second) => new Point(first, second))];
    }
}
