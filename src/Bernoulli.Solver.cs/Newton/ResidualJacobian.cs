namespace Bernoulli.Core;

/// <summary>
/// The derivative of r·√dS by Hadamard's formula, as moments: S(g·Vₙ) + ∫ φ·(H·(Q − r/2) + ∂ₙQ)·Vₙ dS, where g = −∂ₙu.
/// S is the Dirichlet-to-Neumann map, which reuses the factorisation of the solve. Sliding along Γ changes nothing.
/// </summary>
internal static class ResidualJacobian
{
    /// <summary>One row for each mode and, under a volume constraint, one for ln Q; one column for each equation.</summary>
    public static Matrix Of(FluxResidual residual, ShapeModes modes, double[] taus)
    {
        var (state, nodes) = (residual.State, residual.State.Recovery.Nodes);
        var first = residual.Level.Half ? 0 : 1;
        var angles = new double[state.Mesh.NodeCount];
        (angles[state.Free.Edges[0].Nodes[0]], angles[state.Free.Edges[^1].Nodes[^1]]) = (-Math.PI, Math.PI);
        var (x1, x2, jacobian) = (modes.X1.Copy(), modes.X2.Copy(), new Matrix(modes.Count, nodes.Length));
        var tipMotion = TipMotion.Separate(residual, x1, x2);
        for (var i = 0; i < nodes.Length; i++)
        {
            angles[nodes[i]] = residual.Curve.AngleAt(taus[first + i]);
            var flux = residual.FluxAt(residual.Rim[first + i]);
            var push = Complex.FromPolarCoordinates(flux - residual.Values[nodes[i]], angles[nodes[i]]);
            for (var mode = 0; mode < modes.Count; mode++)
            {
                jacobian[mode, i] = (push.Real * x1[mode, first + i]) + (push.Imaginary * x2[mode, first + i]);
            }
        }

        state.System.ToReactions(nodes, jacobian);
        var (byX1, byX2) = BoundaryTerms(residual, state.Free.Slopes(angles), first);
        Kernels.Multiply(jacobian, x1, byX1, add: true);
        Kernels.Multiply(jacobian, x2, byX2, add: true);
        Kernels.Multiply(jacobian, tipMotion, TipMotion.Response(residual), add: true);
        if (residual.Problem.Volume is null)
        {
            return jacobian;
        }

        var byFlux = state.Free.Load(_ => residual.Flux);
        return Matrix.Of(modes.Count + 1, nodes.Length, (row, i) => row < modes.Count ? jacobian[row, i] : byFlux[nodes[i]]);
    }

    /// <summary>The derivative of the weighted volume defect in each mode: ∫ Vₙ dS.</summary>
    public static double[] OfVolume(FluxResidual residual, ShapeModes modes, int unknowns)
    {
        var slopes = new double[unknowns];
        if (residual.Problem.Volume is not null)
        {
            var (free, nodes) = (residual.State.Free, residual.State.Recovery.Nodes);
            var (x1, x2) = (free.Load(q => free.Points[q].Normal.Real), free.Load(q => free.Points[q].Normal.Imaginary));
            var first = residual.Level.Half ? 0 : 1;
            for (var mode = 0; mode < modes.Count; mode++)
            {
                for (var i = 0; i < nodes.Length; i++)
                {
                    slopes[mode] += residual.VolumeWeight * ((x1[nodes[i]] * modes.X1[mode, first + i]) + (x2[nodes[i]] * modes.X2[mode, first + i]));
                }
            }
        }

        return slopes;
    }

    // The integral, as maps from the displacement of each node of Γ to the equations.
    private static (Matrix ByX1, Matrix ByX2) BoundaryTerms(FluxResidual residual, double[] turning, int first)
    {
        var (free, element) = (residual.State.Free, residual.State.Mesh.Element);
        var (values, equations) = (free.Values(residual.Values), residual.State.Recovery.Nodes.Length);
        var (byX1, byX2) = (new Matrix(residual.Rim.Length, equations), new Matrix(residual.Rim.Length, equations));
        for (var index = 0; index < free.Points.Length; index++)
        {
            var point = free.Points[index];
            var (panel, q) = Math.DivRem(index, element.Points);
            var revolved = residual.Problem.Dimension == 2 ? 0 : (residual.Problem.Dimension - 2) * point.Normal.Imaginary / point.Position.Imaginary;
            var curvature = (turning[index] / point.Speed) + revolved;
            var normal = point.Measure * ((curvature * (residual.FluxAtPoints[index] - (values[index] / 2))) + NormalSlopeOfFlux(residual, point)) * point.Normal;
            for (var i = 0; i < element.Size; i++)
            {
                var equation = (panel * element.Order) + i - first;
                var density = element.Values[q, i] * normal;
                for (var k = 0; equation >= 0 && equation < equations && k < element.Size; k++)
                {
                    byX1[(panel * element.Order) + k, equation] += element.Values[q, k] * density.Real;
                    byX2[(panel * element.Order) + k, equation] += element.Values[q, k] * density.Imaginary;
                }
            }
        }

        return (byX1, byX2);
    }

    // A difference suffices: an error here slows the iteration and does not move its limit.
    private static double NormalSlopeOfFlux(FluxResidual residual, TracePoint point)
    {
        var step = 1e-5 * residual.Apex;
        var slope = (residual.FluxAt(point.Position + (step * point.Normal)) - residual.FluxAt(point.Position - (step * point.Normal))) / (2 * step);
        return double.IsFinite(slope) ? slope : 0;
    }
}
