namespace Bernoulli.Benchmarks;

/// <summary>The interior problem: the constant, both branches, and how the cost grows with the flux.</summary>
internal static class Containers
{
    public static void Run()
    {
        RingSettings tight = RingSettings.Default.WithTolerance(1e-10);
        Console.WriteLine(
            "| Container | Λ to 1e-10, as a process | Elliptic at 1.5 Λ | At 5 Λ | Hyperbolic at 1.5 Λ | Whole branch "
            + "|\n|---|---|---|---|---|---|");
        foreach (var (name, text) in ((string, string)[])
        [
            ("Square", "POLYGON((1 -1,1 1,-1 1,-1 -1))"),
            ("Square with rounded corners", "offset(rectangle(1,1),0.5)"),
            ("Ellipse, 5 by 1", "ellipse(5,1)"),
            ("Triangle with an angle of 20°", "POLYGON((0 0,5.67 -1,5.67 1))"),
            ("L-shape", "POLYGON((1 1,5.8 1,5.8 4.2,9 4.2,9 9,1 9))"),
        ])
        {
            Region container = RegionFormula.Parse(text);
            var (_, fold) = Measure.Warm(() => RingSolver.Constant(container, tight), 2);
            string Solve(double ratio, RingBranch branch) => Time(() =>
                [RingSolver.Solve(RingProblem.Interior(container).WithFlux(ratio * fold.BernoulliConstant!.Value),
                    RingSettings.Default.WithBranch(branch))]);

            string[] cells =
            [
                name, $"{Measure.Tool($"constant --interior {Outlines.Save(container)} --tolerance 1e-10")}",
                Solve(1.5, RingBranch.Elliptic), Solve(5, RingBranch.Elliptic), Solve(1.5, RingBranch.Hyperbolic),
                Time(() => [.. RingSolver.Branch(container)]),
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine("\n| Not convex | Corners | Λ, as a process |\n|---|---|---|");
        foreach (var (name, container) in ((string, Region)[])
        [
            ("Two rooms with a door", RegionFormula.Parse(
                "POLYGON((0 0,0.95 0,0.95 0.15,1.05 0.15,1.05 0,2 0,2 1,1.05 1,1.05 0.85,0.95 0.85,0.95 1,0 1))")),
            ("A bent outline", RegionFormula.Parse("POLYGON((0 0,3 3,7 6,10 13,2 12,3 10,7 9,4 6,0 4))")),
            ("A rough outline", Outlines.Rough(100)),
            ("A C-shaped corridor, 20 times as long as wide",
                RegionFormula.Parse("POLYGON((0 0,3 0,3 1,2.5 1,2.5 0.5,0.5 0.5,0.5 2.5,2.5 2.5,2.5 2,3 2,3 3,0 3))")),
        ])
        {
            Console.WriteLine(
                $"| {name} | {container.Corners.Count} "
                + $"| {Measure.Tool($"constant --interior {Outlines.Save(container)}")} |");
        }
    }

    private static string Time(Func<RingOutcome[]> job)
    {
        var (seconds, outcomes) = Measure.Warm(job, 0);
        return Array.Find(outcomes, outcome => !outcome.IsConverged) is { } stopped
            ? $"{stopped.Status}" : Measure.Show(seconds);
    }
}
