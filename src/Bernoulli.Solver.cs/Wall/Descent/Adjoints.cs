namespace Bernoulli.Core;

/// <summary>The paper's adjoints of ∫ (u₁ − u₂)²: −Δpᵢ = 2(u₁ − u₂), with the homogeneous conditions of uᵢ.</summary>
internal sealed class Adjoints
{
    private readonly StatePair states;
    private readonly double[] firstReaction;

    public Adjoints(StatePair states)
    {
        var load = Array.ConvertAll(states.Differentiate().BySecond!, entry => -entry);
        this.states = states;
        (First, firstReaction) = states.First.System.Solve(load, null);
        Second = states.SecondSystem.Solve(load, null).Values;
    }

    public double[] First { get; }

    public double[] Second { get; }

    /// <summary>The paper's Theorem 4 at each Gauss point of Γ: (∇p₁·∇u₁ + ∇p₂·∇u₂ + Q·H·p₂ + (u₁ − u₂)²)·n
    /// dS.</summary>
    /// <param name="curvature">H = div n at each point.</param>
    public Complex[] BoundaryFormula(Func<int, double> curvature)
    {
        var (free, recovery) = (states.First.Free, states.First.Recovery);
        var adjointFlux = free.Values(recovery.Project(firstReaction));
        var residual = free.Values(states.Residual);
        var (adjoint, adjointSlope) = (free.Values(Second), free.Slopes(Second));
        var (state, stateSlope) = (free.Values(states.Second), free.Slopes(states.Second));
        return [.. free.Points.Select((point, q) =>
        {
            var density = (adjointFlux[q] * (residual[q] - states.Flux))
                + (adjointSlope[q] * stateSlope[q] / (point.Speed * point.Speed))
                + (states.Flux * curvature(q) * adjoint[q])
                + (state[q] * state[q]);
            return density * point.Measure * point.Normal;
        })];
    }
}
