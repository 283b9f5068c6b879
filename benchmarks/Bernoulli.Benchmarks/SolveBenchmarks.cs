using BenchmarkDotNet.Attributes;

namespace Bernoulli.Benchmarks;

[MemoryDiagnoser]
public class SolveBenchmarks
{
    private readonly Problem problem = Problem.Create(0.129);
    private readonly Shape start = Shape.FromPolygon(ControlPolygon.HalfCircle(40, 0, 0.3, 0.233));

    [Benchmark]
    public Outcome NewtonToTenDigits() => BernoulliSolver.Solve(problem, Settings.Default.WithTolerance(1e-10));

    [Benchmark]
    public Outcome NewtonInThreeDimensions() => BernoulliSolver.Solve(problem.WithDimension(3));

    [Benchmark]
    public IReadOnlyList<Point> ObjectiveAndDerivative() => States.Of(problem, Settings.Paper, start).Derivative();
}
