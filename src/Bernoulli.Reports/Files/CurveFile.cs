namespace Bernoulli.Reports;

/// <summary>A file that holds a curve: a result, or else text such as points. Its content tells which.</summary>
internal sealed record CurveFile(string Name, ArraySegment<byte> Content, StoredResult? Result)
{
    public static CurveFile Load(InputFile file)
    {
        ArraySegment<byte> content = file.Load(head => IsObject(head) ? StoredResult.MostMegabytes : PointFile.MostMegabytes);
        bool isResult = IsObject(content) && !(content.Count <= PointFile.MostMegabytes << 20 && GeoJson.Is(content));
        return new CurveFile(file.Name, content, isResult ? new StoredResult(content, file.Name) : null);
    }

    // Mathematica opens a list of points with a brace too.
    private static bool IsObject(ArraySegment<byte> content) =>
        content.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [] or [(byte)'"' or (byte)'}', ..];
}
