// widths/UnitTest1.cs
using Bernoulli;
using Bernoulli.Reports;
using Bernoulli.Verification;

namespace Conjectures;

public class Widths
{
    private static Measured TimesWidth(ClaimSolver solver, Region container) =>
        solver.Constant(container).Measures.BernoulliConstant * container.Measures.LeastWidth;

    [Fact]
    public void TheGuessFailsWithoutCornersToo()
    {
        var cases = RegionGenerators.Convex().Where(region => region.Corners.Count == 0);
        var guess = Claim.Create("smooth", "Without corners, the disc has the largest Λ·width.", cases,
            (solver, container) => Finding.AtMost("Λ·width is at most 2e", TimesWidth(solver, container), 2 * Math.E));

        guess.WithExpected(Verdict.Refuted).Verify();
    }

    [Fact]
    public void TheBestKiteIsATriangle()
    {
        var kites = Family.Of(p => Region.Polygon([(-p[0], 0), (0, -1), (p[1], 0), (0, 1)]), (0, 1), (1, 3));
        var found = ExtremumSearch.Maximise(kites, TimesWidth, budget: 1500);

        // A test runs in bin/Debug/net10.0.
        ExtremumFigure.Shapes(found).Save("../../../kites.svg");
        Assert.Equal(7.1911, found.Value.Value, tolerance: 1e-3);
    }
}
