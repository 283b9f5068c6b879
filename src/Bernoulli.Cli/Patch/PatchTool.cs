using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Solves the problem over a patch.</summary>
internal sealed class PatchTool(RunFlags run, RegionFlags regions) : IProblemTool
{
    private readonly Option<string[]> region = new("--patch")
    {
        HelpName = "region",
        Description = $"Find the surface over this convex part of the wall, in (x2, x3): {RegionFlags.Spellings}.",
    };

    public ProblemFormat Format => PatchCodec.Instance;

    public IEnumerable<Option> PosingFlags => [region, .. regions.All];

    public IEnumerable<Option> SolvingFlags => [run.NoSymmetry];

    public IProblem ReadProblem(ParseResult line, IProblem? stored, Terminal terminal) =>
        line.GetValue(region) is { Length: > 1 }
            ? throw new InvalidInputException(
                region.Name, $"{region.Name} is given more than once; give one convex piece.")
            : regions.Read(line, region, terminal) is { } given
            ? (stored as PatchProblem)?.WithRegion(given) ?? PatchProblem.Over(given)
            : stored ?? throw Flag.Missing(region, "\"disc(1)\"");

    public ISettings ReadSettings(ParseResult line, ISettings? stored, Terminal terminal) => line.Has(run.Start)
        ? throw new InvalidInputException(run.Start.Name,
            $"{run.Start.Name} takes a curve, and a patch has a surface; give a result to {run.From.Name}.")
        : line.Has(run.NoSymmetry) ? (stored as PatchSettings ?? PatchSettings.Default).WithSymmetry(false)
        : stored ?? PatchSettings.Default;
}
