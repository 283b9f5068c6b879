using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The part of proof.json that every problem shares, as docs/proof.schema.json describes it.</summary>
internal static class ProofJson
{
    private const int FormatVersion = 3;

    /// <summary>The witness is written only for a statement that is proved.</summary>
    public static void Write(
        Proof proof, Stream stream, Action<Utf8JsonWriter> writeProblem, Action<Utf8JsonWriter> writeWitness) =>
        JsonOutput.Document(Require.notNull("stream", stream), FormatVersion, json =>
        {
            json.WriteString("status", proof.IsProved ? "proved" : "not-proved");
            json.WriteString("message", proof.Message);
            json.WriteString("failedCondition", proof.FailedCondition is { } condition ? Words.Of(condition) : null);
            json.WriteString("statement", proof.Statement);
            json.WriteStartArray("assumes");
            proof.Assumes.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
            writeProblem(json);
            json.Number("flux", proof.Flux);
            json.WriteStartObject("enclosures");
            foreach (var (name, enclosure) in proof.Enclosures)
            {
                json.Series(name, [enclosure.Lower, enclosure.Upper]);
            }

            json.WriteEndObject();
            json.Number("distance", proof.Theorem?.Value.Distance?.Value.Stated.Upper);
            if (!proof.IsProved)
            {
                json.WriteNull("witness");
                return;
            }

            json.WriteStartObject("witness");
            writeWitness(json);
            json.WriteEndObject();
        });

    /// <summary>The witness of a file that claims to be a proof, or null.</summary>
    public static JsonField? WitnessOf(JsonField root) =>
        root["witness"].OrNull is { } witness && root["status"].Text == "proved" ? witness : null;

    /// <summary>The first thing that a file states and that a theorem does not give, or null.</summary>
    public static Obstacle? FindOverstatement(JsonField root, Theorem theorem, double? flux)
    {
        // A stated end must lie strictly outside, since its decimal may differ from its double by half a step.
        static bool Follows(double? lower, double? upper, ProvedBound? bound) =>
            (lower is null || lower < bound?.Derived.Lower) && (upper is null || upper > bound?.Derived.Upper);
        if (root["flux"].OrNull?.Number != flux)
        {
            return Overstated("The flux that the file states is not that of its problem.");
        }

        foreach (string name in root["enclosures"].Names)
        {
            double?[] ends = root["enclosures"][name].Items(2, 2, end => end.OrNull?.Number);
            ProvedBound? bound = theorem.Bounds.FirstOrDefault(each => each.Name == name);
            if (!Follows(ends[0], ends[1], bound))
            {
                return Overstated($"The file's enclosure of {Words.Quote(name, 40)} does not follow from its witness"
                    + (bound is null ? "." : $", which gives {bound.Derived}."));
            }
        }

        return Follows(null, root.Find("distance")?.OrNull?.Number, theorem.Distance?.Value)
            ? null : Overstated("The distance that the file states does not follow from its witness.");
    }

    public static Obstacle Overstated(string reason) => new(ProofCondition.Statement, reason);

    public static Obstacle NoWitness => Overstated("The file holds no proof; prove the problem again.");
}
