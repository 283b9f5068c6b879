using OxyPlot;

namespace Bernoulli.Reports;

/// <summary>A field as filled contours with a colour bar.
/// The colours grow lighter as it rises, so they keep their order in grey.</summary>
internal static class Contours
{
    /// <summary>Paints the field. Where the mesh misses a sliver of the <paramref name="ground"/>, that shows in the
    /// band of zero.</summary>
    public static void AddContours(
        this PlaneChart plane, DisplayMesh mesh, SampledField field, IEnumerable<IEnumerable<Point>> ground)
    {
        double least = field.Values.Min(), most = field.Values.Max();
        double step = Scale.RoundStep(Math.Max((most - least) / 14, Math.Max(1e-12 * Math.Abs(most), 1e-200)));

        // An overshoot too slight to see gets no band of its own.
        double lowest = Math.Floor((least / step) + 0.05);
        int bands = Math.Max(2, (int)(Math.Ceiling((most / step) - 0.05) - lowest));
        IList<OxyColor> palette = OxyPalettes.Viridis(256).Colors;
        OxyColor[] colours =
            [.. Enumerable.Range(0, bands).Select(band => palette[(palette.Count - 1) * band / (bands - 1)])];
        plane.AddRegions(ground, colours[(int)Math.Clamp(-lowest, 0, bands - 1)]);

        // Each band is painted over those below it, so that no seam shows between them.
        for (int band = 0; band < bands; band++)
        {
            plane.AddRegion(
                LevelSet.Above(mesh, field.Values, band == 0 ? least : (lowest + band) * step), colours[band]);
        }

        // The ticks fall between the bands, and those at the ends must survive rounding.
        Scale scale = Scale.Linear(field.Symbol, (lowest + (bands / 2.0)) * step, (bands + 1e-6) * step, step);
        plane.Chart.ColourBar = (scale with { Step = scale.Step * (bands <= 6 ? 1 : bands <= 12 ? 2 : 4) }, colours);
    }
}
