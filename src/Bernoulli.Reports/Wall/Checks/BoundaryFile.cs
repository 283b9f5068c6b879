namespace Bernoulli.Reports;

/// <summary>The boundary in a file. A result brings its problem along.</summary>
internal sealed record BoundaryFile(Shape Shape, Problem? Problem)
{
    /// <summary>Reads a result; <paramref name="flux"/> stands in for a flux function, which no file holds.</summary>
    public static BoundaryFile Of(StoredResult stored, Flux? flux) =>
        new(stored.Read(WallCodec.Instance.Kinds, ShapeOf), WallCodec.Instance.ReadProblem(stored, flux));

    /// <summary>The stored curve, which is finer than "boundary", unless someone has edited that.</summary>
    private static Shape ShapeOf(JsonField root)
    {
        Point[] points = root["boundary"].Points(Limits.points.Least, Limits.points.Most);
        JsonField holder =
            root.Find("iterations")?.Items(0, int.MaxValue, iterate => iterate) is [.., var last] ? last : root;
        if ((holder.Find("shape") ?? holder.Find("controlPoints")) is null)
        {
            return Shape.FromPoints(points);
        }

        Shape stored = WallCodec.ShapeOf(holder);
        return StoredResult.IsUnedited(points, stored.Sample(points.Length), stored.Length)
            ? stored : Shape.FromPoints(points);
    }
}
