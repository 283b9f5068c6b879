using System.Text.Json;
using Microsoft.FSharp.Collections;

namespace Bernoulli.Reports;

/// <summary>How a solve of any problem ended.</summary>
internal static class ConclusionJson
{
    private const int MostRemarks = 100;

    /// <summary>What the messages of releases 1.0 and 1.1 say, in place of the remarks that they lack.</summary>
    private static readonly (string Words, Remark Remark)[] EarlyMessages =
    [
        ("The start led nowhere", Remark.StartGivenUp),
        ("There is no solution", Remark.SearchIterate),
        ("The branch of solutions was lost", Remark.SearchIterate),
        ("with a solution was not found", Remark.SearchIterate),
        ("The flux cannot be told", Remark.SearchIterate),
        ("The flux cannot be told", Remark.FluxUndecided),
        ("no finer mesh confirms it", Remark.Unconfirmed),
        ("may have no solution", Remark.MayHaveNoSolution),
        ("but the curve does not", Remark.ShapeMissesTolerance),
    ];

    public static void Write(Utf8JsonWriter json, IOutcome outcome)
    {
        json.WriteString("status", Words.Of(outcome.Status));
        json.WriteString("message", outcome.Message);
        json.WriteString("route", Words.Of(outcome.Route));
        json.WritePropertyName("remarks");
        json.WriteRawValue($"[{string.Join(", ", outcome.Remarks.Select(remark => $"\"{Words.Of(remark)}\""))}]");
        json.Number("identityResidual", outcome.IdentityResidual);
    }

    public static Conclusion Read(JsonField root)
    {
        var (route, remarks) = root.Find("route") is { } stored
            ? (stored.Choice<Route>(), root["remarks"].Items(0, MostRemarks, remark => remark.Choice<Remark>()))
            : Migrated(root);
        return new(root["status"].Choice<Status>(), root["message"].Text, route, ListModule.OfArray(remarks),
            root["identityResidual"].Measure);
    }

    /// <summary>The route and remarks of an early result. No other code reads a message.</summary>
    private static (Route, Remark[]) Migrated(JsonField root)
    {
        bool Says(string words) => root["message"].Text.Contains(words, StringComparison.Ordinal);
        Remark[] remarks = [.. EarlyMessages.Where(each => Says(each.Words)).Select(each => each.Remark)];
        bool isGiven = root["settings"].Find("start")?.OrNull is { } start
            && (start.IsList || start["kind"].Text is not ("automatic" or "half-circle"));
        Route route = Says("followed from an easier problem") ? Route.Continuation
            : root.Find("bernoulliConstant") is not null && root["problem"]["volume"].OrNull is not null
                ? Route.ConstantSearch
            : isGiven && !remarks.Contains(Remark.StartGivenUp) ? Route.GivenStart
            : Route.OwnStart;

        // In a container the solver's own first iterate is a circle, from which its search begins.
        bool isCircle =
            !isGiven && root["problem"].Find("kind")?.Text == "interior" && root["status"].Text != "converged"
                && root["iterations"].Items(1, StoredResult.MostIterates, each => each).Length == 1;
        return (route, isCircle ? [.. remarks.Union([Remark.SearchIterate])] : remarks);
    }
}
