namespace Bernoulli.Core;

/// <summary>What stays fixed while a patch is solved: its symmetry, its surfaces' chart and rays, and u₀.</summary>
internal sealed class PatchFrame
{
    // About the share of the height at which a large surface begins to turn from its side to its top.
    private const double Shoulder = 1.0 / 3;

    // A centre off every axis keeps the mesh from imposing a symmetry that was not asked for. It is shifted by this
    // share of area over perimeter, which keeps it well inside K, at this angle to the long axis.
    private const double CentreShift = 0.05, ShiftAngle = 1;

    private readonly double halfPeak, meanOutline;

    /// <summary>For K, and about the flux of the solution, which gives the chart its proportions.</summary>
    public PatchFrame(Region region, double flux, bool usesSymmetry)
    {
        var loop = region.loops[0];
        (Region, Symmetry) = (region, usesSymmetry ? Symmetries.ofLoop(loop) : Symmetry.None);
        var centre = Moments.centroid(loop);
        var turn = Symmetry.Mirror.IsSome ? Symmetry.Mirror.Value : Symmetries.longAxis(loop);
        if (Symmetry.Equals(Symmetry.None))
        {
            centre += Complex.FromPolarCoordinates(CentreShift * region.Area / region.Perimeter, turn + ShiftAngle);
        }

        var placed = new SurfaceChart(loop.Origin, centre, turn, 1, 1, 1);
        Source = new SolidAngle(loop, placed);
        Chart = new LevelSurface(Source, flux).Proportioned(placed, region.Diameter, isRound: Symmetry.Order > 2);
        halfPeak = Source.At(new SpacePoint(Shoulder * Chart.Height, 0, 0)).Value / 2;
        meanOutline = Enumerable.Range(0, 4).Average(quarter => Outline(quarter * Math.PI / 2));
    }

    public Region Region { get; }

    public Symmetry Symmetry { get; }

    public SurfaceChart Chart { get; }

    public SolidAngle Source { get; }

    /// <summary>The values of φ onto which the symmetry maps one.</summary>
    public IEnumerable<double> Images(double angle) =>
        from turn in Enumerable.Range(0, Symmetry.Order)
        from side in Symmetry.Mirror.IsSome ? [angle, -angle] : new[] { angle }
        select side + (Math.Tau * turn / Symmetry.Order);

    /// <summary>The width of the rays: an outline of K as smooth as the surface is at its shoulder.</summary>
    public double WidthAt(double angle) => Outline(angle) / meanOutline;

    // Where u₀ at that height has fallen to half, in units of the chart's ellipse.
    private double Outline(double angle) => Roots.Positive(
        multiple => halfPeak - Source.At(new SpacePoint(Shoulder * Chart.Height,
            multiple * Chart.First * Math.Cos(angle), multiple * Chart.Second * Math.Sin(angle))).Value, 1);
}
