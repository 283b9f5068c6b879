namespace Bernoulli.Reports;

/// <summary>The tables of solves on the wall.</summary>
internal static class Tables
{
    public static string Boundary(Shape shape) =>
        Csv.Lines("x1,x2", shape.Sample(ResultWriter.BoundaryPoints).Select(point => Csv.Cells(point.X1, point.X2)));

    public static string History(Outcome outcome) => Csv.Lines(
        "iteration,objective,step,gradientNorm,errorEstimate,unknowns,convex",
        outcome.Iterations.Select(each =>
            Csv.Cells(each.Index, each.Objective, each.Step, each.GradientNorm, each.ErrorEstimate, each.Unknowns)
            + (each.IsConvex ? ",true" : ",false")));
}
