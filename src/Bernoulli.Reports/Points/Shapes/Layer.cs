namespace Bernoulli.Reports;

/// <summary>The geometries of a GIS, or the shapes in a text. A single point has its attributes as its row.</summary>
/// <param name="Lists">The points of each outline, line or single point.</param>
/// <param name="Spelled">The regions that are given exactly.</param>
/// <param name="Names">The names of the attributes.</param>
/// <param name="HasLines">Whether the number of a row is a line of the file, and not the count of a point.</param>
internal sealed record Layer(List<Vertex[]> Lists, List<Region> Spelled, string[] Names, bool HasLines)
{
    private static readonly Row NoRow = new(0, []);

    public static Vertex[] ListOf(Point[] points, Func<Row> attributes) => points is [var only]
        ? [new Vertex(Points.requireOne("point", only), attributes())]
        : Array.ConvertAll(points, point => new Vertex(point, NoRow));
}
