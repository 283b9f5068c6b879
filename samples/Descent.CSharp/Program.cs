using Bernoulli;
using Bernoulli.Methods;
using static Bernoulli.Methods.Integrand;

var descent = Descent.Gradient.WithName("Barzilai–Borwein")
    .WithObjective(ShapeObjective.OverDomain(Grad(U1 - U2).SquaredNorm))
    .WithLineSearch(LineSearch.Backtracking(state => state.Secants is [var last, ..]
        ? last.Motion.Dot(last.Change) / last.Change.Dot(state.GradientOf(last.Change))
        : state.FirstStep))
    .WithStoppingRule(StoppingRule.AtRest(20));

var settings = Settings.Default.WithDescent(descent);
var outcome = BernoulliSolver.Solve(Problem.Paper, settings);
Console.WriteLine($"{outcome.Status}: upper tip {outcome.Summary.UpperTip:F4} ± {outcome.ErrorEstimate:0e0}");

var polygon = ControlPolygon.HalfCircle(40, 0.5, 0.3, 0.233);
double order = TaylorTest.Run(Problem.Paper, settings, polygon, polygon.Points).Order;
Console.WriteLine($"Taylor order {order:F2}");

string folder = Directory.CreateTempSubdirectory().FullName;
Figure.Iterates(outcome, count: 4)
    .WithCurve(Exact.Of(Problem.Paper).Shape, "exact", CurveStyle.Default.WithColour("#000000").WithWidth(0.7))
    .WithLabel("iterate 0", "start")
    .WithAxes("along the wall", "height")
    .Save(Path.Combine(folder, "iterates.svg"));
Directory.Delete(folder, recursive: true);

return outcome.IsConverged && Math.Abs(order - 2) < 0.05 ? 0 : 1;
