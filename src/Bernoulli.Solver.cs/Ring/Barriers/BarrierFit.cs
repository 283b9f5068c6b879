using System.Runtime.CompilerServices;

namespace Bernoulli.Core;

/// <summary>
/// One step of Newton's method with the poles as its basis: h = 1 on the fixed boundary, and ∂h/∂n + κh = −Q on curves
/// near Γ. The zero set of that h has |∇h| = Q up to the misfit and the square of its distance from the curves.
/// If the flux is free it is the last unknown, and three last rows give the area that the holes gain and damp
/// their translation.
/// </summary>
internal sealed class BarrierFit
{
    /// <summary>It keeps the weights moderate, so that their sum loses few digits.</summary>
    private const double Ridge = 1e-13;

    /// <summary>The samples to each spacing of the poles. A pole has two unknowns.</summary>
    private const double SamplesPerSpacing = 3;

    /// <summary>
    /// In a long container a hole can slide at almost no cost. This weight keeps noise from moving it.
    /// </summary>
    private const double SlidingWeight = 1e-4;

    /// <summary>Where poles are sparse, their spacing counts as at most this many depths.</summary>
    private const double WidestSpacing = 1.5;

    private readonly Spot[] sources;
    private readonly PlacedPole[] poles;
    private readonly double flux;
    private readonly bool isFluxFree;
    private readonly List<Sample> samples = [], between = [];
    private readonly double freeLength;
    private readonly RidgeQr factors;

    public BarrierFit(
        IEnumerable<Track> fixedTracks, FourierTrack[] curves, Spot[] sources, PlacedPole[] poles, double flux,
        bool isFluxFree, CancellationToken cancellation)
    {
        (this.sources, this.poles, this.flux, this.isFluxFree) = (sources, poles, flux, isFluxFree);
        foreach (Track track in fixedTracks.Concat(curves))
        {
            bool isFree = Array.Exists(curves, curve => ReferenceEquals(curve, track));
            List<Station> stations = track.Walk(0, station => StepAt(station.Spot));
            foreach (var (one, next) in stations.Zip(stations.Skip(1)))
            {
                Station middle = track.At((one.Parameter + next.Parameter) / 2);
                samples.Add(new(middle, isFree, Plane.Norm(next.Spot - one.Spot)));
            }

            between.AddRange(stations.Select(station => new Sample(station, isFree, 0)));
        }

        freeLength = samples.Where(sample => sample.IsFree).Sum(sample => sample.Length);
        factors = new(Assemble(), Ridge, cancellation);
    }

    private int Unknowns => 1 + sources.Length + (2 * poles.Length) + (isFluxFree ? 1 : 0);

    /// <summary>h for a flux.</summary>
    public PoleSum ForFlux(double given) =>
        new(sources, poles, factors.Solve([.. samples.Select(sample => sample.IsFree ? -given / flux : 1), 0, 0, 0]));

    /// <summary>h and its flux, for holes that gain an area. Each point of their edge moves outwards by −h/Q.</summary>
    public (PoleSum Sum, double Flux) ForGain(double area)
    {
        double[] weights =
            factors.Solve([.. samples.Select(sample => sample.IsFree ? -1.0 : 1), -area * flux / freeLength, 0, 0]);
        return (new(sources, poles, weights), flux * (1 + weights[^1]));
    }

    /// <summary>The relative misfit at the samples and half-way between them.</summary>
    public (Spot Spot, bool IsFree, double Misfit)[] Misfits(PoleSum sum, double given) =>
        Cores.Map([.. samples, .. between], sample =>
        {
            Station at = sample.Station;
            var (value, gradient) = sum.At(at.Spot);
            return (at.Spot, sample.IsFree, Math.Abs(sample.IsFree
                ? (Plane.Dot(gradient, at.Normal) + (at.Curvature * value) + given) / flux : value - 1));
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepAt(Spot spot)
    {
        double least = double.PositiveInfinity;
        foreach (ref readonly PlacedPole pole in poles.AsSpan())
        {
            Complex step = (spot - pole.Spot) * (pole.Spacing < WidestSpacing ? pole.Spacing : WidestSpacing);
            least = Plane.Dot(step, step) is var square && square < least ? square : least;
        }

        return Math.Sqrt(least) / SamplesPerSpacing;
    }

    /// <summary>One row for each unknown, with an entry for each sample and three for the holes.</summary>
    private Matrix Assemble()
    {
        Matrix columns = new(Unknowns, samples.Count + 3);
        void Set(int unknown, int index, in Sample sample, double value, double slope)
        {
            columns[unknown, index] = sample.IsFree ? (slope + (sample.Station.Curvature * value)) / flux : value;
            if (sample.IsFree && isFluxFree)
            {
                double share = value * sample.Length / freeLength;
                columns[unknown, samples.Count] += share;
                columns[unknown, samples.Count + 1] += SlidingWeight * share * sample.Station.Normal.Real;
                columns[unknown, samples.Count + 2] += SlidingWeight * share * sample.Station.Normal.Imaginary;
            }
        }

        Sample[] all = [.. samples];
        for (int i = 0; i < all.Length; i++)
        {
            Set(0, i, all[i], 1, 0);
            for (int k = 0; k < sources.Length; k++)
            {
                Complex offset = all[i].Station.Spot - sources[k];
                Set(1 + k, i, all[i], Math.Log(Plane.Norm(offset)), (all[i].Station.Normal / offset).Real);
            }

            if (isFluxFree && all[i].IsFree)
            {
                columns[Unknowns - 1, i] = 1;
            }
        }

        Cores.For(poles.Length, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (j) =>
        {
            for (int i = 0; i < all.Length; i++)
            {
                Complex inverse = Plane.Inverse(all[i].Station.Spot - poles[j].Spot);
                Complex value = poles[j].Depth * inverse;
                Complex slope = -value * inverse * all[i].Station.Normal;
                Set(1 + sources.Length + (2 * j), i, all[i], value.Real, slope.Real);
                Set(2 + sources.Length + (2 * j), i, all[i], -value.Imaginary, -slope.Imaginary);
            }
        });
        return columns;
    }

    private readonly record struct Sample(Station Station, bool IsFree, double Length);
}
