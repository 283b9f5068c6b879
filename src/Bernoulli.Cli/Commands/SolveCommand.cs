using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli solve</c>.</summary>
internal sealed class SolveCommand : ToolCommand
{
    private readonly ProblemChoice problems;
    private readonly ReportFlags output = new();

    public SolveCommand(ProblemChoice problems)
        : base(
            "solve",
            "Find the free boundary.",
            "bernoulli solve --exterior \"POLYGON((0 0,2 0,2 1,1 1,1 2,0 2,0 0))\" --flux 2 --out ring",
            "bernoulli solve --exterior \"disc(0.5,-1,0)\" --exterior \"disc(0.5,1,0)\" --volume 5",
            "bernoulli solve --interior \"ellipse(1.5,1)\" --flux 3 --branch hyperbolic",
            "bernoulli solve --patch \"ellipse(0.6,0.3)\" --tolerance 1e-6 --out patch",
            "bernoulli solve -a 0.129",
            "bernoulli solve -a 0.5 --flux \"1 + 0.5*x2\" --tolerance 1e-10 --json",
            "bernoulli solve --preset paper --out paper",
            "bernoulli solve --from paper/result.json --method newton")
    {
        this.problems = problems;
        RunFlags run = problems.Run;
        AddFlags([.. problems.PosingFlags, run.Tolerance, run.MaxIterations, run.Start, run.From, .. output.All]);
        AddFlags([.. problems.SolvingFlags, .. run.CurveTable.All]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        line.RequireAtMostOne(problems.Run.From, problems.Run.Start);
        StoredResult? stored = line.Path(problems.Run.From) is { } file ? StoredResult.Load(terminal.Open(file)) : null;
        IProblemTool tool = problems.Pick(line, stored);
        ISolved? earlier = stored is null ? null : tool.ReadResult(line, stored, problems.Condition.ReadFlux(line));
        var (problem, settings) = problems.Read(tool, line, earlier?.Problem, earlier?.Settings, terminal);
        return output.Deliver(line, terminal, tool.Format, (progress, cancellation) =>
        {
            Report report = tool.Format.Solve(problem, settings, earlier, progress.Report, cancellation);
            if (tool.Caveat(line, report.Outcome) is { } caveat)
            {
                terminal.Note(caveat);
            }

            return report;
        });
    }
}
