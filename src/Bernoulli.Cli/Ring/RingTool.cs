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

    public IEnumerable<Option> PosingFlags => [region, .. regions.All, value.Option];

    public IEnumerable<Option> SolvingFlags => isInterior ? [branch] : [];

    public ISolved ReadResult(ParseResult line, StoredResult stored, Flux? flux) =>
        new RingCodec(value.Read(line)).Read(stored, flux);

    public IProblem ReadProblem(ParseResult line, IProblem? stored, Terminal terminal) =>
        Pose(line, stored, regions.Read(line, region, terminal));

    public ISettings ReadSettings(ParseResult line, ISettings? stored, Terminal terminal)
    {
        RingSettings settings = stored as RingSettings ?? RingSettings.Default;
        settings = settings.WithBranch(AskedBranch(line) ?? settings.Branch);
        return line.Path(run.Start) is not { } start ? settings : settings.WithStart(
            RegionFlags.IsFile(start)
                ? ShapeIn(line, CurveFile.Load(terminal.Open(start)), terminal) : RegionFormula.Parse(start));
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
        RingProblem problem = PoseBeside(line, curve.Result, terminal);
        var check = RingCheck.Of(problem, ShapeIn(line, curve, terminal), tolerance, terminal.Cancellation);
        return new(check, problem, Format.VersionFor(problem), json => RingCodec.Instance.WriteProblem(json, problem));
    }

    public Approximation ReadCurve(ParseResult line, CurveFile curve, Terminal terminal) =>
        Approximation.Of(ShapeIn(line, curve, terminal));

    public ConvergenceStudy Study(IProblem problem, Approximation[] approximations, CancellationToken cancellation) =>
        ConvergenceStudy.Of((RingProblem)problem, approximations, cancellation);

    IProblem ICurveTool.PoseBeside(ParseResult line, StoredResult? result, Terminal terminal) =>
        PoseBeside(line, result, terminal);

    private RingProblem PoseBeside(ParseResult line, StoredResult? result, Terminal terminal)
    {
        RingProblem? stored =
            result is null ? null : new RingCodec(value.Read(line)).ReadProblem(result, condition.ReadFlux(line));
        return (RingProblem)condition.Apply(line,
            Pose(line, stored, regions.Read(line, region, terminal, hasCurve: true)));
    }

    private RingProblem Pose(ParseResult line, IProblem? stored, Region? given)
    {
        RingProblem problem = stored is RingProblem ring ? given is null ? ring : ring.WithRegion(given)
            : given is null ? throw Flag.Missing(region, "\"disc(1)\"")
            : isInterior ? RingProblem.Interior(given) : RingProblem.Exterior(given);
        return value.Read(line) is { } onBoundary ? problem.WithBoundaryValue(onBoundary) : problem;
    }

    private RingBranch? AskedBranch(ParseResult line) => isInterior ? (RingBranch?)line.Choice<Side>(branch) : null;

    private Region ShapeIn(ParseResult line, CurveFile file, Terminal terminal)
    {
        regions.RefuseForResult(line, file, region);
        return file.Result?.Read([Kind], RingCodec.BoundaryOf) ?? regions.ReadCurves(line, file, region, terminal);
    }
}
