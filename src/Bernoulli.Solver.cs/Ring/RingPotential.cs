namespace Bernoulli.Core;

/// <summary>The core's u in one connected part of Ω, up to both boundaries. Thread-safe.</summary>
internal sealed class RingPotential
{
    private readonly RingCore core;
    private readonly FixedPotential ofCore;
    private readonly PeriodicPotential[] ofCurves;

    private RingPotential(RingCurve[] curves, RingCore core, CancellationToken cancellation)
    {
        RingPart? part = curves.Length == 0 ? null : new RingPart(curves, core.Boundary, cancellation);
        var logScale = core.Boundary.LogScale;
        PeriodicPotential[] layers = [.. curves.Select(
            (curve, k) => new PeriodicPotential(curve.Curve, part!.Share(k, part.Charges), logScale))];
        (this.core, ofCurves) = (core, layers);
        ofCore = core.Boundary.Potential(
            Array.ConvertAll(core.Boundary.Targets, x => layers.Sum(each => each.Layer.ValueAt(x, logScale))));
    }

    /// <summary>The pieces of K that bound it.</summary>
    public int[] Pieces => core.Pieces;

    /// <summary>
    /// One for each part, in the order of the curves; then, if the boundary value varies, one for each piece of a
    /// container that has no hole. Null if the ring needs too many unknowns.
    /// </summary>
    public static RingPotential[]? Of(RingFrame frame, Loop[] loops, Accuracy accuracy, CancellationToken cancellation)
    {
        Complex[][] shapes = Array.ConvertAll(loops, frame.ModesOf);
        int[] nodes = Array.ConvertAll(shapes, modes => Math.Min(2 * modes.Length, RingCurve.MostNodes));
        if (RingCurves.Measure(frame, shapes, nodes, accuracy, cancellation).Value is not { } curves)
        {
            return null;
        }

        // The field is also asked for deep in the dents of K, so the panels there are as short as the others.
        RingPotential? Of(RingCurve[] part, int[] pieces, double span, double gap) => RingCore.Factor(
            pieces, frame.Panels(pieces, gap, null, RingCore.BesideIfClose(part, accuracy), cancellation), accuracy,
            span, cancellation) is { } core ? new RingPotential(part, core, cancellation) : null;
        IEnumerable<int> empty = Enumerable.Range(0, frame.Values.Data.IsConstant ? 0 : frame.Pieces.Loops.Length)
            .Except(curves.SelectMany(curve => curve.Pieces));
        double Depth(Loop loop) => Math.Abs(loop.Area) / loop.Length;
        RingPotential?[] parts =
        [
            .. RingCurves.Parts(curves).Select(part => Of(part, part[0].Pieces, frame.Span(part[0].Curve.Nodes),
                RingCore.ClearanceShare * part.Min(curve => curve.Gaps.Min()))),
            .. empty.Select(piece => Of([], [piece], frame.Diameter, Depth(frame.Pieces.Loops[piece]))),
        ];
        return parts.Contains(null) ? null : [.. parts.OfType<RingPotential>()];
    }

    /// <summary>
    /// The same for curves of any kind, corners included. They are cut into panels like the fixed boundary, and each
    /// part is one Dirichlet problem.
    /// </summary>
    public static RingPotential[]? OfPanels(
        RingFrame frame, Loop[] loops, Accuracy accuracy, CancellationToken cancellation)
    {
        Loop[] Seen(Loop[] free) => Array.ConvertAll(free, loop => frame.IsInterior ? loop : loop.Reversed());
        RingPotential? Of(int[] pieces, Loop[] free)
        {
            var own = new PlacedLoops(Array.ConvertAll(pieces, piece => frame.Pieces.Loops[piece]),
                frame.Pieces.Origin);
            var curves = new PlacedLoops(Seen(free), own.Origin);
            var all = new PlacedLoops([.. own.Loops.Concat(curves.Loops).OrderBy(loop => loop.Tree.IsClockwise)],
                own.Origin);
            var span = frame.Span([.. Enumerable.Range(0, free.Length).SelectMany(curves.Outline)]);
            var data = frame.Values.Data.ZeroWhere(
                z => free.Length > 0 && Math.Abs(curves.SignedDistance(z)) < Math.Abs(own.SignedDistance(z)),
                all.Loops.Sum(loop => loop.Length));

            // No source lies off the loops, so the clearance need not shorten any panel.
            var panelling = new Panelling(all, new Clearance(span), data, cancellation);
            return RingCore.Factor(pieces, panelling, accuracy, span, cancellation) is { } core
                ? new RingPotential([], core, cancellation) : null;
        }

        int[] Facing(Loop loop) => frame.PiecesFacing(new PlacedLoops([frame.Oriented(loop)], frame.Pieces.Origin));
        RingPotential?[] parts = frame.IsInterior
            ? [.. Enumerable.Range(0, frame.Pieces.Loops.Length).Select(
                piece => Of([piece], Array.FindAll(loops, loop => Facing(loop).Contains(piece))))]
            : Array.ConvertAll(loops, loop => Of(Facing(loop), [loop]));
        return parts.Contains(null) ? null : [.. parts.OfType<RingPotential>()];
    }

    public double ValueAt(Complex z) => ofCurves.Aggregate(ofCore.ValueAt(z), (sum, curve) => sum - curve.ValueAt(z));

    public Complex GradientAt(Complex z) =>
        ofCurves.Aggregate(ofCore.GradientAt(z), (sum, curve) => sum - curve.GradientAt(z));

    /// <summary>∫|∇u|² over the part.</summary>
    public double Energy(CancellationToken cancellation) => DirichletEnergy.Of(
        core.Boundary.Panelling, core.Boundary.Accuracy, ofCore,
        x => ofCurves.Aggregate(Complex.Zero, (sum, curve) => sum - curve.Layer.GradientAt(x)), cancellation);
}
