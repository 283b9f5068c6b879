using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The "settings" of a result. One that was left automatic is null, so that it stays automatic.</summary>
internal static class SettingsJson
{
    public static void Write(Utf8JsonWriter json, Settings settings)
    {
        json.WriteString("method", Words.Of(settings.Method));
        if (settings.descent is { Value: var descent })
        {
            json.WriteStartObject("descent");
            json.WriteString("name", descent.Name);
            json.WriteString("objective", descent.Formula);
            json.WriteEndObject();
        }

        json.WriteBoolean("symmetry", settings.Symmetry);
        json.WriteString("objective", Words.Of(settings.Objective));
        json.WriteString("wall", Words.Of(settings.Wall));
        json.WriteString("innerProduct", Words.Of(settings.InnerProduct));
        json.Members(
            ("epsilon", settings.Epsilon), ("penaltyExponent", settings.PenaltyExponent), ("degree", settings.Degree),
            ("samples", settings.Samples), ("order", settings.Order), ("firstStep", settings.FirstStep),
            ("resolution", settings.resolution.IsSome ? settings.Resolution : null), ("stopRatio", settings.StopRatio),
            ("stepShrink", settings.StepShrink), ("sufficientDecrease", settings.SufficientDecrease));
        if (settings.Start is { } start)
        {
            ShapeJson.Write(json, "start", start);
        }
        else
        {
            json.WriteStartObject("start");
            json.WriteString("kind", settings.start.IsHalfCircle ? "half-circle" : "automatic");
            json.WriteEndObject();
        }
    }

    public static Settings Read(JsonField stored)
    {
        Settings settings = WithStart(stored["start"])
            .WithMethod(stored["method"].Choice<Method>())
            .WithSymmetry(stored["symmetry"].Flag)
            .WithObjective(stored["objective"].Choice<Objective>())
            .WithWall(stored["wall"].Choice<Wall>())
            .WithInnerProduct(stored["innerProduct"].Choice<InnerProduct>())
            .WithEpsilon(stored["epsilon"].Number)
            .WithPenaltyExponent(stored["penaltyExponent"].Number)
            .WithDegree(stored["degree"].Whole)
            .WithSamples(stored["samples"].Whole)
            .WithOrder(stored["order"].Whole)
            .WithStepShrink(stored["stepShrink"].Number)
            .WithSufficientDecrease(stored["sufficientDecrease"].Number)
            .WithStopRatio(stored["stopRatio"].Number);
        settings = stored.Find("descent") is not { } descent ? settings : settings.WithOwn(
            new(OwnDescent.RequireName(descent["name"].Text), descent["objective"].Text, null), settings.Objective);
        settings = stored["resolution"].OrNull is { } resolution ? settings.WithResolution(resolution.Whole) : settings;
        return stored["firstStep"].OrNull is { } step ? settings.WithFirstStep(step.Number)
            : settings.FirstStep is null ? settings
            : throw stored["firstStep"].Wrong("a number, which the half-circle start needs");
    }

    // The half-circle is reached only through the paper's settings.
    private static Settings WithStart(JsonField start) => start["kind"].Text switch
    {
        "automatic" => Settings.Default,
        "half-circle" => Settings.Paper,
        _ => Settings.Default.WithStart(ShapeJson.Read(start)),
    };
}
