using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>Measures text generously. OxyPlot's own widths fall short of a browser's, which cuts legends off.</summary>
internal sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(0.54 * fontSize * (text?.Length ?? 0), 1.15 * fontSize);
}
