namespace Bernoulli.Reports;

/// <summary>
/// Points, one to a line, as a spreadsheet, MATLAB, NumPy, ParaView or gnuplot save them, or a line from a GIS. The
/// encoding, the delimiter, the decimal mark and the header are detected. A file that is ambiguous, or past 32 MB or
/// 200,000 points, throws <see cref="InvalidInputException"/> with the line and the cause.
/// </summary>
public static class PointFile
{
    internal const int MostMegabytes = 32;

    /// <summary>The points of a file, in its order. Pass them to Shape.FromPoints or ControlPolygon.Create.</summary>
    public static IReadOnlyList<Point> Load(string path) => LoadWith(path, PointFileSettings.Default).Value;

    /// <summary>The points in the rest of a stream, which is left open.</summary>
    public static IReadOnlyList<Point> Read(Stream stream) => ReadWith(stream, PointFileSettings.Default).Value;

    /// <summary>The points of a file under these settings, with an account of what was left out.</summary>
    public static FileReading<IReadOnlyList<Point>> LoadWith(string path, PointFileSettings settings) =>
        From(InputFile.At(path), Require.notNull("settings", settings));

    /// <summary>The same for the rest of a stream, which is left open.</summary>
    public static FileReading<IReadOnlyList<Point>> ReadWith(Stream stream, PointFileSettings settings) =>
        From(InputFile.Of(stream), Require.notNull("settings", settings));

    internal static FileReading<IReadOnlyList<Point>> From(InputFile file, PointFileSettings settings) =>
        Parse(file.Load(MostMegabytes), file.Name, settings);

    internal static FileReading<IReadOnlyList<Point>> Parse(
        ArraySegment<byte> content, string name, PointFileSettings settings)
    {
        try
        {
            var account = new Account();
            Point[] points = Geometries.Read(content, settings, account, areClosed: false) switch
            {
                ([var only], []) => Points.require(Limits.points, "points", only.Select(each => each.At)),
                (var lists, []) => throw new InvalidDataException(
                    $"holds {Numbers.Whole(lists.Count)} lines or polygons; give one"),
                _ => throw new InvalidDataException("holds a region with curved edges; give points"),
            };
            return account.Close<IReadOnlyList<Point>>(name, Array.AsReadOnly(points), points.Length);
        }
        catch (InvalidDataException fault)
        {
            throw InputFile.Refusal($"{name} {fault.Message}.");
        }
    }
}
