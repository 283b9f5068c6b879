using Bernoulli;

var problem = PatchProblem.Over(Region.Ellipse(0.6, 0.3));
var outcome = PatchSolver.Solve(problem, PatchSettings.Default.WithTolerance(1e-6));
var surface = outcome.Shape;

Console.WriteLine($"{outcome.Status}: apex {surface.Apex:F6} ± {outcome.ErrorEstimate:0e0}");
Console.WriteLine($"The section at x1 = 0.25 has the area {surface.Section(0.25).Area:F4}");
Console.WriteLine($"u(0.2, 0, 0) = {PatchField.Potential(outcome).ValueAt(new SpacePoint(0.2, 0, 0)):F6}");
return outcome.IsConverged ? 0 : 1;
