using Bernoulli.Reports;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bernoulli.Benchmarks;

/// <summary>Error against time, for FreeFEM and for us.</summary>
internal sealed class ErrorPlot
{
    private readonly LineSeries peer = Line("FreeFEM, whole process", MarkerType.Square);
    private readonly LineSeries process = Line("Bernoulli, whole process", MarkerType.Circle);
    private readonly LineSeries warm = Line("Bernoulli, warm", MarkerType.Triangle);

    public void AddPeer(double error, double seconds) => peer.Points.Add(new(seconds, error));

    public void AddOurs(double error, double processSeconds, double warmSeconds)
    {
        process.Points.Add(new(processSeconds, error));
        warm.Points.Add(new(warmSeconds, error));
    }

    public void Save(string path)
    {
        var plot = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            Series = { peer, process, warm },
            Legends = { new Legend { LegendLineSpacing = 4 } },
            Axes =
            {
                new LogarithmicAxis { Position = AxisPosition.Bottom, Title = "seconds", Minimum = 1e-4, Maximum = 100 },
                new LogarithmicAxis { Position = AxisPosition.Left, Title = "error of tip and apex", StringFormat = "0e0", Minimum = 1e-16, Maximum = 1e-1 },
            },
        };
        File.WriteAllText(path, SvgExporter.ExportToString(plot, 640, 420, isDocument: true, new TextRuler()));
    }

    private static LineSeries Line(string title, MarkerType marker) => new() { Title = title, MarkerType = marker, MarkerSize = 4 };
}
