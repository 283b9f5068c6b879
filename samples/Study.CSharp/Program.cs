using Bernoulli;
using Bernoulli.Reports;

var problem = RingProblem.Exterior(Region.Disc(1)).WithFlux(2);

// u and its energy on a trial ring, which is no solution.
var trial = RingField.Potential(problem, Region.Rectangle(4, 3));
Console.WriteLine($"u = {trial.ValueAt((1.5, 0)):F10}, energy {trial.Energy}");

// The solution, just beyond its free boundary.
var solution = RingSolver.Solve(problem);
var beyond = new Point(solution.Summary.MaxX1 + 2e-3, 0);
Console.WriteLine($"u = {RingField.Potential(solution).ContinuedValueAt(beyond):F10}");

// Stand-ins for another code's curves: polygons whose radius is off by 1/n.
int[] corners = [20, 40, 80];
var curves = corners.Select(n => Approximation.Of(Region.RegularPolygon(n, solution.Summary.MaxX1 + (1.0 / n))));
var study = ConvergenceStudy.Of(problem, curves);
Console.Write(study.Csv);

return Math.Abs(study.Levels[^1].Distance!.Order!.Value.Value - 1) < 0.05 ? 0 : 1;
