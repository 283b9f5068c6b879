using OxyPlot;
using OxyPlot.Axes;

namespace Bernoulli.Reports;

/// <summary>The history of a solve on a logarithmic axis.</summary>
internal static class ConvergenceFigure
{
    public static Figure Draw(Outcome outcome)
    {
        bool isNewton = outcome.Settings.Method == Method.Newton;
        DataPoint[] objective = Logarithms(outcome, iterate => iterate.Objective);
        DataPoint[] second = Logarithms(outcome, iterate => isNewton ? iterate.ErrorEstimate : iterate.GradientNorm);
        double target = Math.Log10(outcome.Settings.Tolerance * outcome.Summary.Length);
        double[] heights = [.. objective.Concat(second).Select(point => point.Y).Concat(isNewton ? [target] : []).DefaultIfEmpty(0)];
        double bottom = Math.Floor(heights.Min() - 0.1), top = Math.Ceiling(heights.Max() + 0.1);
        double last = Math.Max(1, outcome.Best.Index);

        var chart = new Chart(480, 320);
        chart.AddAxis(AxisPosition.Bottom, "iteration", -0.02 * last, 1.02 * last, Chart.RoundStep(Math.Max(1, last / 8)));
        LinearAxis decades = chart.AddAxis(AxisPosition.Left, "", bottom, top, Chart.RoundStep(Math.Max(1, (top - bottom) / 9)));
        (decades.LabelFormatter, decades.MajorGridlineStyle) = (Chart.PowerOfTen, LineStyle.Solid);

        bool isShort = last <= 60;
        chart.AddLine(objective, Chart.Blue, 2, isNewton ? "objective" : "objective J").MarkerType = isShort ? MarkerType.Circle : MarkerType.None;
        chart.AddLine(second, Chart.Red, isShort ? 2 : 0.8, isNewton ? "error estimate" : "gradient norm").MarkerType =
            isShort ? MarkerType.Square : MarkerType.None;
        if (isNewton)
        {
            chart.AddLine([new(-last, target), new(2 * last, target)], Chart.Grey, 1.2, "error to reach", LineStyle.Dash);
        }

        chart.AddLegend();
        return chart.ToFigure(
            "convergence",
            isNewton ? "The objective and the error estimate at each iteration." : "The history of the objective J and of its gradient.");
    }

    private static DataPoint[] Logarithms(Outcome outcome, Func<Iterate, double?> measure) =>
    [
        .. outcome.Iterations
            .Select(iterate => new DataPoint(iterate.Index, Math.Log10(measure(iterate) ?? 0)))
            .Where(point => double.IsFinite(point.Y)),
    ];
}
