using System.Runtime.Intrinsics;

namespace Bernoulli.Core;

/// <summary>How far a step moves a surface, and the error that it leaves: as lengths, and relative to K.</summary>
internal sealed class StepSizes
{
    // The samples of a step along each side of a cell. More would find its maximum more closely, at more cost.
    private const int Samples = 3;

    // u₀ is singular at K, and a linear model holds for about this share of the way there.
    private const double LinearShare = 0.5;

    public StepSizes(PatchShape shape, PatchStep step)
    {
        var (mesh, graph, source) = (shape.Mesh, shape.Graph, shape.Frame.Source);
        var change = mesh.Graph(step.Change);
        var rises = GraphMeasures.divided(Samples, mesh.Rises);
        var angles = GraphMeasures.divided(Samples, mesh.Angles)[..((Samples * mesh.Sectors) + 1)];
        RelativeStep = Math.Abs(step.FluxChange);
        foreach (var rise in rises)
        {
            foreach (var angle in angles)
            {
                var motion = Math.Abs(change.RadiusAt(rise, angle)) * graph.Reach(rise, angle);
                var point = graph.PointAt(rise, angle);
                Motion = Math.Max(Motion, Math.Max(motion, point.X1 * Math.Abs(step.FluxChange)));
                RelativeStep = Math.Max(RelativeStep, motion / LinearShare / source.Distance(point));
            }
        }

        // A bump δ on a single layer changes its potential by δ/2, times (x₁ / distance)^(2/3) under the overhang.
        var errors = new Four[mesh.Targets.Length];
        for (var set = 0; set < errors.Length; set++)
        {
            var heights = mesh.Targets[set].Sample(mesh, (rise, angle) => graph.PointAt(rise, angle).X1);
            var distances =
                mesh.Targets[set].Sample(mesh, (rise, angle) => source.Distance(graph.PointAt(rise, angle)));
            errors[set] = 2 * step.Left(set) * Vector256.Exp(Vector256.Log(distances / heights) * (2.0 / 3));
            DiscretisationError = Math.Max(DiscretisationError, MeshErrors.Size(errors[set] / distances));
        }

        Errors = new MeshErrors(mesh, errors);
    }

    /// <summary>The largest motion. A relative change of the flux counts as that share of the apex.</summary>
    public double Motion { get; }

    /// <summary>The relative step length: the largest motion over the range of the linear model there.</summary>
    public double RelativeStep { get; }

    public MeshErrors Errors { get; }

    /// <summary>The discretisation error, as a share of the distance to K.</summary>
    public double DiscretisationError { get; }
}
