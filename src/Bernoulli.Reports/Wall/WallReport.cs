namespace Bernoulli.Reports;

/// <summary>What is shown and saved of a solve on the wall.</summary>
internal sealed class WallReport(Outcome outcome) : Report(WallCodec.Instance, outcome)
{
    /// <summary>The error assumed without an estimate, as a share of the apex: about the most of a descent.</summary>
    private const double UnmeasuredShare = 0.05;

    public override IEnumerable<(string Label, string Value)> Comparisons => Exact.IsAvailable(outcome.Problem)
        ? [("distance to the closed form",
            Numbers.Rough(outcome.Shape.HausdorffDistance(Exact.Of(outcome.Problem).Shape)))]
        : [];

    public override Dictionary<string, object?> Cells => new(base.Cells)
    {
        ["overhang"] = ((outcome.Summary.UpperTip - outcome.Summary.LowerTip) / 2) - outcome.Problem.HalfLength,
    };

    public override IEnumerable<IReadOnlyList<Point>> Outlines => [WallChart.Outline(outcome.Shape)];

    public override string BoundaryTable => Csv.Points("x1,x2", outcome.Shape.Sample(WallCodec.BoundaryPoints));

    public override string HistoryTable => Csv.Lines(
        "iteration,objective,step,gradientNorm,errorEstimate,unknowns,convex",
        outcome.Iterations.Select(each =>
            Csv.Cells(each.Index, each.Objective, each.Step, each.GradientNorm, each.ErrorEstimate, each.Unknowns)
            + (each.IsConvex ? ",true" : ",false")));

    protected override string MethodRow => outcome.Settings is { Method: not Method.Newton } descent
        ? (descent.descent is { Value: var own } ? Printable.line($"{own.Name}, objective {own.Formula}")
                : $"{Words.Of(descent.Method)}, objective {Words.Of(descent.Objective)}")
            + $", wall {Words.Of(descent.Wall)}, degree {Numbers.Whole(descent.Degree)}"
            + (descent.Objective != Objective.Penalized ? ""
                : $", epsilon {Numbers.Full(descent.Epsilon)}, q {Numbers.Full(descent.PenaltyExponent)}")
        : base.MethodRow;

    protected override IEnumerable<MeasureRow> Measures => MeasuresIn(outcome.Problem.Dimension);

    protected override double Error =>
        outcome.Minimiser?.Error ?? outcome.ErrorEstimate ?? (UnmeasuredShare * outcome.Summary.Apex);

    protected override IEnumerable<(string, string)> OwnRows => outcome.Minimiser is { } minimiser
        ?
        [
            ("minimiser error", Numbers.Rough(minimiser.Error)),
            ("least objective", Numbers.WithError(minimiser.Objective)),
            ("from the solution", Numbers.WithError(minimiser.Distance)),
        ]
        : [];

    public static IEnumerable<(string Label, string Value)> SynopsisOf(Exact exact) =>
    [
        ("problem", exact.Problem.ToString()), ("method", "closed form"),
        .. MeasuresIn(exact.Problem.Dimension).Select(row => row.Of(WallCodec.MeasuresOf(exact).Named)),
    ];

    public Figure FigureOf(string field) => ShapeFigures.OfField(outcome, Fields.Mesh, Fields[field]);

    public override IReadOnlyList<Figure> Figures() =>
    [
        ShapeFigures.Domain(outcome),
        .. Fields.Fields.Where(field => field.Name == "u").Select(field => FigureOf(field.Name)),
        ShapeFigures.Convergence(outcome),
        .. outcome.Settings.Method == Method.Newton ? [] : new[] { ShapeFigures.Boundaries(outcome) },
        .. Fields.Fields.Where(field => field.Name != "u").Select(field => FigureOf(field.Name)),
    ];

    protected override FieldSamples SampleFields()
    {
        var samples = new FieldSamples(RuledDisplay.Mesh(outcome.Problem, outcome.Shape));
        samples.Add("u", "potential u", "The potential u, which is 1 on K and 0 on L and Γ.",
            () => Field.Potential(outcome).ValueAt, "potential");
        if (outcome.Settings.Method != Method.Newton)
        {
            // A stored descent of the user's has lost its objective, which these fields do not need.
            Settings papers = outcome.Settings.WithMethod(Method.Gradient);
            var states = new Lazy<States>(() => States.Of(outcome.Problem, papers, outcome.Shape));
            string second = outcome.Settings.Objective == Objective.Penalized ? "u₂,ε" : "u₂";
            samples.Add("u1", "u₁", "The state u₁, which is zero on Γ.", () => states.Value.U1.ValueAt);
            samples.Add("u2", second, $"The state {second}, which has the flux Q on Γ.", () => states.Value.U2.ValueAt);
            samples.Add("difference", "u₁ − " + second, $"The difference u₁ − {second}.",
                () => states.Value.Difference.ValueAt);
            samples.Add("p1", "p₁", "The adjoint p₁.", () => states.Value.P1.ValueAt);
            samples.Add("p2", "p₂", "The adjoint p₂.", () => states.Value.P2.ValueAt);
        }

        return samples;
    }

    private static MeasureRow[] MeasuresIn(int dimension) =>
    [
        new("lower tip", "lowerTip"), new("upper tip", "upperTip"), new("apex", "apex"), new("length", "length"),
        new("area", "area"),
        .. dimension > 2 ? [new("volume", "volume"), new("surface area", "surfaceArea")] : Array.Empty<MeasureRow>(),
    ];
}
