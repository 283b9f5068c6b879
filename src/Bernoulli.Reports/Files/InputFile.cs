using System.Text;

namespace Bernoulli.Reports;

/// <summary>The one place where a user's file is opened, measured and decoded.</summary>
internal static class InputFile
{
    private const int Megabyte = 1 << 20;

    public static string NameOf(string path) => $"The file {Words.Quote(Require.notNull("path", path))}";

    public static InvalidInputException Refusal(string message) => new("file", message);

    public static ArraySegment<byte> Load(string path, int mostMegabytes) => Load(path, _ => mostMegabytes);

    /// <summary>Loads a file whose limit in megabytes depends on how it begins.</summary>
    public static ArraySegment<byte> Load(string path, Func<ArraySegment<byte>, int> limitFor)
    {
        string name = NameOf(path);
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, name, limitFor);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException and not InvalidInputException)
        {
            throw Refusal(error switch
            {
                _ when Directory.Exists(path) => $"{name} is a folder; give a file in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => $"{name} does not exist; check the path.",
                UnauthorizedAccessException => $"{name} may not be read; check its permissions.",
                _ => $"{name} cannot be read ({Words.Printable(error.Message.TrimEnd('.'))}); check the path.",
            });
        }
    }

    public static ArraySegment<byte> Read(Stream stream, string name, int mostMegabytes) =>
        Read(Require.notNull("stream", stream), name, _ => mostMegabytes);

    /// <summary>The content as UTF-8 with no byte-order mark. A pipe has no length, so it is counted as it comes.</summary>
    private static ArraySegment<byte> Read(Stream stream, string name, Func<ArraySegment<byte>, int> limitFor)
    {
        long known = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        byte[] chunk = new byte[1 << 16];
        int count = stream.ReadAtLeast(chunk, 64, throwOnEndOfStream: false);
        int limit = limitFor(ToUtf8(new ArraySegment<byte>(chunk, 0, count)));
        RequireSize(known, name, limit);
        using var content = new MemoryStream((int)known);
        for (; count > 0; count = stream.Read(chunk))
        {
            RequireSize(content.Length + count, name, limit);
            content.Write(chunk, 0, count);
        }

        return ToUtf8(new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length));
    }

    private static void RequireSize(long bytes, string name, int mostMegabytes)
    {
        if (bytes > (long)mostMegabytes * Megabyte)
        {
            throw Refusal($"{name} is larger than the limit of {Numbers.Whole(mostMegabytes)} MB; give a smaller one.");
        }
    }

    // Without a mark, UTF-16 shows in the zero bytes of its first characters. Digits are the same in every code page.
    private static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes) => bytes.AsSpan() switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
        [0xFF, 0xFE, 0, 0, ..] => Convert(Encoding.UTF32, bytes[4..]),
        [0, 0, 0xFE, 0xFF, ..] => Convert(new UTF32Encoding(bigEndian: true, byteOrderMark: false), bytes[4..]),
        [0xFF, 0xFE, ..] => Convert(Encoding.Unicode, bytes[2..]),
        [0xFE, 0xFF, ..] => Convert(Encoding.BigEndianUnicode, bytes[2..]),
        [not 0, 0, not 0, 0, ..] => Convert(Encoding.Unicode, bytes),
        [0, not 0, 0, not 0, ..] => Convert(Encoding.BigEndianUnicode, bytes),
        _ => bytes,
    };

    private static ArraySegment<byte> Convert(Encoding encoding, ArraySegment<byte> bytes) =>
        Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
}
