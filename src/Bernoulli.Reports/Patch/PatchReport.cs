namespace Bernoulli.Reports;

/// <summary>What is shown and saved of the solve of a patch.</summary>
internal sealed class PatchReport(PatchOutcome outcome) : Report(PatchCodec.Instance, outcome)
{
    private string[]? warnings;

    public override IEnumerable<IReadOnlyList<Point>> Outlines => outcome.Shape.Rim.Sample(Chart.OutlinePoints);

    public override string BoundaryTable => Csv.Points("x2,x3", PatchCodec.Rim(outcome.Shape));

    public override IEnumerable<(string Name, Action<Stream> Write)> MeshFiles =>
    [
        ("surface.vtu", stream => SurfaceFile.WriteVtu(outcome.Shape, stream)),
        ("surface.stl", stream => SurfaceFile.WriteStl(outcome.Shape, stream)),
    ];

    public override IReadOnlyList<string> Warnings => warnings ??= [.. SurfaceFile.WarningsOfStl(outcome.Shape)];

    protected override IEnumerable<MeasureRow> Measures =>
    [
        new("apex", "apex"), new("volume", "volume"), new("surface area", "surfaceArea"),
        new("rim in x2", "minX2", "maxX2"), new("rim in x3", "minX3", "maxX3"),
    ];

    protected override double Roughest => outcome.Summary.Apex / 10;

    public override IReadOnlyList<Figure> Figures() => PatchFigure.Of(outcome);
}
