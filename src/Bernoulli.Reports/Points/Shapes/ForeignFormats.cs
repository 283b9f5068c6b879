using System.Text;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>Files that hold points in a form that we do not read, told by their start or keywords.</summary>
internal static partial class ForeignFormats
{
    private const string FromGis = "export it as GeoJSON, or as CSV with well-known text";

    public const string AsPoints = "give the points of the outline in their order, one to a line";

    /// <summary>The keywords of a format stand within so many characters of the start.</summary>
    private const int HeadLength = 1 << 16;

    private static readonly (string Start, string Cause)[] Known =
    [
        ("PK\u0003\u0004", "is a ZIP archive, as a workbook is; save the sheet as CSV, or unpack it"),
        ("\u00D0\u00CF\u0011\u00E0", "is a workbook of an old Office; save the sheet as CSV"),
        ("\u001F\u008B", "is compressed with gzip; unpack it"),
        ("\0\0'\n", $"is a shapefile; {FromGis}"),
        ("SQLite format 3", $"is a database, as a GeoPackage is; {FromGis}"),
        ("MATLAB 5.0 MAT", "is a MAT-file; save the points with writematrix"),
        ("MATLAB 7.3 MAT", "is a MAT-file; save the points with writematrix"),
        ("\u0093NUMPY", "is an array of NumPy; save the points with savetxt"),
        ("# vtk DataFile", "is a VTK file; in ParaView, save the boundary as CSV"),
        ("<VTKFile", "is a VTK file; in ParaView, save the boundary as CSV"),
        ("<?xml", "is XML, as KML, SVG and VTK files are; export the points as CSV"),
        ("<svg", "is a drawing; export the points as CSV"),
        ("<kml", $"is KML; {FromGis}"),
        ("AutoCAD Binary DXF", "is a drawing in DXF; export the points as CSV"),
        ("%PDF", "is a drawing; export the points as CSV"),
        ("\u0089PNG", "is a picture; export the points as CSV"),
    ];

    public static void RefuseBinary(ReadOnlySpan<byte> content)
    {
        string start = Encoding.Latin1.GetString(content[..Math.Min(content.Length, 20)]);
        if (Array.Find(Known, format => start.StartsWith(format.Start, StringComparison.Ordinal)).Cause is { } cause)
        {
            throw new InvalidDataException(cause);
        }

        // A stray zero in a remark does no harm, and one in a number is refused there.
        if (content.IndexOf("\0\0"u8) >= 0 || content.Count((byte)0) > 1 + (content.Length / 100))
        {
            throw new InvalidDataException("is not text, for it has zero bytes; save it as CSV");
        }
    }

    /// <summary>Most of these hold rows of numbers, which must not be taken for an outline.</summary>
    public static void RefuseText(string text, PointFileSettings settings)
    {
        string head = text[..Math.Min(text.Length, HeadLength)].ReplaceLineEndings("\n");
        string? cause = Dxf().IsMatch(head) ? "is a drawing in DXF; export the points as CSV"
            : GmshScript().IsMatch(head) ? $"is a .geo script of gmsh; {AsPoints}"
            : Mesh().Match(head) is { Success: true } mesh
                ? $"is a mesh in the format {mesh.Groups.Values.Last(group => group.Success).Name}; {AsPoints}"
            : OtherJson().Match(head) is { Success: true } json
                ? $"is {(json.Groups["topo"].Success ? "TopoJSON" : "the JSON of Esri")}; {FromGis}"
            : Polar().Match(head) is { Success: true } polar ? OpenFastTable(head, polar, settings)
            : WellKnownBinary().IsMatch(head) ? $"is well-known binary; {FromGis}"
            : CommonFactor().Match(head) is { Success: true } factor
                ? $"is a display of MATLAB, scaled by {factor.Groups[1].Value}; save the points with writematrix"
            : TriangleFile.Describe(text, settings);
        if (cause is not null)
        {
            throw new InvalidDataException(cause);
        }
    }

    private static string OpenFastTable(string head, Match polar, PointFileSettings settings) =>
        "is an airfoil table of OpenFAST, with lift and drag; give the file that its NumCoords names, or if it "
        + "lists the coordinates itself, give "
        + settings.ToSkip(1 + head.AsSpan(0, polar.Index).Count('\n'), LineRanges.End);

    [GeneratedRegex(@"^ *0\n *SECTION *\n *2\n", RegexOptions.Multiline)]
    private static partial Regex Dxf();

    [GeneratedRegex(@"^[ \t]*(?:(?:Point|Line|Spline|Disk|Circle|Rectangle) *\([^()\n]{1,40}\) *= *\{|SetFactory *\()",
        RegexOptions.Multiline)]
    private static partial Regex GmshScript();

    [GeneratedRegex(@"\A\s*(?:(?<gmsh>\$MeshFormat)|(?<OFF>OFF\s+[0-9]+ +[0-9]+ +[0-9])|(?<PLY>ply\nformat )"
        + @"|(?<STL>solid.*\n\s*facet )|(?<Medit>MeshVersionFormatted))"
        + @"|^v .*\n\s*(?:(?:v[nt]|[sgo#]|usemtl) .*\n\s*)*(?<OBJ>[fl] +[0-9/]+ +[0-9/]+)"
        + "|^(?<SU2>NDIME *=)", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Mesh();

    [GeneratedRegex(@"\A\s*\{[\s\S]*?(?:(?<topo>""type""\s*:\s*""Topology"")|""(?:rings|paths)""\s*:\s*\[\s*\[\s*\[)")]
    private static partial Regex OtherJson();

    [GeneratedRegex(@"^[ \t]*[0-9]+[ \t]+NumTabs\b", RegexOptions.Multiline)]
    private static partial Regex Polar();

    [GeneratedRegex(@"\A\s*0[01]0[0-9A-Fa-f]{39}")]
    private static partial Regex WellKnownBinary();

    [GeneratedRegex(@"^[ \t]*(1\.0e[-+][0-9]+) \*[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex CommonFactor();
}
