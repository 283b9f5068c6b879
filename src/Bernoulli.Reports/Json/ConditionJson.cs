using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The "flux" and the "volume" of any problem.</summary>
internal static class ConditionJson
{
    public static void Write(Utf8JsonWriter json, Condition condition)
    {
        WriteFunction(json, "flux", condition.Constant.IsSome ? condition.Constant.Value : null, condition.Flux.Formula,
            condition.IsGivenVolume ? "unknown" : "function");
        json.Number("volume", condition.IsGivenVolume ? condition.Volume.Value : null);
    }

    /// <summary>A constant, a formula, or else only the kind of what no file can hold.</summary>
    public static void WriteFunction(
        Utf8JsonWriter json, string name, double? constant, string? formula, string otherKind = "function")
    {
        json.WriteStartObject(name);
        json.WriteString("kind", constant is not null ? "constant" : formula is not null ? "formula" : otherKind);
        if (constant is not null)
        {
            json.Number("value", constant);
        }
        else if (formula is not null)
        {
            json.WriteString("formula", formula);
        }

        json.WriteEndObject();
    }

    /// <summary><paramref name="standIn"/> is used only in place of a function.</summary>
    public static Condition Read(JsonField problem, Flux? standIn, string fileName)
    {
        JsonField flux = problem["flux"];
        return (flux["kind"].Text, problem["volume"].OrNull) switch
        {
            ("unknown", _) => Condition.OfVolume(problem["volume"].Number),
            ("constant", null) => Condition.NewGivenFlux(Flux.Constant(flux["value"].Number)),
            ("formula", null) => Condition.NewGivenFlux(FluxFormula.Parse(flux["formula"].Text)),
            ("function", null) => Condition.NewGivenFlux(standIn ?? throw InputFile.Refusal(
                $"{fileName} was solved with a flux function, which no file can hold; give the flux again.")),
            (_, null) => throw flux["kind"].Unknown("constant, formula, function, unknown"),
            _ => throw flux["kind"].Wrong("\"unknown\", although a volume is given"),
        };
    }
}
