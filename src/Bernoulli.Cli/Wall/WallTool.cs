using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Solves and checks the domain on a wall.</summary>
internal sealed class WallTool(ConditionFlags condition, RunFlags run, RegionFlags files) : ICurveTool
{
    private readonly ProblemFlags problemFlags = new();
    private readonly SettingsFlags settingsFlags = new(run);
    private readonly Option<string> controlPoints =
        Flag.Valued("--control-points", "file", "Start from the Bezier polygon in this point file.");

    public ProblemFormat Format => WallCodec.Instance;

    public IEnumerable<Option> PosingFlags => [.. problemFlags.All, .. files.OfTable];

    public IEnumerable<Option> SolvingFlags => [.. settingsFlags.All.Except([run.Tolerance]), controlPoints];

    public IProblem ReadProblem(ParseResult line, IProblem? stored, Terminal terminal)
    {
        line.RequireAtMostOne(run.From, run.Start, controlPoints);
        line.RequireAtMostOne(run.From, problemFlags.Preset);
        files.RefuseIdle(line, hasRegionFile: false, hasCurve: line.Has(controlPoints));
        return problemFlags.Read(line, (Problem?)stored);
    }

    public ISettings ReadSettings(ParseResult line, ISettings? stored, Terminal terminal) =>
        settingsFlags.Read(line, (Settings?)stored ?? FreshSettings(line, terminal), terminal);

    public IProblem OfAnySize(ParseResult line) => problemFlags.OfAnySize(line);

    public ISettings OfAnyEpsilon(ParseResult line, Terminal terminal)
    {
        if (line.Has(settingsFlags.Epsilon))
        {
            throw new InvalidInputException(settingsFlags.Epsilon.Name,
                "--epsilon has no effect in a sweep over epsilon; leave it out, and give --from and --to.");
        }

        Settings basis = FreshSettings(line, terminal).WithWall(Wall.Robin);
        return basis.Method == Method.Newton ? basis.WithMethod(Method.Lbfgs) : basis;
    }

    public Judgement Check(ParseResult line, CurveFile curve, double tolerance, Terminal terminal)
    {
        var boundary = BoundaryIn(line, curve, condition.ReadFlux(line), terminal);
        Problem problem = condition.Apply(line, problemFlags.Read(line, boundary.Problem));
        var check = BoundaryCheck.Of(problem, boundary.Shape, tolerance, terminal.Cancellation);
        return new(check, problem, Format.VersionFor(problem), json => WallCodec.Instance.WriteProblem(json, problem))
        {
            OwnRows =
            [
                ("convex", $"{Words.YesOrNo(check.IsConvex)} (deepest dent {Numbers.Rough(check.ConvexityDefect)})"),
                ("symmetric",
                    $"{Words.YesOrNo(check.IsSymmetric)} ({Numbers.Rough(check.Asymmetry)} from its mirror image)"),
            ],
            WriteOwn = json =>
            {
                json.WriteBoolean("convex", check.IsConvex);
                json.Number("convexityDefect", check.ConvexityDefect);
                json.WriteBoolean("symmetric", check.IsSymmetric);
                json.Number("asymmetry", check.Asymmetry);
            },
        };
    }

    // Only the curve is wanted, so any flux may stand in for a stored function.
    public Approximation ReadCurve(ParseResult line, CurveFile curve, Terminal terminal) =>
        Approximation.Of(BoundaryIn(line, curve, Flux.Constant(1), terminal).Shape);

    public IProblem PoseBeside(ParseResult line, StoredResult? result, Terminal terminal)
    {
        Problem? stored = result is null ? null : WallCodec.Instance.ReadProblem(result, condition.ReadFlux(line));
        return condition.Apply(line, problemFlags.Read(line, stored));
    }

    public ConvergenceStudy Study(IProblem problem, Approximation[] approximations, CancellationToken cancellation) =>
        ConvergenceStudy.Of((Problem)problem, approximations, cancellation);

    private Settings FreshSettings(ParseResult line, Terminal terminal)
    {
        Settings basis = problemFlags.IsPaper(line) ? Settings.Paper : Settings.Default;
        if (line.Path(controlPoints) is { } polygon)
        {
            InputFile file = terminal.Open(polygon);
            var points = new CurveFile(file.Name, file.Load(PointFile.MostMegabytes), Result: null);
            return basis.WithStart(ControlPolygon.Create(files.ReadPoints(line, points, terminal)));
        }

        // Only the curve is wanted, so any flux may stand in for a stored function.
        return line.Path(run.Start) is not { } boundary ? basis : basis.WithStart(
            BoundaryIn(line, CurveFile.Load(terminal.Open(boundary)), Flux.Constant(1), terminal).Shape);
    }

    private BoundaryFile BoundaryIn(ParseResult line, CurveFile file, Flux? flux, Terminal terminal)
    {
        files.RefuseForResult(line, file);
        return file.Result is { } stored
            ? BoundaryFile.Of(stored, flux) : new(Shape.FromPoints(files.ReadPoints(line, file, terminal)), null);
    }
}
