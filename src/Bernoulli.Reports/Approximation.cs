namespace Bernoulli.Reports;

/// <summary>What another code has computed on one mesh: a free boundary, or the field u.
/// <see cref="ConvergenceStudy"/> measures its errors.</summary>
public sealed class Approximation
{
    private Approximation(object content, string? name, double? size) => (Content, Name, Size) = (content, name, size);

    /// <summary>What the table calls it; null unless it was given or loaded.</summary>
    public string? Name { get; }

    /// <summary>The mesh size h, if it was given. Otherwise it is the mean spacing of a curve's points, or the root of
    /// the mean area of a field's cells or samples.</summary>
    public double? Size { get; }

    /// <summary>A shape, a region or a field.</summary>
    internal object Content { get; }

    /// <summary>A free boundary on the wall.</summary>
    public static Approximation Of(Shape shape) => new(Require.notNull("shape", shape), null, null);

    /// <summary>The free boundary of a ring, as the region inside it.</summary>
    public static Approximation Of(Region region) => new(Require.notNull("region", region), null, null);

    /// <summary>
    /// u by its values at the nodes of a mesh, whose outline gives the free boundary. Each of up to 120,000 cells lists
    /// its nodes, counted from 0: a triangle's 3 corners, a quadrilateral's 4, or a quadratic triangle's 3 corners and
    /// then the middles of the edges 01, 12 and 20.
    /// </summary>
    public static Approximation OfMesh(
        IEnumerable<Point> nodes, IEnumerable<IEnumerable<int>> cells, IEnumerable<double> values) =>
        Of(ElementMesh.Sample(Listed("nodes", nodes),
            Array.ConvertAll(Listed("cells", cells), cell => Listed("nodes", cell)), Listed("values", values)));

    /// <summary>u, and perhaps its gradient, at up to 2,000,000 quadrature points with their weights.
    /// This serves elements of any kind.</summary>
    public static Approximation OfSamples(IEnumerable<Point> points, IEnumerable<double> weights,
        IEnumerable<double> values, IEnumerable<Point>? gradients = null)
    {
        Point[] places = Listed("points", points);
        T[] OneEach<T>(string name, IEnumerable<T> given)
        {
            T[] all = Listed(name, given);
            Require.count(new(places.Length, places.Length), $"number of {name}", all.Length);
            return all;
        }

        var (areas, heights) = (OneEach("weights", weights), OneEach("values", values));
        Point[]? slopes = gradients is null ? null : OneEach("gradients", gradients);
        return Of(DiscreteField.Of(
            [.. places.Select((place, k) => new FieldSample(place, areas[k], heights[k], slopes?[k]))]));
    }

    /// <summary>The field in a file of up to 32 MB: a mesh in VTU, or a table of quadrature points with the columns
    /// x1, x2, weight and u, and perhaps du1 and du2.</summary>
    public static Approximation LoadField(string path)
    {
        InputFile file = InputFile.At(path);
        return Of(FieldFile.Parse(file.Load(PointFile.MostMegabytes), file.Name)).WithName(path);
    }

    /// <summary>A copy with a Name.</summary>
    public Approximation WithName(string name) => new(Content, Require.notNull("name", name), Size);

    /// <summary>A copy with a Size.</summary>
    public Approximation WithSize(double size) => new(Content, Name, Require.size("mesh size", size));

    /// <summary>The name, or else what it holds.</summary>
    public override string ToString() => Name ?? (Content is DiscreteField field
        ? $"a field at {Numbers.Whole(field.Samples.Length)} points" : $"{Content}");

    internal static Approximation Of(DiscreteField field) => new(field, null, null);

    private static T[] Listed<T>(string name, IEnumerable<T> items) =>
        Lists.Require(name, items, DiscreteField.MostSamples);
}
