namespace Bernoulli.Core;

/// <summary>
/// The exact derivative of the discrete objective in the mesh, from the Lagrangian
/// J − p·[(A + Ψ)t + R] + m·(R − M·r) − w·A·v. Here A is the stiffness, M the mass on Γ, v = u₀ at the nodes of Γ, and
/// R = F − A·v holds the moments of r. With the Robin wall the load of Q takes the place of the first R.
/// So R has the factor −ρ, with ρ = p − m or −m, and A·v has the factor −y, with y = w − ρ.
/// </summary>
internal sealed class DiscreteDerivative
{
    private readonly StatePair states;
    private readonly double[] t, p, r, m, rho, y;
    private readonly MeshSensitivity sensitivity;

    private DiscreteDerivative(StatePair states)
    {
        var (partials, zero) = (states.Differentiate(), new double[states.Mesh.NodeCount]);
        (this.states, sensitivity) = (states, partials.ByMesh);
        (t, p) = partials.BySecond is { } load
            ? (states.Second, states.SecondSystem.Solve(load, null).Values) : (zero, zero);
        (r, m) = partials.ByResidual is { } moments
            ? (states.Residual, states.First.Recovery.Project(moments)) : (zero, zero);
        rho = [.. states.RobinWall ? zero : p];
        Kernels.AddScaled(rho, -1, m);
        (y, var reaction) = states.First.System.Solve(partials.ByRemainder, Array.ConvertAll(rho, entry => -entry));
        foreach (var node in states.First.Recovery.Nodes)
        {
            sensitivity.AddAtNode(node, -reaction[node] * states.HalfSpace.Gradient(states.Mesh.PointOf(node)));
        }

        AddMomentTerms();
        AddRobinTerms();
        AddCellTerms();
    }

    public static MeshSensitivity Of(StatePair states) => new DiscreteDerivative(states).sensitivity;

    // Those of −ρ·F − m·M·r.
    private void AddMomentTerms()
    {
        var (trace, element) = (states.First.Free, states.First.Free.Element);
        var (factor, factorSlope) = (trace.Values(rho), trace.Slopes(rho));
        var (adjoint, residual) = (trace.Values(m), trace.Values(r));
        sensitivity.AddOnTrace(trace, q => (
            new Complex(0, element.Weights[q % element.Points] * factorSlope[q])
                * states.HalfSpace.Gradient(trace.Points[q].Position),
            -trace.Points[q].Measure * ((factor[q] * states.Flux) + (adjoint[q] * residual[q]))));
    }

    // Those of −p·Ψ·t, and of the load of Q with the Robin wall.
    private void AddRobinTerms()
    {
        var (trace, load) = (states.Natural, states.RobinWall ? states.Flux : 0);
        var (adjoint, state) = (trace.Values(p), trace.Values(t));
        sensitivity.AddOnTrace(trace, q =>
        {
            var (x1, weight) = (trace.Points[q].Position.Real, -trace.Points[q].Measure * adjoint[q]);
            return (weight * states.Penalty.Slope(x1) * state[q],
                weight * (load + (states.Penalty.Value(x1) * state[q])));
        });
    }

    // Moving the nodes by V changes ∫ ∇f·∇g by ∫ (∇f·∇g)·div V − ∇f·(DV + DVᵀ)∇g.
    private void AddCellTerms()
    {
        var mesh = states.Mesh;
        double[][] nodal = [p, t, y, states.First.Remainder];
        var fields = Array.ConvertAll(nodal, _ => new CellField(mesh.Cell));
        var (map, byXi, byEta) = (new CellMap(mesh), new CellField(mesh.Cell), new CellField(mesh.Cell));
        foreach (var cell in mesh.Topology.Cells)
        {
            map.MoveTo(cell);
            for (var k = 0; k < fields.Length; k++)
            {
                fields[k].Interpolate(cell, nodal[k]);
            }

            foreach (var q in map.Points)
            {
                var (gp, gt) = (map.Gradient(fields[0], q), map.Gradient(fields[1], q));
                var (gy, gv) = (map.Gradient(fields[2], q), map.Gradient(fields[3], q));

                // The tensor is symmetric and has no trace, so these two numbers make it.
                var (stress, weight) = ((gp * gt) + (gy * gv), map.Weight(q));
                map.SetLoad(byXi, q, 0, weight, stress);
                map.SetLoad(byEta, q, 0, weight, Plane.TurnRight(stress));
            }

            byXi.Integrate(cell, sensitivity.Xi);
            byEta.Integrate(cell, sensitivity.Eta);
        }
    }
}
