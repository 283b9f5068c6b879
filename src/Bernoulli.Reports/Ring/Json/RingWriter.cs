using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>Writes format 2, as docs/ring-result.schema.json describes it.</summary>
internal static class RingWriter
{
    /// <summary>The least points of each curve.</summary>
    public const int BoundaryPoints = 800;

    public static void Write(Utf8JsonWriter json, RingOutcome outcome)
    {
        WriteFindings(json, outcome);
        WriteProblem(json, outcome.Problem);
        WriteSettings(json, outcome.Settings, outcome.Problem.IsInterior);
        WriteBoundaries(json, outcome.Shape);
        json.WriteStartArray("iterations");
        foreach (RingIterate iterate in outcome.Iterations)
        {
            WriteIterate(json, iterate);
        }

        json.WriteEndArray();
    }

    public static void WriteFindings(Utf8JsonWriter json, RingOutcome outcome)
    {
        json.WriteString("status", Words.Of(outcome.Status));
        json.WriteString("message", outcome.Message);
        WriteBranch(json, outcome.Best);
        json.Members("summary", Named(outcome.Summary));
        json.Number("flux", outcome.Flux);
        json.Number("errorEstimate", outcome.ErrorEstimate);
        json.Number("objective", outcome.Objective);
        json.Number("identityResidual", outcome.IdentityResidual);
    }

    public static void WriteBoundaries(Utf8JsonWriter json, Region shape)
    {
        json.WriteStartArray("boundaries");
        foreach (IReadOnlyList<Point> curve in shape.Sample(BoundaryPoints))
        {
            json.Points(null, curve);
        }

        json.WriteEndArray();
    }

    public static void WriteProblem(Utf8JsonWriter json, RingProblem problem)
    {
        json.WriteStartObject("problem");
        json.WriteString("kind", problem.Kind);
        FluxJson.Write(json, problem.Flux, problem.Volume);
        RegionJson.Write(json, "region", problem.Region);
        json.WriteEndObject();
    }

    /// <summary>The measures, by their names in JSON and in a sweep.</summary>
    public static (string Name, double Value)[] Named(RingSummary summary) =>
    [
        ("length", summary.Length),
        ("enclosedArea", summary.EnclosedArea),
        ("area", summary.Area),
        ("energy", summary.Energy),
        ("minX1", summary.MinX1),
        ("maxX1", summary.MaxX1),
        ("minX2", summary.MinX2),
        ("maxX2", summary.MaxX2),
    ];

    // Only the interior problem has these.
    private static void WriteBranch(Utf8JsonWriter json, RingIterate iterate)
    {
        if (iterate.Branch is { } branch)
        {
            json.WriteString("branch", Words.Of(branch));
        }

        if (iterate.constant.IsSome)
        {
            json.Number("bernoulliConstant", iterate.constant.Value.Item1);
            json.Number("constantError", iterate.constant.Value.Item2);
        }
    }

    private static void WriteSettings(Utf8JsonWriter json, RingSettings settings, bool isInterior)
    {
        json.WriteStartObject("settings");
        if (isInterior)
        {
            json.WriteString("branch", Words.Of(settings.Branch));
        }

        json.Number("tolerance", settings.Tolerance);
        json.Number("maxIterations", settings.maxIterations.IsSome ? settings.MaxIterations : null);
        if (settings.Start is { } start)
        {
            RegionJson.Write(json, "start", start);
        }
        else
        {
            json.WriteNull("start");
        }

        json.WriteEndObject();
    }

    private static void WriteIterate(Utf8JsonWriter json, RingIterate iterate)
    {
        json.WriteStartObject();
        json.Number("objective", iterate.Objective);
        json.Number("step", iterate.Step);
        json.Number("errorEstimate", iterate.ErrorEstimate);
        json.Number("flux", iterate.Flux);
        json.WriteNumber("unknowns", iterate.Unknowns);
        WriteBranch(json, iterate);
        RegionJson.Write(json, "shape", iterate.Shape);
        json.WriteEndObject();
        json.Flush();
    }
}
