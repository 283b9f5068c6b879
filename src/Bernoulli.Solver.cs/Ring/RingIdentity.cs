namespace Bernoulli.Core;

/// <summary>
/// Green's identity on a ring: for every harmonic h that is zero on K, ∫_Γ Q·h ds is the flux of h out of K, weighted
/// by u. Here h is the Green function of the outside of K, with its pole at one of many points just beyond Γ. The two
/// sides differ by what the Cauchy data u = 0 and |∇u| = Q give at that point, where a solution gives zero.
/// </summary>
internal static class RingIdentity
{
    // Bounds on the work: the poles, and the samples that find the gap to K. Even a round curve gets a dozen poles.
    private const int MostPoles = 100_000, GapSamples = 400, LengthParts = 24;

    // The poles' offset from Γ is at most this share of the gap to K.
    private const double GapShare = 0.5;

    // The error may be this many times the one that was asked for, before K is factored again.
    private const double ErrorSlack = 3;

    /// <summary>The defect at each pole, about Q·δ for a curve that is off by δ.
    /// It uses only the curves, and panels of its own that are good to about the error.</summary>
    public static Attempt<double[]> Defects(RingFrame frame, Loop[] loops, double error, CancellationToken cancellation)
    {
        var defects = new List<double>();
        foreach (var part in loops.Select(loop => new PlacedLoops([frame.Oriented(loop)], frame.Pieces.Origin))
            .GroupBy(curve => frame.PiecesFacing(curve)[0]))
        {
            var (found, fault) = Defects(frame, [.. part], error / frame.Values.Scale, cancellation);
            if (found is null)
            {
                return new(null, fault);
            }

            defects.AddRange(found.Select(defect => frame.Values.Scale * defect));
        }

        return new([.. defects], null);
    }

    // For the curves of one connected part of Ω.
    private static Attempt<double[]> Defects(
        RingFrame frame, PlacedLoops[] curves, double error, CancellationToken cancellation)
    {
        // The least gap may lie at a corner of the fixed boundary, between two samples of a curve.
        var gap = curves.Min(curve => LoopMeasures.sample(GapSamples, curve.Loops[0])
            .Select(point => frame.Pieces.SignedDistance(Points.toComplex(point) + curve.Shift(0)))
            .Concat(frame.PiecesFacing(curve).SelectMany(frame.Pieces.Outline)
                .Select(z => Math.Abs(curve.SignedDistance(z))))
            .Min());
        var parts = new List<CertifiedCurve>();
        foreach (PlacedLoops curve in curves)
        {
            // A curve holds a disc whose radius is its area over its length, and so has room for poles.
            var (length, area) = (curve.Loops[0].Length, Math.Abs(curve.Loops[0].Area));
            var offset = Math.Min(Math.Min(GapShare * gap, length / LengthParts), area / length);
            if (!(CertifiedCurve.PoleSpacing * offset * MostPoles > length))
            {
                return new(null, $"The curve comes too near to {frame.Fixed} or to itself for the certificate; "
                    + "give one that keeps a gap.");
            }

            // A share of Q changes u by about that share of Q times the gap.
            cancellation.ThrowIfCancellationRequested();
            parts.Add(new CertifiedCurve(frame, curve, offset, error / (gap * frame.FluxAt(curve.PointAt(0, 0)))));
        }

        Complex[] places = [.. parts.SelectMany(part => part.Places)];
        Complex[] poles = [.. parts.SelectMany(part => part.Poles)];
        if (frame.FluxFault(places) is { } fault)
        {
            return new(null, fault);
        }

        var (pieces, totalFlux) = (frame.PiecesFacing(curves[0]), parts.Sum(part => part.Layer.Charge));
        double[] Direct(FixedBoundary boundary, Complex[] points) => Array.ConvertAll(points, x =>
        {
            cancellation.ThrowIfCancellationRequested();
            return parts.Sum(part => part.Layer.ValueAt(x, boundary.LogScale));
        });
        (FixedBoundary Boundary, double[] Values)? Factor(Accuracy accuracy)
        {
            SizedPoints? smooth = Array.TrueForAll(curves, curve => curve.Loops[0].Kind == LoopKind.Fourier)
                ? LongPanels.Beside(places, parts.SelectMany(part => part.Spacings), accuracy.Order) : null;
            Panelling panelling = frame.Panels(
                pieces, RingCore.ClearanceShare * gap, curves.Length == 1 ? places : null, smooth, cancellation);
            return RingCore.Factor(pieces, panelling, accuracy, frame.Span(places), cancellation)?.Boundary is { } own
                ? (own, Direct(own, own.Targets)) : null;
        }

        // How much the density enlarges the error of a level is known only once it has been found.
        var found = Factor(Accuracy.Within(error));
        if (found is var (first, onFirst)
            && first.ErrorFor(first.OwnValues(onFirst), totalFlux) / first.Accuracy.Error is var gain
            && Accuracy.Within(ErrorSlack * error / gain) is var finer && finer.Order > first.Accuracy.Order)
        {
            found = Factor(finer);
        }

        return found is var (last, values)
            ? new([.. last.PotentialAt(poles, values).Zip(Direct(last, poles), (a, b) => Math.Abs(a - b))], null)
            : new(null, "The region needs too many unknowns for the certificate; simplify it.");
    }
}
