using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Bernoulli.Reports;

/// <summary>Reads another code's u: a mesh in a VTU file, or a table of quadrature points.</summary>
internal static class FieldFile
{
    /// <summary>The root of a VTK file, or the header of a table, stands within so many bytes of the start.</summary>
    private const int HeadLength = 4_096;

    private const string TableColumns = "x1, x2, weight and u, and for the gradient du1 and du2";

    public static bool Is(ArraySegment<byte> content) => IsVtk(content) || HeaderIn(Lines(Head(content))) is not null;

    public static DiscreteField Parse(ArraySegment<byte> content, string name)
    {
        try
        {
            return IsVtk(content) ? OfVtk(Encodings.Text(content)) : OfTable(Lines(Encodings.Text(content)));
        }
        catch (InvalidDataException fault)
        {
            throw InputFile.Refusal($"{name} {fault.Message}.");
        }
        catch (InvalidInputException refusal)
        {
            throw InputFile.Refusal($"{name} cannot be used. {refusal.Error.Message}");
        }
    }

    private static string Head(ArraySegment<byte> content) =>
        Encoding.UTF8.GetString(content[..Math.Min(content.Count, HeadLength)]);

    private static bool IsVtk(ArraySegment<byte> content) =>
        Head(content).Contains("<VTKFile", StringComparison.Ordinal);

    private static List<string> Lines(string text) => [.. SourceText.Lines(text).Select(line => line.Text)];

    /// <summary>The first line that names x₁, a weight and u, even in a comment, with what separates its
    /// names.</summary>
    private static (int Line, char Delimiter, string[] Names)? HeaderIn(List<string> lines) => (
        from line in lines.Take(HeadLength).Index()
        where line.Item.Contains("weight", StringComparison.OrdinalIgnoreCase)
        from delimiter in ",;\t "
        let names = Delimiters.SplitLine(line.Item.TrimStart('#', '%', ' ').ToLowerInvariant(), delimiter).Cells
        where names.Contains("weight") && names.Contains("u") && names.Any(name => name is "x1" or "x")
        select ((int, char, string[])?)(line.Index, delimiter, names)).FirstOrDefault();

    private static DiscreteField OfTable(List<string> lines)
    {
        var (top, _, names) = HeaderIn(lines)
            ?? throw new InvalidDataException(
                $"is no field; give a VTU file, or a table with the columns {TableColumns}");
        int Column(params string[] spellings) => names.Count(spellings.Contains) > 1
            ? throw new InvalidDataException($"has two columns for {spellings[0]}; keep one")
            : Array.FindIndex(names, spellings.Contains);
        int[] columns = [Column("x1", "x"), Column("x2", "y"), Column("weight"), Column("u"),
            Column("du1", "ux", "dudx"), Column("du2", "uy", "dudy")];
        if (columns[0] < 0 || columns[1] < 0 || (columns[4] < 0) != (columns[5] < 0))
        {
            throw new InvalidDataException(
                $"has the columns {Words.Quote(string.Join(", ", names))}; give {TableColumns}");
        }

        FieldSample Sample(Row row)
        {
            double At(int k) =>
                row.Cells.Length <= names.Length && row.NumberAt(columns[k]) is { } value && double.IsFinite(value)
                ? value : throw row.Fault(row.Quoted,
                    $"give a finite number in each of the {Numbers.Whole(names.Length)} columns");
            return new(new(At(0), At(1)), At(2), At(3), columns[4] < 0 ? null : new Point(At(4), At(5)));
        }

        List<string> body =
            [.. lines.Select((line, index) => index <= top || TextLines.IsComment(line.AsSpan().Trim()) ? "" : line)];
        return DiscreteField.Of([.. Delimiters.Split(body, Delimiters.Detect(body)).Select(Sample)]);
    }

    private static DiscreteField OfVtk(string text)
    {
        XElement root = text.Contains("<AppendedData", StringComparison.Ordinal)
            ? throw VtuArrays.Unread("appended data") : Xml(text);
        if (root.Elements("UnstructuredGrid").Elements("Piece").ToArray() is not [var piece])
        {
            throw new InvalidDataException("is no unstructured grid of one piece; give a .vtu file of the whole mesh");
        }

        var arrays = new VtuArrays(root);
        XElement[] In(string part) => [.. piece.Elements(part).Elements("DataArray")];
        double[] Read(string part, string? name) => arrays.Read(
            Array.Find(In(part), array => name is null || (string?)array.Attribute("Name") == name)
                ?? throw new InvalidDataException($"has no {name ?? "points"}; save it again"));
        double[][] places = [.. Read("Points", null).Chunk(3)];
        if (!Array.TrueForAll(places, place => place is [_, _, var third] && third == places[0][2]))
        {
            throw new InvalidDataException("has points off one plane; give a mesh in the first two coordinates");
        }

        XElement[] scalars =
            Array.FindAll(In("PointData"), array => (string?)array.Attribute("NumberOfComponents") is null or "1");
        XElement field = Array.Find(scalars, array => scalars.Length == 1 || (string?)array.Attribute("Name") == "u")
            ?? throw new InvalidDataException(
                $"has {Numbers.Whole(scalars.Length)} scalar fields at its points; give one, or call it u");
        return ElementMesh.Sample(
            Array.ConvertAll(places, place => new Point(place[0], place[1])),
            [.. Cells(Read("Cells", "connectivity"), Read("Cells", "offsets"), Read("Cells", "types"))],
            arrays.Read(field));
    }

    private static XElement Xml(string text)
    {
        try
        {
            // The depth is tested first, since a tree of elements takes quadratic time to nest deeply.
            const int MostDepth = 20;
            using (var scan = XmlReader.Create(new StringReader(text)))
            {
                while (scan.Read())
                {
                    if (scan.Depth > MostDepth)
                    {
                        throw new XmlException("It is nested too deeply");
                    }
                }
            }

            return XElement.Parse(text);
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"is damaged ({Words.Cause(error)}); save it again");
        }
    }

    /// <summary>The cells that have an area. Vertices and lines only mark the boundary.</summary>
    private static IEnumerable<int[]> Cells(double[] nodes, double[] ends, double[] types)
    {
        for (int k = 0; k < Math.Max(types.Length, ends.Length); k++)
        {
            double start = k == 0 ? 0 : ends[k - 1];
            int? count = k >= Math.Min(types.Length, ends.Length) ? -1 : types[k] switch
            {
                1 or 2 or 3 or 4 or 21 => null,
                5 => 3,
                9 => 4,
                22 => 6,
                69 when ends[k] - start is 3 or 6 => (int)(ends[k] - start),
                var other => throw new InvalidDataException(
                    $"has cells of the VTK type {Numbers.Full(other)}; give linear or "
                    + "quadratic triangles or bilinear quadrilaterals, or else a table of quadrature points"),
            };
            if (count is { } size)
            {
                yield return size > 0 && start >= 0 && ends[k] == start + size && ends[k] <= nodes.Length
                    ? Array.ConvertAll(nodes[(int)start..(int)ends[k]], node => double.IsInteger(node) ? (int)node : -1)
                    : throw new InvalidDataException(
                        $"has offsets that do not fit cell {Numbers.Whole(k)}; save it again");
            }
        }
    }
}
