using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The problem on a wall, as docs/result.schema.json describes it.</summary>
internal sealed class WallCodec()
    : ProblemCodec<Problem, Settings, Iterate, Outcome>(new WallKind(), 1, StoredResult.FirstKind)
{
    public const int BoundaryPoints = 801;

    /// <summary>The error of the closed form, as a share of the length of Γ.</summary>
    public const double ClosedFormAccuracy = 1e-12;

    public static readonly WallCodec Instance = new();

    public static Shape ShapeOf(JsonField iterate) =>
        iterate.Find("controlPoints") is { } points ? ShapeJson.Bezier(points) : ShapeJson.Read(iterate["shape"]);

    public static WallMeasures MeasuresOf(Exact exact) =>
        new(exact.Problem, exact.Summary, default, ClosedFormAccuracy * exact.Summary.Length);

    /// <summary>The closed form has no settings and no iterates, so its shape stands at the top.</summary>
    public void Write(Exact exact, Stream stream) => JsonOutput.Document(stream, VersionFor(exact.Problem), json =>
    {
        json.WriteString("status", Words.Of(Status.Converged));
        json.WriteString("message", "This is the closed form.");
        WriteProblem(json, exact.Problem);
        json.WriteNull("settings");
        json.Summary(MeasuresOf(exact).Named);
        double error = Math.Max(MeasuresOf(exact).Length.Error, Limits.rounding * Math.Abs(exact.Problem.Centre));
        json.Members(("flux", exact.Problem.Flux.constant), ("errorEstimate", error), ("objective", 0),
            ("identityResidual", Certificate.Residual(exact.Problem, exact.Shape)));
        json.Points("boundary", exact.Shape.Sample(BoundaryPoints));
        ShapeJson.Write(json, "shape", exact.Shape);
        json.Rows("iterations", []);
    });

    /// <summary>An older reader would take a descent of the user's for the gradient method.</summary>
    public override int VersionFor(IProblem problem, ISettings? settings = null) =>
        settings is Settings { DescentName: not null } or Settings { Objective: Objective.KohnVogelius }
            ? 3 : base.VersionFor(problem, settings);

    public override Report ReportOf(IOutcome outcome) => new WallReport((Outcome)outcome);

    public override SweepPlan PlanSweep(SweepAxis axis, IProblem problem, ISettings settings) =>
        axis == SweepAxis.Epsilon
            ? new EpsilonSweep((Problem)problem, (Settings)settings) : new WallSweep(axis, (Problem)problem, settings);

    protected override void WriteOwn(Utf8JsonWriter json, Problem problem) =>
        json.Members(("halfLength", problem.HalfLength), ("centre", problem.Centre), ("dimension", problem.Dimension));

    protected override void WriteOwn(Utf8JsonWriter json, Settings settings, Problem problem) =>
        SettingsJson.Write(json, settings);

    protected override void WriteOwn(Utf8JsonWriter json, Iterate iterate)
    {
        json.Number("gradientNorm", iterate.GradientNorm);
        json.WriteBoolean("convex", iterate.IsConvex);
        if (iterate.Shape.Polygon is { } polygon)
        {
            json.Points("controlPoints", polygon.Points);
        }
        else
        {
            ShapeJson.Write(json, "shape", iterate.Shape);
        }
    }

    protected override void WriteOwn(Utf8JsonWriter json, Outcome outcome)
    {
        if (outcome.Minimiser is { } minimiser)
        {
            MinimiserJson.Write(json, minimiser);
        }

        json.Points("boundary", outcome.Shape.Sample(BoundaryPoints));
    }

    protected override Problem ReadProblem(JsonField stored) => Problem.Create(stored["halfLength"].Number)
        .WithCentre(stored["centre"].Number).WithDimension(stored["dimension"].Whole);

    protected override Settings ReadSettings(JsonField stored) => SettingsJson.Read(stored);

    protected override Iterate ReadIterate(JsonField stored, int index, Problem problem) => new(
        index, ShapeOf(stored), stored["objective"].Measure, stored["step"].Measure, stored["gradientNorm"].Measure,
        stored["errorEstimate"].Optional(error => error.Measure), stored["flux"].Optional(flux => flux.Size),
        stored["unknowns"].Whole);

    protected override string? FindFault(Problem problem, Iterate best) => Feasibility.FindFault(problem, best.Shape);

    protected override Outcome Assemble(
        JsonField root, Problem problem, Settings settings, Conclusion conclusion, Iterate[] iterates)
    {
        var (stored, measured) = (root["summary"], Summary.Of(problem, iterates[^1].Shape));
        double Length(string name, double value) => stored[name].Agreeing(value, measured.Length);
        var (length, area) = (Length("length", measured.Length), stored["area"].Agreeing(measured.Area));
        double volume = stored["volume"].Agreeing(measured.Volume);
        double surfaceArea = stored["surfaceArea"].Agreeing(measured.SurfaceArea);

        // In the plane the last two are other names for the area and the length.
        bool isPlanar = problem.Dimension == 2;
        var summary = new Summary(
            Length("lowerTip", measured.LowerTip), Length("upperTip", measured.UpperTip), Length("apex", measured.Apex),
            length, area, isPlanar ? area : volume, isPlanar ? length : surfaceArea, measured.guard);
        return new(
            problem, settings, conclusion, iterates, summary, root["errorEstimate"].Optional(error => error.Measure),
            root.Find("minimiser") is { } minimiser ? new(MinimiserJson.Read(minimiser)) : null);
    }
}
