using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli branch</c>.</summary>
internal sealed class BranchCommand : ToolCommand
{
    private readonly RingTool interior;
    private readonly Option<string> largestFlux = Flag.Valued(
        "--up-to", "Q", "Follow both ends just past this flux. Default: about three times the Bernoulli constant.");
    private readonly Option<string> tolerance = Flag.Valued("--tolerance", "T",
        "The error to reach, relative to the length of each curve, from 1e-12 to 0.1. Default: 1e-8.");
    private readonly Option<string> folder =
        Flag.Valued("--out", "folder", "Save the table, the bifurcation diagram and the nested curves here.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public BranchCommand(RingTool interior)
        : base(
            "branch",
            "Follow the solutions in a container through the fold, and print one CSV row for each.",
            "bernoulli branch --interior \"ellipse(1.5,1)\" --out branch",
            "bernoulli branch --interior \"POLYGON((0 0,1 0,0 1))\" --up-to 20 --json")
    {
        this.interior = interior;
        AddFlags([.. interior.PosingFlags, largestFlux, tolerance, folder, json, quiet]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        var problem = (RingProblem)interior.ReadProblem(line, null, terminal);
        var settings = RingSettings.Default.WithTolerance(line.Number(tolerance) ?? RingSettings.Default.Tolerance);
        using var interruption = new Interruption(terminal, endsWithReader: true);
        using var progress = new ProgressDisplay(terminal, line.Has(quiet), hasLines: line.Has(json));
        IEnumerable<RingOutcome> branch =
            RingSolver.BranchOf(problem, settings, line.Number(largestFlux), interruption.Token);
        ResultFolder? destination = line.Folder(folder, ResultFolder.BranchFiles);

        List<RingOutcome> solutions = [];
        bool isCut;
        try
        {
            Follow(branch, solutions, line, terminal, progress);
            isCut = interruption.Token.IsCancellationRequested;
            if (line.Has(json))
            {
                terminal.PrintJson(stream => JsonOutput.Document(
                    stream, interior.Format.VersionFor(problem),
                    writer => BranchTable.Write(writer, problem, solutions)));
            }
        }
        finally
        {
            destination = solutions.Count > 0 ? destination : null;
            destination?.SaveBranch(solutions);
            terminal.NoteSaved(destination, [], line.Has(quiet));
        }

        if (isCut)
        {
            if (destination is not null || !interruption.IsUnread)
            {
                terminal.Note("The run was cancelled before the end of the branch.");
            }

            return ExitCode.Failed;
        }

        RingOutcome[] missed = [.. solutions.Where(solution => !solution.IsConverged)];
        if (missed.Length > 0)
        {
            terminal.Note($"{Numbers.Whole(missed.Length)} of {Numbers.Whole(solutions.Count)} rows have not "
                + $"converged. The last: {missed[^1].Message}");
        }

        foreach (RingOutcome fold in solutions.Where(solution => solution.IsConverged && solution.Remarks.Count > 0))
        {
            terminal.Note($"At the flux {Numbers.Trusted(fold.Measures.Flux)}: {fold.Message}");
        }

        return missed.Length == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private void Follow(IEnumerable<RingOutcome> branch, List<RingOutcome> solutions, ParseResult line,
        Terminal terminal, ProgressDisplay progress)
    {
        foreach (RingOutcome solution in branch)
        {
            solutions.Add(solution);
            progress.Show(
                $"solution {Numbers.Whole(solutions.Count)}: flux {Numbers.Rough(solution.Flux.GetValueOrDefault())}",
                share: null, isMilestone: false);
            if (!line.Has(json))
            {
                string header = solutions.Count == 1 ? BranchTable.Header + terminal.Output.NewLine : "";
                terminal.PrintLine(header + BranchTable.Row(solution));
            }
        }
    }
}
