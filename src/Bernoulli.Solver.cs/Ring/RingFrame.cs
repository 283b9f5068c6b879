namespace Bernoulli.Core;

/// <summary>
/// A ring problem in coordinates that are measured from the middle of its region. The core sees every ring as an
/// exterior one: Ω is on the left of Γ and on the right of K, where u = 1. A container and its holes are run clockwise
/// for that, so that K is all that lies around the container, and the core's u is 1 minus the user's.
/// A boundary value changes the 1 on K, as <see cref="RingValues"/> says.
/// </summary>
internal sealed record RingFrame
{
    // The relative rounding of an area, and a bound on Q that keeps an infinite one out of the sums.
    private const double AreaRounding = 1e-15, MostFlux = 1e30;

    private readonly Lazy<SizedPoints> detail;

    public RingFrame(RingProblem problem)
    {
        Loop[] loops = problem.Region.loops;
        Box box = LoopMeasures.boxOf(LoopMeasures.outlines(loops));
        Problem = problem;
        Diameter = IsInterior ? loops.Max(one => LoopMeasures.roughDiameter([one])) : LoopMeasures.roughDiameter(loops);
        Pieces = new PlacedLoops(
            Array.ConvertAll(loops, Oriented), loops[0].Origin + (Points.toComplex(box.Low + box.High) / 2));
        Values = RingValues.Of(problem, Pieces);
        detail = new(() => FeatureSizes.OfFixed(Pieces, Values.Data));
        if (problem.Volume is { } volume && IsInterior)
        {
            var area = problem.Region.Area;
            (Line, HoleRounding) = (BranchLine.OfArea(Math.Log(area - volume)), AreaRounding * area / (area - volume));
        }
        else
        {
            FreeVolume = problem.Volume + (problem.Volume is null ? 0 : problem.Region.Area);
        }
    }

    public RingProblem Problem { get; }

    public PlacedLoops Pieces { get; }

    public RingValues Values { get; }

    /// <summary>The features of the fixed boundary and of its values.</summary>
    public SizedPoints Detail => detail.Value;

    /// <summary>That of K, or of a container's largest piece: its pieces are separate problems.</summary>
    public double Diameter { get; }

    public bool IsInterior => Problem.IsInterior;

    /// <summary>The area that Γ must enclose around K, if the flux is unknown.</summary>
    public double? FreeVolume { get; }

    /// <summary>What holes in a container must meet, if the flux has an unknown factor.</summary>
    public BranchLine? Line { get; private init; }

    /// <summary>The weight on the area in the line's condition, if it has one.</summary>
    public AreaWindow? Window { get; private init; }

    /// <summary>Whether holes shrink from above. The sides of a neck may then pass through each other.</summary>
    public bool IsFromAbove => LeastFlux > 0;

    /// <summary>For such holes, the samples of a flux that varies.</summary>
    public FluxGrid? FluxGrid { get; private init; }

    /// <summary>The relative error of the area of the holes, when it is given as a difference.</summary>
    public double HoleRounding { get; }

    public bool IsFluxFree => FreeVolume is not null || Line is not null;

    /// <summary>The fixed boundary, for messages.</summary>
    public string Fixed => IsInterior ? "the container" : "K";

    private double LeastFlux { get; init; }

    public RingFrame Across(BranchLine line) => this with { Line = line };

    public RingFrame Within(AreaWindow? window) => this with { Window = window };

    /// <summary>
    /// The frame for holes that shrink from above. They must cross places where Q is too small for any solution, or is
    /// no positive number, so Q counts as at least the given flux.
    /// </summary>
    public RingFrame FromAbove(double leastFlux)
    {
        RingFrame floored = this with { LeastFlux = leastFlux };
        return Problem.Flux.IsConstant
            ? floored : floored with { FluxGrid = new FluxGrid(Pieces.Outline(0), Diameter, floored.FluxAt) };
    }

    /// <summary>A, the area inside some curves, within the window if there is one.</summary>
    public double AreaOf(IEnumerable<PeriodicCurve> curves) =>
        Math.Abs(curves.Sum(curve => Window?.AreaOf(curve) ?? curve.Area));

    /// <summary>Turns a user's loop into the core's, and back.</summary>
    public Loop Oriented(Loop loop) => IsInterior ? loop.Reversed() : loop;

    public Point Place(Complex z) => Points.ofComplex(z + Pieces.Origin);

    /// <summary>The core's Q; not checked.</summary>
    public double FluxAt(Complex z)
    {
        var flux = Problem.Flux.ValueAt(z.Real + Pieces.Origin.Real, z.Imaginary + Pieces.Origin.Imaginary)
            / Values.Scale;
        return LeastFlux == 0 ? flux : flux > LeastFlux ? Math.Min(flux, MostFlux) : LeastFlux;
    }

    /// <summary>
    /// The largest ratio by which Q grows, from a curve to the fixed boundary, beyond what a curve there needs;
    /// 1 if it does not. At a share t of that way, a curve needs about 1/(1 − t) times the flux.
    /// </summary>
    public double LargestFluxGain(Complex[] nodes) => Problem.Flux.IsConstant ? 1 : nodes.Max(z =>
    {
        const int Samples = 24;
        const double Ratio = 0.8; // They crowd towards the boundary, down to less than 1% of the way.
        var (piece, parameter, _) = Pieces.Nearest(z);
        Complex way = Pieces.PointAt(piece, parameter) - z;
        double here = FluxAt(z);
        return Enumerable.Range(0, Samples).Select(k => Math.Pow(Ratio, k))
            .Max(left => FluxAt(z + ((1 - left) * way)) is var flux && Flux.IsUsable(flux) ? left * flux / here : 0);
    });

    /// <summary>Why Q cannot be used at one of the points, or null.</summary>
    public string? FluxFault(Complex[] points) =>
        Array.FindIndex(points, z => !Flux.IsUsable(FluxAt(z))) is >= 0 and var bad
            ? Flux.Fault(Place(points[bad]), Values.Scale * FluxAt(points[bad]))
                ?? Flux.Fault(Place(points[bad]), FluxAt(points[bad]))
            : null;

    /// <summary>Panels on some pieces, for the parts of a <see cref="Clearance"/>.</summary>
    public Panelling Panels(
        int[] pieces, double distance, Complex[]? polygon, SizedPoints? smooth, CancellationToken cancellation) =>
        new(new PlacedLoops(Array.ConvertAll(pieces, piece => Pieces.Loops[piece]), Pieces.Origin),
            new Clearance(Math.Min(distance, Diameter), polygon, smooth), Values.Data, cancellation);

    /// <summary>The pieces that face a curve across Ω, given a point of it and a test for its left side.</summary>
    public int[] PiecesFacing(Complex point, Predicate<Complex> isOnLeft) =>
        [.. (IsInterior ? [Pieces.Nearest(point).Loop] : Enumerable.Range(0, Pieces.Loops.Length))
            .Where(piece => isOnLeft(Pieces.PointAt(piece, 0)))];

    public int[] PiecesFacing(PlacedLoops curve) => PiecesFacing(curve.PointAt(0, 0), z => curve.SignedDistance(z) < 0);

    /// <summary>How far apart the points of some curves may come to lie.</summary>
    public double Span(Complex[] places) => IsInterior ? Diameter : places.Max(place => Plane.Norm(place - places[0]));

    /// <summary>The region inside some curves, which are given by their Fourier series.</summary>
    public Region Inside(Complex[][] curves) => Region.Unchecked(
        Array.ConvertAll(curves, modes => Oriented(new Loop(LoopKind.Fourier, Pieces.Origin, modes, null))));

    /// <summary>The series of a user's Fourier loop in these coordinates.</summary>
    public Complex[] ModesOf(Loop loop) =>
        [.. Oriented(loop).Data
            .Select((mode, i) => i == loop.Data.Length / 2 ? mode + (loop.Origin - Pieces.Origin) : mode)];
}
