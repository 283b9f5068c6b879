namespace Bernoulli.Core;

/// <summary>
/// Green's identity on a ring: for every harmonic h that is zero on K, ∫_Γ Q·h ds is the flux of h out of K, weighted
/// by u. Here h is the Green function of the outside of K, with its pole at one of many points just beyond Γ. The two
/// sides differ by what the Cauchy data u = 0 and |∇u| = Q give at that point, where a solution gives zero.
/// </summary>
internal static class RingIdentity
{
    // Bounds on the work: the poles, and the samples that find the gap to K. Even a round curve gets a dozen poles.
    private const int MostPoles = 3_000, GapSamples = 400, LengthParts = 24;

    // The poles' offset from Γ is at most a share of the gap to K, and they lie so many offsets apart, since each tests
    // about that much of Γ. One that is nearer to Γ than LeastOffsetShare of its offset is in a crack, and is dropped.
    private const double GapShare = 0.5, PoleSpacing = 2, LeastOffsetShare = 0.8;

    // The error may be this many times the one that was asked for, before K is factored again.
    private const double ErrorSlack = 3;

    // The Gauss rule holds to rounding with this many panels for each two offsets of the poles. A straight edge that is
    // far shorter needs few points.
    private const double PanelDensity = 1.5, ShortEdge = 40;
    private const int Order = 16, ShortOrder = 4;

    /// <summary>The defect at each pole, about Q·δ for a curve that is off by δ.
    /// It uses only the curves, and panels of its own that are good to about the error.</summary>
    public static Attempt<double[]> Defects(RingFrame frame, Loop[] loops, double error, CancellationToken cancellation)
    {
        var defects = new List<double>();
        foreach (var part in loops.Select(loop => new PlacedLoops([frame.Oriented(loop)], frame.Pieces.Origin))
            .GroupBy(curve => Facing(frame, curve)[0]))
        {
            var (found, fault) = Defects(frame, [.. part], error / frame.Values.Scale, cancellation);
            if (found is null)
            {
                return new(null, fault);
            }

            defects.AddRange(found.Select(defect => frame.Values.Scale * defect));
        }

        return new([.. defects], null);
    }

    private static int[] Facing(RingFrame frame, PlacedLoops curve) =>
        frame.PiecesFacing(curve.PointAt(0, 0), z => curve.SignedDistance(z) < 0);

    // For the curves of one connected part of Ω.
    private static Attempt<double[]> Defects(
        RingFrame frame, PlacedLoops[] curves, double error, CancellationToken cancellation)
    {
        var gap = curves.Min(curve => LoopMeasures.sample(GapSamples, curve.Loops[0])
            .Min(point => frame.Pieces.SignedDistance(Points.toComplex(point) + curve.Shift(0))));
        List<Complex> allPlaces = [], allPoles = [];
        List<double> allWeights = [];
        foreach (PlacedLoops curve in curves)
        {
            // A curve holds a disc whose radius is its area over its length, and so has room for poles.
            var (length, area) = (curve.Loops[0].Length, Math.Abs(curve.Loops[0].Area));
            var distance = Math.Min(Math.Min(GapShare * gap, length / LengthParts), area / length);
            if (!(PoleSpacing * distance * MostPoles > length))
            {
                return new(null, $"The curve comes too near to {frame.Fixed} or to itself for the certificate; "
                    + "give one that keeps a gap.");
            }

            var (own, normals, weights) = Quadrature(curve, distance);
            allPlaces.AddRange(own);
            allWeights.AddRange(weights);
            allPoles.AddRange(Poles(curve, own, normals, distance));
        }

        Complex[] places = [.. allPlaces], poles = [.. allPoles];
        if (frame.FluxFault(places) is { } fault)
        {
            return new(null, fault);
        }

        double[] charges = [.. places.Zip(allWeights, (z, weight) => frame.FluxAt(z) * weight)];
        int[] pieces = Facing(frame, curves[0]);
        Panelling panelling = frame.Panels(
            pieces, RingCore.ClearanceShare * gap, curves.Length == 1 ? places : null, cancellation);
        RingCore? Factor(Accuracy accuracy) =>
            RingCore.Factor(pieces, panelling, accuracy, frame.Span(places), cancellation);

        // How much the density enlarges the error of a level is known only once it has been found.
        RingCore? core = Factor(Accuracy.Within(error));
        if (core?.Boundary.Accuracy is { } first
            && Accuracy.Within(ErrorSlack * error * first.Error / core.ErrorFor(places, charges)) is var finer
            && finer.Order > first.Order)
        {
            core = Factor(finer);
        }

        if (core is null)
        {
            return new(null, "The region needs too many unknowns for the certificate; simplify it.");
        }

        double[] direct = Laplace.Potentials(poles, places, charges, core.Boundary.LogScale);
        double[] fromK = core.Boundary.PotentialAt(poles, core.ValuesFor(places, charges));
        return new([.. fromK.Select((value, i) => Math.Abs(value - direct[i]))], null);
    }

    private static (Complex[] Places, Complex[] Normals, double[] Weights) Quadrature(
        PlacedLoops curve, double distance)
    {
        var (places, normals, weights) = (new List<Complex>(), new List<Complex>(), new List<double>());
        foreach (Arc arc in curve.Loops[0].Arcs)
        {
            var whole = new Panel(arc, curve.Shift(0), -1, 1);
            const int Probes = 4; // On each side of the middle, for a speed that varies slowly.
            double Speed(int k) => Plane.Norm(whole.Velocity((double)k / Probes));
            var speed = Enumerable.Range(-Probes, (2 * Probes) + 1).Max(Speed);
            var parts = 1 + (int)(PanelDensity * speed / distance);
            var rule = PanelRule.OfOrder(arc.IsStraight && speed < distance / ShortEdge ? ShortOrder : Order);
            for (var k = 0; k < parts * rule.Order; k++)
            {
                var s = (((2 * (k / rule.Order)) + 1 + rule.Nodes[k % rule.Order]) / parts) - 1;
                places.Add(whole.At(s));
                normals.Add(whole.Normal(s));
                weights.Add(Plane.Norm(whole.Velocity(s)) * rule.Weights[k % rule.Order] / parts);
            }
        }

        return ([.. places], [.. normals], [.. weights]);
    }

    private static Complex[] Poles(PlacedLoops curve, Complex[] places, Complex[] normals, double distance)
    {
        var poles = new List<Complex>();
        for (var j = 0; j < places.Length; j++)
        {
            Complex pole = places[j] + (distance * normals[j]);
            if ((poles.Count == 0 || Plane.Norm(pole - poles[^1]) > PoleSpacing * distance)
                && curve.SignedDistance(pole) > LeastOffsetShare * distance)
            {
                poles.Add(pole);
            }
        }

        return [.. poles];
    }
}
