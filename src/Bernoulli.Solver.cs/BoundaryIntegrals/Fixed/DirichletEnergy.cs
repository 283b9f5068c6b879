namespace Bernoulli.Core;

/// <summary>
/// −∮ g·∂ₙu ds over a fixed boundary, which is ∫|∇u|² if u is zero on all other boundaries. The double layer's slope is
/// unbounded at a corner, so its part is integrated by parts: it is ∮ w dg, with w the layer's harmonic conjugate.
/// </summary>
internal static class DirichletEnergy
{
    /// <summary>For u as the potential plus a function that is smooth on the boundary, given its gradient.</summary>
    public static double Of(Panelling panelling, Accuracy accuracy, FixedPotential potential,
        Func<Complex, Complex> addedGradient, CancellationToken cancellation)
    {
        // An even rule above the panels' own shares no node with it.
        var rule = PanelRule.OfOrder((2 * ((accuracy.Order + 1) / 2)) + 2);
        double Over(Panel panel)
        {
            Complex[] values = Array.ConvertAll(rule.Nodes, s => (Complex)panelling.Values.At(panel.At(s)));
            double Density(double s, int node) => panel.At(s) is var x
                ? (potential.LayerConjugateAt(x) * rule.Slope(values, node).Real) - (values[node].Real
                    * Plane.Dot(potential.ChargeGradientAt(x) + addedGradient(x), Plane.TurnRight(panel.Velocity(s))))
                : 0;
            return Kernels.Dot([.. rule.Nodes.Select(Density)], rule.Weights);
        }

        // At the distance r from a corner w is like r^λ with λ ≥ ½, which the rule holds to about 1e-5.
        const double RuleError = 1e-5, LeastExponent = 1.5;
        var halvings = (int)Math.Ceiling(Math.Log2(Math.Max(2, RuleError / accuracy.Error)) / LeastExponent);
        IEnumerable<Panel> Graded(Corner corner) => Enumerable.Range(0, halvings + 1).SelectMany(
            depth => corner.Panels(corner.Tip, Math.ScaleB(corner.Size, -depth)) is var four && depth < halvings
                ? [four[0], four[3]] : four);
        Panel[] panels =
            [.. panelling.Stretches.SelectMany(each => each.Corner is { } corner ? Graded(corner) : each.Panels)];
        var parts = new double[panels.Length];
        Cores.For(panels.Length, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            parts[index] = Over(panels[index]);
        });
        return parts.Sum();
    }
}
