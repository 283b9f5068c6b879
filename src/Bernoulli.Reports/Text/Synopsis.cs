namespace Bernoulli.Reports;

/// <summary>A result as labelled values, for the terminal and the report. It shows only digits that can be trusted.</summary>
internal static class Synopsis
{
    public static IEnumerable<(string Label, string Value)> Of(Outcome outcome)
    {
        Settings settings = outcome.Settings;
        double share = settings.Method == Method.Newton
            ? Math.Max(settings.Tolerance, (outcome.ErrorEstimate ?? 0) / outcome.Summary.Length)
            : 1e-5;
        share = share <= 1e-4 ? share : 1e-4;

        yield return ("problem", Words.Printable(outcome.Problem.ToString()));
        yield return ("method", MethodOf(settings));
        yield return ("status", $"{Words.Of(outcome.Status)}, {Numbers.Whole(outcome.Best.Index)} iteration{(outcome.Best.Index == 1 ? "" : "s")}");
        foreach (var row in Measures(outcome.Problem, outcome.Summary, share))
        {
            yield return row;
        }

        if (outcome.Problem.Volume is not null && outcome.Flux is { } flux)
        {
            yield return ("flux found", Numbers.Rounded(flux, share * flux));
        }

        yield return outcome.ErrorEstimate is { } estimate
            ? ("error estimate", Numbers.Rough(estimate))
            : ("error estimate", settings.Method == Method.Newton ? "none" : "none: the stopping rule is no bound on the error");
        yield return ("objective", Numbers.Rough(outcome.Objective));
        yield return ("identity residual", Numbers.Rough(outcome.IdentityResidual));
    }

    public static IEnumerable<(string Label, string Value)> Of(Exact exact) =>
        Measures(exact.Problem, exact.Summary, ResultWriter.ClosedFormAccuracy)
            .Prepend(("method", "closed form"))
            .Prepend(("problem", exact.Problem.ToString()));

    private static string MethodOf(Settings settings) => settings.Method == Method.Newton
        ? $"newton, tolerance {Numbers.Full(settings.Tolerance)}"
        : $"{Words.Of(settings.Method)}, objective {Words.Of(settings.Objective)}, wall {Words.Of(settings.Wall)}, "
            + $"degree {Numbers.Whole(settings.Degree)}";

    private static IEnumerable<(string Label, string Value)> Measures(Problem problem, Summary summary, double share)
    {
        double uncertainty = share * summary.Length;
        yield return ("lower tip", Numbers.Rounded(summary.LowerTip, uncertainty));
        yield return ("upper tip", Numbers.Rounded(summary.UpperTip, uncertainty));
        yield return ("apex", Numbers.Rounded(summary.Apex, uncertainty));
        yield return ("length", Numbers.Rounded(summary.Length, uncertainty));
        yield return ("area", Numbers.Rounded(summary.Area, uncertainty * summary.Length));
        if (problem.Dimension > 2)
        {
            double ofVolume = uncertainty * summary.SurfaceArea;
            yield return ("volume", Numbers.Rounded(summary.Volume, ofVolume));
            yield return ("surface area", Numbers.Rounded(summary.SurfaceArea, ofVolume / summary.Apex));
        }
    }
}
