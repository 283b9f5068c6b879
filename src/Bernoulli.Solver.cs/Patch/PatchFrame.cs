namespace Bernoulli.Core;

/// <summary>What stays fixed while a patch is solved: its symmetry, the chart of its surfaces, and u₀.</summary>
internal sealed class PatchFrame
{
    /// <param name="region">K.</param>
    /// <param name="flux">About the flux of the solution, which gives the chart its proportions.</param>
    /// <param name="usesSymmetry">Whether to look for a symmetry.</param>
    public PatchFrame(Region region, double flux, bool usesSymmetry)
    {
        var loop = region.loops[0];
        (Region, Symmetry) = (region, usesSymmetry ? Symmetries.ofLoop(loop) : Symmetry.None);
        var centre = Symmetries.centroid(loop);
        var turn = Symmetry.Mirror.IsSome ? Symmetry.Mirror.Value : Symmetries.longAxis(loop);

        // A centre off every axis keeps the mesh from imposing a symmetry that was not asked for.
        if (Symmetry.Equals(Symmetry.None))
        {
            centre += Complex.FromPolarCoordinates(0.05 * region.Area / region.Perimeter, turn + 1);
        }

        var placed = new SurfaceChart(loop.Origin, centre, turn, 1, 1, 1);
        Source = new SolidAngle(loop, placed);
        Chart = new LevelSurface(Source, flux).Proportioned(placed, region.Diameter, isRound: Symmetry.Order > 2);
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
}
