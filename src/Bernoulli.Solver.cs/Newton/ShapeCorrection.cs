namespace Bernoulli.Core;

/// <summary>The Gauss–Newton step that minimises (R + Jδ)ᵀM⁻¹(R + Jδ), and what it says about the error of the curve.</summary>
internal sealed class ShapeCorrection
{
    private readonly ShapeModes modes;
    private readonly Matrix jacobian;
    private readonly Matrix normal;
    private readonly double[] descent;

    private ShapeCorrection(FluxResidual residual, ShapeModes modes, Matrix jacobian, Matrix normal, double[] descent, double[] step, double[] taus)
    {
        (Residual, this.modes, this.jacobian, this.normal, this.descent, Step) = (residual, modes, jacobian, normal, descent, step);
        GradientNorm = 2 * residual.Scale * Math.Sqrt(Kernels.Dot(descent, descent));
        Size = Displacement(taus);
        Leftover = LeftoverByPanel();
    }

    public FluxResidual Residual { get; }

    public double[] Step { get; }

    public double GradientNorm { get; }

    /// <summary>The most that the step moves the curve along its normal, a tip, or the length.</summary>
    public double Size { get; }

    /// <summary>For each panel, the residual that no step at this level removes, as the length by which it could move Γ.</summary>
    public double[] Leftover { get; }

    /// <summary>Null when the normal equations are singular.</summary>
    public static ShapeCorrection? Of(FluxResidual residual)
    {
        var taus = residual.State.Mesh.Element.Spread(residual.Level.Knots);
        var modes = new ShapeModes(residual.Curve, residual.Level, taus, residual.Rim);
        var jacobian = ResidualJacobian.Of(residual, modes, taus);
        var (nodes, unknowns) = (residual.State.Recovery.Nodes, jacobian.Rows);

        // Eliminating M from [M J R; · 0] leaves −[J R]ᵀM⁻¹[J R].
        var bordered = residual.State.Recovery.Mass(unknowns + 1);
        for (var i = 0; i < nodes.Length; i++)
        {
            bordered[i, nodes.Length + unknowns] = residual.Moments[nodes[i]];
            for (var k = 0; k < unknowns; k++)
            {
                bordered[i, nodes.Length + k] = jacobian[k, i];
            }
        }

        if (PartialCholesky.Factor(bordered, nodes.Length) is not { } reduced)
        {
            return null;
        }

        var volume = ResidualJacobian.OfVolume(residual, modes, unknowns);
        var normal = Matrix.Of(unknowns, unknowns, (j, k) => (volume[j] * volume[k]) - reduced.Schur(j, k));
        var descent = new double[unknowns];
        for (var k = 0; k < unknowns; k++)
        {
            descent[k] = reduced.Schur(k, unknowns) - (volume[k] * residual.VolumeDefect);
        }

        return Solve(normal, descent, 0) is { } step ? new ShapeCorrection(residual, modes, jacobian, normal, descent, step, taus) : null;
    }

    /// <summary>The Levenberg–Marquardt step, for a curve so far off that the Gauss–Newton step leads nowhere.</summary>
    public double[] Damped(double damping) => Solve(normal, descent, damping) ?? Step;

    /// <summary>The share of a step within which the linear model can be trusted.</summary>
    public double SafeShare(double[] step) =>
        Math.Min(1, Math.Min(0.8 / modes.Turn(step), 0.5 / Math.Max(Math.Abs(modes.Stretch(step)), Math.Abs(FluxChange(step)))));

    public (IntrinsicCurve Curve, double Flux) Move(double[] step, double share) =>
        (modes.Move(step, share), Residual.Flux * (1 + (share * FluxChange(step))));

    private static double[]? Solve(Matrix normal, double[] descent, double damping)
    {
        var damped = normal.Copy();
        for (var k = 0; k < damped.Rows; k++)
        {
            damped[k, k] *= 1 + damping;
        }

        var step = PartialCholesky.Factor(damped, damped.Rows)?.Solve(descent);
        return step is not null && Array.TrueForAll(step, double.IsFinite) ? step : null;
    }

    private double FluxChange(double[] step) => step.Length > modes.Count ? step[^1] : 0;

    private double Displacement(double[] taus)
    {
        var (x1, x2) = (new double[taus.Length], new double[taus.Length]);
        for (var mode = 0; mode < modes.Count; mode++)
        {
            Kernels.AddScaled(x1, Step[mode], modes.X1.Row(mode));
            Kernels.AddScaled(x2, Step[mode], modes.X2.Row(mode));
        }

        var size = Math.Max(2 * Residual.Curve.HalfArc * Math.Abs(modes.Stretch(Step)), Residual.Apex * Math.Abs(FluxChange(Step)));
        for (var node = 0; node < taus.Length; node++)
        {
            var (sine, cosine) = Math.SinCos(Residual.Curve.AngleAt(taus[node]));
            size = Math.Max(size, Math.Abs(Math.Abs(taus[node]) == 1 ? x2[node] : (cosine * x1[node]) + (sine * x2[node])));
        }

        return size;
    }

    // A relative error in the flux moves Γ by as much times the length over which it acts, at most the apex.
    private double[] LeftoverByPanel()
    {
        var (state, element) = (Residual.State, Residual.State.Mesh.Element);
        var (nodes, moments) = (state.Recovery.Nodes, (double[])Residual.Moments.Clone());
        for (var i = 0; i < nodes.Length; i++)
        {
            for (var k = 0; k < Step.Length; k++)
            {
                moments[nodes[i]] += Step[k] * jacobian[k, i];
            }
        }

        var values = state.Free.Values(state.Recovery.Project(moments));
        var leftover = new double[Residual.Level.Panels];
        for (var panel = 0; panel < leftover.Length; panel++)
        {
            var length = 0.0;
            for (int q = 0, index = panel * element.Points; q < element.Points; q++, index++)
            {
                var arc = element.Weights[q] * state.Free.Points[index].Speed;
                length += arc;
                leftover[panel] += arc * Math.Abs(values[index]) / Residual.FluxAtPoints[index];
            }

            leftover[panel] *= Math.Min(1, Residual.Apex / length);
        }

        return leftover;
    }
}
