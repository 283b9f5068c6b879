using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Every problem, and the flags that they share.
/// The first is meant unless a flag or a result says otherwise.</summary>
internal sealed record ProblemChoice(ConditionFlags Condition, RunFlags Run, IProblemTool[] Problems)
{
    public IEnumerable<Option> PosingFlags =>
        [.. Problems.SelectMany(problem => problem.PosingFlags).Distinct(), .. Condition.All];

    public IEnumerable<Option> SolvingFlags => Problems.SelectMany(problem => problem.SolvingFlags).Distinct();

    /// <summary>The problem that a command line means. A flag of any other is refused.</summary>
    public IProblemTool Pick(ParseResult line, StoredResult? stored)
    {
        IProblemTool chosen = stored is null
            ? Array.FindLast(Problems, problem => line.Has(problem.PosingFlags.First()))
                ?? Array.Find(Problems, problem => problem.PosingFlags.Any(line.Has)) ?? Problems[0]
            : stored.Choose(Problems, problem => problem.Kind == stored.Kind);
        static Option[] FlagsOf(IProblemTool problem) => [.. problem.PosingFlags, .. problem.SolvingFlags];
        if (Problems.SelectMany(FlagsOf).Except(FlagsOf(chosen)).FirstOrDefault(line.Has) is { } stray)
        {
            IEnumerable<string> owners =
                Problems.Where(each => FlagsOf(each).Contains(stray)).Select(each => each.Kind);
            throw new InvalidInputException(stray.Name,
                $"{stray.Name} belongs to the {string.Join(" or the ", owners)} problem, "
                + $"and this is the {chosen.Kind} problem; leave it out.");
        }

        return chosen;
    }

    /// <summary>What all the flags make of a stored problem and its settings, or of none.</summary>
    public (IProblem, ISettings) Read(
        IProblemTool tool, ParseResult line, IProblem? problem, ISettings? stored, Terminal terminal)
    {
        problem = Condition.Apply(line, tool.ReadProblem(line, problem, terminal));
        ISettings settings = tool.ReadSettings(line, stored, terminal);
        double tolerance = line.Number(Run.Tolerance) ?? settings.Tolerance;
        return (problem, settings.WithStopping(tolerance, line.Whole(Run.MaxIterations)));
    }
}
