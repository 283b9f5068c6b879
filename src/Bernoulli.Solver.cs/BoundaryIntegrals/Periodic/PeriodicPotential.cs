namespace Bernoulli.Core;

/// <summary>
/// The single layer of a periodic curve, at any point on or inside it. By parts it is a Cauchy integral of the charge Φ
/// that has been passed: ∫ ln|z − x| dΦ = (Φ(2π) − Φ(0))·ln|z(0) − x| − Re ∫ Φ dz/(z − x). Thread-safe.
/// </summary>
internal sealed class PeriodicPotential
{
    // Six nodes of the curve to a panel keep it short against every feature that those resolve, so that this order
    // holds to rounding. The potential is then smooth over a few spacings, and bears a high order of extrapolation.
    private const int Order = 20, NodesPerPanel = 6, SmoothSpacings = 3, ExtrapolationPoints = 6;

    private readonly List<(CauchyPanel Passed, CauchyPanel Density)> panels = [];
    private readonly Complex start;
    private readonly double total;
    private readonly double logScale;
    private readonly NormalExtrapolation extrapolation;

    /// <summary>Takes the charge at each node.</summary>
    public PeriodicPotential(PeriodicCurve curve, double[] charges, double logScale)
    {
        var loop = new Loop(LoopKind.Fourier, 0, curve.Modes, null);
        var (rule, arcs) = (PanelRule.OfOrder(Order), loop.Arcs);
        var scale = SmoothSpacings * curve.Length / curve.Count;
        extrapolation =
            new NormalExtrapolation(new PlacedLoops([loop], 0), -1, scale, ExtrapolationPoints, DirichletData.One);
        double[] rates = Array.ConvertAll(charges, charge => charge * curve.Count / Math.Tau);
        Complex[] rate = Fourier.Modes(rates, (curve.Count - 1) / 2), ahead = Fourier.Integral(rate);
        (start, total, this.logScale) = (arcs[0].At(-1.0), charges.Sum(), logScale);
        var parts = 1 + (curve.Count / (NodesPerPanel * arcs.Length));
        var half = Math.PI / (parts * arcs.Length);
        for (var index = 0; index < parts * arcs.Length; index++)
        {
            var (arc, part) = Math.DivRem(index, parts);
            var panel = new Panel(arcs[arc], 0, (2.0 * part / parts) - 1, (2.0 * (part + 1) / parts) - 1);
            double[] angles = Array.ConvertAll(rule.Nodes, s => half * ((2 * index) + 1 + s));
            Complex[] passed = [.. angles.Select(t => (total * t / Math.Tau) + Arcs.fourierSum(ahead, t).Real)];
            Complex[] density =
                [.. angles.Zip(rule.Nodes, (t, s) => Arcs.fourierSum(rate, t).Real * half / panel.Velocity(s))];
            panels.Add((new CauchyPanel(panel, rule, passed), new CauchyPanel(panel, rule, density)));
        }
    }

    public double ValueAt(Complex x) => extrapolation.Evaluate(z => Value(z), x).Real;

    public Complex GradientAt(Complex x) => extrapolation.Evaluate(Gradient, x);

    private double Value(Complex x) =>
        (total * Laplace.Green(x - start, logScale)) + (panels.Sum(panel => panel.Passed.At(x).Real) / Math.Tau);

    private Complex Gradient(Complex x) =>
        Complex.Conjugate(panels.Aggregate(Complex.Zero, (sum, panel) => sum + panel.Density.At(x))) / Math.Tau;
}
