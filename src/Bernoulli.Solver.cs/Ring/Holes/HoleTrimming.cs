namespace Bernoulli.Core;

/// <summary>
/// Removes from a shrinking hole the thin parts in which no solution can end: a neck that has closed, a tongue, or all
/// of a small hole. A neck that is open stays, however thin it is, since a solution may pass through it.
/// The flux has the given factor λ.
/// </summary>
internal sealed class HoleTrimming(RingFrame frame, CurveStep step, double factor)
{
    /// <summary>
    /// By the balance of forces on its tip, a solution's tongue at the distance g from the container has a half-width
    /// of at least about 1/2Q²g. A part is thin if it holds no disc whose radius is this share of 1/Q²g, or of 1/Q if
    /// that is less.
    /// </summary>
    private const double Thin = 0.3;

    /// <summary>A tongue is retreating if |∇u| at its tip is this many times any flux in it.</summary>
    private const double Retreat = 1.3;

    /// <summary>Near a peak of Q a disc is tried at ever smaller radii, each this share of the last.</summary>
    private const double Shrinkage = 0.9;

    /// <summary>A thin part may lead into necks that must stay. The discs are halved until they fit between.</summary>
    private const int MostHalvings = 4;

    /// <summary>The holes after a share of the step, without their tongues; null if they have none.</summary>
    public Complex[][]? AfterStep(double share)
    {
        var hole = new PeriodicCurve(step.Interpolant(share), step.Curve.Curve.Count);
        double[] gaps = Array.ConvertAll(hole.Nodes, frame.Pieces.SignedDistance);
        bool IsRetreating(int[] nodes, double flux) => nodes.Max(node => step.Response.Gradient[node]) > Retreat * flux;
        return gaps.Min() > 0 ? Trim(hole, gaps, mostRuns: 1, IsRetreating) : null;
    }

    /// <summary>The holes that are left when necks are cut at some nodes; null if that cannot be done.</summary>
    public Complex[][]? Cut(int[] closed) => closed.Length == 0
        ? null
        : Trim(step.Curve.Curve, step.Curve.Gaps, mostRuns: 2, (nodes, _) => nodes.Intersect(closed).Any());

    // The test takes the nodes of a thin part and the largest flux in it.
    private Complex[][]? Trim(PeriodicCurve hole, double[] gaps, int mostRuns, Func<int[], double, bool> isUnwanted)
    {
        (double Radius, double Flux)[] discs = [.. hole.Nodes.Zip(gaps, DiscAt)];
        for (var halvings = 0; halvings <= MostHalvings; halvings++)
        {
            var parts = new ThinParts(hole, Array.ConvertAll(discs, disc => Math.ScaleB(disc.Radius, -halvings)));
            int[][] unwanted = Array.FindAll(parts.All,
                part => parts.NodesOf(part) is var nodes && isUnwanted(nodes, nodes.Max(node => discs[node].Flux)));
            if (unwanted.Length == 0)
            {
                return null;
            }

            if (Array.FindAll(unwanted, part => part.Length <= mostRuns) is [_, ..] removable)
            {
                return parts.Without(frame, removable);
            }
        }

        return null;
    }

    // The radius of the disc that must fit at a node. A peak of Q within its reach makes room for thinner solutions,
    // and so does a small drop of u.
    private (double Radius, double Flux) DiscAt(Complex node, double gap)
    {
        var least = frame.Values.Least;
        double RadiusFor(double flux) =>
            Math.Min(Thin * least / (flux * Math.Max(1, flux * gap / least)), frame.Diameter);
        double FluxWithin(double radius) =>
            factor * Math.Max(frame.FluxAt(node), frame.FluxGrid?.LargestNear(node, 2 * radius) ?? 0);
        var radius = RadiusFor(factor * frame.FluxAt(node));
        while (radius > RadiusFor(FluxWithin(radius)))
        {
            radius *= Shrinkage;
        }

        return (radius, FluxWithin(radius));
    }
}
