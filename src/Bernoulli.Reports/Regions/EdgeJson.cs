using System.Numerics;
using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The edges of a chain, one from each of its points to the next.</summary>
internal static class EdgeJson
{
    /// <summary>The arcs of a stored edge must meet within this share of its points' size.</summary>
    private const double MostGap = 1e-9;

    public static void Write(Utf8JsonWriter json, Edge[] edges)
    {
        json.WriteStartArray("edges");
        foreach (Edge edge in edges)
        {
            json.WriteStartObject();
            json.WriteString("kind", edge.IsStraight ? "segment" : edge.IsCircular ? "arc" : "chebyshev");
            if (edge is Edge.Circular arc)
            {
                json.Number("bulge", arc.bulge);
            }
            else if (edge is Edge.Smooth curve)
            {
                json.Points("values", curve.series.Select(Points.ofComplex));
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static Edge[] Read(JsonField stored, Complex[] starts)
    {
        int index = 0;
        return stored.Items(
            starts.Length, starts.Length, edge => Read(edge, starts[index], starts[++index % starts.Length]));
    }

    private static Edge Read(JsonField edge, Complex start, Complex finish) => edge["kind"].Text switch
    {
        "segment" or "arc" when start == finish => throw edge.Wrong("an edge between two points"),
        "segment" => Edge.Straight,
        "arc" => edge["bulge"].Within(-Links.mostBulge, Links.mostBulge) is var bulge && double.IsNormal(bulge)
            ? Edge.NewCircular(bulge) : throw edge["bulge"].Wrong("a number other than 0"),
        "chebyshev" => Series(edge["values"], start, finish),
        _ => throw edge["kind"].Unknown("segment, arc, chebyshev"),
    };

    private static Edge Series(JsonField values, Complex start, Complex finish)
    {
        Complex[] series =
            Array.ConvertAll(values.Points(Arcs.terms, Limits.points.Most * Arcs.terms), Points.toComplex);
        Arc[] arcs = series.Length % Arcs.terms == 0 ? Edge.NewSmooth(series).Arcs(start, finish) : [];
        Complex[] ends = [start, .. arcs.SelectMany(arc => new[] { arc.At(-1.0), arc.At(1.0) }), finish];
        double allowed = MostGap * series.Max(term => term.Magnitude);
        return arcs.Length > 0 && ends.Chunk(2).All(pair => (pair[0] - pair[1]).Magnitude <= allowed)
            ? Edge.NewSmooth(series)
            : throw values.Wrong("arcs that lead from one point of the chain to the next");
    }
}
