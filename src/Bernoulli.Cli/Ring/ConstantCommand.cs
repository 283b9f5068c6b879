using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli constant</c>.</summary>
internal sealed class ConstantCommand : ToolCommand
{
    private readonly RingTool interior;
    private readonly ReportFlags output = new();
    private readonly Option<string> tolerance = Flag.Valued(
        "--tolerance", "T", "The error to reach, relative to the constant, from 1e-12 to 0.1. Default: 1e-8.");

    public ConstantCommand(RingTool interior)
        : base(
            "constant",
            "Find the Bernoulli constant of a container, the least flux with a solution, and the solution there.",
            "bernoulli constant --interior \"POLYGON((0 0,1 0,1 1,0 1))\" --tolerance 1e-10",
            "bernoulli constant --interior \"ellipse(2,1)\" --json --out fold")
    {
        this.interior = interior;
        AddFlags([.. interior.PosingFlags, tolerance, .. output.All]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        var problem = (RingProblem)interior.ReadProblem(line, null, terminal);
        var settings = RingSettings.Default.WithTolerance(line.Number(tolerance) ?? RingSettings.Default.Tolerance);
        return output.Deliver(line, terminal, interior.Format, (progress, cancellation) =>
            new RingReport(RingSolver.ConstantOf(problem, settings, progress, cancellation)));
    }
}
