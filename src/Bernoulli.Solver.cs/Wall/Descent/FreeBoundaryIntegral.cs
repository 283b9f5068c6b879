using Bernoulli.Methods;

namespace Bernoulli.Core;

/// <summary>
/// ∫_Γ f dS on one pair of states. There u₁ = 0 and d = u₂ − u₁ = t. Normal derivatives come from the weak form:
/// ∂ₙu₁ = r − Q with the recovered residual r, and ∂ₙd = −ψt − r.
/// </summary>
internal sealed class FreeBoundaryIntegral
{
    private readonly StatePair states;
    private readonly IntegrandTape tape;
    private readonly Trace trace;
    private readonly double[] second, secondSlope, residual;
    private readonly bool usesSecond, usesResidual;

    public FreeBoundaryIntegral(Integrand integrand, StatePair states)
    {
        (this.states, tape, trace) = (states, new IntegrandTape(integrand, states.Flux), states.First.Free);
        usesSecond = tape.Uses(Variable.Difference, Variable.DifferenceFlux);
        usesResidual = tape.Uses(Variable.StateSlope1, Variable.StateSlope2)
            || tape.Uses(Variable.DifferenceSlope1, Variable.FluxResidual);
        var zero = new double[trace.Points.Length];
        (second, secondSlope) = usesSecond ? (trace.Values(states.Second), trace.Slopes(states.Second)) : (zero, zero);
        residual = usesResidual ? trace.Values(states.Residual) : zero;
    }

    public double Value() => trace.Points.Select((point, q) => Evaluate(q) * point.Measure).Sum();

    public void Differentiate(Partials partials)
    {
        var count = trace.Points.Length;
        var (bySecond, bySlope, byResidual) = (new double[count], new double[count], new double[count]);
        partials.ByMesh.AddOnTrace(trace, q =>
        {
            var point = trace.Points[q];
            var value = Evaluate(q) * point.Measure;
            tape.Differentiate(point.Measure);
            var (byGu, byGd) = (tape.ByVector(Variable.StateSlope1), tape.ByVector(Variable.DifferenceSlope1));
            var (byFlux, byAlong) =
                (tape.By(Variable.DifferenceFlux) + Plane.Dot(byGd, point.Normal), Plane.Dot(byGd, point.Tangent));
            bySecond[q] = tape.By(Variable.Difference) - (byFlux * states.Penalty.Value(point.Position.Real));
            bySlope[q] = byAlong / point.Speed;
            byResidual[q] = tape.By(Variable.FluxResidual) + Plane.Dot(byGu, point.Normal) - byFlux;

            // The two gradients and the normal turn with the tangent.
            var byAngle = Plane.Cross(tape.Vector(Variable.StateSlope1), byGu)
                + Plane.Cross(tape.Vector(Variable.DifferenceSlope1), byGd)
                + Plane.Cross(point.Normal, tape.ByVector(Variable.Normal1));
            return (tape.ByVector(Variable.X1) - (byFlux * states.Penalty.Slope(point.Position.Real) * second[q]),
                new Complex(value - (bySlope[q] * secondSlope[q]), byAngle));
        });
        if (usesSecond)
        {
            trace.AddValues(bySecond, partials.BySecond ??= new double[states.Mesh.NodeCount]);
            trace.AddSlopes(bySlope, partials.BySecond);
        }

        if (usesResidual)
        {
            trace.AddValues(byResidual, partials.ByResidual ??= new double[states.Mesh.NodeCount]);
        }
    }

    private double Evaluate(int q)
    {
        var point = trace.Points[q];
        var flux = -(states.Penalty.Value(point.Position.Real) * second[q]) - residual[q];
        tape.Set(Variable.X1, new Complex(point.Position.Real, point.Position.Imaginary + states.Centre));
        tape.Set(Variable.Normal1, point.Normal);
        tape.Set(Variable.StateSlope1, (residual[q] - states.Flux) * point.Normal);
        tape.Set(Variable.DifferenceSlope1, (flux * point.Normal) + (secondSlope[q] / point.Speed * point.Tangent));
        (tape[Variable.Difference], tape[Variable.DifferenceFlux]) = (second[q], flux);
        tape[Variable.FluxResidual] = residual[q];
        return tape.Evaluate();
    }
}
