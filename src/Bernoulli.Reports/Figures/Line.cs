using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>A line of a chart, by its values. Lines with the same title share one entry of the legend.</summary>
internal sealed record Line(DataPoint[] Points, OxyColor Colour, double Thickness, string? Title, LineStyle Style)
{
    public double[]? Dashes { get; set; }

    public MarkerType MarkerType { get; set; }

    public double MarkerSize { get; set; } = 3;
}

/// <summary>A text of a chart, centred some pixels from a point.</summary>
internal sealed record ChartText(string Text, DataPoint Point, ScreenVector Offset, OxyColor Colour, double Size);
