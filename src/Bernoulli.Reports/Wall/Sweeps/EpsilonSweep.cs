using Bernoulli.Methods;

namespace Bernoulli.Reports;

/// <summary>The minimisers of J_ε with the Robin wall, as ε falls.</summary>
internal sealed class EpsilonSweep : SweepPlan
{
    private readonly Problem problem;
    private readonly Settings settings;

    public EpsilonSweep(Problem problem, Settings settings)
        : base(WallCodec.Instance, SweepAxis.Epsilon, problem, settings, hasPenalty: true)
    {
        (this.problem, this.settings) = (problem, settings);
        if (!Descent.SeeksMinimiser(settings))
        {
            throw new InvalidInputException("settings", $"With the settings \"{Printable.line($"{settings}")}\" the "
                + "solution does not depend on epsilon; use gradient or lbfgs on the penalized objective, "
                + "with the robin wall.");
        }
    }

    public override string Header =>
        "epsilon,status,objective,objectiveError,objectiveOrder,objectiveOrderError,distance,distanceError,"
            + "distanceOrder,distanceOrderError,minimiserError,remarks,lowerTip,upperTip,apex,length,area,iterations,"
            + "halfLength,askedFlux,centre,settings";

    public override string Symbol => "ε";

    public override string Title => "penalty ε";

    public override IEnumerable<(string Column, string Title)> Measures =>
        [("apex", "apex"), ("overhang", "length of each L"), ("area", "area")];

    public override IEnumerable<string> OwnColumns => ["objective", "objectiveError", "distance", "distanceError"];

    public override Dictionary<string, object?> Asked(double value) => new(base.Asked(value))
    {
        ["epsilon"] = value,
        ["halfLength"] = problem.HalfLength,
        ["centre"] = problem.Centre,
        ["settings"] = settings.WithEpsilon(Settings.Default.Epsilon).ToString(),
    };

    public override Dictionary<string, object?> Found(SweepEntry entry)
    {
        Dictionary<string, object?> cells = base.Found(entry);
        if (MinimiserOf(entry) is not { } minimiser)
        {
            return cells;
        }

        cells["minimiserError"] = minimiser.Error;
        cells["remarks"] = string.Join(' ', entry.Report!.Outcome.Remarks.Select(remark => Words.Of(remark)));
        foreach (var (name, measure) in MinimiserJson.Measures)
        {
            Measured? order = MinimiserOf(entry.Before) is { } earlier
                ? ObservedOrder.Between(entry.Before!.Value, measure(earlier), entry.Value, measure(minimiser)) : null;
            (cells[name], cells[name + "Error"]) = (measure(minimiser).Value, measure(minimiser).Error);
            (cells[name + "Order"], cells[name + "OrderError"]) = (order?.Value, order?.Error);
        }

        return cells;
    }

    public override PlaneChart Plane(IReadOnlyList<Point> extent)
    {
        IReadOnlyList<Point> exact = WallChart.Outline(Exact.Of(problem).Shape);
        PlaneChart plane = WallChart.Around([.. extent, .. exact]);
        plane.AddLine(exact, Chart.Grey, 3, "free boundary");
        return plane;
    }

    public override IEnumerable<Figure> OwnFigures(IReadOnlyList<(double Value, double[] Measures)> cases)
    {
        (double, Measured)[] Column(Index value, Index error) =>
            [.. cases.Select(each => (each.Value, new Measured(each.Measures[value], each.Measures[error])))];
        return [OrderFigure.Of(
            "sweep-epsilon",
            "The least objective and the distance of its minimiser from the free boundary, with their error bars. "
                + "The orders are those of the two least ε.",
            Title, [("distance", Column(^2, ^1)), ("least J", Column(^4, ^3))])];
    }

    protected override (IProblem Problem, ISettings Settings) Pose(double value) =>
        (problem, settings.WithEpsilon(value));

    private static MinimiserEstimate? MinimiserOf(SweepEntry? entry) =>
        entry is { IsConverged: true, Report.Outcome: Outcome outcome } ? outcome.Minimiser : null;
}
