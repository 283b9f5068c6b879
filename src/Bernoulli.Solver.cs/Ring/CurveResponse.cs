namespace Bernoulli.Core;

/// <summary>
/// One curve, linearised at the flux λ·q. Moving it out by δ changes u by a harmonic v with v = Q·δ on Γ, so Newton's
/// step has ∂ₙv + (κ + ∂ₙq/q)·v = σ − λ·q. It is linear in an unknown λ, so the loads σ − λ₀·q and q are kept apart.
/// </summary>
/// <param name="Curve">The curve.</param>
/// <param name="Core">The fixed boundary of its part of Ω.</param>
/// <param name="CoreError">The error that this leaves in u.</param>
/// <param name="Gradient">σ at its nodes.</param>
/// <param name="Flux">q there: the problem's own flux, or 1 for a volume.</param>
/// <param name="FluxRoom">How far q lets each node move in one step.</param>
/// <param name="Factor">λ₀: 1 if the flux is given, and otherwise a first guess.</param>
/// <param name="ToExcess">v for the load σ − λ₀·q.</param>
/// <param name="ToFlux">v for the load q.</param>
/// <param name="ToNoise">v for the errors of the core and of rounding in σ: uniform, and odd in each axis.</param>
/// <param name="UnseenMotion">The step that the flux between the nodes would add.</param>
/// <param name="IsStable">Whether the curve is stable under the flow, which is when v for q is positive.</param>
internal sealed record CurveResponse(
    RingCurve Curve, RingCore Core, double CoreError, double[] Gradient, double[] Flux, double[] FluxRoom,
    double Factor, double[] ToExcess, double[] ToFlux, double[][] ToNoise, double UnseenMotion, bool IsStable)
{
    // The share by which rounding changes the low modes of σ.
    private const double Rounding = 2e-15;

    // Where Newton's step would lead against the flow, a growing share of the negative coefficient is dropped. Beside a
    // fold the share that is needed is about the square root of the misfit, so it starts there, within these bounds.
    private const double LeastFirstShare = 1e-4, MostFirstShare = 1.0 / 16, ShareGrowth = 4;

    // The step of the central difference for ∂ₙQ, over the gap: about the cube root of rounding.
    private const double DifferenceStep = 1e-5;

    /// <summary>
    /// For the curves of one part of Ω. A flowing curve takes an implicit step of the motion with speed σ − Q. The step
    /// in time is local, and short enough to keep each node within its room. It grows without bound as σ tends to Q,
    /// where the step becomes Newton's.
    /// </summary>
    public static CurveResponse[] Of(
        RingFrame frame, RingCurve[] curves, RingCore core, StepKind kind, CancellationToken cancellation)
    {
        var part = new RingPart(curves, core.Boundary, cancellation);
        double[] Joined(Func<RingCurve, int, double> at) =>
            [.. curves.SelectMany(curve => curve.Gaps.Select((_, i) => at(curve, i)))];
        double[] flux = Array.ConvertAll(part.Nodes, frame.FluxAt), gaps = Joined((curve, i) => curve.Gaps[i]);
        double Mean() => part.Charges.Select((own, i) => own * part.Gradient[i] / flux[i]).Sum() / part.Charges.Sum();
        var factor = frame.IsFluxFree ? frame.Line?.Factor ?? Mean() : 1;
        var error = part.CoreError;
        double[] wanted = Array.ConvertAll(flux, own => factor * own);
        double[] excess = [.. wanted.Select((own, i) => part.Gradient[i] - own)];
        double[] misfit = [.. excess.Select((own, i) => own / wanted[i])];
        double[] bend = Joined((curve, i) => curve.Curve.Curvatures[i] + FluxGrowth(frame, curve, i));
        double[] fluxRoom =
            [.. part.Nodes.Select((z, i) => FluxPeaks.Room(frame, z, part.Normals[i], factor, part.Gradient[i]))];
        double[] inwards = [.. Joined((curve, i) => curve.Room(i, -1)).Zip(fluxRoom, Math.Min)];
        double[] outwards = [.. Joined((curve, i) => curve.Room(i, 1)).Zip(fluxRoom, Math.Min)];
        double[] noise = [.. gaps.Select((gap, i) => (error / gap) + (Rounding * Math.Abs(part.Gradient[i])))];
        double[][] loads = [excess, flux, [.. noise.Select((size, i) => size * part.Normals[i].Real)],
            [.. noise.Select((size, i) => size * part.Normals[i].Imaginary)]];

        // In a long container the position of a hole is ill-conditioned. With this Tikhonov term on its translations,
        // the errors in σ move it by at most the gap.
        double[] weights = [.. noise.Select((size, i) => 2 * size / (Math.Abs(part.Gradient[i]) * gaps[i]))];
        (int, double[], double[])[] terms = !frame.IsInterior ? [] : [.. curves.SelectMany((hole, k) => Drift
            .Terms(hole, part.Share(k, excess), part.Share(k, wanted), part.Share(k, weights).Average(),
                kind == StepKind.Newton)
            .Select(term => (k, term.Column, term.Row)))];
        var least = Math.Clamp(Math.Sqrt(misfit.Max(Math.Abs)), LeastFirstShare, MostFirstShare);
        for (var share = 0.0; ; share = Math.Clamp(ShareGrowth * share, least, 1))
        {
            double Flowing(double own, int i) =>
                own - (share * Math.Min(own, 0)) + (Math.Abs(misfit[i]) / (misfit[i] > 0 ? outwards : inwards)[i]);
            var answers =
                part.Robin(kind == StepKind.Flow ? [.. bend.Select(Flowing)] : bend, terms, loads, cancellation);
            var isPositive = answers[1].Min() > 0;
            if (isPositive || kind == StepKind.Newton || !(share < 1))
            {
                double[][] toNoise =
                    [Array.ConvertAll(answers[1], v => (error + Rounding) * factor * v), answers[2], answers[3]];
                return [.. curves.Select((curve, k) => new CurveResponse(
                    curve, core, error, part.Share(k, part.Gradient), part.Share(k, flux), part.Share(k, fluxRoom),
                    factor, part.Share(k, answers[0]), part.Share(k, answers[1]),
                    Array.ConvertAll(toNoise, answer => part.Share(k, answer)),
                    FeatureSizes.UnseenMotion(frame, curve.Curve, curve.Gaps), isPositive && share == 0))];
            }
        }
    }

    /// <summary>∫ v/q ds, which is λ times the area that v adds to Ω, within a window if there is one.</summary>
    public double AreaChange(double[] values, AreaWindow? window) => values
        .Select((v, i) => v / Flux[i] * Curve.Curve.Weights[i] * (window?.WeightAt(Curve.Curve.Nodes[i]) ?? 1)).Sum();

    // ∂ₙQ/Q by a central difference, or zero where Q is unusable so near.
    private static double FluxGrowth(RingFrame frame, RingCurve curve, int node)
    {
        var (z, normal, step) = (curve.Curve.Nodes[node], curve.Curve.Normals[node], DifferenceStep * curve.Gaps[node]);
        var growth = Math.Log(frame.FluxAt(z + (step * normal)) / frame.FluxAt(z - (step * normal))) / (2 * step);
        return double.IsFinite(growth) ? growth : 0;
    }
}
