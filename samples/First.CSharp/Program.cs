// ring-in-csharp/Program.cs
using Bernoulli;

var problem = RingProblem.Exterior(Region.Rectangle(2, 1)).WithFlux(2);
var outcome = RingSolver.Solve(problem);

Console.WriteLine($"{outcome.Status}: the length of Γ is {outcome.Measures.Length}");
