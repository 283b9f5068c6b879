using System.Runtime.Intrinsics;

namespace Bernoulli.Core;

/// <summary>A surface on a mesh, with its flux.</summary>
internal sealed class PatchShape
{
    // A start is fitted to this share of its distance from K; the solve refines it further. Each finer mesh aims at a
    // fraction of that, so that few are needed. A root search for R starts from at least LeastGuess, to be positive.
    private const double StartError = 0.08, AimShare = 0.4, LeastGuess = 0.01;

    private readonly double[] unknowns;

    private PatchShape(PatchFrame frame, PatchMesh mesh, double[] unknowns, double flux) =>
        (Frame, Mesh, this.unknowns, Flux, Graph) = (frame, mesh, unknowns, flux, mesh.Graph(unknowns));

    public PatchFrame Frame { get; }

    public PatchMesh Mesh { get; }

    public RadialGraph Graph { get; }

    public double Flux { get; }

    /// <summary>Why it is not feasible, or null.</summary>
    public string? Fault => PatchFeasibility.FindFault(Frame.Region, Graph);

    public static PatchShape Fitted(
        PatchFrame frame, PatchMesh mesh, double flux, Func<double, double, double> radius) =>
        new(frame, mesh, mesh.Fit(radius), flux);

    /// <summary>The solver's own start.</summary>
    public static PatchShape Own(PatchFrame frame, double flux, CancellationToken cancellation) =>
        Following(frame, flux, new LevelSurface(frame.Source, flux).Radius, cancellation);

    /// <summary>A start near a surface of another chart, which must hold K: its mean over this symmetry.</summary>
    public static PatchShape Near(PatchFrame frame, double flux, RadialGraph other, CancellationToken cancellation)
    {
        var centre = other.Chart.Local(frame.Chart, default(SpacePoint));
        double Radius(SpacePoint ray) =>
            SurfaceSections.reach(other, centre, other.Chart.Local(frame.Chart, ray) - centre);
        double Mean(Rays rays, double rise, double angle, double _) =>
            frame.Images(angle).Average(image => Radius(rays.Direction(rise, image)));
        return Following(frame, flux, Mean, cancellation);
    }

    public PatchShape Moved(PatchStep step, double share) =>
        new(Frame, Mesh, [.. unknowns.Select((value, i) => value + (share * step.Change[i]))],
            Flux * Math.Exp(share * step.FluxChange));

    /// <summary>
    /// What makes the squares of residuals add up to their mean over α and φ. A change of R changes a residual in
    /// proportion to sin²α, by which it is divided.
    /// </summary>
    public Four WeightsAt(TargetSet set)
    {
        var sine = set.Sample(Mesh, (rise, _) => Math.Sin(rise));
        var share = set.Weight * Mesh.Rises.Half(set.Ring) * Mesh.Angles.Half(set.Sector)
            / (Math.PI / 2 * Mesh.Angles.Breaks[Mesh.Sectors]);
        return Vector256.Create(Math.Sqrt(share) / Graph.Chart.Height) / (sine * sine);
    }

    /// <summary>
    /// The errors that residuals at some points stand for, and the distances from there to K. A bump δ on a single
    /// layer changes its potential by δ/2, times (x₁ / distance)^(2/3) under the overhang.
    /// </summary>
    public (Four Errors, Four Distances) ErrorsAt(FourPoints points, Four residuals)
    {
        double Distance(int lane) => Frame.Source.Distance(points[lane]);
        var distances = Vector256.Create(Distance(0), Distance(1), Distance(2), Distance(3));
        return (2 * residuals * Vector256.Exp(Vector256.Log(distances / points.X1) * (2.0 / 3)), distances);
    }

    /// <summary>The same surface on another mesh, whose rays differ by the error of their widths.</summary>
    public PatchShape On(PatchMesh mesh) =>
        Fitted(Frame, mesh, Flux, (rise, angle) => 1 / Graph.Gauge(mesh.Rays.Direction(rise, angle)));

    // On a mesh that is just fine enough for R(α, φ), which is found from a guess.
    private static PatchShape Following(
        PatchFrame frame, double flux, Func<Rays, double, double, double, double> exact, CancellationToken cancellation)
    {
        var coarsest = PatchMesh.Coarsest(frame);
        var shape = Fitted(frame, coarsest, flux, (rise, angle) => exact(coarsest.Rays, rise, angle, 1));
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var (mesh, graph) = (shape.Mesh, shape.Graph);
            double Radius(Rays rays, double rise, double angle) =>
                exact(rays, rise, angle, Math.Max(LeastGuess, graph.RadiusAt(rise, angle)));
            double Error(double rise, double angle)
            {
                var radius = Radius(mesh.Rays, rise, angle);
                return (graph.RadiusAt(rise, angle) - radius) * graph.Reach(rise, angle)
                    / frame.Source.Distance(radius * mesh.Rays.Direction(rise, angle));
            }

            var errors = new MeshErrors(mesh, Cores.Map([.. mesh.Targets], targets => targets.Sample(mesh, Error)));
            var goal = AimShare * Math.Min(StartError, errors.Largest);
            if ((errors.Largest <= StartError && shape.Fault is null)
                || errors.Refined(goal, 1) is not { IsAllowed: true } finer)
            {
                return shape;
            }

            shape = Fitted(frame, finer, flux, (rise, angle) => Radius(finer.Rays, rise, angle));
        }
    }
}
