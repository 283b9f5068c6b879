namespace Bernoulli.Core;

/// <summary>
/// The knots of a surface, and its unknowns. The knots in φ are given on one wedge and repeated by the symmetry, whose
/// mirror is φ = 0. The unknowns are the wedge's coefficients ring by ring, and beside the pole its <see cref="PoleModes"/>.
/// </summary>
internal sealed class PatchMesh
{
    /// <summary>The dense system of so many takes about 600 MB.</summary>
    public const int MostUnknowns = 5_000;

    /// <summary>The cells of all wedges together.</summary>
    public const int MostCells = 20_000;

    private readonly double[] wedge;
    private readonly Symmetry symmetry;
    private readonly Lu round;
    private readonly PoleModes modes;

    // The first unknown of each ring, and one more for the end.
    private readonly int[] firsts;

    private PatchMesh(double[] rises, double[] wedge, Symmetry symmetry)
    {
        (this.wedge, this.symmetry) = (wedge, symmetry);
        var period = Math.Tau / symmetry.Order;
        double[] once = symmetry.Mirror.IsSome ? [.. wedge[..^1], .. wedge[1..].Reverse().Select(angle => period - angle)] : wedge[..^1];
        Rises = new SplineBasis(rises, false);
        Angles = new SplineBasis([.. Enumerable.Range(0, symmetry.Order).SelectMany(turn => once.Select(angle => angle + (turn * period))), Math.Tau], true);
        Targets = TargetSet.Over(Rises.Intervals, Sectors);
        var sites = Angles.Sites[..Sectors];
        round = Interpolation(Angles, sites, InWedge);
        modes = new PoleModes([.. wedge.Zip(wedge[1..], (low, high) => high - low)], symmetry, wave => round.Solve([.. sites.Select(wave)]));
        firsts = new int[Rises.Count + 1];
        for (var ring = 0; ring < Rises.Count; ring++)
        {
            firsts[ring + 1] = firsts[ring] + (HasModes(ring) ? modes.Counts[Rises.Count - 1 - ring] : Sectors);
        }
    }

    private delegate void RingMap(ReadOnlySpan<double> ring, Span<double> amplitudes);

    public SplineBasis Rises { get; }

    public SplineBasis Angles { get; }

    public TargetSet[] Targets { get; }

    /// <summary>The intervals of the wedge, which are the first of <see cref="Angles"/>.</summary>
    public int Sectors => wedge.Length - 1;

    public int Coefficients => Rises.Count * Sectors;

    public int Unknowns => firsts[^1];

    public bool IsAllowed => Unknowns <= MostUnknowns && Rises.Intervals * Angles.Intervals <= MostCells;

    public static PatchMesh Coarsest(Symmetry symmetry)
    {
        var wedges = symmetry.Order * (symmetry.Mirror.IsSome ? 2 : 1);
        return new(Grading.Even(Math.PI / 2, 6), Grading.Even(Math.Tau / wedges, (int)Math.Ceiling(13.0 / wedges)), symmetry);
    }

    /// <summary>The knots of a surface, as far as they lie in the wedge of a symmetry.</summary>
    public static PatchMesh Like(RadialGraph graph, Symmetry symmetry)
    {
        var span = Coarsest(symmetry).wedge[^1];
        double[] within = [.. graph.Angles.Breaks.TakeWhile((_, i) => i == 0 || (i < graph.Angles.Intervals && graph.Angles.Middle(i) < span)), span];
        return new(graph.Rises.Breaks, within, symmetry);
    }

    /// <summary>The wedge's coefficient for a spline in α and one in φ.</summary>
    public int Coefficient(int up, int around) => (up * Sectors) + InWedge(around);

    public PatchMesh Refined(double[] ringGrowth, double[] sectorGrowth) =>
        new(Grading.Refined(Rises.Breaks, ringGrowth, false), Grading.Refined(wedge, sectorGrowth, symmetry.Mirror.IsNone), symmetry);

    /// <summary>The surface with these unknowns.</summary>
    public RadialGraph Graph(SurfaceChart chart, double[] unknowns)
    {
        var coefficients = new double[Coefficients];
        for (var ring = 0; ring < Rises.Count; ring++)
        {
            ReadOnlySpan<double> own = unknowns.AsSpan(firsts[ring]..firsts[ring + 1]);
            (HasModes(ring) ? modes.Expand : (RingMap)Copy)(own, coefficients.AsSpan(ring * Sectors, Sectors));
        }

        return new(chart, Rises, Angles, [.. Enumerable.Range(0, Rises.Count * Angles.Count).Select(i => coefficients[Coefficient(i / Angles.Count, i % Angles.Count)])]);
    }

    /// <summary>The derivatives in the unknowns, from those in the wedge's coefficients.</summary>
    public void Reduce(ReadOnlySpan<double> slopes, Span<double> row) => Condense(slopes, row, modes.Reduce);

    /// <summary>The unknowns that interpolate a symmetric R(α, φ).</summary>
    public double[] Fit(Func<double, double, double> radius)
    {
        double[] rises = Rises.Sites, angles = Angles.Sites, unknowns = new double[Unknowns];
        var values = new Matrix(Rises.Count, Sectors);
        Parallel.For(0, Rises.Count, ring => round.Solve([.. angles.Take(Sectors).Select(angle => radius(rises[ring], angle))]).CopyTo(values.Row(ring)));
        Interpolation(Rises, rises, spline => spline).Solve(values);
        Condense([.. Enumerable.Range(0, Coefficients).Select(i => values[i / Sectors, i % Sectors])], unknowns, modes.Project);
        return unknowns;
    }

    private static void Copy(ReadOnlySpan<double> from, Span<double> to) => from.CopyTo(to);

    private static Lu Interpolation(SplineBasis basis, double[] sites, Func<int, int> column)
    {
        var matrix = new Matrix(sites.Length, sites.Length);
        for (var site = 0; site < sites.Length; site++)
        {
            var (interval, u) = basis.Locate(sites[site]);
            for (var k = 0; k < SplineBasis.Order; k++)
            {
                matrix[site, column(basis.Index(interval + k))] += basis.Spline(interval, k, u).Item1;
            }
        }

        return new Lu(matrix);
    }

    private void Condense(ReadOnlySpan<double> coefficients, Span<double> unknowns, RingMap besidePole)
    {
        for (var ring = 0; ring < Rises.Count; ring++)
        {
            (HasModes(ring) ? besidePole : Copy)(coefficients.Slice(ring * Sectors, Sectors), unknowns[firsts[ring]..firsts[ring + 1]]);
        }
    }

    // Only the upper half of the rings is beside the pole, however few they are.
    private bool HasModes(int ring) => Rises.Count - 1 - ring < modes.Counts.Length && 2 * ring > Rises.Count;

    private int InWedge(int around)
    {
        var period = symmetry.Mirror.IsSome ? 2 * Sectors : Sectors;
        return around % period < Sectors ? around % period : period - 1 - (around % period);
    }
}
