namespace Bernoulli.Core;

/// <summary>
/// Smooth holes that contain the hole of every solution. Where a hole is nearest to the container, at the distance d,
/// it has |∇u| ≥ 1/πd by Beurling's projection theorem, and |∇u| ≥ 1/d if the container is convex. So no solution comes
/// nearer than the least d at which Q reaches that bound. If the boundary value varies, the bound is multiplied by the
/// least drop of u over the largest.
/// </summary>
internal static class UpperBarrier
{
    // The points at the distance d have corners and thin necks, so they are widened by this share of d.
    private const double Widening = 0.25;

    /// <summary>That least distance, in a container of one piece and for a multiple of its flux.</summary>
    public static double Distance(RingFrame frame, double factor)
    {
        var reach = frame.Values.Least * (frame.Problem.Region.IsConvex ? 1 : 1 / Math.PI) / factor;
        if (frame.FluxGrid is not { } grid)
        {
            return reach / frame.FluxAt(0);
        }

        var (chords, least) = (Plane.Chords(frame.Pieces.Outline(0)[..^1]), frame.Diameter);
        foreach (var (place, flux) in grid.All)
        {
            if (reach / flux < least)
            {
                least = Math.Min(
                    least, Math.Max(reach / flux, chords.Nearest(Points.ofComplex(place)).Item2 - grid.Spacing));
            }
        }

        return least;
    }

    /// <summary>The holes around all points that far from the container; null if that takes too many nodes.</summary>
    public static Complex[][]? Holes(RingFrame frame, double distance)
    {
        Complex[][] edges = OffsetCurves.Of(frame, distance, Widening);
        return edges.Sum(Plane.Length) > RoughCurves.MostNodes * Widening * distance
            ? null : Array.ConvertAll(edges, edge => RoughCurves.Spaced(frame, edge, Widening * distance));
    }
}
