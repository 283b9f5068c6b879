namespace Bernoulli.Core;

/// <summary>Points along the edge of a clearance, whose charges reproduce the field of anything beyond it.</summary>
internal static class ProxyPoints
{
    // The spacing over the widest that would do. Points that only just resolve a wave need large charges to make it.
    public const double Closeness = 0.4;

    // An offset point that is nearer to the loops than this share of the offset lies in a dent, and is dropped.
    private const double LeastOffsetShare = 0.9;

    // The distance counts as at most the perimeter over this, since a small polygon far away still needs points.
    private const double PerimeterParts = 3;

    /// <summary>A wave of length λ on the edge decays by exp(−2πd/λ) over a distance d, and needs two points.</summary>
    public static Complex[] Around(Panelling panelling, double tolerance)
    {
        var (clearance, share) = (panelling.Clearance, Closeness * Math.PI / -Math.Log(tolerance));
        return clearance.Polygon is { } polygon
            ? Along(polygon, panelling, share)
            : AtDistance(panelling, clearance.Least, share * clearance.Least);
    }

    private static Complex[] Along(Complex[] polygon, Panelling panelling, double share)
    {
        var (proxies, ahead, farthest) = (new List<Complex>(), 0.0, Plane.Length(polygon) / PerimeterParts);
        double Distance(Complex x) => Math.Max(panelling.Clearance.Least, panelling.Pieces.SignedDistance(x));
        for (int end = 0, start = polygon.Length - 1; end < polygon.Length; start = end++)
        {
            var length = Plane.Norm(polygon[end] - polygon[start]);
            for (; ahead < length; ahead += share * Math.Min(farthest, Distance(proxies[^1])))
            {
                proxies.Add(polygon[start] + (ahead / length * (polygon[end] - polygon[start])));
            }

            ahead -= length;
        }

        return [.. proxies];
    }

    private static Complex[] AtDistance(Panelling panelling, double distance, double spacing)
    {
        var proxies = new Dictionary<(long, long), Complex>();
        void Offer(Complex proxy)
        {
            var cell = ((long)Math.Floor(proxy.Real / spacing), (long)Math.Floor(proxy.Imaginary / spacing));
            if (!proxies.ContainsKey(cell) && panelling.Pieces.SignedDistance(proxy) > LeastOffsetShare * distance)
            {
                proxies[cell] = proxy;
            }
        }

        foreach (Stretch stretch in panelling.Stretches)
        {
            foreach (Panel panel in stretch.Panels)
            {
                var length = (2 * panel.Radius) + (distance * Plane.Norm(panel.Normal(1) - panel.Normal(-1)));
                var parts = 1 + (int)(2 * length / spacing);
                for (var k = 0; k < parts; k++)
                {
                    var s = (((2.0 * k) + 1) / parts) - 1;
                    Offer(panel.At(s) + (distance * panel.Normal(s)));
                }
            }

            for (var turn = 0.0; stretch.Corner is { } corner && turn < Math.PI - corner.Angle;
                turn += spacing / (2 * distance))
            {
                Complex normal = Plane.TurnRight(-corner.Back.Direction);
                Offer(corner.Tip + (normal * Complex.FromPolarCoordinates(distance, turn)));
            }
        }

        return [.. proxies.Values];
    }
}
