using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli solve</c>.</summary>
internal sealed class SolveCommand : ToolCommand
{
    private readonly ProblemFlags problemFlags = new();
    private readonly SettingsFlags settingsFlags = new();
    private readonly Option<string> start = Flag.Valued("--start", "file", "Start from the boundary in this point file.");
    private readonly Option<string> controlPoints = Flag.Valued("--control-points", "file", "Start from the Bezier polygon in this point file.");
    private readonly Option<string> from = Flag.Valued("--from", "file", "Go on from this result.json. Other flags override it.");
    private readonly Option<string> folder = Flag.Valued("--out", "folder", "Save the result, tables, fields, figures and a report here.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public SolveCommand()
        : base(
            "solve",
            "Find the free boundary.",
            "bernoulli solve -a 0.129",
            "bernoulli solve -a 0.5 --flux \"1 + 0.5*x2\" --tolerance 1e-10 --json",
            "bernoulli solve --preset paper --out paper",
            "bernoulli solve --from paper/result.json --method newton") =>
        AddFlags([.. problemFlags.All, .. settingsFlags.All, start, controlPoints, from, folder, json, quiet]);

    public override int Run(ParseResult line, Terminal terminal)
    {
        line.RequireAtMostOne(from, start, controlPoints);
        line.RequireAtMostOne(from, problemFlags.Preset);
        Outcome? earlier = line.Path(from) is { } stored ? ResultFile.Load(stored, problemFlags.ReadFlux(line)) : null;
        Problem problem = problemFlags.Read(line, earlier?.Problem);
        Settings settings = settingsFlags.Read(line, earlier?.Settings.WithDefaultMaxIterations() ?? FreshSettings(line), terminal);
        ResultFolder? destination = line.Path(folder) is { } path ? ResultFolder.Prepare(path) : null;

        if (earlier is not null && Feasibility.FindFault(problem, earlier.Shape) is not null)
        {
            terminal.Note("The stored shape does not cover the new K, so the solve starts afresh.");
            settings = settings.Start is null ? settings : settings.WithStart(Refitted(earlier, problem));
            earlier = null;
        }

        using var interruption = new Interruption(terminal);
        Outcome outcome;
        using (var progress = new ProgressDisplay(terminal, line.Has(quiet)))
        {
            outcome = earlier is null
                ? BernoulliSolver.Solve(problem, settings, progress, interruption.Token)
                : BernoulliSolver.Resume(earlier, problem, settings, progress, interruption.Token);
        }

        // A full disk must not cost the printed result, nor a closed pipe the saved one.
        try
        {
            Print(outcome, line.Has(json), terminal);
        }
        finally
        {
            terminal.NoteSaved(destination, destination?.Save(outcome), line.Has(quiet));
        }

        return outcome.IsConverged ? ExitCode.Done : ExitCode.Failed;
    }

    /// <summary>The stored shape, moved and scaled with K, to stand in for a user's start that does not fit the new K.</summary>
    private static Shape Refitted(Outcome earlier, Problem problem) =>
        earlier.Shape.Translate(-earlier.Problem.Centre).Scale(problem.HalfLength / earlier.Problem.HalfLength).Translate(problem.Centre);

    private static void Print(Outcome outcome, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.PrintJson(stream => ResultFile.Write(outcome, stream));
        }
        else
        {
            terminal.PrintTable(Synopsis.Of(outcome));
        }

        if (!outcome.IsConverged)
        {
            terminal.Note(outcome.Message);
        }
    }

    private Settings FreshSettings(ParseResult line)
    {
        Settings basis = problemFlags.IsPaper(line) ? Settings.Paper : Settings.Default;
        if (line.Path(controlPoints) is { } polygon)
        {
            return basis.WithStart(ControlPolygon.Create(PointFile.Load(polygon)));
        }

        // Only the curve is wanted, so any flux may stand in for a stored function.
        return line.Path(start) is { } boundary ? basis.WithStart(BoundaryFile.Load(boundary, Flux.Constant(1)).Shape) : basis;
    }
}
