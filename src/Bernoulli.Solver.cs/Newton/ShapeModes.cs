namespace Bernoulli.Core;

/// <summary>
/// The directions in which Newton's method moves a curve, and the displacement that each gives the nodes on Γ.
/// They are the bubbles Tⱼ − Tⱼ₋₂ of θ on each panel, its hats at the knots, the length and, on a whole domain, a shift.
/// The hat at τ = 0 is left out: symmetry or closure fixes θ there.
/// </summary>
internal sealed class ShapeModes
{
    private readonly IntrinsicCurve curve;
    private readonly Level level;
    private readonly int stretch;

    public ShapeModes(IntrinsicCurve curve, Level level, double[] taus, Complex[] rim)
    {
        (this.curve, this.level) = (curve, level);
        stretch = (level.Panels * level.Degree) - (level.Half ? 1 : 2);
        Count = stretch + (level.Half ? 1 : 2);
        (X1, X2) = (new Matrix(Count, rim.Length), new Matrix(Count, rim.Length));
        var closure = new Complex[rim.Length];
        for (var panel = 0; panel < level.Panels; panel++)
        {
            AddPanel(panel, taus, closure);
        }

        for (var node = 0; node < rim.Length; node++)
        {
            (X1[stretch, node], X2[stretch, node]) = (rim[node].Real, rim[node].Imaginary - curve.UpperTip);
        }

        // The first node stays on the axis by a shift, or on the wall by the closing mode.
        var (closureX1, closureX2) = (Array.ConvertAll(closure, v => v.Real), Array.ConvertAll(closure, v => level.Half ? 1 : v.Imaginary));
        for (var mode = 0; mode <= stretch; mode++)
        {
            var amount = level.Half ? -X2[mode, 0] : -X1[mode, 0] / closureX1[0];
            Kernels.AddScaled(X1.Row(mode), level.Half ? 0 : amount, closureX1);
            Kernels.AddScaled(X2.Row(mode), amount, closureX2);
        }

        if (!level.Half)
        {
            X2.Row(stretch + 1).Fill(curve.HalfArc);
        }
    }

    public int Count { get; }

    /// <summary>The displacement in x₁: one row for each mode, one column for each node of Γ.</summary>
    public Matrix X1 { get; }

    public Matrix X2 { get; }

    /// <summary>The relative change of the length of Γ under a step.</summary>
    public double Stretch(double[] step) => step[stretch];

    /// <summary>A bound on how far a step turns the tangent anywhere.</summary>
    public double Turn(double[] step)
    {
        var largest = 0.0;
        foreach (var series in AngleChange(step))
        {
            largest = Math.Max(largest, series.Sum(Math.Abs));
        }

        return largest;
    }

    public IntrinsicCurve Move(double[] step, double share)
    {
        var (angles, change) = (level.Interpolate(curve.AngleAt), AngleChange(step));
        for (var panel = 0; panel < level.Panels; panel++)
        {
            Kernels.AddScaled(angles[panel], share, change[panel]);
        }

        var shift = level.Half ? 0 : share * step[stretch + 1] * curve.HalfArc;
        return level.Close(angles, curve.HalfArc * (1 + (share * step[stretch])), curve.UpperTip + shift);
    }

    // Local function 0 is (1 − x)/2, 1 is (1 + x)/2, and j ≥ 2 is Tⱼ − Tⱼ₋₂. The mode is −1 where θ is fixed.
    private int ModeOf(int panel, int local)
    {
        if (local >= 2)
        {
            return (panel * (level.Degree - 1)) + local - 2;
        }

        var tau = level.Knots[panel + local];
        var hat = panel + local - (level.Half || tau < 0 ? 1 : 2);
        return tau is -1 or 0 or 1 ? -1 : (level.Panels * (level.Degree - 1)) + hat;
    }

    private double[][] AngleChange(double[] step)
    {
        var change = new double[level.Panels][];
        for (var panel = 0; panel < level.Panels; panel++)
        {
            var series = change[panel] = new double[level.Degree + 1];
            var (low, high) = (Amount(panel, 0), Amount(panel, 1));
            (series[0], series[1]) = ((high + low) / 2, (high - low) / 2);
            for (var j = 2; j <= level.Degree; j++)
            {
                series[j] += Amount(panel, j);
                series[j - 2] -= Amount(panel, j);
            }
        }

        return change;

        double Amount(int panel, int local) => ModeOf(panel, local) is >= 0 and var mode ? step[mode] : 0;
    }

    // V(τ) = ∫_τ^1 δθ·n dσ, summed from node to node with a short Gauss rule.
    private void AddPanel(int panel, double[] taus, Complex[] closure)
    {
        var rule = Element.OfOrder(2);
        var (low, width) = (level.Knots[panel], level.Knots[panel + 1] - level.Knots[panel]);
        var (chebyshev, sums) = (new double[level.Degree + 1], new Complex[level.Degree + 1]);
        var closureSum = Complex.Zero;
        for (var node = ((panel + 1) * level.Order) - 1; node >= 0; node--)
        {
            for (var q = 0; node >= panel * level.Order && q < rule.Points; q++)
            {
                var half = (taus[node + 1] - taus[node]) / 2;
                var tau = taus[node] + (half * (1 + rule.Abscissae[q]));
                var push = Complex.FromPolarCoordinates(half * rule.Weights[q] * curve.StretchAt(tau), curve.AngleAt(tau));
                var x = (2 * (tau - low) / width) - 1;
                (chebyshev[0], chebyshev[1]) = (1, x);
                sums[0] += (1 - x) / 2 * push;
                sums[1] += (1 + x) / 2 * push;
                for (var j = 2; j <= level.Degree; j++)
                {
                    chebyshev[j] = (2 * x * chebyshev[j - 1]) - chebyshev[j - 2];
                    sums[j] += (chebyshev[j] - chebyshev[j - 2]) * push;
                }

                closureSum += (1 - (tau * tau)) * push;
            }

            closure[node] += closureSum;
            for (var local = 0; local <= level.Degree; local++)
            {
                if (ModeOf(panel, local) is >= 0 and var mode)
                {
                    X1[mode, node] += sums[local].Real;
                    X2[mode, node] += sums[local].Imaginary;
                }
            }
        }
    }
}
