using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli sweep</c>.</summary>
internal sealed class SweepCommand : ToolCommand
{
    private readonly Option<string> over = Flag.Valued("--over", "name",
        "What varies: size (default), flux, volume or epsilon. The size is the half-length, or a factor on the region. "
        + "epsilon minimises the paper's objective with the robin wall, by lbfgs unless you choose gradient.");
    private readonly Option<string> from = Flag.Valued("--from", "A", "Its first value.");
    private readonly Option<string> to = Flag.Valued("--to", "B", "Its last value.");
    private readonly Option<string> count = Flag.Valued("--count", "N", "The number of cases, from 1 to 100000.");
    private readonly Option<bool> logarithmic = Flag.Switch("--log", "Space the cases by a constant ratio.");
    private readonly Option<string> folder = Flag.Valued("--out", "folder", "Save the table and its figures here.");
    private readonly Option<bool> quiet = Flag.Quiet();
    private readonly ProblemChoice problems;

    public SweepCommand(ProblemChoice problems)
        : base(
            "sweep",
            "Solve for many sizes, fluxes, volumes or penalties on all cores, and print one CSV row for each.",
            "bernoulli sweep --from 0.01 --to 5 --count 200 --log --out sweep",
            "bernoulli sweep --from 0.5 --to 2 --count 4 --dimension 3 --volume 4",
            "bernoulli sweep -a 0.129 --over epsilon --from 0.1 --to 0.001 --count 3 --log",
            "bernoulli sweep --exterior \"ellipse(2,1)\" --over flux --from 0.1 --to 10 --count 20 --log",
            "bernoulli sweep --patch \"disc(1)\" --over volume --from 1 --to 5 --count 5")
    {
        this.problems = problems;
        AddFlags([over, from, to, count, logarithmic, folder, quiet, .. problems.PosingFlags, problems.Run.Tolerance,
            problems.Run.MaxIterations, .. problems.SolvingFlags]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        double first = line.Number(from) ?? throw Flag.Missing(from, "0.01");
        double last = line.Number(to) ?? throw Flag.Missing(to, "5");
        int total = line.Whole(count) ?? throw Flag.Missing(count, "200");
        IReadOnlyList<double> values =
            line.Has(logarithmic) ? Sweep.Logarithmic(first, last, total) : Sweep.Linear(first, last, total);
        SweepAxis axis = line.Choice<SweepAxis>(over) ?? SweepAxis.Size;
        if (axis is SweepAxis.Flux or SweepAxis.Volume && Array.Find(problems.Condition.All, line.Has) is { } given)
        {
            throw new InvalidInputException(given.Name,
                $"{given.Name} has no effect in a sweep over the {Words.Of(axis)}; leave it out, or use --over size.");
        }

        IProblemTool tool = problems.Pick(line, null);
        var (problem, settings) = problems.Read(tool, line, axis == SweepAxis.Size ? tool.OfAnySize(line) : null,
            axis == SweepAxis.Epsilon ? tool.OfAnyEpsilon(line, terminal) : null, terminal);
        SweepPlan plan = tool.Format.PlanSweep(axis, problem, settings);
        ResultFolder? destination = line.Folder(folder, ResultFolder.FilesOfSweep);
        using var interruption = new Interruption(terminal, endsWithReader: true);
        var table = new SweepTable(terminal, total);
        using (var progress = new ProgressDisplay(terminal, line.Has(quiet)))
        {
            IEnumerable<SweepEntry> cases = table.Print(plan.Header, plan.Run(values, interruption.Token), progress);
            if (destination is null)
            {
                _ = cases.TakeWhile(_ => terminal.Output.Failure is null).Count();
            }
            else
            {
                destination.Save(plan.Header, cases);
            }
        }

        int code = table.Finish(
            isSilent: destination is null && (interruption.IsUnread || terminal.Output.Failure is not null));
        terminal.NoteSaved(destination, [], line.Has(quiet));
        return code;
    }
}
