using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>The flags that say how to solve, each with the methods that heed it.</summary>
internal sealed class SettingsFlags
{
    private readonly List<Entry> entries = [];

    public SettingsFlags(RunFlags run)
    {
        Choice<Method>(Use.Always, (s, v) => s.WithMethod(v),
            "--method", "newton (default), gradient (the paper's) or lbfgs.");
        entries.Add(new(Use.Accuracy, run.Tolerance, (s, _) => s));
        entries.Add(new(Use.Newton, run.NoSymmetry, (s, _) => s.WithSymmetry(false)));
        Choice<Objective>(Use.Descent, (s, v) => s.WithObjective(v),
            "--objective", "gradient, lbfgs: penalized (default), neumann, dirichlet, gap or kohn-vogelius.");
        Choice<Wall>(Use.Penalty, (s, v) => s.WithWall(v),
            "--wall", "The penalized objective's condition on L: dirichlet (default) or robin.");
        Number(Use.Penalty, (s, v) => s.WithEpsilon(v),
            "--epsilon", "eps", "The penalty's epsilon, from 1e-8 to 1. Default: 0.1.");
        Epsilon = entries[^1].Flag;
        Number(Use.Penalty, (s, v) => s.WithPenaltyExponent(v),
            "--penalty-exponent", "q", "The penalty's q, from 0.5 to 16. Default: 4.", "-q");
        Choice<InnerProduct>(Use.Descent, (s, v) => s.WithInnerProduct(v),
            "--inner-product", "gradient, lbfgs: curve (default) or euclidean.");
        Whole((s, v) => s.WithDegree(v), "--degree", "m", "the Bezier degree, from 4 to 200. Default: 40.");
        Whole((s, v) => s.WithSamples(v),
            "--samples", "n", "points checked for crossings, from 50 to 10000. Default: 400.");
        Whole((s, v) => s.WithOrder(v), "--order", "p", "the element order, from 1 to 12. Default: 5.");
        Whole((s, v) => s.WithResolution(v),
            "--resolution", "n", "elements along the curve, from 4 to 400. Default: by order.");
        Number(Use.Descent, (s, v) => s.WithFirstStep(v),
            "--first-step", "mu", "gradient, lbfgs: the step tried first. Default: scaled with the problem.", "--mu");
        Number(Use.Descent, (s, v) => s.WithStepShrink(v), "--step-shrink", "eta",
            "gradient, lbfgs: shortens a failed step, from 0.01 to 0.95. Default: 0.5.", "--eta");
        Number(Use.Descent, (s, v) => s.WithSufficientDecrease(v),
            "--sufficient-decrease", "lambda", "gradient, lbfgs: from 1e-12 to 0.9. Default: 1e-4.", "--lambda");
        Number(Use.Descent, (s, v) => s.WithStopRatio(v), "--stop-ratio", "tau",
            "gradient, lbfgs: stop at this share of the first step, from 1e-14 to 0.5. Default: 5e-4.", "--tau");
    }

    private enum Use
    {
        Always,
        Accuracy,
        Newton,
        Descent,
        Penalty,
    }

    public Option Epsilon { get; }

    public IEnumerable<Option> All => entries.Select(entry => entry.Flag);

    /// <summary>Lays the flags over the settings. None is dropped in silence.</summary>
    public Settings Read(ParseResult line, Settings basis, Terminal terminal)
    {
        List<Entry> given = entries.FindAll(entry => line.Has(entry.Flag));
        Settings settings = given.Aggregate(basis, (current, entry) => entry.Apply(current, line));
        string method = Words.Of(settings.Method);
        foreach (Entry entry in given)
        {
            if (MethodsThatHeed(entry.Use, settings.Method) is { } others)
            {
                throw new InvalidInputException(entry.Flag.Name,
                    $"{entry.Flag.Name} has no effect on the {method} method; leave it out or use --method {others}.");
            }
        }

        foreach (Entry entry in given)
        {
            if (entry.Use == Use.Accuracy && settings.Method != Method.Newton)
            {
                terminal.Note($"{entry.Flag.Name} has no effect on the {method} method, which stops by --stop-ratio.");
            }
            else if (entry.Use == Use.Penalty && settings.Objective != Objective.Penalized)
            {
                terminal.Note($"{entry.Flag.Name} has no effect on the {Words.Of(settings.Objective)} objective, "
                    + "which has no penalty.");
            }
        }

        return settings;
    }

    /// <summary>The methods to use instead, or null when the chosen one heeds the flag.</summary>
    private static string? MethodsThatHeed(Use use, Method method) => (use, method) switch
    {
        (Use.Newton, not Method.Newton) => "newton",
        (Use.Descent or Use.Penalty, Method.Newton) => "gradient or lbfgs",
        _ => null,
    };

    private void Number(Use use, Func<Settings, double, Settings> set,
        string name, string placeholder, string help, params string[] aliases) =>
        Add(use, Flag.Valued(name, placeholder, help, aliases), Flag.Number, set);

    private void Whole(Func<Settings, int, Settings> set, string name, string placeholder, string help) =>
        Add(Use.Descent, Flag.Valued(name, placeholder, $"gradient, lbfgs: {help}"), Flag.Whole, set);

    private void Choice<T>(Use use, Func<Settings, T, Settings> set, string name, string help) where T : struct, Enum =>
        Add(use, Flag.Valued(name, "name", help), Flag.Choice<T>, set);

    private void Add<T>(Use use, Option<string> flag, Func<ParseResult, Option<string>, T?> read,
        Func<Settings, T, Settings> set) where T : struct =>
        entries.Add(new(use, flag, (settings, line) => set(settings, read(line, flag).GetValueOrDefault())));

    private sealed record Entry(Use Use, Option Flag, Func<Settings, ParseResult, Settings> Apply);
}
