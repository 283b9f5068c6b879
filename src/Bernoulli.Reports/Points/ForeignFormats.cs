using System.Text;

namespace Bernoulli.Reports;

/// <summary>Files that hold points in a form that we do not read, told by how they begin.</summary>
internal static class ForeignFormats
{
    private const string FromGis = "export it as GeoJSON, or as CSV with well-known text";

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
        ("%PDF", "is a drawing; export the points as CSV"),
        ("\u0089PNG", "is a picture; export the points as CSV"),
    ];

    public static void Refuse(ReadOnlySpan<byte> content)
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
}
