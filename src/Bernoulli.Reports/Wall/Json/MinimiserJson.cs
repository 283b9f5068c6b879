using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The "minimiser" of a result with the Robin wall.</summary>
internal static class MinimiserJson
{
    /// <summary>Its measures, by the names that the JSON and the table of a sweep share.</summary>
    public static (string Name, Func<MinimiserEstimate, Measured> Of)[] Measures =>
        [("objective", estimate => estimate.Objective), ("distance", estimate => estimate.Distance)];

    public static void Write(Utf8JsonWriter json, MinimiserEstimate estimate)
    {
        json.WriteStartObject("minimiser");
        json.Number("error", estimate.Error);
        foreach (var (name, measure) in Measures)
        {
            json.Members((name, measure(estimate).Value), (name + "Error", measure(estimate).Error));
        }

        json.WriteEndObject();
    }

    public static MinimiserEstimate Read(JsonField stored)
    {
        Measured Both(string name) => new(stored[name].Measure, stored[name + "Error"].Measure);
        return new(stored["error"].Measure, Both("objective"), Both("distance"), default);
    }
}
