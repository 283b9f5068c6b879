using Bernoulli;

var problem = Problem.Create(0.5).WithFlux((x1, x2) => 1 + 0.5 * x2);
var outcome = BernoulliSolver.Solve(problem, Settings.Default.WithTolerance(1e-10));

Console.WriteLine($"{outcome.Status}: apex {outcome.Summary.Apex:F9} ± {outcome.ErrorEstimate:0e0}");
Console.WriteLine($"u(0.2, 0) = {Field.Potential(outcome).ValueAt(new Point(0.2, 0)):F6}");
return outcome.IsConverged ? 0 : 1;
