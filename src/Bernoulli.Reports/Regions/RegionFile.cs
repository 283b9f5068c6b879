using System.Globalization;

namespace Bernoulli.Reports;

/// <summary>
/// A region from a file: points in any form that <see cref="PointFile"/> reads, an airfoil in Selig's or Lednicer's
/// layout, well-known text alone or in a table, GeoJSON, or spellings that RegionFormula reads. Where a list returns to
/// its first point and goes on, or a column "curve" changes, the next piece begins. A file that gives no region, or
/// could give two, throws <see cref="InvalidInputException"/>.
/// </summary>
public static class RegionFile
{
    /// <summary>The region in a file.</summary>
    public static Region Load(string path, Joining joining = Joining.Corners) =>
        LoadWith(path, PointFileSettings.Default.WithJoining(joining)).Value;

    /// <summary>The region in the rest of a stream, which is left open.</summary>
    public static Region Read(Stream stream, Joining joining = Joining.Corners) =>
        ReadWith(stream, PointFileSettings.Default.WithJoining(joining)).Value;

    /// <summary>The region in a file under these settings, with an account of what was read and left out.</summary>
    public static FileReading<Region> LoadWith(string path, PointFileSettings settings) =>
        From(InputFile.At(path), Require.notNull("settings", settings));

    /// <summary>The same for the rest of a stream, which is left open.</summary>
    public static FileReading<Region> ReadWith(Stream stream, PointFileSettings settings) =>
        From(InputFile.Of(stream), Require.notNull("settings", settings));

    internal static FileReading<Region> From(InputFile file, PointFileSettings settings) =>
        Parse(file.Load(PointFile.MostMegabytes), file.Name, settings);

    internal static FileReading<Region> Parse(ArraySegment<byte> content, string name, PointFileSettings settings)
    {
        var account = new Account();
        List<Vertex[]> lists = [];
        try
        {
            (lists, List<Region> spelled) = Geometries.Read(content, settings, account, areClosed: true);
            settings.RefuseIf(lists.Count == 0 && settings.Joining == Joining.Smooth, "join", "holds whole shapes");
            Func<IEnumerable<Point>, Region> join =
                settings.Joining == Joining.Smooth ? Region.Spline : Region.Polygon;
            Region region = Region.Union(
                lists.SelectMany(Runs.Rings).Select(ring => Runs.Join(ring, join, account)).Concat(spelled));
            int pieces = region.Pieces.Count;
            return account.Close(name, region, lists.Sum(list => list.Length),
                $"{Numbers.Whole(pieces)} piece{(pieces == 1 ? "" : "s")} of area "
                + region.Area.ToString("g6", CultureInfo.InvariantCulture));
        }
        catch (InvalidDataException fault)
        {
            throw InputFile.Refusal($"{name} {fault.Message}.");
        }
        catch (InvalidInputException refusal) when (refusal.ParamName != "file")
        {
            throw InputFile.Refusal(
                $"{name} gives no region. {refusal.Message}{NoRegion.Advice(lists, settings, account)}");
        }
    }
}
