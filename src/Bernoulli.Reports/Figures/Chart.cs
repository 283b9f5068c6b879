using System.Globalization;
using System.Net;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bernoulli.Reports;

/// <summary>The look that all figures share. The margins are fixed, so the plot area has exactly the size asked for.</summary>
internal sealed class Chart
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    public static readonly OxyColor Blue = OxyColor.FromRgb(0, 114, 178);
    public static readonly OxyColor Red = OxyColor.FromRgb(213, 94, 0);
    public static readonly OxyColor Grey = OxyColor.FromRgb(130, 130, 130);
    public static readonly OxyColor PaleBlue = OxyColor.FromRgb(226, 239, 248);
    public static readonly OxyColor PaleRed = OxyColor.FromRgb(248, 226, 208);
    public static readonly OxyColor Ink = OxyColor.FromRgb(25, 25, 25);

    private const double Padding = 8;

    private readonly double plotWidth;
    private readonly double height;

    public Chart(double plotWidth, double plotHeight, double rightMargin = 12)
    {
        var margins = new OxyThickness(68, 6, rightMargin, 52);
        this.plotWidth = plotWidth;
        height = plotHeight + margins.Top + margins.Bottom + (2 * Padding);
        Model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 14,
            TextColor = Ink,
            Padding = new OxyThickness(Padding),
            PlotMargins = margins,
        };
    }

    public PlotModel Model { get; }

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no smaller.</summary>
    public static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1.0001 => 1, <= 2.0001 => 2, <= 5.0001 => 5, _ => 10 };
    }

    public static Func<double, string> Ticks(double step) => value =>
        Math.Abs(value) < step / 2 ? "0" : Numbers.Rounded(value, step is > 1 and < 1e6 ? 1 : step * 1.0001).Replace('-', '−');

    /// <summary>A tick of an axis that holds logarithms.</summary>
    public static string PowerOfTen(double exponent) =>
        "10" + string.Concat(Numbers.Whole((long)Math.Round(exponent)).Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    public LinearAxis AddAxis(AxisPosition position, string title, double least, double most, double step)
    {
        var axis = new LinearAxis
        {
            Position = position,
            Title = title,
            TitleFontSize = 16,
            AxisTitleDistance = 6,
            Minimum = least,
            Maximum = most,
            MajorStep = step,
            MinorStep = step,
            MinorTickSize = 0,
            MajorTickSize = 5,
            MajorGridlineColor = OxyColor.FromRgb(228, 228, 228),
            LabelFormatter = Ticks(step),
        };
        Model.Axes.Add(axis);
        return axis;
    }

    public LineSeries AddLine(IEnumerable<DataPoint> points, OxyColor colour, double thickness, string? title = null, LineStyle style = LineStyle.Solid)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            Title = title,
            LineStyle = style,
            LineJoin = LineJoin.Round,
            MarkerFill = colour,
            MinimumSegmentLength = 1,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        Model.Series.Add(line);
        return line;
    }

    /// <summary>A legend to the right, where it hides nothing.</summary>
    public void AddLegend() => Model.Legends.Add(new Legend
    {
        LegendPlacement = LegendPlacement.Outside,
        LegendPosition = LegendPosition.RightTop,
        LegendFontSize = 13,
        LegendLineSpacing = 4,
        LegendSymbolLength = 24,
        LegendMargin = 0,
    });

    public Figure ToFigure(string name, string caption)
    {
        // A first drawing shows how much room the margins and the legend take.
        var exporter = new SvgExporter { Width = plotWidth + 1_000, Height = height, IsDocument = true, TextMeasurer = new TextRuler() };
        exporter.ExportToString(Model);
        double width = exporter.Width = Math.Round(exporter.Width - Model.PlotArea.Width + plotWidth, 2);
        string svg = exporter.ExportToString(Model);

        // OxyPlot gives no viewBox, without which a figure does not scale, and no title for screen readers.
        int start = svg.IndexOf("<svg", StringComparison.Ordinal), end = svg.IndexOf('>', start);
        string opening = $"{svg[start..end]} viewBox=\"0 0 {Numbers.Full(width)} {Numbers.Full(height)}\">";
        return new Figure(name, caption, $"{opening}\n<title>{WebUtility.HtmlEncode(caption)}</title>{svg[(end + 1)..].ReplaceLineEndings("\n")}\n");
    }
}
