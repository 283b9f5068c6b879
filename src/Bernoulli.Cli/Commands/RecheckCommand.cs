using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli recheck</c>.</summary>
internal sealed class RecheckCommand : ToolCommand
{
    private readonly Argument<string> file = new("file") { Description = "A proof.json; - for standard input." };
    private readonly Option<string> folder =
        Flag.Valued("--out", "folder", "Save a confirmed proof here, with its LaTeX and its figure made anew.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public RecheckCommand()
        : base(
            "recheck",
            "Derive the enclosures of a proof anew, with no solve, and exit with 1 unless the stated ones follow.",
            "bernoulli recheck theorem/proof.json")
    {
        Add(file);
        AddFlags([folder, json, quiet]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        ResultFolder? destination = line.Folder(folder, ResultFolder.ProofFiles);
        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        Proof proof = ProofFile.Recheck(terminal.Open(line.GetRequiredValue(file)), terminal.Cancellation);
        int code = ProofOutput.Print(proof, line.Has(json), terminal);
        if (proof.IsProved && !line.Has(quiet))
        {
            terminal.Note("The file's enclosures follow. Its wording is not checked; this statement is derived anew.");
        }

        if (proof.IsProved)
        {
            destination?.SaveProof(proof);
            terminal.NoteSaved(destination, [], line.Has(quiet));
        }

        return code;
    }
}
