namespace Bernoulli.Core;

/// <summary>One curve of Γ for <see cref="RingIdentity"/>: a layer of density Q on it, and poles beyond it.</summary>
internal sealed class CertifiedCurve
{
    // The poles lie so many offsets apart, since each tests about that much of Γ. One that is nearer to Γ than this
    // share of its offset is in a crack, and is dropped.
    public const double PoleSpacing = 2;
    private const double LeastOffsetShare = 0.8;

    // The curve and a flux that varies are sampled so many times for each offset.
    private const double SamplesPerOffset = 4;

    // A panel turns by at most about this angle, and need hold Q·ds to no smaller share than this.
    private const double MostTurn = 0.8, Rounding = 1e-13;

    // For LongPanels, a panel of length L counts as nodes that are this share of L apart.
    private const double SpacingShare = 0.27;

    private readonly RingFrame frame;
    private readonly double offset, error;

    /// <param name="frame">The problem.</param>
    /// <param name="curve">One loop.</param>
    /// <param name="offset">That of the poles. No panel is halved once it is shorter.</param>
    /// <param name="error">The share by which a panel may miss Q·ds.</param>
    public CertifiedCurve(RingFrame frame, PlacedLoops curve, double offset, double error)
    {
        (this.frame, this.offset, this.error) = (frame, offset, Math.Max(error, Rounding));
        Panel[] panels = [.. curve.Loops[0].Arcs.SelectMany(arc => Parts(new Panel(arc, curve.Shift(0), -1, 1)))];
        double[] nodes = PanelledLayer.Rule.Nodes;
        Places = [.. panels.SelectMany(panel => nodes.Select(panel.At))];
        Spacings = [.. panels.SelectMany(panel => nodes.Select(_ => SpacingShare * 2 * panel.Radius))];
        Layer = new(panels, Array.ConvertAll(panels, panel => Array.ConvertAll(nodes, s => Rate(panel, s))));
        foreach (Panel panel in panels)
        {
            for (var (k, samples) = (0, 1 + SamplesOn(panel)); k < samples; k++)
            {
                var s = (((2.0 * k) + 1) / samples) - 1;
                Complex pole = panel.At(s) + (offset * panel.Normal(s));
                if ((Poles.Count == 0 || Plane.Norm(pole - Poles[^1]) > PoleSpacing * offset)
                    && curve.SignedDistance(pole) > LeastOffsetShare * offset)
                {
                    Poles.Add(pole);
                }
            }
        }
    }

    /// <summary>The nodes of its panels.</summary>
    public Complex[] Places { get; }

    /// <summary>At each, the spacing of even nodes that would hold the same waves.</summary>
    public double[] Spacings { get; }

    public PanelledLayer Layer { get; }

    public List<Complex> Poles { get; } = [];

    private int SamplesOn(Panel panel) => (int)(SamplesPerOffset * 2 * panel.Radius / offset);

    private double Rate(Panel panel, double s) => frame.FluxAt(panel.At(s)) * Plane.Norm(panel.Velocity(s));

    private IEnumerable<Panel> Parts(Panel panel) => 2 * panel.Radius > offset && (Bends(panel) || MissesFlux(panel))
        ? Parts(panel.Part(-1, 0)).Concat(Parts(panel.Part(0, 1))) : [panel];

    private static bool Bends(Panel panel) =>
        Plane.Norm(panel.Normal(1) - panel.Normal(0)) + Plane.Norm(panel.Normal(0) - panel.Normal(-1)) > MostTurn;

    private bool MissesFlux(Panel panel)
    {
        Complex[] rates = Array.ConvertAll(PanelledLayer.Rule.Nodes, s => (Complex)Rate(panel, s));
        var samples = 2 + (frame.Problem.Flux.IsConstant ? 0 : SamplesOn(panel));
        return Enumerable.Range(0, samples + 1).Select(k => (2.0 * k / samples) - 1)
            .Any(s => Plane.Norm(PanelledLayer.Rule.Interpolate(rates, s) - Rate(panel, s)) > error * rates[0].Real);
    }
}
