using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>
/// The one envelope of result.json, as the schemas in docs describe it. A problem adds the members that are its own.
/// What follows from the stored iterates, such as the sampled boundary, is written and not read.
/// </summary>
internal abstract class ProblemCodec<TProblem, TSettings, TIterate, TOutcome>(
    ISolver solver, int version, params string[] kinds) : ProblemFormat(solver, version, kinds)
    where TProblem : IProblem
    where TSettings : ISettings
    where TIterate : IIterate
    where TOutcome : ISolved
{
    public override void Write(IOutcome outcome, Stream stream, string? command = null)
    {
        var solved = (TOutcome)Require.notNull("outcome", outcome);
        JsonOutput.Document(Require.notNull("stream", stream), VersionFor(solved.Problem, solved.Settings), json =>
        {
            json.WriteString("command", command);
            WriteFindings(json, solved);
            WriteProblem(json, (TProblem)solved.Problem);
            json.WriteStartObject("settings");
            json.Number("tolerance", solved.Settings.Tolerance);
            json.Number("maxIterations", solved.Settings.GivenLimit);
            WriteOwn(json, (TSettings)solved.Settings, (TProblem)solved.Problem);
            json.WriteEndObject();
            WriteOwn(json, solved);
            json.WriteStartArray("iterations");
            foreach (TIterate iterate in solved.Iterations.Cast<TIterate>())
            {
                json.WriteStartObject();
                json.Members(("objective", iterate.Objective), ("step", iterate.Step), ("flux", iterate.Flux),
                    ("errorEstimate", iterate.ErrorEstimate), ("unknowns", iterate.Unknowns));
                WriteOwn(json, iterate);
                json.WriteEndObject();
                json.Flush();
            }

            json.WriteEndArray();
        });
    }

    public static void WriteFindings(Utf8JsonWriter json, TOutcome outcome)
    {
        ConclusionJson.Write(json, outcome);
        json.Summary(outcome.MeasuresWithin(0));
        IIterate best = outcome.Iterations[^1];
        json.Members(("flux", best.Flux), ("errorEstimate", outcome.ErrorEstimate), ("objective", best.Objective));
    }

    public void WriteProblem(Utf8JsonWriter json, TProblem problem)
    {
        json.WriteStartObject("problem");
        json.WriteString("kind", problem.Kind);
        ConditionJson.Write(json, problem.Condition);
        WriteOwn(json, problem);
        json.WriteEndObject();
    }

    /// <summary>Reading goes through the same guards as fresh input.</summary>
    public TProblem ReadProblem(StoredResult stored, Flux? flux) => stored.Read(Kinds, root => (TProblem)
        ReadProblem(root["problem"]).WithCondition(ConditionJson.Read(root["problem"], flux, stored.Name)));

    public override ISolved Read(StoredResult stored, Flux? flux) => stored.Read(Kinds, root =>
    {
        TProblem problem = ReadProblem(stored, flux);
        JsonField given = root["settings"].OrNull
            ?? throw InputFile.Refusal($"{stored.Name} holds the closed form, not a solve; give a solve's result.");
        var settings = (TSettings)ReadSettings(given).WithStopping(
            given["tolerance"].Number, given["maxIterations"].OrNull?.Whole);
        int index = 0;
        TIterate[] iterates =
            root["iterations"].Items(1, StoredResult.MostIterates, each => ReadIterate(each, index++, problem));
        return FindFault(problem, iterates[^1]) is { } fault
            ? throw new InvalidDataException($"Its last shape is not feasible. {fault}")
            : Assemble(root, problem, settings, ConclusionJson.Read(root), iterates);
    });

    protected abstract void WriteOwn(Utf8JsonWriter json, TProblem problem);

    protected virtual void WriteOwn(Utf8JsonWriter json, TSettings settings, TProblem problem) { }

    protected abstract void WriteOwn(Utf8JsonWriter json, TIterate iterate);

    protected virtual void WriteOwn(Utf8JsonWriter json, TOutcome outcome) { }

    /// <summary>The problem, with any condition.</summary>
    protected abstract TProblem ReadProblem(JsonField stored);

    /// <summary>The settings, with any rules for stopping.</summary>
    protected abstract TSettings ReadSettings(JsonField stored);

    protected abstract TIterate ReadIterate(JsonField stored, int index, TProblem problem);

    /// <summary>Why the shape of an iterate is not feasible, or null.</summary>
    protected abstract string? FindFault(TProblem problem, TIterate best);

    /// <summary>The outcome. Its stored summary is kept to the bit, but must be that of the last shape.</summary>
    protected abstract TOutcome Assemble(
        JsonField root, TProblem problem, TSettings settings, Conclusion conclusion, TIterate[] iterates);
}
