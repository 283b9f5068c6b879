using System.Runtime.CompilerServices;

namespace Bernoulli.Core;

/// <summary>One curve of Γ on enough nodes, with the room that it has to move in.</summary>
internal sealed class RingCurve
{
    public const int MostNodes = 4_800;

    /// <summary>The modes that a curve keeps, as a share of its nodes. The rest of the spectrum shows what they miss.</summary>
    public const double KeptShare = 0.4;

    /// <summary>The curve on exactly these nodes, feasible or not. The neighbours are points of other holes.</summary>
    public RingCurve(RingFrame frame, Complex[] modes, int count, Complex[] neighbours)
    {
        Curve = new PeriodicCurve(modes, count);
        Gaps = Array.ConvertAll(Curve.Nodes, frame.Pieces.SignedDistance);
        (Inner, Outer, Opposite) = (new double[count], new double[count], new int[count]);
        MeasureDiscs([.. Curve.Nodes, .. neighbours]);
        Chords = Plane.Chords(Curve.Nodes);
        Pieces = frame.PiecesFacing(Curve.Nodes[0], z => Chords.HasOnLeft(Points.ofComplex(z)));
    }

    public PeriodicCurve Curve { get; }

    /// <summary>The distance from each node to K.</summary>
    public double[] Gaps { get; }

    /// <summary>The radius of the largest disc on the side of Ω that touches each node.</summary>
    public double[] Inner { get; }

    /// <summary>The same on the other side.</summary>
    public double[] Outer { get; }

    /// <summary>The other node that each inner disc touches.</summary>
    public int[] Opposite { get; }

    /// <summary>The pieces of K that it faces.</summary>
    public int[] Pieces { get; }

    public int KeptModes => (int)(KeptShare * Curve.Count);

    /// <summary>Whether a hole has a neck far thinner than the ring around it, which takes very many nodes.</summary>
    public bool IsPinching => Outer.Where((radius, i) => radius < 0.1 * Math.Min(Gaps[i], Curve.Length / Math.Tau)).Any();

    private ChordTree Chords { get; }

    /// <summary>
    /// The curve on at least the given nodes, and as many as an accuracy needs. With nodes h apart, the rule errs by
    /// exp(−4πd/h) when the field goes to K and back over a distance d, or across a disc of radius d.
    /// </summary>
    /// <returns>No value and no fault if that takes too many nodes.</returns>
    public static Attempt<RingCurve> Measure(RingFrame frame, Complex[] modes, int leastNodes, Accuracy accuracy, params Complex[] neighbours)
    {
        var count = Rounded(Math.Max(leastNodes, modes.Length + 1));
        for (var pass = 0; count <= MostNodes; pass++)
        {
            var curve = new RingCurve(frame, modes, count, neighbours);
            if (curve.FindFault(frame) is { } fault)
            {
                return new(null, fault);
            }

            var crowding = Enumerable.Range(0, count).Max(i => curve.Curve.Weights[i] / Math.Min(curve.Gaps[i], Math.Min(curve.Inner[i], curve.Outer[i])));
            var needed = count * crowding * -Math.Log(accuracy.Error / 10) / (4 * Math.PI);
            if (needed <= count * (pass == 0 ? 1 : 1.1))
            {
                return new(curve, null);
            }

            count = Rounded(Math.Min(needed, 2 * MostNodes));
        }

        return new(null, null);
    }

    /// <summary>The modes that a curve on so many nodes keeps.</summary>
    public static Complex[] Coarsened(Complex[] modes, int count)
    {
        var spare = Math.Max(0, (modes.Length / 2) - (int)(KeptShare * Rounded(count)));
        return modes[spare..^spare];
    }

    public bool Encloses(Complex z) => Chords.Encloses(Points.ofComplex(z));

    /// <summary>How far a node may move, out of Ω if the sign is positive, before the linear model says little.</summary>
    public double Room(int node, double sign) =>
        sign > 0 ? Math.Min(Gaps[node], 0.7 * Outer[node]) : Math.Min(0.6 * Gaps[node], 0.7 * Inner[node]);

    /// <summary>A polygon that lies in Ω by a share of the distance to K, or of the inner disc if that is less.</summary>
    public Complex[] Inset(double share)
    {
        var fine = new PeriodicCurve(Curve.Modes, 2 * Curve.Count);
        return [.. fine.Nodes.Select((z, j) => z - (share * Math.Min(Gaps[j / 2], Inner[j / 2]) * fine.Normals[j]))];
    }

    private static int Rounded(double count) => Math.Max(24, 8 * (int)Math.Ceiling(count / 8));

    private string? FindFault(RingFrame frame) =>
        !(frame.IsInterior ? Curve.Area < 0 : Curve.Area > 0) ? "The curve has no area."
        : Array.FindIndex(Gaps, gap => !(gap > 0)) is >= 0 and var inside ? $"The curve {(frame.IsInterior ? "leaves" : "enters")} {frame.Fixed} at {Points.brief(frame.Place(Curve.Nodes[inside]))}."
        : Chords.FindContact(0) is { IsSome: true } crossing ? $"The curve crosses itself at {Points.brief(frame.Place(Points.toComplex(crossing.Value)))}."
        : Pieces.Length == 0 ? "A curve surrounds no part of K."
        : frame.FluxFault(Curve.Nodes);

    // The circle that touches at x and passes through y has curvature 2(x − y)·n/|x − y|².
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureDiscs(Complex[] nodes)
    {
        for (var i = 0; i < Curve.Count; i++)
        {
            var (most, least, normal) = (0.0, 0.0, Curve.Normals[i]);
            for (var j = 0; j < nodes.Length; j++)
            {
                Complex offset = nodes[i] - nodes[j];
                var bend = j == i ? Curve.Curvatures[i] : 2 * Plane.Dot(offset, normal) / Plane.Dot(offset, offset);
                if (bend > most)
                {
                    (most, Opposite[i]) = (bend, j < Curve.Count ? j : i);
                }
                else if (bend < least)
                {
                    least = bend;
                }
            }

            (Inner[i], Outer[i]) = (1 / most, 1 / Math.Abs(least));
        }
    }
}
