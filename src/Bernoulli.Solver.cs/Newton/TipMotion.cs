namespace Bernoulli.Core;

/// <summary>
/// The two motions of the whole domain that carry the tips: an enlargement about their middle, and a shift along the wall.
/// They leave the mesh in its chart unchanged, so their effect on R is known exactly. Hadamard's formula would hold for
/// them only while a tip moves less than the smallest feature near it, and Newton's method would crawl.
/// </summary>
internal static class TipMotion
{
    /// <summary>Takes these motions out of each mode, and returns how much of each was in it.</summary>
    public static Matrix Separate(FluxResidual residual, Matrix x1, Matrix x2)
    {
        var (chart, rim) = ((TipChart)residual.State.Mesh.Chart, residual.Rim);
        var amounts = new Matrix(x1.Rows, residual.Level.Half ? 1 : 2);
        for (var mode = 0; mode < x1.Rows; mode++)
        {
            var shift = residual.Level.Half ? 0 : (x2[mode, 0] + x2[mode, rim.Length - 1]) / 2;
            var growth = (x2[mode, rim.Length - 1] - shift) / chart.Radius;
            amounts.Row(mode)[^1] = shift;
            amounts[mode, 0] = growth;
            for (var node = 0; node < rim.Length; node++)
            {
                x1[mode, node] -= growth * rim[node].Real;
                x2[mode, node] -= shift + (growth * (rim[node].Imaginary - chart.Middle));
            }
        }

        return amounts;
    }

    /// <summary>The derivative of r·√dS under each motion, as moments. Only u₀ and Q change under the moving curve.</summary>
    public static Matrix Response(FluxResidual residual)
    {
        var (state, nodes, chart) = (residual.State, residual.State.Recovery.Nodes, (TipChart)residual.State.Mesh.Chart);
        var gradients = Array.ConvertAll(nodes, node => state.HalfSpace.Gradient(state.Mesh.PointOf(node)));
        var response = Matrix.Of(residual.Level.Half ? 1 : 2, nodes.Length, (motion, i) => -Plane.Dot(gradients[i], Velocity(motion, state.Mesh.PointOf(nodes[i]))));
        state.System.ToReactions(nodes, response);
        for (var motion = 0; motion < response.Rows; motion++)
        {
            var step = 1e-8 * residual.Apex / (motion == 0 ? chart.Radius : 1);
            var change = state.Free.Load(q =>
            {
                var point = state.Free.Points[q];
                var moved = point.Position + (step * Velocity(motion, point.Position));
                var slope = (Plane.Dot(state.HalfSpace.Gradient(moved), point.Normal) + residual.FluxAt(moved) - residual.DataAtPoints[q]) / step;
                return double.IsFinite(slope) ? slope : 0;
            });
            for (var i = 0; i < nodes.Length; i++)
            {
                // An enlargement also divides ∂ₙv by its factor, and multiplies dS by a power of it.
                var rescaling = state.Reaction[nodes[i]] + ((residual.Problem.Dimension - 1) / 2.0 * residual.Moments[nodes[i]]);
                response[motion, i] += change[nodes[i]] + (motion == 0 ? rescaling : 0);
            }
        }

        return response;

        Complex Velocity(int motion, Complex z) => motion == 0 ? z - new Complex(0, chart.Middle) : Complex.ImaginaryOne;
    }
}
