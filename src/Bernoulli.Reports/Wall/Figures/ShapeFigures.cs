using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The figures of one domain on the wall.</summary>
internal static class ShapeFigures
{
    public static Figure Domain(Outcome outcome)
    {
        var (problem, summary) = (outcome.Problem, outcome.Summary);
        IReadOnlyList<Point> outline = WallChart.Outline(outcome.Shape);
        Point top = outline.MaxBy(point => point.X1);
        var plane = WallChart.Around(outline);
        plane.AddRegion(outline, Chart.PaleBlue);
        plane.AddLine(outline, Chart.Blue, 2);
        plane.AddK(problem);
        foreach (var (tip, side) in new[] { (summary.LowerTip, -1), (summary.UpperTip, 1) })
        {
            double end = problem.Centre + (side * problem.HalfLength);
            plane.AddLine(WallChart.Wall(tip, end), Chart.Ink, 2);
            plane.AddLabel("L", new Point(0, (tip + end) / 2), -13, Chart.Ink);
        }

        plane.AddLabel("K", new Point(0, problem.Centre), -13, Chart.Red);
        plane.AddLabel("Γ", top, 12, Chart.Blue);
        if (summary.Apex * plane.PixelsPerUnit > 28)
        {
            plane.AddLabel("Ω", new Point(top.X1 / 2, top.X2), 0, Chart.Ink);
        }

        string subject = problem.Dimension == 2 ? "The domain Ω" : "The section of Ω through its axis";
        return plane.Chart.ToFigure(
            "domain", $"{subject}, with the free boundary Γ and the parts K and L of the wall.");
    }

    public static Figure OfField(Outcome outcome, DisplayMesh mesh, SampledField field)
    {
        IReadOnlyList<Point> outline = WallChart.Outline(outcome.Shape);
        Summary summary = outcome.Summary;

        // With equal axes a long strip would be a mere line, so only its upper end is framed.
        bool isLong = summary.Length > 25 * summary.Apex;
        Point cut = new(summary.Apex, summary.UpperTip - (4 * summary.Apex));
        var plane = WallChart.Around(isLong ? [cut, .. outline.Where(point => point.X2 > cut.X2)] : outline);
        plane.AddContours(mesh, field, [outline]);
        plane.AddLine([.. outline, outline[0]], Chart.Ink, 1);
        plane.AddK(outcome.Problem);
        plane.AddLabel("K", new Point(0, isLong ? cut.X2 : outcome.Problem.Centre), -13, Chart.Red);
        plane.AddLabel("Γ", isLong ? cut : outline.MaxBy(point => point.X1), 12, Chart.Ink);
        return plane.Chart.ToFigure(
            field.FigureName, field.Caption + (isLong ? " Only the upper end of the domain is shown." : ""));
    }

    public static Figure Convergence(Outcome outcome) => outcome.Settings.Method == Method.Newton
        ? ConvergenceFigure.OfNewton(outcome)
        : ConvergenceFigure.OfDescent(outcome.Iterations.Select(each => (each.Objective, (double?)each.GradientNorm)));

    public static Figure Boundaries(Outcome outcome)
    {
        Shape first = outcome.Iterations[0].Shape, last = outcome.Shape;
        IReadOnlyList<Point> exact =
            Exact.IsAvailable(outcome.Problem) ? WallChart.Outline(Exact.Of(outcome.Problem).Shape) : [];
        var plane = WallChart.Around([.. exact, .. Extent(first), .. Extent(last)]);
        foreach (var (shape, colour, marker, name) in
            new[] { (first, Chart.Grey, MarkerType.Square, "first"), (last, Chart.Blue, MarkerType.Circle, "last") })
        {
            plane.AddLine(WallChart.Outline(shape), colour, 2.4, $"{name} boundary");
            Line polygon = plane.AddLine(
                shape.Polygon?.Points ?? [], colour, 0.4, shape.Polygon is null ? null : $"{name} control points");
            (polygon.MarkerType, polygon.MarkerSize) = (marker, 1.8);
        }

        plane.AddLine(exact, Chart.Ink, 1.2, exact.Count > 0 ? "exact boundary" : null).Dashes = [4, 4];
        plane.AddK(outcome.Problem, "K");
        return plane.Chart.ToFigure(
            "boundaries", "The first and the last boundary with their control points, and the exact boundary.");
    }

    /// <summary>Early steps change the most, so the iterates that are shown thin out geometrically.</summary>
    public static Figure Iterates(Outcome outcome, int count)
    {
        int total = outcome.Iterations.Count, shown = Math.Min(count, total);
        int IndexOf(int k) =>
            k == shown - 1 ? total - 1 : Math.Max(k, (int)Math.Round(Math.Pow(total, k / (shown - 1.0))) - 1);
        Iterate[] iterates = [.. Enumerable.Range(0, shown).Select(k => outcome.Iterations[IndexOf(k)])];
        IReadOnlyList<Point>[] outlines = Array.ConvertAll(iterates, iterate => WallChart.Outline(iterate.Shape));
        var plane = WallChart.Around([.. outlines.SelectMany(outline => outline)]);
        foreach (var (pen, iterate) in iterates.Index().Reverse())
        {
            plane.AddLines([outlines[pen]], shown - 1 - pen, 1.5, $"iterate {Numbers.Whole(iterate.Index)}");
        }

        plane.AddK(outcome.Problem, "K");
        return plane.Chart.ToFigure("iterates", $"Some iterates of {NameOf(outcome)}.");
    }

    public static Figure Histories(IReadOnlyList<Outcome> outcomes)
    {
        var chart = new Chart(
            Scale.Between("iteration", 0, Math.Max(1, outcomes.Max(outcome => outcome.Iterations.Count - 1)),
                leastStep: 1),
            Scale.Blank("objective", isLogarithmic: true));
        foreach (var (pen, outcome) in outcomes.Index())
        {
            bool isShared = outcomes.Count(other => NameOf(other) == NameOf(outcome)) > 1;
            chart.AddLine(outcome.Iterations.Select(each => new DataPoint(each.Index, each.Objective)), pen, 1.6,
                isShared ? $"{NameOf(outcome)} ({Numbers.Whole(pen + 1)})" : NameOf(outcome));
        }

        DataPoint[] measured =
            [.. chart.Lines.SelectMany(line => line.Points).Where(point => double.IsFinite(point.Y))];
        return (chart with { Added = measured }).ToFigure("histories", "The objective of each run at each iteration.");
    }

    private static string NameOf(Outcome outcome) =>
        Printable.line(outcome.Settings.DescentName ?? Words.Of(outcome.Settings.Method));

    private static IEnumerable<Point> Extent(Shape shape) =>
        WallChart.Outline(shape).Concat(shape.Polygon?.Points ?? []);
}
