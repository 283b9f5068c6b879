using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bernoulli.Reports;

/// <summary>The look that all figures share. All have one width, at which their text has 7.5 points in a column of
/// 84 mm.</summary>
internal static class ChartLayout
{
    public const double Width = 440, PlotWidth = Width - LeftMargin - RightMargin, UsualHeight = 240;

    public const double TextSize = 14, TitleSize = 15, LetterSize = 16;

    private const double LeftMargin = 86, RightMargin = 26, TopMargin = 12, BottomMargin = 54, BarRoom = 70;

    /// <summary>The SVG document. Lines with a title get a legend below, where it hides nothing.</summary>
    public static string Draw(Chart chart, string caption)
    {
        Frame frame = chart.Framing(chart.Added, chart.AxisNames.Across, chart.AxisNames.Up);
        PlotModel model = Axes(chart, frame);
        Fill(model, chart, frame);
        double plotHeight = chart.IsView ? frame.Height * Width / PlotWidth : frame.Height;
        double height = plotHeight + model.PlotMargins.Top + model.PlotMargins.Bottom;
        if (model.Series.Any(line => line.Title is not null))
        {
            model.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMaxWidth = PlotWidth + (2 * RightMargin) - 4,
                LegendSymbolLength = 30,
                LegendItemSpacing = 12,
                LegendLineSpacing = 6,
                LegendPadding = 4,
                LegendMargin = 0,
            });

            // A first drawing, with room for a row for each line, shows how much the legend takes.
            double room = 2 * TextSize * (model.Series.Count(line => line.Title is not null) + 1);
            SvgCanvas.Document(model, Width, height + room, caption);
            height += room + plotHeight - model.PlotArea.Height;
        }

        return SvgCanvas.Document(model, Width, height, caption);
    }

    private static PlotModel Axes(Chart chart, Frame frame)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = TextSize,
            TextColor = Chart.Ink,
            PlotAreaBorderColor = Chart.Ink,
            PlotAreaBorderThickness = new(chart.IsView ? 0 : 1),
            Padding = default,
            PlotMargins = chart.IsView ? default
                : new(LeftMargin, chart.ColourBar is null ? TopMargin : BarRoom, RightMargin, BottomMargin),
        };
        void Add(Axis axis, Scale scale)
        {
            (axis.Title, axis.Minimum, axis.Maximum, axis.LabelFormatter) =
                (SvgCanvas.Literal(scale.Title), scale.Least, scale.Most, scale.Tick);
            (axis.MajorStep, axis.MinorStep, axis.MinorTickSize) = (scale.Step, scale.Step, 0);
            (axis.TitleFontSize, axis.ClipTitle, axis.IsAxisVisible) = (TitleSize, false, !chart.IsView);

            // The subscript of an upright title points at the ticks.
            (axis.AxisTitleDistance, axis.AxisTickToLabelDistance) =
                axis.Position switch { AxisPosition.Bottom => (6, 5), AxisPosition.Left => (11, 2), _ => (6, 2) };
            (axis.MajorGridlineColor, axis.TicklineColor) = (OxyColor.FromRgb(228, 228, 228), Chart.Ink);
            axis.MajorTickSize = axis is IColorAxis ? 14 : 4;
            model.Axes.Add(axis);
        }

        LineStyle grid = chart.IsPlane ? LineStyle.None : LineStyle.Solid;
        Add(new LinearAxis { Position = AxisPosition.Bottom }, frame.Across);
        Add(new LinearAxis { Position = AxisPosition.Left, MajorGridlineStyle = grid }, frame.Up);
        if (chart.ColourBar is var (bar, colours))
        {
            Add(new LinearColorAxis { Position = AxisPosition.Top, AxisDistance = 8, Palette = new(colours) }, bar);
        }

        return model;
    }

    private static void Fill(PlotModel model, Chart chart, Frame frame)
    {
        foreach (var (outline, fill, isTile) in chart.Regions)
        {
            var region = new PolygonAnnotation
            {
                Fill = fill,
                Stroke = fill,
                StrokeThickness = isTile ? 0.7 : 0,
                Layer = AnnotationLayer.BelowSeries,
                MinimumSegmentLength = 0,
            };
            region.Points.AddRange(outline.Select(frame.Place));
            model.Annotations.Add(region);
        }

        var listed = new HashSet<string?> { null };
        foreach (Line line in chart.Lines)
        {
            var series = new LineSeries
            {
                Color = line.Colour,
                StrokeThickness = line.Thickness,
                Title = listed.Add(line.Title) ? SvgCanvas.Literal(line.Title!) : null,
                LineStyle = line.Style,
                Dashes = line.Dashes,
                MarkerType = line.MarkerType,
                MarkerSize = line.MarkerSize,
                MarkerFill = line.Colour,
                MinimumSegmentLength = 0.5,
            };
            series.Points.AddRange(line.Points.Select(frame.Place).Where(point => double.IsFinite(point.X + point.Y)));
            model.Series.Add(series);
        }

        foreach (var (text, point, offset, colour, size) in chart.Texts)
        {
            // A text that would cross a side of the plot is moved inwards.
            double width = chart.IsView ? Width : PlotWidth, half = Math.Min(Lettering.Width(text, size), width) / 2;
            double centre =
                width * (frame.Place(point).X - frame.Across.Least) / (frame.Across.Most - frame.Across.Least);
            model.Annotations.Add(new TextAnnotation
            {
                Text = SvgCanvas.Literal(text),
                TextPosition = frame.Place(point),
                Offset = new(Math.Clamp(centre + offset.X, half, width - half) - centre, offset.Y),
                TextVerticalAlignment = VerticalAlignment.Middle,
                TextColor = colour,
                FontSize = size,
                StrokeThickness = 0,
            });
        }
    }
}
