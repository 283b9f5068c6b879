using System.Runtime.CompilerServices;

namespace Bernoulli.Core;

/// <summary>
/// A smooth closed curve at evenly spaced values of its parameter θ, and its layer potentials. Its inside is its left,
/// so a clockwise one has a negative area.
/// </summary>
internal sealed class PeriodicCurve
{
    /// <summary>The nodes from its own middle, where a small curve keeps its digits.</summary>
    private readonly Complex[] offsets;

    /// <summary>For a Fourier series, on an even number of nodes that is above twice its highest mode.</summary>
    public PeriodicCurve(Complex[] modes, int count)
    {
        (Modes, offsets) = (modes, Fourier.Values(Fourier.Weighted(modes, k => k == 0 ? 0 : 1), count));
        Nodes = Array.ConvertAll(offsets, offset => offset + modes[HighestMode]);
        Complex[] velocities = Fourier.Values(Fourier.Derivative(modes), count);
        Complex[] bends = Fourier.Values(Fourier.Derivative(Fourier.Derivative(modes)), count);
        (Normals, Weights, Curvatures) = (new Complex[count], new double[count], new double[count]);
        for (var j = 0; j < count; j++)
        {
            var speed = Plane.Norm(velocities[j]);
            (Normals[j], Weights[j]) = (Plane.TurnRight(velocities[j]) / speed, speed * Math.Tau / count);
            Curvatures[j] = Plane.Cross(velocities[j], bends[j]) / (speed * speed * speed);
            Length += Weights[j];
            Area += Plane.Dot(offsets[j], Normals[j]) * Weights[j] / 2;
        }
    }

    private PeriodicCurve(PeriodicCurve curve, (Complex Place, Complex Slope, Complex Distortion)[] images)
    {
        (Modes, Nodes) = ([], Array.ConvertAll(images, image => image.Place));
        (offsets, Normals, Weights, Curvatures) = (Nodes, new Complex[Count], new double[Count], new double[Count]);
        for (var j = 0; j < Count; j++)
        {
            var (stretch, tangent) = (Plane.Norm(images[j].Slope), -Plane.TurnRight(curve.Normals[j]));
            (Normals[j], Weights[j]) = (curve.Normals[j] * images[j].Slope / stretch, curve.Weights[j] * stretch);
            Curvatures[j] = (curve.Curvatures[j] + (images[j].Distortion * tangent).Imaginary) / stretch;
            Length += Weights[j];
            Area += Plane.Dot(Nodes[j] - Nodes[0], Normals[j]) * Weights[j] / 2;
        }
    }

    /// <summary>Its Fourier series; none for an image.</summary>
    public Complex[] Modes { get; }

    public int HighestMode => Modes.Length / 2;

    public int Count => Nodes.Length;

    public Complex[] Nodes { get; }

    /// <summary>Outward.</summary>
    public Complex[] Normals { get; }

    /// <summary>ds.</summary>
    public double[] Weights { get; }

    public double[] Curvatures { get; }

    public double Length { get; }

    public double Area { get; }

    /// <summary>
    /// The series of the curve that interpolates some points, in the parameter of a <see cref="NodeSpacing"/> for the
    /// sizes of its features there. It goes up to mode M, and further if the rest would exceed an error.
    /// </summary>
    public static Complex[] Through(Complex[] points, double[] sizes, int highest, double error)
    {
        // Half as many points again as M modes need, against aliasing; and a bound on the work for a rough curve.
        const int PointsPerMode = 3, MostRefinement = 4;
        var highestOwn = (points.Length - 1) / 2;
        Complex[] modes = Fourier.Modes(points, highestOwn);
        double[] speeds = Array.ConvertAll(Fourier.Values(Fourier.Derivative(modes), points.Length), Plane.Norm);
        var spacing = new NodeSpacing(Array.ConvertAll(speeds, speed => speed * Math.Tau / points.Length), sizes);
        var mean = speeds.Average();
        FourierTable curve = new(modes),
            lead = new(Fourier.Integral(Fourier.Modes(Array.ConvertAll(speeds, speed => speed / mean), highestOwn)));

        // Newton's method on the length up to θ, θ + lead(θ) over its mean speed, with its steps damped where the curve
        // is slow. An inexact θ still gives a point of the curve.
        const double MostPasses = 30, LastStep = 1e-9, LeastSpeedShare = 0.25;
        Complex[] PointsAt(double[] shares)
        {
            var (found, node, passed) = (new Complex[shares.Length], 0, lead.At(0).Value.Real);
            double Edge(int j) => (speeds[(j + speeds.Length) % speeds.Length] + speeds[(j + 1) % speeds.Length])
                * Math.PI / (mean * speeds.Length);
            var start = passed;
            for (var j = 0; j < shares.Length; j++)
            {
                var length = start + (Math.Tau * shares[j]);
                for (; passed + Edge(node) < length; node++)
                {
                    passed += Edge(node);
                }

                var angle = Math.Tau * (node + ((length - passed) / Edge(node))) / speeds.Length;
                var least = LeastSpeedShare * Edge(node) * speeds.Length / Math.Tau;
                for (var (pass, step) = (0, 1.0); pass < MostPasses && Math.Abs(step) > LastStep; pass++)
                {
                    var (ahead, rate) = lead.At(angle);
                    angle -= step = (angle + ahead.Real - length) / Math.Max(1 + rate.Real, least);
                }

                found[j] = curve.At(angle).Value;
            }

            return found;
        }

        var first = Matrix.Padded(PointsPerMode * Math.Max(highest, spacing.HighestMode));
        for (var count = first; ; count *= 2)
        {
            Complex[] kept =
                Fourier.Truncated(Fourier.Modes(PointsAt(spacing.Shares(count)), (count / 2) - 1), highest, error);
            if (PointsPerMode * (kept.Length / 2) <= count || count >= MostRefinement * Math.Max(first, points.Length))
            {
                return kept;
            }
        }
    }

    /// <summary>Its image under a conformal map w, given w, w′ and w″/w′ at each node.</summary>
    public PeriodicCurve Mapped(Func<int, (Complex Place, Complex Slope, Complex Distortion)> map) =>
        new(this, [.. Enumerable.Range(0, Count).Select(map)]);

    /// <summary>
    /// From the charges φ·ds at the nodes to the single layer there, and to its normal derivative from inside. The
    /// logarithm of the sine is integrated by its Fourier series, as in R. Kress, "Boundary integral equations in
    /// time-harmonic acoustic scattering", Math. Comput. Modelling 15 (1991).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Matrix Values, Matrix Slopes) SingleLayer(double logScale)
    {
        var (values, slopes, sources) = (new Matrix(Count, Count), new Matrix(Count, Count), new PointSet(offsets));
        double[] corrections = LogCorrections();
        for (var i = 0; i < Count; i++)
        {
            Laplace.Charges(offsets[i], sources, logScale, values, i);
            Laplace.ChargeSlopes(offsets[i], Normals[i], sources, slopes, i);
            values[i, i] = Laplace.Green(Weights[i] * Count / Math.Tau, logScale);
            slopes[i, i] = (0.5 / Weights[i]) - (Curvatures[i] / (4 * Math.PI));
            Kernels.AddScaled(values.Row(i), 1, corrections.AsSpan(Count - i, Count));
        }

        return (values, slopes);
    }

    // The quadrature weights for −ln(4 sin²(θ/2))/4π = Σ cos(kθ)/2πk, minus the kernel's values. The array holds two
    // periods, so that each row is one slice of it.
    private double[] LogCorrections()
    {
        Complex[] ones = [.. Enumerable.Repeat(Complex.One, Count - 1)];
        var series = Fourier.Values(Fourier.Weighted(ones, k => k == 0 ? 0 : 1 / (4 * Math.PI * Math.Abs(k))), Count);
        var corrections = new double[2 * Count];
        for (var j = 0; j < Count; j++)
        {
            var plain = j == 0 ? 0 : -Math.Log(2 * double.SinPi((double)j / Count)) / Math.Tau;
            var last = (j % 2 == 0 ? 1 : -1) / (Math.Tau * Count);
            corrections[j] = corrections[Count + j] = series[j].Real + last - plain;
        }

        return corrections;
    }
}
