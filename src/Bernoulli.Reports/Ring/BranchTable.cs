using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The solutions along a branch, as CSV and as JSON.</summary>
internal static class BranchTable
{
    public const string Header = "flux,enclosedArea,area,length,energy,errorEstimate,branch,status";

    public static string Row(RingOutcome outcome)
    {
        RingSummary summary = outcome.Summary;
        string numbers = Csv.Cells(
            outcome.Flux, summary.EnclosedArea, summary.Area, summary.Length, summary.Energy, outcome.ErrorEstimate);
        return $"{numbers},{Csv.Cell(outcome.Branch)},{Words.Of(outcome.Status)}";
    }

    public static void Write(Utf8JsonWriter json, RingProblem problem, IEnumerable<RingOutcome> branch)
    {
        RingCodec.WriteFixed(json, problem);
        json.WriteStartArray("solutions");
        foreach (RingOutcome outcome in branch)
        {
            json.WriteStartObject();
            RingCodec.Instance.WriteSolution(json, outcome);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
