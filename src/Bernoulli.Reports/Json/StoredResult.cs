using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>A result.json or a proof.json of any problem, parsed and of a known version.
/// Every fault becomes a refusal that names the file.</summary>
internal sealed class StoredResult
{
    public const int MostIterates = 1_000_000, NewestVersion = 3;

    /// <summary>The problem of format 1, which names none.</summary>
    public const string FirstKind = "wall";

    private const int MostMegabytes = 512;

    /// <summary>Saving a point again moves it by at most these shares of the length and of its position.</summary>
    private const double SavedShare = 1e-10, SavedRounding = 1e-14;

    private readonly JsonField root;
    private readonly string noun;

    /// <summary>The noun says what the file should be, in refusals.</summary>
    public StoredResult(ArraySegment<byte> content, string name, string noun = "result")
    {
        (Name, this.noun) = (name, noun);
        JsonElement document = Parse(content);
        root = new JsonField(document, "");
        if (document.ValueKind != JsonValueKind.Object || root.Find("formatVersion") is not { } version)
        {
            throw InputFile.Refusal(
                $"{name} is JSON but has no \"formatVersion\"; give a {noun}.json that Bernoulli wrote.");
        }

        Kind = Guarded(_ => version.Whole switch
        {
            1 => FirstKind,
            2 or NewestVersion => root["problem"]["kind"].Text,
            > NewestVersion => throw InputFile.Refusal(
                $"{name} has format version {Numbers.Whole(version.Whole)}, and this release reads up to version "
                + $"{Numbers.Whole(NewestVersion)}; use a newer Bernoulli."),
            _ => throw version.Wrong("a version"),
        });
        bool isProof = document.TryGetProperty("witness", out _);
        if (isProof ? noun != "proof" : noun == "proof" && root.Find("summary") is not null)
        {
            throw InputFile.Refusal(isProof
                ? $"{name} holds a proof; give it to recheck, or give a result.json."
                : $"{name} holds the result of a solve; give the proof.json that prove writes.");
        }
    }

    /// <summary>The file, as the subject of a sentence.</summary>
    public string Name { get; }

    /// <summary>Which problem was solved.</summary>
    public string Kind { get; }

    public static StoredResult Load(InputFile file, string noun = "result") =>
        new(file.Load(LimitFor), file.Name, noun);

    /// <summary>The megabytes to allow a file that begins so. What cannot be a result is not read to the end.</summary>
    public static int LimitFor(ArraySegment<byte> head) => IsObject(head) ? MostMegabytes : PointFile.MostMegabytes;

    // Mathematica opens a list of points with a brace too.
    public static bool IsObject(ArraySegment<byte> content) =>
        content.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest]
            && rest.TrimStart(" \t\r\n"u8) is [] or [(byte)'"' or (byte)'}', ..];

    /// <summary>Whether listed points are those that were sampled from a curve of this length, but for the digits
    /// that another program may drop when it saves them.</summary>
    public static bool IsUnedited(Point[] listed, IReadOnlyList<Point> sampled, double length) =>
        listed.Length == sampled.Count && listed.Zip(sampled)
            .All(pair => (pair.First - pair.Second).Norm <= (SavedShare * length) + (SavedRounding * pair.Second.Norm));

    /// <summary>The one of some problems that this is a result of.</summary>
    public T Choose<T>(T[] problems, Predicate<T> isOwn) => Array.Find(problems, isOwn) ?? throw InputFile.Refusal(
        $"{Name} holds a result of the unknown problem {Words.Quote(Kind)}; use a newer Bernoulli.");

    public T Read<T>(string[] kinds, Func<JsonField, T> read) => kinds.Contains(Kind)
        ? Guarded(read)
        : throw InputFile.Refusal($"{Name} holds a result of the {Words.Quote(Kind)} problem; "
            + $"give one of the {string.Join(" or ", kinds.Select(kind => Words.Quote(kind)))} problem.");

    private T Guarded<T>(Func<JsonField, T> read)
    {
        try
        {
            return read(root);
        }
        catch (NotSupportedException unknown)
        {
            throw InputFile.Refusal($"{Name} {unknown.Message}; use a newer Bernoulli.");
        }
        catch (Exception error) when (error is InvalidDataException or InvalidInputException { ParamName: not "file" })
        {
            throw InputFile.Refusal(
                $"{Name} is not a valid {noun}; restore it or {(noun == "result" ? "solve" : "prove")} again. "
                + Printable.line(error.Message));
        }
    }

    // The parser's own test, AllowDuplicateProperties, needs OpenSSL on Linux to seed its hash.
    private static bool RepeatsName(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return element.ValueKind == JsonValueKind.Array && element.EnumerateArray().Any(RepeatsName);
        }

        HashSet<string> names = [];
        return element.EnumerateObject().Any(field => !names.Add(field.Name) || RepeatsName(field.Value));
    }

    // A document that is not disposed only keeps its buffer from the pool.
    private JsonElement Parse(ArraySegment<byte> content)
    {
        try
        {
            JsonElement document = JsonDocument.Parse(content.AsMemory()).RootElement;
            return RepeatsName(document) ? throw new JsonException() : document;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string cause = error is JsonException { LineNumber: { } line }
                ? $"is cut short or is not JSON, at line {Numbers.Whole(line + 1)}"
                : "has a repeated or unreadable name in its JSON";
            throw InputFile.Refusal($"{Name} {cause}; give a whole {noun}.json.");
        }
    }
}
