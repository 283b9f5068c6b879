using Bernoulli;

var halfEllipse = Region.Chain(
    RegionEdge.Curve(t => new Point(2 * Math.Cos(t), Math.Sin(t)), 0, Math.PI),
    RegionEdge.Segment(new Point(-2, 0), new Point(2, 0)));
var ring = RingSolver.Solve(RingProblem.Exterior(halfEllipse));

Console.WriteLine($"inradius of K: {halfEllipse.Inradius:F12}");
Console.WriteLine($"least width of Γ: {ring.Shape.Measures.LeastWidth}");
Console.WriteLine($"least |∇u| on K: {RingField.Potential(ring).LeastFixedGradient}");
