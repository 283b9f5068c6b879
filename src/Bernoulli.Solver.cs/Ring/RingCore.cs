namespace Bernoulli.Core;

/// <summary>The pieces of K that bound one connected part of Ω, factored at one accuracy.</summary>
internal sealed record RingCore(int[] Pieces, FixedBoundary Boundary)
{
    // The clearance as a share of the gap, once Γ hardly moves. Its polygon lies in Ω by the rest of the gap.
    public const double ClearanceShare = 0.9, InsetShare = 0.1;

    // The clearance over the gap at the lowest accuracy, where Γ still moves. After the first factorisation the gap can
    // fall from 1.1/Q to 2·ln 2/(πQ), its value at the tip of a needle. Holes that shrink from above only move away
    // from the container.
    private const double FirstShare = 0.4, LaterShare = 0.7, FromAboveShare = 0.95;

    // Holes from above begin close to the container. Once the gap is this many clearances, a coarser core pays.
    private const double CoarseningGap = 3;

    // The scale of the logarithm over the span of Γ, which lets Γ grow before K must be factored again.
    private const double ScalePerSpan = 4;

    /// <summary>
    /// For the curves of one part: one of the known cores if it still serves, so that K is factored once for all the
    /// steps at one accuracy. Null if K needs too many unknowns.
    /// </summary>
    public static RingCore? For(
        RingFrame frame, RingCurve[] curves, Accuracy accuracy, RingCore[] known, CancellationToken cancellation)
    {
        Complex[] nodes = [.. curves.SelectMany(curve => curve.Curve.Nodes)];
        var (pieces, gap, span) = (curves[0].Pieces, curves.Min(curve => curve.Gaps.Min()), frame.Span(nodes));
        SizedPoints smooth = Beside(curves, accuracy);
        bool Serves(RingCore core) =>
            core.Boundary.Accuracy == accuracy && core.Pieces.SequenceEqual(pieces) && core.Boundary.LogScale >= span
            && core.Boundary.Clearance.Admits(nodes, gap) && core.Boundary.Panelling.Holds(smooth)
            && !(frame.IsFromAbove && gap > CoarseningGap * core.Boundary.Clearance.Least);
        var roughShare = known.Length > 0 ? LaterShare : frame.IsFromAbove ? FromAboveShare : FirstShare;
        Complex[]? Inset() => curves is [var alone] ? alone.Inset(InsetShare) : null;
        Panelling Panels() => accuracy == Accuracy.Levels[0]
            ? frame.Panels(pieces, roughShare * gap, null, BesideIfClose(curves, accuracy), cancellation)
            : frame.Panels(pieces, ClearanceShare * gap, Inset(), BesideIfClose(curves, accuracy), cancellation);
        return Array.Find(known, Serves) ?? Factor(pieces, Panels(), accuracy, span, cancellation);
    }

    /// <summary>The longest panels beside some curves; null if their nodes resolve the gap.</summary>
    public static SizedPoints? BesideIfClose(RingCurve[] curves, Accuracy accuracy) =>
        Array.Exists(curves, curve => curve.IsCloseAt(accuracy)) ? Beside(curves, accuracy) : null;

    /// <summary>For curves of about the given span.</summary>
    public static RingCore? Factor(
        int[] pieces, Panelling panelling, Accuracy accuracy, double span, CancellationToken cancellation) =>
        FixedBoundary.Factor(panelling, accuracy, ScalePerSpan * span, cancellation) is { } factored
            ? new(pieces, factored) : null;

    // The longest panels that hold the field of some curves.
    private static SizedPoints Beside(RingCurve[] curves, Accuracy accuracy) => LongPanels.Beside(
        [.. curves.SelectMany(curve => curve.Curve.Nodes)], curves.SelectMany(curve => curve.Curve.Weights),
        accuracy.Order);
}
