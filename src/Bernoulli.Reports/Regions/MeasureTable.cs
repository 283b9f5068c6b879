using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The measures of a region as text and as JSON, and its boundary as CSV.</summary>
internal static class MeasureTable
{
    private static readonly Point First = new(1, 0), Second = new(0, 1);

    /// <summary>Each by its label and its name in JSON.</summary>
    public static (string Label, string Name, Measured Value)[] Of(Region region)
    {
        RegionMeasures measures = region.Measures;
        return
        [
            ("area", "area", measures.Area),
            ("perimeter", "perimeter", measures.Perimeter),
            ("diameter", "diameter", measures.Diameter),
            ("least width", "leastWidth", measures.LeastWidth),
            ("mean width", "meanWidth", measures.MeanWidth),
            ("inradius", "inradius", measures.Inradius),
            ("circumradius", "circumradius", measures.Circumradius),
            ("centroid x1", "centroidX1", measures.Centroid.X1),
            ("centroid x2", "centroidX2", measures.Centroid.X2),
            ("second moment x1 x1", "moment11", measures.SecondMoment(First, First)),
            ("second moment x1 x2", "moment12", measures.SecondMoment(First, Second)),
            ("second moment x2 x2", "moment22", measures.SecondMoment(Second, Second)),
            ("least curvature", "leastCurvature", measures.LeastCurvature),
            ("largest curvature", "largestCurvature", measures.LargestCurvature),
            ("convexity defect", "convexityDefect", measures.ConvexityDefect),
        ];
    }

    /// <summary>The digits that hold.</summary>
    public static string Shown(Measured number) =>
        !double.IsFinite(number.Error) ? "not known"
        : number is { Value: 0, Error: 0 } ? "0"
        : double.IsFinite(number.Value) ? Numbers.Trusted(number)
        : number.Value > 0 ? "infinity, at a corner" : "minus infinity, at a re-entrant corner";

    public static void Write(Utf8JsonWriter json, IEnumerable<(string Label, string Name, Measured Value)> measures)
    {
        json.WriteStartObject("measures");
        foreach (var (_, name, number) in measures)
        {
            json.WriteStartObject(name);
            json.Members(("value", number.Value), ("error", number.Error));
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    /// <summary>At least so many points of each piece, with |∇u| if that is given.</summary>
    public static string Along(Region region, int count, Func<Point, Measured>? gradient)
    {
        RegionMeasures measures = region.Measures;
        string Row(Point point, int piece)
        {
            var (normal, curvature) = (measures.NormalAt(point), measures.CurvatureAt(point));
            string geometry = Csv.Cells(point.X1, point.X2, piece + 1, normal.Value.X1, normal.Value.X2, normal.Error,
                curvature.Value, curvature.Error);
            return gradient?.Invoke(point) is { } size ? $"{geometry},{Csv.Cells(size.Value, size.Error)}" : geometry;
        }

        return Csv.Lines(
            "x1,x2,curve,normalX1,normalX2,normalError,curvature,curvatureError"
            + (gradient is null ? "" : ",gradient,gradientError"),
            region.Sample(count).SelectMany((curve, piece) => curve.Select(point => Row(point, piece))));
    }
}
