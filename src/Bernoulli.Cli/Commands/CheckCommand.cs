using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli check</c>.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> file = new("file")
    {
        Description = "A point file, or a result.json, which brings its own problem; - for standard input.",
    };
    private readonly ProblemChoice problems;
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();
    private readonly Option<string> tolerance = Flag.Valued(
        "--tolerance", "T",
        "The error to allow, relative to the length of the curve, from 1e-12 to 0.1. Default: 1e-6.");

    public CheckCommand(ProblemChoice problems)
        : base(
            "check",
            "Judge a boundary from any source, and exit with 1 if it is past the tolerance.",
            "bernoulli check boundary.csv -a 0.129 --tolerance 1e-4",
            "bernoulli check curve.csv --exterior \"disc(1)\" --flux 2",
            "bernoulli check run/result.json --json")
    {
        this.problems = problems;
        Add(file);
        ProblemChoice curves = problems with { Problems = [.. problems.Problems.OfType<ICurveTool>()] };
        AddFlags([.. curves.PosingFlags, tolerance, json, quiet, .. problems.Run.CurveTable.All]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        double allowed = line.Number(tolerance) ?? CurveCheck.DefaultTolerance;
        CurveFile curve = CurveFile.Load(terminal.Open(line.GetRequiredValue(file)));
        ICurveTool problem = problems.Pick(line, curve.Result) as ICurveTool ?? throw InputFile.Refusal(
            $"{curve.Name} holds a surface, and check judges curves; to measure it again, give it to solve --from.");
        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        Judgement check = problem.Check(line, curve, allowed, terminal);
        if (line.Has(json))
        {
            terminal.PrintJson(stream => JsonOutput.Document(stream, check.FormatVersion, check.Write));
        }
        else
        {
            terminal.PrintTable(check.Rows);
        }

        return check.Check.Passed ? ExitCode.Done : ExitCode.Failed;
    }
}
