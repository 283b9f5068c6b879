using System.Text;
using System.Xml;

namespace Bernoulli.Reports;

/// <summary>Fields as a VTK unstructured grid in text, with points (x₁, x₂, 0).</summary>
internal static class VtuWriter
{
    private const string TriangleType = "5";

    public static void Write(FieldSamples samples, Stream stream)
    {
        DisplayMesh mesh = samples.Mesh;
        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) });
        Open(xml, "VTKFile", ("type", "UnstructuredGrid"), ("version", "0.1"), ("byte_order", "LittleEndian"));
        Open(xml, "UnstructuredGrid");
        Open(xml, "Piece", ("NumberOfPoints", Numbers.Whole(mesh.Points.Count)), ("NumberOfCells", Numbers.Whole(mesh.Triangles.Count)));

        Open(xml, "Points");
        Data(xml, "Float64", ("NumberOfComponents", "3"), mesh.Points.Select(point => $"{Numbers.Full(point.X1)} {Numbers.Full(point.X2)} 0"));
        xml.WriteEndElement();

        Open(xml, "Cells");
        Data(xml, "Int32", ("Name", "connectivity"), mesh.Triangles.Select(corners => string.Join(' ', corners.Select(corner => Numbers.Whole(corner)))));
        Data(xml, "Int32", ("Name", "offsets"), mesh.Triangles.Select((_, index) => Numbers.Whole(3 * (index + 1))));
        Data(xml, "UInt8", ("Name", "types"), mesh.Triangles.Select(_ => TriangleType));
        xml.WriteEndElement();

        Open(xml, "PointData", ("Scalars", samples.Fields[0].Name));
        foreach (SampledField field in samples.Fields)
        {
            Data(xml, "Float64", ("Name", field.Name), field.Values.Select(value => Numbers.Full(value)));
        }

        xml.WriteEndDocument();
    }

    private static void Open(XmlWriter xml, string element, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement(element);
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static void Data(XmlWriter xml, string type, (string, string) attribute, IEnumerable<string> lines)
    {
        Open(xml, "DataArray", ("type", type), attribute, ("format", "ascii"));
        xml.WriteString($"\n{string.Join('\n', lines)}\n");
        xml.WriteEndElement();
    }
}
