using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>The axes of a chart, and the height of its plot in pixels.</summary>
internal sealed record Frame(Scale Across, Scale Up, double Height)
{
    public DataPoint Place(DataPoint values) => new(Across.Place(values.X), Up.Place(values.Y));
}

/// <summary>Gives the frame that also holds some added points, with any other names for its axes.</summary>
internal delegate Frame Framing(IReadOnlyList<DataPoint> added, string? across, string? up);
