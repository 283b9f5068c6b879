namespace Bernoulli.Benchmarks;

/// <summary>How time and memory grow with the size of K, the kind of problem, the mesh and the length of a sweep.</summary>
internal static class Scaling
{
    public static void Run()
    {
        Measure.Warm(Problem.Create(0.5).WithDimension(3), Settings.Default, 4);
        Console.WriteLine("| a | Nodes | Warm | Peak memory | N = 3 | N = 6 | 1 + x1 | 1 + 0.2*tanh(x2) | Volume |\n|---|---|---|---|---|---|---|---|---|");
        foreach (var a in (double[])[1e-4, 0.01, 0.129, 0.5, 2, 10, 50])
        {
            var problem = Problem.Create(a);
            var (seconds, outcome) = Measure.Warm(problem, Settings.Default);
            Problem[] others =
            [
                problem.WithDimension(3),
                problem.WithDimension(6),
                problem.WithFlux(FluxFormula.Parse("1 + x1")),
                problem.WithFlux(FluxFormula.Parse("1 + 0.2*tanh(x2)")),
                problem.WithVolume(outcome.Summary.Area),
            ];
            var ratios = others.Select(other => Measure.Warm(other, Settings.Default)).Select(run => run.Outcome.IsConverged ? $"{run.Seconds / seconds:F1}×" : $"{run.Outcome.Status}");
            var memory = Measure.Tool(1, $"solve -a {a}").Megabytes;
            Console.WriteLine($"| {a} | {outcome.Iterations[^1].Unknowns} | {1e3 * seconds:F1} ms | {memory:F0} MB | {string.Join(" | ", ratios)} |");
        }

        Console.WriteLine("\n| Resolution | Nodes | Time for a step | Peak memory |\n|---|---|---|---|");
        foreach (var resolution in (int[])[16, 64, 160])
        {
            var (seconds, iterates) = FirstIterates(Settings.Paper.WithResolution(resolution).WithMaxIterations(4));
            var memory = Measure.Tool(1, $"solve --preset paper --resolution {resolution} --stop-ratio 0.03").Megabytes;
            Console.WriteLine($"| {resolution} | {iterates[^1].Unknowns} | {1e3 * seconds / iterates.Length:F1} ms | {memory:F0} MB |");
        }

        var startOnly = Settings.Paper.WithMaxIterations(0);
        var estimate = Measure.Warm(Problem.Paper, startOnly).Seconds - FirstIterates(startOnly).Seconds;
        Console.WriteLine($"\nThe error estimate and the certificate add {1e3 * estimate:F0} ms, once.");

        Console.WriteLine("\n| Sweep over a = 0.01 to 5 | Time | Peak memory |\n|---|---|---|");
        foreach (var count in (int[])[200, 2000])
        {
            var run = Measure.Tool(1, $"sweep --from 0.01 --to 5 --count {count}");
            Console.WriteLine($"| {count} cases | {run.Seconds:F1} s | {run.Megabytes:F0} MB |");
        }
    }

    private static (double Seconds, Iterate[] Iterates) FirstIterates(Settings settings) =>
        Measure.Warm(() => BernoulliSolver.Iterates(Problem.Paper, settings).ToArray());
}
