using Bernoulli.Methods;

namespace Bernoulli.Core;

/// <summary>
/// The two states of the paper on one mesh, and the objective that compares them.
/// With u = 0 kept on L the second unknown is t = u₂ − u₁, which has no jump; with the Robin wall it is t = u₂,ε.
/// </summary>
internal sealed class StatePair
{
    private readonly DomainIntegral? overDomain;
    private readonly FreeBoundaryIntegral? overFreeBoundary;
    private readonly Lazy<(LaplaceSystem System, double[] Values)> second;
    private readonly Lazy<double[]> residual;

    public StatePair(Problem problem, Settings settings, ShapeObjective objective, Stiffness stiffness)
    {
        (RobinWall, Flux, Centre) = (settings.HasRobinWall, problem.Flux.constant, problem.Centre);
        (Penalty, HalfSpace) = (Penalty.Of(problem, settings), new SegmentPotential(problem.HalfLength));
        First = new DirichletState(stiffness, HalfSpace);
        Natural = RobinWall ? new Trace(Mesh, BoundaryPart.L | BoundaryPart.Free) : First.Free;
        (second, residual) = (new(SolveSecond), new(() => First.Recovery.Project(FluxMoments())));
        overDomain = objective.Domain is { } inside ? new(inside.Value, this) : null;
        overFreeBoundary = objective.FreeBoundary is { } along ? new(along.Value, this) : null;
        Objective = (overDomain?.Value() ?? 0) + (overFreeBoundary?.Value() ?? 0);
    }

    public bool RobinWall { get; }

    public double Flux { get; }

    /// <summary>x₂ at the middle of K, where the mesh has its origin.</summary>
    public double Centre { get; }

    public Penalty Penalty { get; }

    public SegmentPotential HalfSpace { get; }

    public DirichletState First { get; }

    public Mesh Mesh => First.Mesh;

    /// <summary>Where the second state meets its Neumann or Robin condition.</summary>
    public Trace Natural { get; }

    public LaplaceSystem SecondSystem => second.Value.System;

    /// <summary>t at the nodes.</summary>
    public double[] Second => second.Value.Values;

    /// <summary>r = ∂ₙu₁ + Q at the nodes of Γ: the L² projection with the moments R.</summary>
    public double[] Residual => residual.Value;

    public double Objective { get; }

    /// <summary>Not thread-safe.</summary>
    public Partials Differentiate()
    {
        var partials = new Partials(Mesh);
        overDomain?.Differentiate(partials);
        overFreeBoundary?.Differentiate(partials);
        return partials;
    }

    /// <summary>The part of u₂ − u₁ that the mesh carries. With the Robin wall u₀ must still be taken off.</summary>
    public double[] NodalDifference()
    {
        double[] difference = [.. Second];
        Kernels.AddScaled(difference, RobinWall ? 1 : 0, First.Remainder);
        return difference;
    }

    // R = ∫ φ(∂ₙu₁ + Q) dS, with ∂ₙu₀ integrated by parts to keep second derivatives out of δR.
    private double[] FluxMoments()
    {
        var (free, element) = (First.Free, First.Free.Element);
        double Term(TracePoint at, int q) => -element.Weights[q % element.Points] * HalfSpace.Conjugate(at.Position);
        var moments = free.Load(_ => Flux);
        free.AddSlopes([.. free.Points.Select(Term)], moments);
        Kernels.AddScaled(moments, -1, First.Reaction);
        return moments;
    }

    private (LaplaceSystem System, double[] Values) SolveSecond()
    {
        var penalty = Array.ConvertAll(Natural.Points, point => Penalty.Value(point.Position.Real));
        var system =
            new LaplaceSystem(First.Stiffness, RobinWall ? BoundaryPart.K : BoundaryPart.Fixed, Natural, penalty);
        var load = RobinWall ? Natural.Load(_ => -Flux) : Array.ConvertAll(FluxMoments(), moment => -moment);
        return (system, system.Solve(load, RobinWall ? Array.ConvertAll(load, _ => 1.0) : null).Values);
    }
}
