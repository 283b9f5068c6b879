using System.Text.Json;
using Bernoulli.Reports;
using Bernoulli.Verification;

namespace Bernoulli.Cli;

/// <summary>The evidence on claims, as a table or as JSON.</summary>
internal static class Verdicts
{
    public static void Print(TextWriter output, long seed, IReadOnlyList<Evidence> evidence)
    {
        Row("claim", "verdict", "expected", "cases", "margin", "error", "special", "searched");
        foreach (Evidence each in evidence)
        {
            string expected = each.Claim.IsStudy ? "(a study)" : Words.Of(each.Expected);
            Row(each.Claim.Id, Words.Of(each.Verdict), expected, Numbers.Whole(each.Cases), Rough(each.Margin),
                Rough(each.Error), Numbers.Whole(each.Coverage.SpecialCases.Count),
                Numbers.Whole(each.Coverage.SearchedCases));
        }

        // The table has no room for the grounds, which matter for a surprise, a single claim or a command to try.
        foreach (Evidence each in evidence.Where(each =>
            !each.IsAsExpected || evidence.Count == 1 || (each.Counterexample ?? each.WorstCase) != each.WorstCase))
        {
            output.WriteLine($"\n{each.Claim.Id} ({each.Claim.Source}): {each.Claim.Statement}");
            output.WriteLine($"  decided by: {each.Detail}{(each.Comparison is { } numbers ? $" ({numbers})" : "")}");
            string label = each.Counterexample is null ? "on the case" : "counterexample";
            output.WriteLine($"  {label}: {each.Counterexample ?? each.WorstCase}");
            output.WriteLine($"  tried: {each.Coverage}");
            foreach (Reading reading in each.Readings)
            {
                output.WriteLine($"  {reading}");
            }
        }

        string tally = $"{Numbers.Whole(evidence.Count(each => each.IsAsExpected))} of {Numbers.Whole(evidence.Count)}";
        output.WriteLine(
            $"\n{tally} as expected, with seed {Numbers.Whole(seed)}. This is numerical evidence and no proof.");

        static string Rough(double? value) => value is { } known ? Numbers.Rough(known) : "";

        void Row(string id, string verdict, string expected, string cases, string margin, string error, string special,
            string searched) =>
            output.WriteLine(
                $"{id,-22}{verdict,-14}{expected,-11}{cases,5}{margin,11}{error,10}{special,9}{searched,10}");
    }

    public static void Write(Utf8JsonWriter json, long seed, IReadOnlyList<Evidence> evidence)
    {
        json.WriteNumber("seed", seed);
        json.WriteStartArray("claims");
        foreach (Evidence each in evidence)
        {
            json.WriteStartObject();
            json.WriteString("id", each.Claim.Id);
            json.WriteString("verdict", Words.Of(each.Verdict));
            json.WriteString("expected", Words.Of(each.Expected));
            json.WriteBoolean("study", each.Claim.IsStudy);
            json.WriteString("statement", each.Claim.Statement);
            json.WriteString("source", each.Claim.Source);
            json.WriteNumber("seed", each.Seed);
            json.WriteNumber("cases", each.Cases);
            json.WriteString("detail", each.Detail);
            json.WriteString("comparison", each.Comparison);
            json.Number("margin", each.Margin);
            json.Number("error", each.Error);
            json.WriteString("worstCase", each.WorstCase);
            json.WriteString("counterexample", each.Counterexample);
            WriteReadings(json, "readings", each.Readings);
            WriteCoverage(json, each);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCoverage(Utf8JsonWriter json, Evidence evidence)
    {
        Coverage coverage = evidence.Coverage;
        json.WriteStartObject("coverage");
        json.WriteNumber("budget", evidence.Claim.SearchBudget);
        json.WriteStartArray("specialCases");
        foreach (string special in coverage.SpecialCases)
        {
            json.WriteStringValue(special);
        }

        json.WriteEndArray();
        json.WriteNumber("randomCases", coverage.RandomCases);
        json.WriteNumber("searchedCases", coverage.SearchedCases);
        json.WriteNumber("unanswered", coverage.Unanswered);
        json.WriteStartObject("kinds");
        foreach (var (kind, count) in coverage.Kinds)
        {
            json.WriteNumber(kind, count);
        }

        json.WriteEndObject();
        WriteReadings(json, "ranges", coverage.Ranges);
        json.WriteEndObject();
    }

    private static void WriteReadings(Utf8JsonWriter json, string name, IReadOnlyList<Reading> readings)
    {
        json.WriteStartArray(name);
        foreach (Reading reading in readings)
        {
            json.WriteStartObject();
            json.WriteString("name", reading.Name);
            json.Number("least", reading.Least);
            json.Number("most", reading.Most);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
