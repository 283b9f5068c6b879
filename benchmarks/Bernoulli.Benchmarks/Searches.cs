using System.Diagnostics;
using Bernoulli.Verification;
using FsCheck;

namespace Bernoulli.Benchmarks;

/// <summary>The search for an extremum, and default checks of claims with one solve for each case.</summary>
internal static class Searches
{
    public static void Run()
    {
        // The equilateral triangle and the disc are special cases. These families hold neither as one.
        Arbitrary<Region> triangles =
            Family.Of(p => Region.Polygon([(0, 0), (2, 0), (p[0], p[1])]), (0.1, 1.3), (0.4, 3));
        Arbitrary<Region> ovals = Family.Of(
            p => Region.Curve(t =>
                (Math.Cos(t) + (p[1] * Math.Cos(2 * t)), (p[0] * Math.Sin(t)) - (p[2] * Math.Sin(2 * t)))),
            (0.6, 1.7), (-0.03, 0.1), (-0.1, 0.04));
        double equilateral = (1.5 * RingSolver.Constant(Region.RegularPolygon(3, 1)).Measures.BernoulliConstant).Value;
        double disc = Math.E * Math.Sqrt(Math.PI);

        Console.WriteLine("| Search | Family | Cases | Distance from the extremum | Time |\n|---|---|---|---|---|");
        Search("Largest Λ·width", "`Triangles`", equilateral,
            () => ExtremumSearch.Maximise(RegionGenerators.Triangles(), TimesWidth));
        Search("", "Triangles by their apex", equilateral, () => ExtremumSearch.Maximise(triangles, TimesWidth));
        Search("Least Λ·√area", "`SmoothConvex`", disc,
            () => ExtremumSearch.Minimise(RegionGenerators.SmoothConvex(), TimesRootOfArea));
        Search("", "Ovals of three parameters", disc, () => ExtremumSearch.Minimise(ovals, TimesRootOfArea));

        Console.WriteLine("\n| A claim that holds, on | Special | Random | Searched | Time |\n|---|---|---|---|---|");
        Check("The wall", Generators.Problems(), (solver, problem) => solver.Solve(problem).Measures.Apex);
        Check("The exterior of `Convex`", RegionGenerators.Convex(), RingArea);
        Check("The exterior of `Dented`", RegionGenerators.Dented(), RingArea);
        Check("Λ of `Convex`", RegionGenerators.Convex(), TimesRootOfArea);
        Check("Λ of `Convex`, towards thin shapes", RegionGenerators.Convex(),
            (solver, k) => 1 / TimesRootOfArea(solver, k));
        Check("Λ of `StarShaped`", RegionGenerators.StarShaped(), TimesRootOfArea);
        Check("Patches of `Convex`", RegionGenerators.Convex(),
            (solver, k) => solver.SolvePatch(PatchProblem.Over(k).WithFlux(0.3)).Measures.Apex);
    }

    private static Measured RingArea(ClaimSolver solver, Region k) =>
        solver.SolveRing(RingProblem.Exterior(k).WithFlux(2)).Measures.Area;

    private static Measured TimesWidth(ClaimSolver solver, Region k) =>
        solver.Constant(k).Measures.BernoulliConstant * k.Measures.LeastWidth;

    private static Measured TimesRootOfArea(ClaimSolver solver, Region k) =>
        solver.Constant(k).Measures.BernoulliConstant * Measured.Sqrt(k.Measures.Area);

    private static void Search(string name, string family, double extremum, Func<Extremum<Region>> search)
    {
        var clock = Stopwatch.StartNew();
        Extremum<Region> found = search();
        Console.WriteLine($"| {name} | {family} | {found.History.Count} | {Math.Abs(found.Value.Value - extremum):0e0} "
            + $"| {Measure.Show(clock.Elapsed.TotalSeconds)} |");
    }

    private static void Check<T>(string name, Arbitrary<T> cases, Func<ClaimSolver, T, Measured> positive)
    {
        var claim = Claim.Create("positive", "", cases, (solver, each) => Finding.Less("", 0, positive(solver, each)));
        var clock = Stopwatch.StartNew();
        Coverage tried = ClaimVerifier.Check(claim).Coverage;
        Console.WriteLine($"| {name} | {tried.SpecialCases.Count} | {tried.RandomCases} | {tried.SearchedCases} "
            + $"| {Measure.Show(clock.Elapsed.TotalSeconds)} |");
    }
}
