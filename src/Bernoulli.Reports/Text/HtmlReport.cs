using System.Net;
using System.Text;

namespace Bernoulli.Reports;

/// <summary>One page with the result and its figures. It has no scripts and fetches nothing.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff;
          max-width: 46rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.6rem; }
        table { border-collapse: collapse; width: 100%; }
        th, td { text-align: left; vertical-align: top; padding: .25rem 1rem .25rem 0; border-bottom: 1px solid #ddd; }
        th { font-weight: 600; white-space: nowrap; }
        td { font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
        figure { margin: 2rem 0; break-inside: avoid; }
        figcaption { color: #444; font-size: .9rem; }
        img { width: 34rem; max-width: 100%; }
        .warning { border-left: 4px solid #d55e00; padding-left: .75rem; }
        """;

    public static string Of(Report report, IEnumerable<Figure> figures)
    {
        IEnumerable<(string Label, string Value)> rows =
        [
            .. report.Synopsis, .. report.Comparisons, ("version", $"Bernoulli {Words.Version}"),
            .. report.Command is { } command ? [("command", command)] : Array.Empty<(string, string)>(),
        ];
        var warnings = report.Warnings.Select(warning => $"<p class=\"warning\">{Escape(warning)}</p>");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>Bernoulli: {Escape($"{report.Outcome.Problem}")}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>Bernoulli free boundary</h1>
            <p{(report.Outcome.IsConverged ? "" : " class=\"warning\"")}>{Escape(report.Outcome.Message)}</p>
            <table>
            {string.Join('\n', rows.Select(Row))}
            </table>
            {string.Join('\n', warnings.Concat(figures.Select(Embed)))}
            </body>
            </html>

            """;
    }

    private static string Row((string Label, string Value) row) =>
        $"<tr><th scope=\"row\">{Escape(row.Label)}</th><td>{Escape(row.Value)}</td></tr>";

    // As an image each figure is a document of its own, so the names of their clipping paths cannot clash.
    private static string Embed(Figure figure, int index) =>
        $"<figure><img alt=\"{Escape(figure.Caption)}\" "
        + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.Svg))}\">"
        + $"<figcaption>Figure {Numbers.Whole(index + 1)}. {Escape(figure.Caption)}</figcaption></figure>";

    private static string Escape(string text) => WebUtility.HtmlEncode(Printable.line(text));
}
