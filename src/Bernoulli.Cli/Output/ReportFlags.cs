using System.CommandLine;
using System.CommandLine.Parsing;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>The flags that say where the result of a solve goes.</summary>
internal sealed class ReportFlags
{
    private readonly Option<string> folder =
        Flag.Valued("--out", "folder", "Save the result, tables, fields, figures and a report here.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public Option[] All => [folder, json, quiet];

    /// <summary>Solves, prints and saves, and gives the exit code.</summary>
    public int Deliver(ParseResult line, Terminal terminal, ProblemFormat format,
        Func<ProgressDisplay, CancellationToken, Report> solve)
    {
        ResultFolder? destination = line.Folder(folder, ResultFolder.FilesOfSolve(format.OwnFiles));
        using var interruption = new Interruption(terminal, endsWithReader: destination is null);
        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        Report report = solve(progress, interruption.Token);
        report.Command = CommandOf(line);
        if (!interruption.IsUnread)
        {
            Print(report, line.Has(json), terminal);
        }

        progress.Describe("saving");
        terminal.NoteSaved(destination, destination?.Save(report), line.Has(quiet));
        return report.Outcome.IsConverged ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>The command line as given, without --out, --json and --quiet. The content of its files is not
    /// recorded.</summary>
    private string CommandOf(ParseResult line) => string.Join(' ',
    [
        "bernoulli", line.CommandResult.Command.Name,
        .. line.CommandResult.Children.OfType<OptionResult>()
            .Where(flag => !flag.Implicit && !All.Contains(flag.Option))
            .SelectMany(flag => flag.Tokens.Select(value => $"{flag.Option.Name} {ShellText.quoted(value.Value)}")
                .DefaultIfEmpty(flag.Option.Name)),
    ]);

    private static void Print(Report report, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.PrintJson(report.WriteJson);
        }
        else
        {
            terminal.PrintTable(report.Synopsis);
        }

        if (terminal.Output.Failure is not null)
        {
            terminal.NoteTable(report.Synopsis);
        }

        if (report.IsRemarkable)
        {
            terminal.Note(report.Outcome.Message);
        }
    }
}
