using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Bernoulli.Benchmarks;

/// <summary>Both descents with the Robin wall on random problems, as whole processes.</summary>
internal static class RobinWall
{
    private const int Problems = 60, Seed = 2_027_001;

    public static void Run()
    {
        var random = new Random(Seed);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        string Pose(double flux) => string.Create(CultureInfo.InvariantCulture,
            $"-a {Between(0.03, 3) / flux} --flux {flux} --epsilon {Between(1e-4, 0.1)}");
        string[] problems = [.. Enumerable.Range(0, Problems).Select(_ => Pose(Between(0.1, 10)))];
        Console.WriteLine("| Method | Converged | Median time | Longest | Error over the apex, median | Largest |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (string method in new[] { "lbfgs", "gradient" })
        {
            var runs = problems
                .Select(problem => Solve($"solve {problem} --wall robin --method {method} --json --quiet")).ToList();
            double[] times = [.. runs.Select(run => run.Seconds).Order()];
            double[] errors = [.. runs.Select(run => run.Error).OfType<double>().Order()];
            Console.WriteLine($"| `{method}` | {errors.Length} of {Problems} | {Measure.Show(times[times.Length / 2])} "
                + $"| {Measure.Show(times[^1])} | {errors[errors.Length / 2]:0.0e0} | {errors[^1]:0.0e0} |");
        }
    }

    /// <summary>The time, and the error as a minimiser if it converged.</summary>
    private static (double Seconds, double? Error) Solve(string arguments)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            using var result = JsonDocument.Parse(Command.Tool(arguments).Run().Output);
            double Number(string part, string name) =>
                result.RootElement.GetProperty(part).GetProperty(name).GetDouble();
            return (clock.Elapsed.TotalSeconds, Number("minimiser", "error") / Number("summary", "apex"));
        }
        catch (InvalidOperationException)
        {
            Console.Error.WriteLine($"No convergence: {arguments}");
            return (clock.Elapsed.TotalSeconds, null);
        }
    }
}
