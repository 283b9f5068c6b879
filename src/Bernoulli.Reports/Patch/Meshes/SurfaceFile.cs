using System.Text;

namespace Bernoulli.Reports;

/// <summary>A surface as some 20,000 flat triangles, for other programs.
/// Their corners lie on it, as (x₁, x₂, x₃).</summary>
public static class SurfaceFile
{
    private const int Rings = 48;

    /// <summary>Writes Γ as a VTK unstructured grid with its height and outward normal.
    /// It leaves the stream open.</summary>
    public static void WriteVtu(Surface surface, Stream stream)
    {
        var mesh = new SurfaceMesh(Require.notNull("surface", surface), Rings);
        SurfaceChart chart = surface.Graph.Chart;
        VtuWriter.Write(
            Array.ConvertAll(mesh.Points, chart.Place), [.. mesh.Triangles],
            [("height", Array.ConvertAll(mesh.Points, point => point.X1))],
            Array.ConvertAll(mesh.Normals, chart.Turned), Require.notNull("stream", stream));
    }

    /// <summary>Writes the whole boundary of Ω, Γ and the wall inside its rim, as one closed solid in text STL.
    /// It has every digit, but most programs read STL in single precision, which blurs a patch far from (0, 0).
    /// It leaves the stream open.</summary>
    public static void WriteStl(Surface surface, Stream stream)
    {
        SurfaceChart chart = Require.notNull("surface", surface).Graph.Chart;
        using var text = new StreamWriter(
            Require.notNull("stream", stream), new UTF8Encoding(false), leaveOpen: true)
        { NewLine = "\n" };
        text.WriteLine("solid bernoulli");
        foreach (SpacePoint[] corners in Facets(surface))
        {
            SpacePoint normal = chart.Turned((corners[1] - corners[0]).Cross(corners[2] - corners[0]));
            text.WriteLine($"facet normal {Numbers.Spaced(1 / normal.Norm * normal)}");
            text.WriteLine("outer loop");
            Array.ForEach(corners, corner => text.WriteLine($"vertex {Numbers.Spaced(chart.Place(corner))}"));
            text.WriteLine("endloop");
            text.WriteLine("endfacet");
        }

        text.WriteLine("endsolid bernoulli");
    }

    /// <summary>A warning if single precision spoils the STL: a facet shrinks to nothing, or turns over.</summary>
    internal static IEnumerable<string> WarningsOfStl(Surface surface)
    {
        static SpacePoint Rounded(SpacePoint point) => new((float)point.X1, (float)point.X2, (float)point.X3);
        static SpacePoint Normal(SpacePoint[] corners) => (corners[1] - corners[0]).Cross(corners[2] - corners[0]);

        SpacePoint[][] facets =
            [.. Facets(surface).Select(facet => Array.ConvertAll(facet, surface.Graph.Chart.Place))];
        int spoilt = facets.Count(facet => !(Normal(facet).Dot(Normal(Array.ConvertAll(facet, Rounded))) > 0));
        return spoilt == 0 ? [] :
        [
            $"In single precision, as most programs read it, {Numbers.Grouped(spoilt)} of the "
            + $"{Numbers.Grouped(facets.Length)} facets of surface.stl collapse; "
            + "use surface.vtu, or move the patch near (0, 0).",
        ];
    }

    /// <summary>Those of Γ and of the wall, in the surface's own chart.</summary>
    private static IEnumerable<SpacePoint[]> Facets(Surface surface)
    {
        var mesh = new SurfaceMesh(surface, Rings);
        return mesh.Triangles.Select(corners => Array.ConvertAll(corners, corner => mesh.Points[corner])).Concat(
            mesh.Rim.Select(edge => new[] { default, mesh.Points[edge.To], mesh.Points[edge.From] }));
    }
}
