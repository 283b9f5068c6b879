using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The problem over a patch, as docs/patch-result.schema.json describes it.</summary>
internal sealed class PatchCodec()
    : ProblemCodec<PatchProblem, PatchSettings, PatchIterate, PatchOutcome>(new PatchKind(), 2, "patch")
{
    public static readonly PatchCodec Instance = new();

    public override string[] OwnFiles => ["surface.vtu", "surface.stl", "rim.svg", "sections.svg", "surface.svg"];

    public static IReadOnlyList<Point> Rim(Surface surface) => surface.Rim.Sample(RegionJson.BoundaryPoints)[0];

    public override int VersionFor(IProblem problem, ISettings? settings = null) =>
        RegionJson.FitsSecondFormat(((PatchProblem)problem).Region)
            ? base.VersionFor(problem) : StoredResult.NewestVersion;

    public override Report ReportOf(IOutcome outcome) => new PatchReport((PatchOutcome)outcome);

    public override SweepPlan PlanSweep(SweepAxis axis, IProblem problem, ISettings settings) =>
        new PatchSweep(axis, (PatchProblem)problem, settings);

    protected override void WriteOwn(Utf8JsonWriter json, PatchProblem problem) =>
        RegionJson.WriteGiven(json, problem.Region);

    protected override void WriteOwn(Utf8JsonWriter json, PatchSettings settings, PatchProblem problem) =>
        json.WriteBoolean("symmetry", settings.Symmetry);

    protected override void WriteOwn(Utf8JsonWriter json, PatchIterate iterate) =>
        SurfaceJson.Write(json, "shape", iterate.Shape);

    protected override void WriteOwn(Utf8JsonWriter json, PatchOutcome outcome) =>
        json.Points("rim", Rim(outcome.Shape));

    protected override PatchProblem ReadProblem(JsonField stored) =>
        PatchProblem.Over(RegionJson.ReadGiven(stored));

    protected override PatchSettings ReadSettings(JsonField stored) =>
        PatchSettings.Default.WithSymmetry(stored["symmetry"].Flag);

    protected override PatchIterate ReadIterate(JsonField stored, int index, PatchProblem problem) => new(
        index, SurfaceJson.Read(stored["shape"]), stored["objective"].Measure, stored["step"].Measure,
        stored["errorEstimate"].Measure, stored["flux"].Size, stored["unknowns"].Whole);

    protected override string? FindFault(PatchProblem problem, PatchIterate best) =>
        PatchFeasibility.FindFault(problem, best.Shape);

    protected override PatchOutcome Assemble(
        JsonField root, PatchProblem problem, PatchSettings settings, Conclusion conclusion, PatchIterate[] iterates)
    {
        var (stored, measured) = (root["summary"], PatchSummary.Of(iterates[^1].Shape));
        double Length(string name, double value) => stored[name].Agreeing(value, measured.RimDiameter);
        return new(problem, settings, conclusion, iterates, new PatchSummary(
            Length("apex", measured.Apex), stored["volume"].Agreeing(measured.Volume),
            stored["surfaceArea"].Agreeing(measured.SurfaceArea), Length("rimDiameter", measured.RimDiameter),
            Length("minX2", measured.MinX2), Length("maxX2", measured.MaxX2),
            Length("minX3", measured.MinX3), Length("maxX3", measured.MaxX3), measured.guard));
    }
}
