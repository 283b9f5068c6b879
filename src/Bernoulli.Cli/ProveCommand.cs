using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli prove</c>.</summary>
internal sealed class ProveCommand : ToolCommand
{
    private readonly ProblemChoice problems;
    private readonly Option[] choosing;
    private readonly Option<bool> constant =
        Flag.Switch("--constant", "Bound the Bernoulli constant of the container that --interior gives.");
    private readonly Option<string> tolerance = Flag.Valued("--tolerance", "T",
        "The largest width of an enclosure, relative to its value, from 1e-12 to 0.1. Default: 1e-7.");
    private readonly Option<string> folder =
        Flag.Valued("--out", "folder", "Save proof.json, the statement as LaTeX and a figure here.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public ProveCommand(ProblemChoice problems)
        : base(
            "prove",
            "Prove enclosures, and exit with 1 if that fails. It needs the plane, a constant flux, and "
                + "u = 1 on K or u = 0 on a container.",
            "bernoulli prove --exterior \"POLYGON((0 0,2 0,2 1,1 1,1 2,0 2))\" --flux 1.25 --out theorem",
            "bernoulli prove --constant --interior \"rectangle(2,2)\" --tolerance 1e-9",
            "bernoulli prove --interior \"ellipse(1.5,1)\" --flux 3 --json",
            "bernoulli prove -a 0.129")
    {
        this.problems = problems with { Problems = [.. problems.Problems.Where(tool => tool is WallTool or RingTool)] };
        choosing = [problems.Run.Start, .. problems.Problems.OfType<RingTool>().SelectMany(tool => tool.SolvingFlags)];
        AddFlags([.. this.problems.PosingFlags, constant, tolerance, .. choosing, folder, json, quiet]);
        AddFlags(problems.Run.CurveTable.All);
    }

    public override IEnumerable<string> UnlistedFlags => ["--dimension", "--volume", "--boundary-value"];

    public override int Run(ParseResult line, Terminal terminal)
    {
        Func<ProgressDisplay, CancellationToken, Proof> prove = Read(line, terminal);
        ResultFolder? destination = line.Folder(folder, ResultFolder.ProofFiles);
        using var interruption = new Interruption(terminal, endsWithReader: destination is null);
        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        Proof proof = prove(progress, interruption.Token);
        int code = interruption.IsUnread ? ExitCode.Failed : ProofOutput.Print(proof, line.Has(json), terminal);

        // An earlier proof in the folder is worth more than the news that this one was cancelled.
        destination = proof is { IsProved: false, FailedCondition: ProofCondition.Completion } ? null : destination;
        destination?.SaveProof(proof);
        terminal.NoteSaved(destination, [], line.Has(quiet));
        if (destination is null && proof.IsProved && !line.Has(json) && !line.Has(quiet))
        {
            terminal.Note("Nothing was saved; add --out FOLDER to get proof.json.");
        }

        return code;
    }

    private Func<ProgressDisplay, CancellationToken, Proof> Read(ParseResult line, Terminal terminal)
    {
        var settings = ProofSettings.Default.WithTolerance(line.Number(tolerance) ?? ProofSettings.Default.Tolerance);
        IProblemTool tool = problems.Pick(line, null);
        if (line.Has(constant) && tool.Kind != "interior")
        {
            throw new InvalidInputException(
                constant.Name, $"{constant.Name} needs a container; give one, as in --interior \"disc(1)\".");
        }

        if (!problems.Problems.SelectMany(each => each.PosingFlags).Any(line.Has))
        {
            throw new InvalidInputException("arguments", "No problem is posed; give -a, --exterior or --interior.");
        }

        Array.ForEach([.. problems.Condition.All, .. choosing], flag => line.RequireAtMostOne(constant, flag));
        IProblem posed = problems.Condition.Apply(line, tool.ReadProblem(line, null, terminal));
        if (posed is not RingProblem ring)
        {
            return line.Has(problems.Run.Start)
                ? throw new InvalidInputException("--start", "A proof on the wall needs no --start; leave it out.")
                : (_, _) => Prover.Prove((Problem)posed, settings);
        }

        ProofFile.RequireProvable(ring);
        var solving = (RingSettings)tool.ReadSettings(line, null, terminal);
        return (progress, cancellation) =>
        {
            progress.Describe("proving");
            return line.Has(constant)
                ? Prover.ProveConstant(ring.Region, settings, cancellation)
                : Prover.Prove(RingSolver.Solve(ring, solving, null, cancellation), settings, cancellation);
        };
    }
}
