using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml.Linq;

namespace Bernoulli.Reports;

/// <summary>The numbers in the data arrays of a VTK file, as text or as base64 with or without zlib.</summary>
internal sealed class VtuArrays(XElement root)
{
    /// <summary>The most that one array may unpack to.</summary>
    private const int MostBytes = 64 << 20;

    private readonly int headerSize = (string?)root.Attribute("header_type") == "UInt64" ? 8 : 4;

    public double[] Read(XElement array)
    {
        string name = Words.Quote((string?)array.Attribute("Name") ?? "points", 40);
        try
        {
            return ((string?)array.Attribute("format"), (string?)root.Attribute("compressor")) switch
            {
                ("ascii", _) => Array.ConvertAll(
                    TextOf(array).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
                    text => Numbers.TryRead(text, out double value) ? value : throw new FormatException()),
                _ when (string?)root.Attribute("byte_order") == "BigEndian" => throw Unread("big-endian numbers"),
                ("binary", null or "") => Typed(array, Decoded(TextOf(array))[headerSize..]),
                ("binary", "vtkZLibDataCompressor") => Typed(array, Unpacked(Decoded(TextOf(array)))),
                ("binary", var other) => throw Unread($"the compressor {Words.Quote(other, 40)}"),
                _ => throw Unread("appended data"),
            };
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException or IOException)
        {
            throw new InvalidDataException($"has a damaged array {name}; save it again");
        }
    }

    public static InvalidDataException Unread(string what) =>
        new($"has {what}, which we do not read; save it in ASCII, as with meshio ascii");

    // ParaView puts elements of its own after the numbers.
    private static string TextOf(XElement array) =>
        string.Concat(array.Nodes().OfType<XText>().Select(text => text.Value));

    /// <summary>The header and the data may be encoded apart, so padding can stand between them.</summary>
    private static byte[] Decoded(string text) => [.. string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)))
        .Split('=', StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(part => Convert.FromBase64String(part.PadRight((part.Length + 3) / 4 * 4, '=')))];

    private static double[] Typed(XElement array, byte[] bytes)
    {
        double[] Each(int size, Func<ReadOnlySpan<byte>, double> read) =>
            [.. Enumerable.Range(0, bytes.Length / size).Select(k => read(bytes.AsSpan(k * size, size)))];
        return (string?)array.Attribute("type") switch
        {
            "Float64" => Each(8, BinaryPrimitives.ReadDoubleLittleEndian),
            "Float32" => Each(4, span => BinaryPrimitives.ReadSingleLittleEndian(span)),
            "Int64" or "UInt64" => Each(8, span => BinaryPrimitives.ReadInt64LittleEndian(span)),
            "Int32" or "UInt32" => Each(4, span => BinaryPrimitives.ReadInt32LittleEndian(span)),
            "Int8" or "UInt8" => Each(1, span => span[0]),
            var other => throw Unread($"numbers of the type {Words.Quote(other ?? "", 40)}"),
        };
    }

    /// <summary>The header has the number of blocks, two sizes, and then the packed size of each block.</summary>
    private byte[] Unpacked(byte[] packed)
    {
        int Entry(int k) => BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(checked(k * headerSize)));
        var (plain, chunk) = (new List<byte>(), new byte[1 << 16]);
        for (int block = 0, start = checked((3 + Entry(0)) * headerSize); block < Entry(0); start += Entry(3 + block++))
        {
            using var stream =
                new ZLibStream(new MemoryStream(packed, start, Entry(3 + block)), CompressionMode.Decompress);
            try
            {
                for (int count; plain.Count <= MostBytes && (count = stream.Read(chunk)) > 0;)
                {
                    plain.AddRange(chunk.AsSpan(0, count));
                }
            }
            catch (InvalidDataException)
            {
                throw new FormatException();
            }
        }

        return plain.Count <= MostBytes ? [.. plain]
            : throw new InvalidDataException(
                $"has an array of over {Numbers.Whole(MostBytes >> 20)} MB; give a coarser mesh");
    }
}
