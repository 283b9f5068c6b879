using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Solves and checks the exterior or the interior problem.</summary>
internal sealed class RingTool(
    ConditionFlags condition, RunFlags run, RegionFlags regions, BoundaryValueFlag value, bool isInterior) : ICurveTool
{
    private readonly Option<string[]> region = new(isInterior ? "--interior" : "--exterior")
    {
        HelpName = "region",
        Description =
            (isInterior ? "The container that holds the free boundary" : "Find the free boundary around this region")
            + $": {RegionFlags.Spellings}. Repeat it for more pieces.",
    };
    private readonly Option<string> branch = Flag.Valued("--branch", "name",
        "In a container: elliptic (default), a stable solution; hyperbolic, an unstable one; or largest, "
        + "whose hole contains all others.");

    /// <summary>The values of --branch. The fold is not one to ask for.</summary>
    private enum Side
    {
        Elliptic = RingBranch.Elliptic,
        Hyperbolic = RingBranch.Hyperbolic,
        Largest = RingBranch.Largest,
    }

    public ProblemFormat Format => RingCodec.Instance;

    public string Kind => isInterior ? "interior" : "exterior";

    public IEnumerable<Option> PosingFlags => [region, regions.Join, value.Option];

    public IEnumerable<Option> SolvingFlags => isInterior ? [branch] : [];

    public ISolved ReadResult(ParseResult line, StoredResult stored, Flux? flux) =>
        new RingCodec(value.Read(line)).Read(stored, flux);

    public IProblem ReadProblem(ParseResult line, IProblem? stored, Terminal terminal)
    {
        RingProblem problem = stored is RingProblem ring
            ? regions.Read(line, region, terminal) is { } other ? ring.WithRegion(other) : ring
            : isInterior ? RingProblem.Interior(ReadRegion(line, terminal))
            : RingProblem.Exterior(ReadRegion(line, terminal));
        return value.Read(line) is { } given ? problem.WithBoundaryValue(given) : problem;
    }

    public ISettings ReadSettings(ParseResult line, ISettings? stored, Terminal terminal)
    {
        RingSettings settings = stored as RingSettings ?? RingSettings.Default;
        settings = settings.WithBranch(AskedBranch(line) ?? settings.Branch);
        return line.Path(run.Start) is not { } start ? settings : settings.WithStart(
            RegionFlags.IsFile(start) ? ShapeIn(CurveFile.Load(terminal.Open(start))) : RegionFormula.Parse(start));
    }

    public string? Caveat(ParseResult line, ISolved outcome) => (AskedBranch(line), outcome) switch
    {
        (RingBranch.Largest, _) => outcome.Problem.Condition.IsGivenVolume
            ? "The area decides the branch, so this solution need not be the largest for its flux."
            : null,
        ({ } wanted, RingOutcome { IsConverged: true, Branch: { } measured }) when measured != wanted =>
            $"The {Words.Of(wanted)} branch was asked for, "
                + $"but this solution is {(measured == RingBranch.Fold ? "at the fold" : Words.Of(measured))}.",
        _ => null,
    };

    public Judgement Check(ParseResult line, CurveFile curve, double tolerance, Terminal terminal)
    {
        RingProblem? stored =
            curve.Result is { } result ? new RingCodec(value.Read(line)).ReadProblem(result, condition.ReadFlux(line)) : null;
        var problem = (RingProblem)condition.Apply(line, ReadProblem(line, stored, terminal));
        var check = RingCheck.Of(problem, ShapeIn(curve), tolerance, terminal.Cancellation);
        return new(check, problem, Format.VersionFor(problem), json => RingCodec.Instance.WriteProblem(json, problem));
    }

    private Region ReadRegion(ParseResult line, Terminal terminal) =>
        regions.Read(line, region, terminal) ?? throw Flag.Missing(region, "\"disc(1)\"");

    private RingBranch? AskedBranch(ParseResult line) => isInterior ? (RingBranch?)line.Choice<Side>(branch) : null;

    private Region ShapeIn(CurveFile file) =>
        file.Result?.Read([Kind], RingCodec.BoundaryOf) ?? RegionFile.Parse(file.Content, file.Name, Joining.Corners);
}
