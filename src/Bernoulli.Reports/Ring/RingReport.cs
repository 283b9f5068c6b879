namespace Bernoulli.Reports;

/// <summary>What is shown and saved of the solve of a ring.</summary>
internal sealed class RingReport(RingOutcome outcome) : Report(RingCodec.Instance, outcome)
{
    public override Dictionary<string, object?> Cells => new(base.Cells)
    {
        ["curves"] = IsAnswering ? outcome.Shape.loops.Length : null,
        ["branch"] = IsAnswering ? outcome.Branch : null,
        ["bernoulliConstant"] = outcome.BernoulliConstant,
        ["constantError"] = outcome.ConstantError,
    };

    public override IEnumerable<IReadOnlyList<Point>> Outlines => outcome.Shape.Sample(Chart.OutlinePoints);

    public override string BoundaryTable => Csv.Lines(
        "x1,x2,curve",
        outcome.Shape.Sample(RegionJson.BoundaryPoints)
            .SelectMany((curve, index) => curve.Select(point => Csv.Cells(point.X1, point.X2, index + 1))));

    public override string HistoryTable => Csv.Lines("iteration,objective,step,errorEstimate,unknowns,curves",
        outcome.Iterations.Select(each => $"{HistoryRow(each)},{Numbers.Whole(each.Shape.loops.Length)}"));

    protected override IEnumerable<(string, string)> OwnRows
    {
        get
        {
            if (outcome is { BernoulliConstant: { } constant, ConstantError: { } error })
            {
                yield return ("Bernoulli constant", Numbers.Trusted(constant, error));
                yield return ("constant's error", Numbers.Rough(error));
            }

            if (IsAnswering && outcome.Branch is { } branch)
            {
                yield return ("branch", Words.Of(branch));
            }

            if (IsAnswering)
            {
                yield return ("curves", Numbers.Whole(outcome.Shape.loops.Length));
            }
        }
    }

    protected override IEnumerable<MeasureRow> Measures =>
    [
        new("length", "length"), new("enclosed area", "enclosedArea"), new("area", "area"), new("energy", "energy"),
        .. outcome.Problem.HasUsualValue ? [] : new MeasureRow[] { new("total flux", "totalFlux") },
        new("x1", "minX1", "maxX1"), new("x2", "minX2", "maxX2"),
    ];

    public override IReadOnlyList<Figure> Figures() =>
    [
        RingFigure.Domain(outcome),
        .. Fields.Fields.Select(field => RingFigure.OfField(outcome, Fields.Mesh, field)),
        RingFigure.Convergence(outcome),
    ];

    protected override FieldSamples SampleFields()
    {
        var samples = new FieldSamples(RingDisplay.Mesh(outcome));
        string given = outcome.Problem.BoundaryValue.IsConstant ? $"{outcome.Problem.BoundaryValue}" : "given";
        string values = given + (outcome.Problem.IsInterior ? " on the container and 1 on Γ" : " on K and 0 on Γ");
        samples.Add("u", "potential u", $"The potential u, which is {values}.",
            () => RingField.Potential(outcome).ValueAt, "potential");
        return samples;
    }
}
