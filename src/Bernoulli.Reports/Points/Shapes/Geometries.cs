namespace Bernoulli.Reports;

/// <summary>What a file holds: lists of points, or else regions that it spells out.</summary>
internal sealed record Geometries(List<Vertex[]> Lists, List<Region> Spelled)
{
    private const string NoTable = "is no table of numbers";

    /// <summary>Reads a file of any form.</summary>
    /// <param name="content">Its bytes.</param>
    /// <param name="settings">What the user has settled.</param>
    /// <param name="account">Is told what is used and what is left out.</param>
    /// <param name="areClosed">Whether the points are those of a region, and not of one open curve.</param>
    public static Geometries Read(
        ArraySegment<byte> content, PointFileSettings settings, Account account, bool areClosed)
    {
        string text = SourceText.Of(content, settings, account);
        if (!areClosed)
        {
            settings.RefusePieces("is read as one curve");
        }

        Layer? layer = GeoJson.Is(content) ? GeoJson.Read(SourceText.WithoutComments(text, account), account)
            : text.Contains('(') || text.Contains("EMPTY", StringComparison.Ordinal)
            ? new ShapesInText(SourceText.WithoutComments(text, account), settings, account).Read()
            : null;
        if (layer is null)
        {
            return areClosed
                ? new(PointTable.ReadOutlines(text, settings, account), [])
                : new([PointTable.ReadCurve(text, settings, account)], []);
        }

        settings.RefuseColumns(NoTable);
        if (layer.Lists.Sum(list => list.Length) > Limits.points.Most)
        {
            throw SourceText.TooManyPoints();
        }

        // A layer of vertices has a geometry for each, and its attributes may part them into pieces.
        if (layer.Lists.Count >= Limits.points.Least && layer.Lists.TrueForAll(list => list.Length == 1))
        {
            Vertex[] points = [.. layer.Lists.Select(list => list[0])];
            int[] attributes = [.. Enumerable.Range(0, points.Max(each => each.Row.Cells.Length))];
            var outlines = new Outlines(layer.Names, attributes, settings, account, layer.HasLines);
            return new(areClosed ? outlines.Of(points) : [points], []);
        }

        settings.RefusePieces(NoTable);
        if (layer.Lists.Exists(list => list.Length > 1) && layer.Lists.Find(list => list.Length == 1) is [var marker])
        {
            throw new InvalidDataException($"holds the single point {marker.At} beside its lines or polygons; "
                + (layer.HasLines
                    ? $"leave it out with {settings.ToSkip(marker.Row.Line, marker.Row.Line)}" : "remove that marker"));
        }

        return layer.Lists.Count + layer.Spelled.Count == 0
            ? throw new InvalidDataException("has only empty geometries; give a polygon with corners")
            : new(layer.Lists, layer.Spelled);
    }
}
