using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>Writes format 2, as docs/patch-result.schema.json describes it.</summary>
internal static class PatchWriter
{
    private const int LeastRimPoints = 800;

    public static IReadOnlyList<Point> Rim(Surface surface) => surface.Rim.Sample(LeastRimPoints)[0];

    public static void Write(Utf8JsonWriter json, PatchOutcome outcome)
    {
        json.WriteString("status", Words.Of(outcome.Status));
        json.WriteString("message", outcome.Message);
        json.Members("summary", Named(outcome.Summary));
        json.Number("flux", outcome.Flux);
        json.Number("errorEstimate", outcome.ErrorEstimate);
        json.Number("objective", outcome.Objective);
        json.Number("identityResidual", outcome.IdentityResidual);
        WriteProblem(json, outcome.Problem);
        WriteSettings(json, outcome.Settings);
        json.Points("rim", Rim(outcome.Shape));
        json.WriteStartArray("iterations");
        foreach (PatchIterate iterate in outcome.Iterations)
        {
            WriteIterate(json, iterate);
        }

        json.WriteEndArray();
    }

    /// <summary>The measures, by their names in JSON and in a sweep.</summary>
    public static (string Name, double Value)[] Named(PatchSummary summary) =>
    [
        ("apex", summary.Apex),
        ("volume", summary.Volume),
        ("surfaceArea", summary.SurfaceArea),
        ("rimDiameter", summary.RimDiameter),
        ("minX2", summary.MinX2),
        ("maxX2", summary.MaxX2),
        ("minX3", summary.MinX3),
        ("maxX3", summary.MaxX3),
    ];

    private static void WriteProblem(Utf8JsonWriter json, PatchProblem problem)
    {
        json.WriteStartObject("problem");
        json.WriteString("kind", PatchResultFile.Kind);
        FluxJson.Write(json, problem.Flux, problem.Volume);
        RegionJson.Write(json, "region", problem.Region);
        json.WriteEndObject();
    }

    private static void WriteSettings(Utf8JsonWriter json, PatchSettings settings)
    {
        json.WriteStartObject("settings");
        json.Number("tolerance", settings.Tolerance);
        json.Number("maxIterations", settings.maxIterations.IsSome ? settings.MaxIterations : null);
        json.WriteBoolean("symmetry", settings.Symmetry);
        json.WriteEndObject();
    }

    private static void WriteIterate(Utf8JsonWriter json, PatchIterate iterate)
    {
        json.WriteStartObject();
        json.Number("objective", iterate.Objective);
        json.Number("step", iterate.Step);
        json.Number("errorEstimate", iterate.ErrorEstimate);
        json.Number("flux", iterate.Flux);
        json.WriteNumber("unknowns", iterate.Unknowns);
        SurfaceJson.Write(json, "shape", iterate.Shape);
        json.WriteEndObject();
        json.Flush();
    }
}
