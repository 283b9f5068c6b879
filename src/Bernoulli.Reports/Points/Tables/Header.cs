using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>The line that names the columns, and the names that we know.</summary>
internal sealed partial record Header(Row Row, bool IsComment)
{
    private const int MostLinesAbove = 100;

    /// <summary>Those of a list of edges, our own, those of ParaView and of a GIS, those in the wall, and a complex
    /// number's. An earlier set wins.</summary>
    private static readonly string[][] Coordinates =
    [
        ["x1", "y1"], ["x1", "x2", "x3"], ["x", "y", "z"], ["points0", "points1", "points2"],
        ["pointx", "pointy", "pointz"], ["xcoord", "ycoord", "zcoord"],
        ["easting", "northing"], ["east", "north"], ["longitude", "latitude"], ["lon", "lat"], ["long", "lat"],
        ["lng", "lat"], ["x2", "x3"], ["y", "z"], ["x", "z"], ["re", "im"], ["real", "imag"],
    ];

    /// <summary>The simplified names of the two or three coordinates; null if it has none that we know.</summary>
    public string[]? Known { get; } = KnownIn(Row);

    public static bool IsCoordinate(string name) => Array.Exists(Coordinates, set => set.Contains(Simplify(name)));

    public static bool IsPolar(string[] names) =>
        names.Any(name => Simplify(name) is "r" or "rho" or "radius")
            && names.Any(name => Simplify(name) is "theta" or "θ" or "phi" or "φ" or "angle");

    /// <summary>Whether a column of this name tells the pieces apart.</summary>
    public static bool IsLabel(string name) =>
        Simplify(name) is "curve" or "piece" or "part" or "vertexpart" or "shapeid";

    /// <summary>Whether it may do so, as "fid" or "polygon" may.</summary>
    public static bool MayBeLabel(string name) => Identity().IsMatch(Simplify(name));

    /// <summary>Whether it names what may change along one outline, such as the kind of boundary.</summary>
    public static bool IsProperty(string name) => Property().IsMatch(Simplify(name));

    /// <summary>Whether it is one of several x or y, such as "x2" or "y_upper": which of the two, and the rest of
    /// the name. A plain "upper" is a y.</summary>
    public static (char Axis, string Tag)? AsTwin(string name) =>
        Twin().Match(Simplify(name)) is { Success: true } found
            ? (found.Groups["axis"].Value is "x" ? 'x' : 'y', found.Groups["tag"].Value) : null;

    /// <summary>"X_1 (mm)" and "x₁" are both "x1".</summary>
    public static string Simplify(string name) =>
        string.Concat(WithoutUnits(name).Replace('₁', '1').Replace('₂', '2').Where(char.IsLetterOrDigit))
            .ToLowerInvariant();

    /// <summary>The nearest line above the numbers that names coordinates, or else one with a word for each column.
    /// It may be a comment.</summary>
    public static Header? Find(List<Row> rows, TextLines lines, char delimiter, Row typical)
    {
        int width = typical.Cells.Length;
        Row[] above = [.. rows.TakeWhile(row => row != typical).Reverse()];

        // Under spaces, "x (m)" is two cells, so those headers are left to the loose reading.
        IEnumerable<Header> strict = above.Where(row => delimiter != ' ' || row.Cells.Length <= width)
            .Select(row => new Header(row, IsComment: false));

        // NumPy puts its header in a comment, with whatever delimiter the user typed. Prose is told apart by its width.
        IEnumerable<Header> loose =
            from line in Enumerable.Range(1, typical.Line - 1).Reverse().Take(MostLinesAbove)
            from text in new[] { lines.Content[line - 1], lines.Comments[line - 1]?.Split(':')[^1] ?? "" }
            from each in delimiter + Delimiters.All
            let row = new Row(line, Delimiters.SplitLine(WithoutUnits(text), each).Cells)
            where row.Cells.Length == width
            select new Header(row, lines.Comments[line - 1] is not null);
        bool IsWords(Header header) => header.Row.NumericColumns is [] && (header.Row.Cells.Length == width
            || (header.Row.Cells.Length == width - 1 && header.Row == above[0] && delimiter != ' ')
            || (header.Row.Cells.Length > width && header.Row.Cells.All(name => AsTwin(name) is not null)));
        return strict.Concat(loose).FirstOrDefault(header => header.Known is not null)
            ?? strict.Where(header => header.Row.Cells.Length >= width).Concat(loose).Concat(strict)
                .FirstOrDefault(IsWords);
    }

    private static string[]? KnownIn(Row row) => Array.ConvertAll(row.Cells, Simplify) is var names
        ? Array.Find(Coordinates, set => names.Contains(set[0]) && names.Contains(set[1])) : null;

    private static string WithoutUnits(string text) => Bracketed().Replace(text, "");

    // A bracket that is not closed runs to the end.
    [GeneratedRegex(@"[(\[][^)\]]*[)\]]?")]
    private static partial Regex Bracketed();

    [GeneratedRegex("^(?:[fgo]?id|l[123]|name|label|nr|no)$|id$|poly|ring|shape|feature|object|island|body|contour"
        + "|loop|group|piece|part|curve|outline|element|component|region")]
    private static partial Regex Identity();

    [GeneratedRegex("^(?:bc|[zuqmw]|t|tag|flag|type|kind)$|side|edge|boundary|marker|surface|segment|wall|corner|value"
        + "|weight|flux|temp|elev|height|depth|note|comment|remark")]
    private static partial Regex Property();

    private const string Side = "upper|lower|up|lo|low|top|bottom|bot|inner|outer|left|right|suction|pressure"
        + "|start|end|from|to|in|out|int|ext|hole|island|first|second";

    // "xc" is x/c, the share of an airfoil's chord.
    [GeneratedRegex($"^(?:(?<axis>[xy])(?:c(?=.))?(?<tag>[0-9]*|[ulab]|{Side})c?|(?<tag>{Side})(?<axis>[xy])?)$")]
    private static partial Regex Twin();
}
