using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>What the figures of a sweep need: a few numbers of each converged case, and the shapes of a few.</summary>
internal sealed class SweepFigures
{
    private readonly List<(double Value, double[] Measures)> cases = [];
    private List<SweepEntry> kept = [];
    private SweepEntry? last;
    private int stride = 1;

    public SweepAxis Axis => Last.Plan.Axis;

    private SweepEntry Last => last ?? throw new InvalidInputException("rows",
        "No case of the sweep has converged, so there is nothing to draw; look at the rows for the reason.");

    public static SweepFigures Of(IEnumerable<SweepEntry> entries)
    {
        var figures = new SweepFigures();
        foreach (SweepEntry entry in entries)
        {
            figures.Add(entry);
        }

        return figures;
    }

    public void Add(SweepEntry entry)
    {
        if (!entry.IsConverged)
        {
            return;
        }

        // The count is not known, so every other shape is dropped whenever there are too many.
        if (cases.Count % stride == 0)
        {
            kept.Add(entry);
        }

        if (kept.Count > 4 * Chart.MostPens)
        {
            kept = [.. kept.Where((_, index) => index % 2 == 0)];
            stride *= 2;
        }

        var cells = entry.Plan.Found(entry);
        double Measure(string column) => cells.GetValueOrDefault(column) as double? ?? double.NaN;
        IEnumerable<string> columns =
            entry.Plan.Measures.Select(measure => measure.Column).Concat(entry.Plan.OwnColumns);
        cases.Add((entry.Value, [.. columns.Select(Measure)]));
        last = entry;
    }

    public IEnumerable<Figure> All() => last is null ? [] : [Domains(), Measures(), .. Own()];

    public IEnumerable<Figure> Own() => Last.Plan.OwnFigures([.. cases.OrderBy(each => each.Value)]);

    public Figure Domains()
    {
        SweepEntry[] known = [.. kept.Append(Last).DistinctBy(entry => entry.Value).OrderBy(entry => entry.Value)];
        int count = Math.Min(known.Length, Chart.MostPens);
        SweepEntry[] shown = [.. Enumerable.Range(0, count)
            .Select(k => known[(int)Math.Round(k * (known.Length - 1.0) / Math.Max(1, count - 1))])];
        IReadOnlyList<Point>[][] outlines = Array.ConvertAll(shown, entry => entry.Report!.Outlines.ToArray());
        PlaneChart plane = Last.Plan.Plane([.. outlines.SelectMany(lines => lines).SelectMany(line => line)]);
        int digits = Enumerable.Range(3, 13).FirstOrDefault(
            each => shown.DistinctBy(entry => Lettering.Number(entry.Value, each)).Count() == count, 15);
        foreach (var (index, entry) in shown.Index())
        {
            plane.AddLines(
                outlines[index], index, 1.5, $"{entry.Plan.Symbol} = {Lettering.Number(entry.Value, digits)}");
        }

        return plane.Chart.ToFigure("sweep-domains", $"The free boundaries for a choice of the {Last.Plan.Title}.");
    }

    public Figure Measures()
    {
        SweepPlan plan = Last.Plan;
        var sorted = cases.OrderBy(each => each.Value).ToList();
        var chart = new Chart(
            Scale.Holding(plan.Title, [.. sorted.Select(each => each.Value)]),
            Scale.Holding("",
                [.. sorted.SelectMany(each => each.Measures.Take(plan.Measures.Count())).Where(value => value > 0)]));
        foreach (var (index, measure) in plan.Measures.Index())
        {
            var points = sorted.Select(each => new DataPoint(each.Value, each.Measures[index]));
            chart.AddLine(points, index, 1.6, measure.Title).MarkerType = Chart.MarkerOf(index, sorted.Count);
        }

        return chart.ToFigure("sweep-measures", $"The measures of the solution against the {plan.Title}.");
    }
}
