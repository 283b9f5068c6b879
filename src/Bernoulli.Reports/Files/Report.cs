namespace Bernoulli.Reports;

/// <summary>A row of a report: one measure by its name, or two as a range.</summary>
internal sealed record MeasureRow(string Label, params string[] Names)
{
    public (string, string) Of(IEnumerable<Tuple<string, Measured>> measures) => (Label, string.Join(
        " to ", measures.Where(each => Names.Contains(each.Item1)).Select(each => Numbers.Trusted(each.Item2))));
}

/// <summary>An outcome of any problem, as the terminal, a sweep and the result folder show it.
/// Each part is made when it is asked for.</summary>
internal abstract class Report(ProblemFormat format, ISolved outcome)
{
    private FieldSamples? fields;

    public ProblemFormat Format => format;

    public ISolved Outcome => outcome;

    /// <summary>The command line that made it, if any.</summary>
    public string? Command { get; set; }

    /// <summary>Whether the message says more than that all went as asked.</summary>
    public bool IsRemarkable => !outcome.IsConverged || outcome.Remarks.Count > 0;

    /// <summary>The result as labelled values, with only the digits that hold.</summary>
    public IEnumerable<(string Label, string Value)> Synopsis =>
    [
        ("problem", Printable.line($"{outcome.Problem}")),
        ("method", MethodRow),
        ("status", Words.Ending(outcome.Status, Best.Index)),
        .. OwnRows,
        .. IsAnswering ? MeasureRows : [],
    ];

    /// <summary>Further rows for the page, which take too long for every solve.</summary>
    public virtual IEnumerable<(string Label, string Value)> Comparisons => [];

    /// <summary>What a sweep shows of it, by column.</summary>
    public virtual Dictionary<string, object?> Cells => !IsAnswering ? new() { ["iterations"] = Best.Index }
        : new(outcome.MeasuresWithin(0).Select(each => KeyValuePair.Create(each.Item1, (object?)each.Item2.Value)))
        {
            ["errorEstimate"] = Outcomes.isApproximation(outcome) ? outcome.ErrorEstimate : null,
            ["identityResidual"] = outcome.IdentityResidual,
            ["iterations"] = Best.Index,
        };

    /// <summary>Its curves in the plane, for the figure of a sweep.</summary>
    public abstract IEnumerable<IReadOnlyList<Point>> Outlines { get; }

    public virtual string BoundaryTable => Csv.Points("x1,x2", Outlines.SelectMany(outline => outline));

    public virtual string HistoryTable => Csv.Lines("iteration,objective,step,errorEstimate,unknowns",
        outcome.Iterations.Select(HistoryRow));

    /// <summary>None on a start that was never measured.</summary>
    public FieldSamples Fields => fields ??= (double.IsFinite(Best.Objective) ? SampleFields() : null) ?? new(new([]));

    /// <summary>The files for other programs, by name.</summary>
    public virtual IEnumerable<(string Name, Action<Stream> Write)> MeshFiles =>
        Fields.Fields.Count > 0 ? [("fields.vtu", stream => VtuWriter.Write(Fields, stream))] : [];

    /// <summary>A sentence for each thing that the saved files lack, or that other programs will misread.</summary>
    public virtual IReadOnlyList<string> Warnings => Fields.Omissions;

    protected virtual string MethodRow => $"newton, tolerance {Numbers.Full(outcome.Settings.Tolerance)}";

    protected virtual IEnumerable<(string, string)> OwnRows => [];

    protected abstract IEnumerable<MeasureRow> Measures { get; }

    /// <summary>The error that decides which digits are shown.</summary>
    protected virtual double Error => outcome.ErrorEstimate ?? double.PositiveInfinity;

    /// <summary>With a larger error not one digit of the shape is known.</summary>
    protected virtual double Roughest => outcome.Size / 2;

    /// <summary>With no solution the outcome holds a shape whose measures answer another question.</summary>
    protected bool IsAnswering => outcome.Status != Status.NoSolution;

    private IIterate Best { get; } = outcome.Iterations[^1];

    private IEnumerable<(string, string)> MeasureRows =>
    [
        .. outcome.IsConverged || (Error < Roughest && Outcomes.isApproximation(outcome))
            ? Measures.Concat(IsFluxFound ? [new("flux found", "flux")] : [])
                .Select(row => row.Of(outcome.MeasuresWithin(Error)))
            : [("free boundary", "not known to a single digit")],
        ("error estimate", outcome.ErrorEstimate is { } estimate ? Numbers.Rough(estimate) : "none"),
        ("objective", Numbers.Rough(Best.Objective)),
        ("identity residual", Numbers.Rough(outcome.IdentityResidual)),
    ];

    private bool IsFluxFound =>
        outcome.Problem.Condition.IsGivenVolume && Best.Flux is not null && outcome.Route != Route.ConstantSearch;

    public void WriteJson(Stream stream) => format.Write(outcome, stream, Command);

    public virtual IReadOnlyList<Figure> Figures() => [ConvergenceFigure.OfNewton(outcome)];

    protected static string HistoryRow(IIterate each) =>
        Csv.Cells(each.Index, each.Objective, each.Step, each.ErrorEstimate, each.Unknowns);

    /// <summary>The fields in the plane, if the problem has any.</summary>
    protected virtual FieldSamples? SampleFields() => null;
}
