namespace Bernoulli.Core;

/// <summary>
/// The knots of a surface, and its unknowns. The knots in φ are given on one wedge and repeated by the symmetry, whose
/// mirror is φ = 0. The unknowns are the wedge's coefficients ring by ring, and beside the pole its
/// <see cref="PoleModes"/>.
/// </summary>
internal sealed class PatchMesh
{
    /// <summary>The Jacobian of so many takes about 900 MB.</summary>
    public const int MostUnknowns = 7_000;

    /// <summary>Farther from the pole, ripples are too gentle to matter.</summary>
    private const int MostPoleRings = 8;

    // The first mesh is cheap, since it is refined where needed. Its knots in φ are skewed: even ones could fall in
    // step with the corners of a regular polygon, and never see them.
    private const int FirstRings = 6;
    private const double FirstSectors = 13, Skew = 0.17;

    private readonly double[] wedge;
    private readonly PatchFrame frame;
    private readonly Lu round;
    private readonly PoleModes modes;

    private PatchMesh(double[] rises, double[] wedge, PatchFrame frame)
    {
        (this.wedge, this.frame) = (wedge, frame);
        var symmetry = frame.Symmetry;
        var period = Math.Tau / symmetry.Order;
        double[] once = symmetry.Mirror.IsSome
            ? [.. wedge[..^1], .. wedge[1..].Reverse().Select(angle => period - angle)] : wedge[..^1];
        Rises = new SplineBasis(rises, false);
        var all = Enumerable.Range(0, symmetry.Order).SelectMany(turn => once.Select(angle => angle + (turn * period)));
        Angles = new SplineBasis([.. all, Math.Tau], true);
        Targets = TargetSet.Over(Rises.Intervals, Sectors);
        var sites = Angles.Sites[..Sectors];
        round = Interpolation(Angles, sites, InWedge);
        var widths = Array.ConvertAll(sites, frame.WidthAt);
        var fitted = round.Solve(widths);
        Rays = new Rays(
            frame.Chart, Angles, [.. Enumerable.Range(0, Angles.Count).Select(spline => fitted[InWedge(spline)])]);
        modes = new PoleModes(
            [.. wedge.Zip(wedge[1..], (low, high) => high - low)], Math.Min(MostPoleRings, Rises.Count / 2), symmetry,
            wave => round.Solve([.. sites.Zip(widths, wave)]));
    }

    public SplineBasis Rises { get; }

    public SplineBasis Angles { get; }

    public Rays Rays { get; }

    public TargetSet[] Targets { get; }

    /// <summary>The intervals of the wedge, which are the first of <see cref="Angles"/>.</summary>
    public int Sectors => wedge.Length - 1;

    public int Coefficients => Rises.Count * Sectors;

    public int Unknowns => Plain + modes.Unknowns;

    public bool IsAllowed => Unknowns <= MostUnknowns && Rises.Intervals * Angles.Intervals <= PatchLimits.MostCells;

    // The coefficients that are unknowns themselves.
    private int Plain => (Rises.Count - modes.Rings) * Sectors;

    public static PatchMesh Coarsest(PatchFrame frame)
    {
        var wedges = frame.Images(0).Count();
        var shares = Grading.Even(1, Math.Max(2, (int)Math.Ceiling(FirstSectors / wedges)));
        return new(Grading.Even(Math.PI / 2, FirstRings),
            [.. shares.Select(share => Math.Tau / wedges * (share + (Skew * share * (1 - share))))], frame);
    }

    /// <summary>The knots of a surface, as far as they lie in the wedge of a frame.</summary>
    public static PatchMesh Like(RadialGraph graph, PatchFrame frame)
    {
        var span = Math.Tau / frame.Images(0).Count();
        var angles = graph.Angles;
        var within = angles.Breaks.TakeWhile((_, i) => i == 0 || (i < angles.Intervals && angles.Middle(i) < span));
        return new(graph.Rises.Breaks, [.. within, span], frame);
    }

    /// <summary>The wedge's coefficient for a spline in α and one in φ.</summary>
    public int Coefficient(int up, int around) => (up * Sectors) + InWedge(around);

    /// <summary>Adds a multiple of each spline at a point of a cell to the entry of its coefficient.</summary>
    public void AddSplines(double[] slopes, int ring, int sector, double u, double v, double factor)
    {
        Span<double> up = stackalloc double[SurfaceCell.Order];
        for (var k = 0; k < up.Length; k++)
        {
            up[k] = factor * Rises.Spline(ring, k, u).Item1;
        }

        for (var l = 0; l < SurfaceCell.Order; l++)
        {
            var (around, place) = (Angles.Spline(sector, l, v).Item1, InWedge(Angles.Index(sector + l)));
            for (var k = 0; k < SurfaceCell.Order; k++)
            {
                slopes[(Rises.Index(ring + k) * Sectors) + place] += around * up[k];
            }
        }
    }

    /// <summary>The unknowns on which a cell depends, in order.</summary>
    public int[] UnknownsOf(int ring, int sector)
    {
        int[] around =
            [.. Enumerable.Range(sector, SurfaceCell.Order).Select(l => InWedge(Angles.Index(l))).Distinct().Order()];
        var unknowns = new List<int>();
        var end = (Rises.Index(ring + SurfaceCell.Order - 1) + 1) * Sectors;
        for (var first = Math.Max(0, ring - (Rises.Intervals + SurfaceCell.Order - 1 - Rises.Count)) * Sectors;
            first < Math.Min(Plain, end); first += Sectors)
        {
            unknowns.AddRange(Array.ConvertAll(around, place => first + place));
        }

        return end > Plain ? [.. unknowns, .. Enumerable.Range(Plain, modes.Unknowns)] : [.. unknowns];
    }

    /// <summary>No unknown before this one shares a cell with a given one.</summary>
    public int FirstNeighbour(int unknown) =>
        Sectors * Math.Max(0, (Math.Min(unknown, Plain) / Sectors) - (SurfaceCell.Order - 1));

    public PatchMesh Refined(double[] ringGrowth, double[] sectorGrowth) =>
        new(Grading.Refined(Rises.Breaks, ringGrowth, false),
            Grading.Refined(wedge, sectorGrowth, frame.Symmetry.Mirror.IsNone), frame);

    /// <summary>The surface with these unknowns.</summary>
    public RadialGraph Graph(double[] unknowns)
    {
        var coefficients = new double[Coefficients];
        unknowns.AsSpan(0, Plain).CopyTo(coefficients);
        modes.Expand(unknowns.AsSpan(Plain), coefficients.AsSpan(Plain));
        return new(Rays, Rises, [.. Enumerable.Range(0, Rises.Count * Angles.Count)
            .Select(i => coefficients[Coefficient(i / Angles.Count, i % Angles.Count)])]);
    }

    /// <summary>The derivatives in the unknowns, from those in the wedge's coefficients.</summary>
    public void Reduce(ReadOnlySpan<double> slopes, Span<double> row)
    {
        slopes[..Plain].CopyTo(row);
        modes.Reduce(slopes[Plain..], row[Plain..]);
    }

    /// <summary>The unknowns that interpolate a symmetric R(α, φ).</summary>
    public double[] Fit(Func<double, double, double> radius)
    {
        double[] rises = Rises.Sites, angles = Angles.Sites, unknowns = new double[Unknowns];
        var values = new Matrix(Rises.Count, Sectors);
        double[] OnRing(int ring) => [.. angles.Take(Sectors).Select(angle => radius(rises[ring], angle))];
        Cores.For(Rises.Count, ring => round.Solve(OnRing(ring)).CopyTo(values.Row(ring)));
        Interpolation(Rises, rises, spline => spline).Solve(values);
        double[] coefficients = [.. Enumerable.Range(0, Coefficients).Select(i => values[i / Sectors, i % Sectors])];
        coefficients[..Plain].CopyTo(unknowns, 0);
        modes.Project(coefficients[Plain..], unknowns.AsSpan(Plain));
        return unknowns;
    }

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

    private int InWedge(int around)
    {
        var period = frame.Symmetry.Mirror.IsSome ? 2 * Sectors : Sectors;
        return around % period < Sectors ? around % period : period - 1 - (around % period);
    }
}
