namespace Bernoulli.Core;

/// <summary>
/// Panels beside smooth curves, which may be far longer than the gap. The curves are given as points, each with the
/// longest panel that holds their field beside it.
/// </summary>
internal static class LongPanels
{
    // Beside curve nodes that are h apart, a panel of order p may be SpacingsPerNode·(p − SpentNodes)·h long.
    private const double SpacingsPerNode = 0.6, SpentNodes = 2.4;

    // A new panel takes this share of the length that is allowed, and counts on this share of the distance to the
    // curves, so that it serves while they move.
    private const double LengthShare = 0.85, DistanceShare = 0.8;

    // The steps of the integral along a panel, over the length that is allowed. A part that was fitted, and so holds
    // about one such length, is not cut again.
    private const double Stride = 0.4, Slack = 1.06;

    /// <summary>
    /// The longest panels of an order beside nodes of given spacings. The layers on the two sides of a narrow gap
    /// nearly cancel, so a panel must follow even the shortest wave of the nodes.
    /// </summary>
    public static SizedPoints Beside(Complex[] nodes, IEnumerable<double> spacings, int order) =>
        new(nodes, [.. spacings.Select(spacing => SpacingsPerNode * (order - SpentNodes) * spacing)]);

    /// <summary>Whether a panel holds the field of the curves.</summary>
    public static bool Holds(Panel panel, SizedPoints curves) => Panelling.LengthInRadii * panel.Radius
        * Panelling.Probes.Average(s => 1 / curves.SizeAt(panel.At(s), Panelling.MostLengthRatio)) <= 1;

    /// <summary>The ends of the parts of a panel that each take an equal share of the length that is allowed.</summary>
    public static double[] Ends(Panel panel, SizedPoints curves, double clearance)
    {
        double Rate(double s) => Plane.Norm(panel.Velocity(s)) / Math.Max(Panelling.MostLengthRatio * clearance,
            LengthShare * curves.SizeAt(panel.At(s), Panelling.MostLengthRatio * DistanceShare));
        List<double> places = [-1], passed = [0];
        for (var rate = Rate(-1); places[^1] < 1 && passed[^1] < Panelling.MostPanels;)
        {
            var (next, before) = (Math.Min(1, places[^1] + Math.Min(1, Stride / rate)), rate);
            rate = Rate(next);
            passed.Add(passed[^1] + ((next - places[^1]) * Math.Sqrt(before * rate)));
            places.Add(next);
        }

        var (parts, levels) = (passed[^1] <= Slack ? 1 : (int)Math.Ceiling(passed[^1]), passed.ToArray());
        double End(double level) => Search.interval(levels, level) is var i
            ? double.Lerp(places[i], places[i + 1], (level - levels[i]) / (levels[i + 1] - levels[i])) : 0;
        return [-1, .. Enumerable.Range(1, parts - 1).Select(k => End(k * levels[^1] / parts)), 1];
    }
}
