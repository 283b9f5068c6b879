using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>Errors against a parameter on logarithmic axes, with their error bars and their last observed
/// orders.</summary>
internal static class OrderFigure
{
    /// <summary>An error whose own error bar is so many times as large is only noise, and is left out.</summary>
    private const double MostRelativeError = 2;

    public static Figure Of(string name, string caption, string parameter,
        IEnumerable<(string Title, (double Size, Measured Error)[] Points)> series)
    {
        static bool IsShown(Measured error) =>
            MostRelativeError * error.Value > error.Error && double.IsFinite(error.Value);
        var shown = series
            .Select(each => (each.Title, Points: each.Points.Where(point => IsShown(point.Error))
                .OrderByDescending(point => point.Size).ToArray()))
            .Where(each => each.Points.Length > 0).ToList();
        var all = shown.SelectMany(each => each.Points).DefaultIfEmpty((Size: 1, Error: new Measured(1, 0))).ToList();
        double least = all.Min(point => point.Error.Value), most = all.Max(point => point.Error.Value);
        var chart = new Chart(
            Scale.Logarithmic(parameter, all.Min(point => point.Size), all.Max(point => point.Size)),
            Scale.Logarithmic("", least / 2, 2 * most));
        foreach (var (pen, (title, points)) in shown.Index())
        {
            Measured? order = points is [.., var coarse, var fine]
                ? ObservedOrder.Between(coarse.Size, coarse.Error, fine.Size, fine.Error) : null;
            var line = chart.AddLine(points.Select(point => new DataPoint(point.Size, point.Error.Value)), pen, 1.6,
                order is { Error: < 1 } known ? $"{title}, order {Text(known)}" : title);
            line.MarkerType = Chart.MarkerOf(pen, points.Length);
            foreach (var (size, error) in points)
            {
                double low = Math.Max(error.Value - error.Error, least / 100);
                chart.AddLine([new(size, low), new(size, error.Value + error.Error)], line.Colour, 1);
            }
        }

        return chart.ToFigure(name, caption);
    }

    private static string Text(Measured order) => Lettering.Fixed(order.Value, 2)
        + (order.Error >= 0.005 ? $" ± {Lettering.Fixed(order.Error, 2)}" : "");
}
