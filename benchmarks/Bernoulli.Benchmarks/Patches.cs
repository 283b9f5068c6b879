using System.Text.Json;

namespace Bernoulli.Benchmarks;

/// <summary>The patch problem: what a solve costs, and how patches of one area compare.</summary>
internal static class Patches
{
    private const string Pentagon = "POLYGON((0 0,1 0.1,1.3 0.6,0.6 1,-0.1 0.5))", Square = "POLYGON((0 0,1 0,1 1,0 1))";

    public static void Run()
    {
        Console.WriteLine("| Patch | Q·diameter | Tolerance | Unknowns | Whole process |\n|---|---|---|---|---|");
        foreach (var (name, text, size, tolerance, flags) in ((string, string, double, string, string)[])
        [
            ("Disc", "disc(0.5)", 1, "1e-10", ""),
            ("Ellipse, 2 by 1", "ellipse(0.6,0.3)", 1.2, "1e-6", ""),
            ("The same, with `--no-symmetry`", "ellipse(0.6,0.3)", 1.2, "1e-6", " --no-symmetry"),
            ("Ellipse, 20 by 1", "ellipse(1,0.05)", 30, "1e-4", ""),
            ("Square", Square, 1, "1e-7", ""),
            ("Square", Square, 30, "1e-4", ""),
            ("Pentagon with no symmetry", Pentagon, 0.1, "1e-4", ""),
            ("The same", Pentagon, 1.5, "1e-4", ""),
            ("The same", Pentagon, 5, "1e-4", ""),
            ("The same", Pentagon, 15, "1e-3", ""),
        ])
        {
            File.WriteAllText("patch.txt", text);
            double flux = size / RegionFormula.Parse(text).Diameter;
            Run run = Measure.Tool(size > 2 ? 1 : 3, $"solve --patch patch.txt --flux {Require.show(flux)} --tolerance {tolerance} --json{flags}");
            using var result = JsonDocument.Parse(run.Output);
            JsonElement last = result.RootElement.GetProperty("iterations").EnumerateArray().Last();
            Console.WriteLine($"| {name} | {size} | {tolerance} | {last.GetProperty("unknowns")} | {run} |");
        }
    }

    /// <summary>The apex and the volume over those of the unit disc, for patches of its area.</summary>
    public static void CompareAreas()
    {
        Region[] others = [Region.Ellipse(1.25, 0.8), Region.Ellipse(2, 0.5), Regular(4), Regular(3)];
        Console.WriteLine("| Q | Ellipse, 1.56 by 1 | Ellipse, 4 by 1 | Square | Triangle |\n|---|---|---|---|---|");
        foreach (double flux in (double[])[0.02, 0.1, 0.3, 0.6, 1, 2])
        {
            PatchSummary Over(Region patch) =>
                PatchSolver.Solve(PatchProblem.Over(patch).WithFlux(flux), PatchSettings.Default.WithTolerance(2e-5)) is { IsConverged: true } outcome
                    ? outcome.Summary
                    : throw new InvalidOperationException($"The solve over {patch} did not converge.");
            PatchSummary disc = Over(Region.Disc(1));
            IEnumerable<string> cells = others.Select(Over).Select(each => $"{each.Apex / disc.Apex:F3}, {each.Volume / disc.Volume:F3}");
            Console.WriteLine($"| {flux} | {string.Join(" | ", cells)} |");
        }
    }

    private static Region Regular(int corners)
    {
        Region polygon = Region.Polygon(Enumerable.Range(0, corners).Select(k => new Point(Math.Cos(Math.Tau * k / corners), Math.Sin(Math.Tau * k / corners))));
        return polygon.Scale(Math.Sqrt(Math.PI / polygon.Area));
    }
}
