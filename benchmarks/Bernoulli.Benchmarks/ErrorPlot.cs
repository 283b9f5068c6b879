using Bernoulli.Reports;
using OxyPlot;

namespace Bernoulli.Benchmarks;

/// <summary>Error against time, for FreeFEM and for us.</summary>
internal sealed class ErrorPlot
{
    private readonly List<DataPoint> peer = [], process = [], warm = [];

    public void AddPeer(double error, double seconds) => peer.Add(new(seconds, error));

    public void AddOurs(double error, double processSeconds, double warmSeconds)
    {
        process.Add(new(processSeconds, error));
        warm.Add(new(warmSeconds, error));
    }

    public void Save(string path)
    {
        var chart = new Chart(Scale.Logarithmic("seconds", 2e-4, 50), Scale.Logarithmic("error of tip and apex", 2e-16, 0.05));
        chart.AddLine(peer, 1, 1.6, "FreeFEM, whole process").MarkerType = MarkerType.Square;
        chart.AddLine(process, 0, 1.6, "Bernoulli, whole process").MarkerType = MarkerType.Circle;
        chart.AddLine(warm, 2, 1.6, "Bernoulli, warm").MarkerType = MarkerType.Triangle;
        chart.ToFigure("error-against-time", "The error against the time, for FreeFEM and for Bernoulli.").Save(path);
    }
}
