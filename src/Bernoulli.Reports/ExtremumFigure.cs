using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The figures of a search for an extremum.</summary>
public static class ExtremumFigure
{
    private const int EarlierShapes = 3, LabelDigits = 6;

    /// <summary>The extremal region, over a few earlier best cases, each with its value.</summary>
    public static Figure Shapes(Extremum<Region> extremum) => Shapes(extremum, region => region);

    /// <summary>The same for cases of another type, with a function that gives the region of each.</summary>
    public static Figure Shapes<T>(Extremum<T> extremum, Func<T, Region> regionOf)
    {
        Require.notNull("function", regionOf);
        SearchStep<T>[] records =
            [.. Require.notNull("extremum", extremum).History.Where(step => step.IsBestSoFar)];
        var shown = records[..^1]
            .Select(step => (step.Case, Label: Lettering.Number(step.Value.Value, LabelDigits)))
            .Prepend((extremum.Case, Label: Lettering.Number(extremum.Value.Value, LabelDigits)))
            .DistinctBy(each => each.Label)
            .Take(1 + EarlierShapes)
            .Select(each =>
                (each.Label, Outlines: Require.notNull("region", regionOf(each.Case)).Sample(Chart.OutlinePoints)))
            .ToArray();
        var plane = new PlaneChart(shown.SelectMany(each => each.Outlines).SelectMany(line => line), isTurned: false);
        plane.AddRegions(shown[0].Outlines, Chart.PaleBlue);
        foreach (var (index, each) in shown.Index())
        {
            plane.AddLines(each.Outlines, index, index == 0 ? 2.2 : 1, each.Label);
        }

        return plane.Chart.ToFigure(
            "extremum-shapes", $"The region with the {Superlative(extremum)} value, and some earlier best cases.");
    }

    /// <summary>How far each value is from the extremal one, in the order of the search.
    /// A distance within the error is drawn at the error.</summary>
    public static Figure History<T>(Extremum<T> extremum)
    {
        Measured best = Require.notNull("extremum", extremum).History.Last(step => step.IsBestSoFar).Value;
        double floor = Math.Max(best.Error, Math.Max(1e-16 * Math.Abs(best.Value), 1e-300));
        DataPoint Placed(SearchStep<T> step) =>
            new(step.Index, Math.Clamp(Math.Abs(step.Value.Value - best.Value), floor, 1e300));
        DataPoint[] all = [.. extremum.History.Select(Placed)];
        var chart = new Chart(
            Scale.Between("case", -0.02 * all.Length, 1.02 * Math.Max(2, all.Length), leastStep: 1),
            Scale.Logarithmic($"distance from {Lettering.Number(best.Value, 8)}", floor, all.Max(point => point.Y)));
        var dots = chart.AddLine(all, Chart.Grey, 0, "each case", LineStyle.None);
        (dots.MarkerType, dots.MarkerSize) = (MarkerType.Circle, 1.8);

        DataPoint[] records =
            [.. extremum.History.Where(step => step.IsBestSoFar).Select(Placed), new(all.Length, floor)];
        chart.AddLine(
            records.Zip(records.Skip(1))
                .SelectMany(pair => (DataPoint[])[pair.First, new(pair.Second.X, pair.First.Y)]),
            Chart.Blue, 2.2, $"the {Superlative(extremum)} so far");
        return chart.ToFigure("extremum-history", $"The values of the search, against the {Superlative(extremum)}.");
    }

    private static string Superlative<T>(Extremum<T> extremum) => extremum.IsMaximum ? "largest" : "least";
}
