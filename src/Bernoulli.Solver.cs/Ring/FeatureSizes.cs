namespace Bernoulli.Core;

/// <summary>
/// The length over which a ring is smooth. It is at least the gap. Where the fixed boundary, its values, the flux and
/// the gap change slowly it is far more, since along a strip any disturbance dies out within a few gaps.
/// </summary>
internal static class FeatureSizes
{
    // A part of an arc is smooth over this many times its length if it turns by no more than this angle.
    private const double LengthsPerSize = 1.5, MostTurn = 0.9;

    // The finest feature that a parameter follows, over the gap.
    private const double FinestShare = 0.5;

    // The size of the flux's features, over the length on which its bend changes it by its own size.
    private const double FluxShare = 0.5;

    /// <summary>Those of a fixed boundary and its values. A joint has the size 0.</summary>
    public static SizedPoints OfFixed(PlacedLoops pieces, DirichletData values)
    {
        var (places, sizes) = (new List<Complex>(), new List<double>());
        void Cover(Panel part, int depth)
        {
            double Turn(double from, double to) => Math.Abs((part.Velocity(to) / part.Velocity(from)).Phase);
            if (depth < Panelling.MostHalvings && (Turn(-1, 0) + Turn(0, 1) > MostTurn || !values.IsResolvedOn(part)))
            {
                Cover(part.Part(-1, 0), depth + 1);
                Cover(part.Part(0, 1), depth + 1);
                return;
            }

            if (places.Count > Panelling.MostPanels && !values.IsConstant)
            {
                throw new InvalidInputException("boundary value",
                    $"The boundary value needs more than {Require.show(Panelling.MostPanels)} panels; "
                    + "give one that varies more slowly.");
            }

            places.Add(part.Centre);
            sizes.Add(LengthsPerSize * 2 * part.Radius);
        }

        foreach (var (piece, loop) in pieces.Loops.Index())
        {
            foreach (var (index, arc) in loop.Arcs.Index())
            {
                Cover(new Panel(arc, pieces.Shift(piece), -1, 1), 0);
                if (loop.IsJoint(index))
                {
                    places.Add(loop.Vertex(index) + pieces.Shift(piece));
                    sizes.Add(0);
                }
            }
        }

        return new SizedPoints([.. places], [.. sizes]);
    }

    /// <summary>At each node of a curve, given the gaps there. The curve's own bends and necks are left out.</summary>
    public static double[] Along(RingFrame frame, PeriodicCurve curve, double[] gaps)
    {
        double[] sizes = Array.ConvertAll(curve.Nodes, z => frame.Detail.SizeAt(z));
        for (var i = 0; i < sizes.Length; i++)
        {
            var (before, after) = (gaps[(i + sizes.Length - 1) % sizes.Length], gaps[(i + 1) % sizes.Length]);
            var change = Math.Max(Math.Abs(before - gaps[i]), Math.Abs(after - gaps[i]));
            sizes[i] = Math.Min(sizes[i], curve.Weights[i] * gaps[i] / change);
        }

        var (places, flux) = SampledFlux(frame, curve, gaps);
        for (var j = 0; j < flux.Length; j++)
        {
            var (before, after) = ((j + flux.Length - 1) % flux.Length, (j + 1) % flux.Length);
            var (back, ahead) = (Plane.Norm(places[j] - places[before]), Plane.Norm(places[after] - places[j]));
            var bend = 2 * (((flux[after] - flux[j]) / ahead) - ((flux[j] - flux[before]) / back)) / (back + ahead);
            var (node, size) = (j / (flux.Length / sizes.Length), FluxShare * Math.Sqrt(Math.Abs(flux[j] / bend)));
            sizes[node] = size < sizes[node] ? size : sizes[node];
        }

        return [.. sizes.Zip(gaps, Math.Max)];
    }

    /// <summary>
    /// The sizes that a parameter follows. Nodes that crowded at features far below the gap would keep up with a tip
    /// that the motion sharpens to a cusp, where even ones smooth it until it is trimmed. Where a curve that is
    /// not yet checked crosses itself, a size may be no number.
    /// </summary>
    public static double[] ToFollow(double[] sizes, double[] gaps) =>
        [.. sizes.Zip(gaps, (size, gap) => double.MaxNumber(size, FinestShare * gap))];

    /// <summary>The most by which Γ would move for the part of the flux that falls between the nodes.</summary>
    public static double UnseenMotion(RingFrame frame, PeriodicCurve curve, double[] gaps)
    {
        var (_, flux) = SampledFlux(frame, curve, gaps);
        var parts = flux.Length / curve.Count;
        return parts == 0 ? 0 : Fourier
            .LowPart([.. gaps.Select((_, i) => flux[parts * i])], (curve.Count - 1) / 2, flux.Length)
            .Select((seen, j) => gaps[j / parts] * Math.Abs((seen / flux[j]) - 1))
            .Max(motion => double.IsFinite(motion) ? motion : 0);
    }

    // A flux that varies, at points that are at most the gap apart; none if the nodes are.
    private static (Complex[] Places, double[] Flux) SampledFlux(RingFrame frame, PeriodicCurve curve, double[] gaps)
    {
        const int MostParts = 1_024; // A bound on the work for a curve that all but touches.
        var gapsApart =
            frame.Problem.Flux.IsConstant ? 1 : curve.Weights.Zip(gaps, (weight, gap) => weight / gap).Max();
        var parts = (int)Math.Clamp(Math.Ceiling(gapsApart), 1, MostParts);
        Complex[] places = parts <= 1
            ? [] : Fourier.Values(curve.Modes, curve.Count * FastFourier.FastLength(parts));
        return (places, Array.ConvertAll(places, frame.FluxAt));
    }
}
