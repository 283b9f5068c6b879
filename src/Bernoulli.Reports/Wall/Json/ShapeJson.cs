using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>Each kind of curve by the numbers that define it, so that it is rebuilt bit for bit.</summary>
internal static class ShapeJson
{
    private const int MostPanels = 1_000;
    private const int MostCoefficients = 256;

    public static void Write(Utf8JsonWriter json, string name, Shape shape)
    {
        json.WriteStartObject(name);
        switch (shape.curve)
        {
            case IntrinsicCurve curve:
                json.WriteString("kind", "intrinsic");
                json.Series("knots", curve.Knots);
                json.Rows("angles", curve.Angles);
                json.Number("halfArc", curve.HalfArc);
                json.Number("upperTip", curve.UpperTip);
                break;
            case BezierCurve curve:
                json.WriteString("kind", "bezier");
                json.Points("controlPoints", curve.Polygon.Points);
                break;
            case Polyline curve:
                json.WriteString("kind", "polyline");
                json.Points("points", curve.Vertices);
                break;
            case ExactCurve curve:
                json.WriteString("kind", "exact");
                json.Number("halfArc", curve.HalfArc);
                json.Number("scale", curve.Scale);
                json.Number("centre", curve.Centre);
                break;
            default:
                throw new NotSupportedException($"The format has no place for a {shape.curve.GetType().Name}.");
        }

        json.WriteEndObject();
    }

    public static Shape Read(JsonField shape) => shape["kind"].Text switch
    {
        "intrinsic" => Shape.Of(Intrinsic(shape)),
        "bezier" => Bezier(shape["controlPoints"]),
        "polyline" => Shape.FromPoints(shape["points"].Points(Limits.points.Least, Limits.points.Most)),
        "exact" => Shape.Of(
            new ExactCurve(shape["halfArc"].Within(1e-4, 200), shape["scale"].Size, Coordinate(shape["centre"]))),
        _ => throw shape["kind"].Unknown("intrinsic, bezier, polyline, exact"),
    };

    public static Shape Bezier(JsonField controlPoints) => Shape.FromPolygon(
        ControlPolygon.Unchecked(controlPoints.Points(WallLimits.degree.Least + 1, WallLimits.degree.Most + 1)));

    private static IntrinsicCurve Intrinsic(JsonField shape)
    {
        double[] knots = shape["knots"].Items(2, MostPanels + 1, knot => knot.Number);
        if (knots[0] != -1 || knots[^1] != 1
            || knots.Zip(knots.Skip(1)).Any(panel => !(panel.Second - panel.First > 1e-14)))
        {
            throw shape["knots"].Wrong("a rising list from -1 to 1");
        }

        double[][] angles = shape["angles"].Items(
            knots.Length - 1, knots.Length - 1,
            series => series.Items(2, MostCoefficients, term => term.Within(-1e3, 1e3)));
        if (angles.Any(series => series.Length != angles[0].Length))
        {
            throw shape["angles"].Wrong("a list of series of one length");
        }

        return IntrinsicCurve.Create(knots, angles, shape["halfArc"].Size, Coordinate(shape["upperTip"]));
    }

    private static double Coordinate(JsonField field) => field.Within(-1e30, 1e30);
}
