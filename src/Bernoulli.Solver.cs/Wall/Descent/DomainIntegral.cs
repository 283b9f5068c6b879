using Bernoulli.Methods;

namespace Bernoulli.Core;

/// <summary>
/// ∫_Ω f dx on one pair of states. The integrand sees u₁ = u₀ − v and d = u₂ − u₁, which is t, or t − u₁ with the
/// Robin wall. Fields that it does not use are not evaluated.
/// </summary>
internal sealed class DomainIntegral
{
    private readonly StatePair states;
    private readonly IntegrandTape tape;
    private readonly CellMap map;
    private readonly CellField second, remainder;

    /// <summary>z and dz/dw at the Gauss points, cell by cell. The value and the derivative share them.</summary>
    private readonly (Complex Point, Complex Stretch)[] places;
    private readonly bool usesSecond, usesFirst, usesSlopes;

    public DomainIntegral(Integrand integrand, StatePair states)
    {
        (this.states, tape, map) = (states, new IntegrandTape(integrand, states.Flux), new CellMap(states.Mesh));
        (second, remainder) = (NewField(), NewField());
        places = new (Complex, Complex)[states.Mesh.Topology.Cells.Length * map.Points.Length];
        usesSecond = tape.Uses(Variable.Difference, Variable.DifferenceSlope2);
        usesFirst = tape.Uses(Variable.State, Variable.StateSlope2) || (usesSecond && states.RobinWall);
        usesSlopes = tape.Uses(Variable.StateSlope1, Variable.StateSlope2)
            || tape.Uses(Variable.DifferenceSlope1, Variable.DifferenceSlope2);
    }

    private double RobinShare => states.RobinWall ? 1 : 0;

    /// <summary>
    /// Whether f falls short of 1/ρ² at the distance ρ from an end of K, where |∇u₁| grows like 1/ρ. So does |∇d|
    /// with the Robin wall, for which |∇u₂| grows only like 1/√ρ.
    /// </summary>
    public static bool Converges(Integrand integrand, Problem problem, bool robinWall)
    {
        const double Near = 1e-8, Nearer = 1e-12, LeastFall = 0.5; // Distances over a; 1/ρ^1.92 falls by this much.
        var (tape, a) = (new IntegrandTape(integrand, problem.Flux.constant), problem.HalfLength);
        double Share(double side, double distance)
        {
            var (around, across) = (new Complex(0.6, -0.8 * side), new Complex(0.8, 0.6 * side));
            var slope = around / (Math.PI * a * distance);
            tape.Set(Variable.X1, new Complex(0, problem.Centre + (side * a)) + (a * distance * across));
            (tape[Variable.State], tape[Variable.Difference]) = (0.3, robinWall ? 0.7 : distance);
            tape.Set(Variable.StateSlope1, slope);
            tape.Set(Variable.DifferenceSlope1, robinWall ? (across / (a * Math.Sqrt(distance))) - slope : across / a);
            return Math.Abs(tape.Evaluate()) * distance * distance;
        }

        bool Grows(double side) =>
            Share(side, Nearer) > LeastFall * Share(side, Near) || double.IsInfinity(Share(side, Nearer));
        return !Grows(-1) && !Grows(1);
    }

    public double Value()
    {
        var (sum, index) = (0.0, 0);
        foreach (var cell in states.Mesh.Topology.Cells)
        {
            MoveTo(cell);
            foreach (var q in map.Points)
            {
                var (z, stretch) = places[index++] = states.Mesh.Chart.ToPlane(map.Position(q));
                var area = Measure(q, z, stretch).Area;
                sum += tape.Evaluate() * area;
            }
        }

        return sum;
    }

    /// <summary>
    /// After <see cref="Value"/>.
    /// A gradient in the plane is g = G/conj(S), for the gradient G in the chart and S = dz/dw. Moving the nodes by V
    /// changes G by −DVᵀ·G, and the area by div V.
    /// </summary>
    public void Differentiate(Partials partials)
    {
        var (sensitivity, count, index) = (partials.ByMesh, states.Mesh.NodeCount, 0);
        var (byXi, byEta, bySecond, byRemainder) = (NewField(), NewField(), NewField(), NewField());
        foreach (var cell in states.Mesh.Topology.Cells)
        {
            MoveTo(cell);
            foreach (var q in map.Points)
            {
                var (z, stretch) = places[index++];
                var (area, gt, gv) = Measure(q, z, stretch);
                var value = tape.Evaluate() * area;
                tape.Differentiate(area);
                var (byT, byGt) = (tape.By(Variable.Difference), tape.ByVector(Variable.DifferenceSlope1));
                var byU = tape.By(Variable.State) - (RobinShare * byT);
                var byGu = tape.ByVector(Variable.StateSlope1) - (states.RobinWall ? byGt : 0);
                var byPoint = tape.ByVector(Variable.X1) + (usesFirst ? byU * states.HalfSpace.Gradient(z) : 0);
                var (byLogStretch, rowXi, rowEta) =
                    (new Complex(2 * value, 0), new Complex(value, 0), new Complex(0, value));
                if (usesSlopes)
                {
                    byPoint += states.HalfSpace.Hessian(z, byGu);
                    (byGt, byGu) = (byGt / stretch, byGu / stretch);
                    byLogStretch -= (Complex.Conjugate(byGt) * gt) - (Complex.Conjugate(byGu) * gv);
                    rowXi -= (gt.Real * byGt) - (gv.Real * byGu);
                    rowEta -= (gt.Imaginary * byGt) - (gv.Imaginary * byGu);
                }

                var byPosition = sensitivity.ThroughChart(z, stretch, byPoint, byLogStretch);
                var perArea = 1 / map.Determinant(q);
                map.SetLoad(byXi, q, byPosition.Real, perArea, rowXi);
                map.SetLoad(byEta, q, byPosition.Imaginary, perArea, rowEta);
                map.SetLoad(bySecond, q, byT, perArea, byGt);
                map.SetLoad(byRemainder, q, -byU, -perArea, byGu);
            }

            byXi.Integrate(cell, sensitivity.Xi);
            byEta.Integrate(cell, sensitivity.Eta);
            if (usesSecond)
            {
                bySecond.Integrate(cell, partials.BySecond ??= new double[count]);
            }

            if (usesFirst)
            {
                byRemainder.Integrate(cell, partials.ByRemainder ??= new double[count]);
            }
        }
    }

    private CellField NewField() => new(states.Mesh.Cell);

    private void MoveTo(int[] cell)
    {
        map.MoveTo(cell);
        if (usesSecond)
        {
            second.Interpolate(cell, states.Second);
        }

        if (usesFirst)
        {
            remainder.Interpolate(cell, states.First.Remainder);
        }
    }

    // Sets the variables at a Gauss point. The gradients that it returns, of t and of v, are those in the chart.
    private (double Area, Complex Second, Complex Remainder) Measure(int q, Complex z, Complex stretch)
    {
        var first = usesFirst ? states.HalfSpace.Value(z) - remainder.Value.Data[q] : 0;
        tape.Set(Variable.X1, new Complex(z.Real, z.Imaginary + states.Centre));
        (tape[Variable.State], tape[Variable.Difference]) = (first, second.Value.Data[q] - (RobinShare * first));
        var (gt, gv) = usesSlopes ? (map.Gradient(second, q), map.Gradient(remainder, q)) : default;
        if (usesSlopes)
        {
            var toPlane = 1 / Complex.Conjugate(stretch);
            var slope = usesFirst ? states.HalfSpace.Gradient(z) - (toPlane * gv) : 0;
            tape.Set(Variable.StateSlope1, slope);
            tape.Set(Variable.DifferenceSlope1, (toPlane * gt) - (RobinShare * slope));
        }

        return (Plane.Dot(stretch, stretch) * map.Determinant(q) * map.Weight(q), gt, gv);
    }
}
