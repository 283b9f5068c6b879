// dents/UnitTest1.cs
using Bernoulli;
using Bernoulli.Reports;
using Bernoulli.Verification;

namespace Conjectures;

public class Dents
{
    private static readonly Claim Convex =
        Claim.Create("convex", "Γ is convex around any K.", RegionGenerators.Dented(), (solver, k) =>
        {
            var ring = solver.SolveRing(RingProblem.Exterior(k).WithFlux(3));
            var dent = ring.Shape.Measures.ConvexityDefect;
            return Finding.AtMost("Γ has no dent", dent, 0, resolution: 1e-5);
        });

    [Fact]
    public void SomeSurvive() => Convex.WithExpected(Verdict.Refuted).Verify();

    [Fact]
    public void DrawTheCounterexample()
    {
        var k = RegionFormula.Parse(ClaimVerifier.Check(Convex, seed: 1).WorstCase);

        // A test runs in bin/Debug/net10.0.
        RingFigure.Domain(RingSolver.Solve(RingProblem.Exterior(k).WithFlux(3))).Save("../../../dent.svg");
    }
}
