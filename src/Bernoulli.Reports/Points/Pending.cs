namespace Bernoulli.Reports;

internal static class Pending
{
    public static readonly string[] Names = ["disc", "disk", "circle", "ellipse", "curve"];
    public static readonly string[] kinds = ["POINT", "MULTIPOINT", "LINESTRING", "LINEARRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "TIN", "TRIANGLE"];
    public static bool hasArcs(string text) => text.Contains("CIRCULARSTRING");
}
