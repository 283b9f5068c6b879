using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Bernoulli.Benchmarks;

switch (args)
{
    case ["compare"]:
        Comparison.Run("error-against-time.svg");
        return 0;
    case ["scaling"]:
        Scaling.Run();
        return 0;
    case ["rings"]:
        Rings.Run();
        return 0;
    case ["containers"]:
        Containers.Run();
        return 0;
    case ["patches"]:
        Patches.Run();
        return 0;
    case ["areas"]:
        Patches.CompareAreas();
        return 0;
    case ["micro", .. var rest]:
        var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        BenchmarkSwitcher.FromAssembly(typeof(Scaling).Assembly).Run(rest is [] ? ["--filter", "*"] : rest, DefaultConfig.Instance.AddJob(job));
        return 0;
    default:
        Console.Error.WriteLine("Give one of: compare (against FreeFEM), scaling, rings, containers, patches, areas, micro (BenchmarkDotNet).");
        return 2;
}
