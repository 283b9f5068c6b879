namespace Bernoulli.Reports;

/// <summary>One case of a sweep of any problem.</summary>
internal sealed record SweepEntry(SweepPlan Plan, double Value, Report? Report, Exception? Error)
{
    /// <summary>The last converged case before it.</summary>
    public SweepEntry? Before { get; init; }

    public bool IsConverged => Report is { Outcome.IsConverged: true };

    /// <summary>All that was found and all that was asked, as a line of CSV.</summary>
    public string Row
    {
        get
        {
            var (asked, found) = (Plan.Asked(Value), Plan.Found(this));
            asked["status"] = Report?.Outcome.Status ?? (object)(Error is InvalidInputException ? "refused" : "failed");
            return string.Join(',', Plan.Header.Split(',').Select(
                column => Csv.Cell(asked.GetValueOrDefault(column) ?? found.GetValueOrDefault(column))));
        }
    }

    public override string ToString() =>
        $"{Plan.Symbol} = {Require.show(Value)}: {Report?.Outcome.Message ?? Error?.Message}";
}
