using System.Net;
using System.Text;
using OxyPlot;
using static Bernoulli.Reports.Numbers;

namespace Bernoulli.Reports;

/// <summary>
/// Draws a plot as plain SVG. OxyPlot's own exporter places text by dominant-baseline, which rsvg-convert ignores, and
/// gives no viewBox; here every text stands on its baseline.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private const double LineHeight = 1.15, Ascent = 0.92;

    /// <summary>A control character, which no text of a figure has.</summary>
    private const char HiddenBrace = '\u0001';

    private readonly StringBuilder body = new();
    private int clips;

    public static string Document(PlotModel model, double width, double height, string title)
    {
        var canvas = new SvgCanvas();
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));
        var (across, down) = (Pixels(width), Pixels(height));
        return $"""
            <?xml version="1.0" encoding="utf-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}"
              font-family="{Lettering.Font}" stroke-linejoin="round" xml:space="preserve">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <rect width="{across}" height="{down}" fill="#ffffff"/>
            {canvas.body}</svg>

            """.ReplaceLineEndings("\n");
    }

    /// <summary>Hides from OxyPlot the braces that it would take for indices, until the text is drawn.</summary>
    public static string Literal(string text) => text.Replace('{', HiddenBrace);

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polyline", points, OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polygon", points, fill, stroke, thickness, dashArray);

    public override void DrawEllipse(
        OxyRect extents, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add($"<circle cx=\"{Pixels(extents.Center.X)}\" cy=\"{Pixels(extents.Center.Y)}\" "
            + $"r=\"{Pixels(extents.Width / 2)}\"{Paint(fill, stroke, thickness, null)}/>");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight,
        double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        if (!string.IsNullOrEmpty(text))
        {
            double shareAbove =
                verticalAlignment switch { VerticalAlignment.Top => 0, VerticalAlignment.Middle => 0.5, _ => 1 };
            double baseline = p.Y + (fontSize * (Ascent - (LineHeight * shareAbove)));
            string anchor = horizontalAlignment == HorizontalAlignment.Left ? "start"
                : horizontalAlignment == HorizontalAlignment.Center ? "middle" : "end";
            string turn = rotation == 0 ? "" : $" transform=\"rotate({Pixels(rotation)} {Pixels(p.X)} {Pixels(p.Y)})\"";
            Add($"<text x=\"{Pixels(p.X)}\" y=\"{Pixels(baseline)}\" text-anchor=\"{anchor}\" "
                + $"font-size=\"{Pixels(fontSize)}\" fill=\"{Hex(fill)}\"{turn}>"
                + $"{Lettering.Markup(text.Replace(HiddenBrace, '{'), fontSize)}</text>");
        }
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(text, fontSize), LineHeight * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        string id = $"clip{Whole(++clips)}";
        OxyRect box = clippingRectangle.Intersect(new OxyRect(-1e4, -1e4, 2e4, 2e4));
        Add($"<clipPath id=\"{id}\"><rect x=\"{Pixels(box.Left)}\" y=\"{Pixels(box.Top)}\" "
            + $"width=\"{Pixels(box.Width)}\" height=\"{Pixels(box.Height)}\"/></clipPath>");
        Add($"<g clip-path=\"url(#{id})\">");
    }

    protected override void ResetClip() => Add("</g>");

    private static string Hex(OxyColor colour) =>
        colour.IsVisible() ? "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]) : "none";

    private static string Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        $" fill=\"{Hex(fill)}\""
        + (thickness > 0 && stroke.IsVisible() ? $" stroke=\"{Hex(stroke)}\" stroke-width=\"{Pixels(thickness)}\"" : "")
        + (dashes is { Length: > 0 }
            ? $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Pixels(dash * thickness)))}\"" : "");

    private void Shape(
        string element, IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (points.Count > 1 && (fill.IsVisible() || (thickness > 0 && stroke.IsVisible())))
        {
            var pairs = points.Select(point => $"{Pixels(point.X)},{Pixels(point.Y)}");
            Add($"<{element} points=\"{string.Join(' ', pairs)}\"{Paint(fill, stroke, thickness, dashes)}/>");
        }
    }

    private void Add(string line) => body.Append(line).Append('\n');
}
