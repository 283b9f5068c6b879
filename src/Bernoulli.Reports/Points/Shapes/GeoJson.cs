using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>The geometries of GeoJSON (RFC 7946).
/// Properties and a third coordinate are left out, and nothing is projected.</summary>
internal sealed partial class GeoJson(Account account)
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly List<Vertex[]> lists = [];
    private readonly List<string> names = [];

    /// <summary>A result of ours has a format version, and no "type" at its top.</summary>
    public static bool Is(ReadOnlySpan<byte> content) => content.Contains((byte)'{')
        && (content.IndexOf("\"coordinates\""u8) >= 0 || content.IndexOf("\"features\""u8) >= 0)
        && (content.IndexOf("\"formatVersion\""u8) < 0 || HasTypeAtTop(content));

    public static Layer Read(string text, Account account)
    {
        // Each point is a list, and may have a few more among its properties.
        if (text.AsSpan().Count('[') > 5 * Limits.points.Most)
        {
            throw SourceText.TooManyPoints();
        }

        try
        {
            // JSON allows half a surrogate pair, which .NET cannot read. No name that matters here has any.
            using var document = JsonDocument.Parse(Surrogate().Replace(text, @"\uFFFD"), Lenient);
            var reader = new GeoJson(account);
            reader.Add(new JsonField(document.RootElement, ""), document.RootElement, default);
            return new Layer(reader.lists, [], [.. reader.names], HasLines: false);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"is cut short or is not JSON, at line {Numbers.Whole(error.LineNumber.GetValueOrDefault() + 1)}; "
                + "export it again");
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidDataException($"is not valid GeoJSON: {fault.Message.TrimEnd('.')}; export it again");
        }
    }

    private static bool HasTypeAtTop(ReadOnlySpan<byte> content)
    {
        var reader = new Utf8JsonReader(
            content, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            while (reader.Read())
            {
                if (reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName }
                    && reader.ValueSpan.SequenceEqual("type"u8))
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // The reader of results says where it is damaged.
        }

        return false;
    }

    private static T[] All<T>(JsonField list, Func<JsonField, T> read) => list.Items(0, Limits.points.Most, read);

    // A field names its place in a refusal, and its element lists the properties.
    private void Add(JsonField holder, JsonElement element, JsonElement properties)
    {
        if (Array.Find(["features", "geometries"], name => holder.Find(name) is not null) is { } list)
        {
            JsonField[] members = All(holder[list], each => each);
            foreach (var (member, inner) in members.Zip(element.GetProperty(list).EnumerateArray()))
            {
                Add(member, inner, properties);
            }
        }
        else if (holder.Find("geometry") is not { } geometry)
        {
            Point[][] curves = Curves(holder);
            if (curves is [] || Array.Exists(curves, curve => curve is []))
            {
                account.Leave(OmissionKind.EmptyGeometry);
            }

            lists.AddRange(curves.Where(curve => curve.Length > 0)
                .Select(curve => Layer.ListOf(curve, () => RowOf(properties))));
        }
        else if (geometry.OrNull is null)
        {
            account.Leave(OmissionKind.EmptyGeometry);
        }
        else
        {
            if (element.TryGetProperty("properties", out properties) && properties.ValueKind == JsonValueKind.Object
                && properties.GetPropertyCount() > 0)
            {
                account.Leave(OmissionKind.Attributes);
            }

            Add(geometry, element.GetProperty("geometry"), properties);
        }
    }

    /// <summary>The properties of a point, under the names that the first point has.</summary>
    private Row RowOf(JsonElement properties)
    {
        bool hasAny = properties.ValueKind == JsonValueKind.Object;
        if (hasAny && names.Count == 0)
        {
            names.AddRange(properties.EnumerateObject().Select(property => property.Name));
        }

        return new Row(lists.Count + 1, [.. names.Select(name =>
            hasAny && properties.TryGetProperty(name, out JsonElement value) ? value.ToString() : "")]);
    }

    private Point[][] Curves(JsonField holder)
    {
        JsonField coordinates = holder["coordinates"];
        return holder["type"].Text.Trim().ToUpperInvariant() switch
        {
            "POINT" => All(coordinates, each => each) is [] ? [] : [[Position(coordinates)]],
            "MULTIPOINT" or "LINESTRING" => [Line(coordinates)],
            "MULTILINESTRING" => All(coordinates, Line),
            "POLYGON" => [Outline(coordinates)],
            "MULTIPOLYGON" => All(coordinates, Outline),
            _ => throw holder["type"].Wrong("a kind of geometry, such as Polygon"),
        };
    }

    private Point[] Line(JsonField line) => All(line, Position);

    private Point[] Outline(JsonField polygon) =>
        All(polygon, Line).Where((ring, i) => i == 0 || ring.Length > 0).ToArray() is [_, ..] rings
            ? WellKnownText.outerRing(rings) : [];

    // Some programs quote their numbers.
    private Point Position(JsonField position)
    {
        double[] values = position.Items(
            2, 4, value => value.IsText && Numbers.TryRead(value.Text, out double quoted) ? quoted : value.Number);
        if (values.Length > 2)
        {
            account.Leave(OmissionKind.Elevation);
        }

        return new Point(values[0], values[1]);
    }

    [GeneratedRegex(@"\\u[Dd][89A-Fa-f][0-9A-Fa-f]{2}")]
    private static partial Regex Surrogate();
}
