using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PdeDsl.Files;

/// <summary>Writes samples in VTK's XML formats. The grid is unstructured, so that the cells outside a region can be left out.</summary>
internal static class VtkExport
{
    /// <summary>VTK's types of a vertex, a line, a quadrilateral and a hexahedron.</summary>
    private static readonly byte[] CellTypes = [1, 3, 9, 12];

    /// <summary>A cell's corners in VTK's order, as a bit for each direction.</summary>
    private static readonly int[] Corners = [0, 1, 3, 2, 4, 5, 7, 6];

    public static void Write(Samples samples, string path)
    {
        switch (Path.GetExtension(path).ToUpperInvariant())
        {
            case ".VTU":
                Save(path, Grid(samples, samples.Axes.Count - (samples.HasTime && samples.Axes[^1].Count == 1 ? 1 : 0), 0));
                break;
            case ".PVD":
                WriteSeries(samples, path);
                break;
            default:
                throw new ArgumentException($"{path} must end in .vtu, for one grid, or in .pvd, for a frame at each time.", nameof(path));
        }
    }

    /// <summary>The frames get names of their own, so the old series is whole until the list of the new one replaces its list.</summary>
    private static void WriteSeries(Samples samples, string path)
    {
        AtomicFile.CheckWritable(path);
        (IReadOnlyList<double> times, string folder) = (samples.HasTime ? samples.Axes[^1] : [0], Path.ChangeExtension(path, ".frames"));
        string[] old = Directory.CreateDirectory(folder).GetFiles("frame-????????-*.vtu").Select(static file => file.FullName).ToArray();
        string batch = Guid.NewGuid().ToString("N")[..8];
        string[] frames = [.. times.Select((_, frame) => FormattableString.Invariant($"frame-{batch}-{frame}.vtu"))];
        foreach ((int frame, string name) in frames.Index())
        {
            Save(Path.Join(folder, name), Grid(samples, samples.Axes.Count - (samples.HasTime ? 1 : 0),
                frame * (samples.Count / times.Count)));
        }

        Save(path, Root("Collection", times.Zip(frames, (time, name) =>
            new XElement("DataSet", new XAttribute("timestep", time), new XAttribute("file", $"{Path.GetFileName(folder)}/{name}")))));
        Array.ForEach(old, File.Delete);
    }

    /// <summary>The grid of the first axes, whose values begin at some point.</summary>
    private static XElement Grid(Samples samples, int axes, int first)
    {
        int[] counts = [.. samples.Axes.Take(axes).Select(static axis => axis.Count)], all = [.. Enumerable.Range(0, axes)];
        int[] varying = Array.FindAll(all, axis => counts[axis] > 1), shown = axes <= 3 ? all : varying;
        if (varying.Length > 3)
        {
            throw new ArgumentException(
                "A .vtu file has three directions, and these samples vary in time too. Write a .pvd file, or sample one time.");
        }

        int[] strides = Array.ConvertAll(all, axis => counts.Take(axis).Aggregate(1, static (product, count) => product * count));
        int[] points = [.. Enumerable.Range(0, counts.Aggregate(1, static (product, count) => product * count))
            .Where(point => samples.IsInside(first + point))];
        int[] offsets = [.. Corners.Take(1 << varying.Length)
            .Select(corner => varying.Where((_, bit) => (corner >> bit & 1) == 1).Sum(axis => strides[axis]))];
        int[] cells = [.. points.Where(point => varying.All(axis => point / strides[axis] % counts[axis] < counts[axis] - 1))
            .Select(point => Array.ConvertAll(offsets, offset => Array.BinarySearch(points, point + offset)))
            .Where(static cell => cell.Min() >= 0).SelectMany(static cell => cell)];
        int count = cells.Length / offsets.Length;
        double[] places = [.. points.Select(point => samples.PlaceOf(first + point))
            .SelectMany(place => shown.Select(axis => place[axis]).Concat([0, 0, 0]).Take(3))];
        return Root("UnstructuredGrid", new XElement(
            "Piece", new XAttribute("NumberOfPoints", points.Length), new XAttribute("NumberOfCells", count),
            new XElement("PointData", samples.Names.Zip(samples.Values, (name, values) =>
                Data(name, "Float64", Array.ConvertAll(points, point => values[first + point])))),
            new XElement("Points", Data("Points", "Float64", places, components: 3)),
            new XElement(
                "Cells", Data("connectivity", "Int32", cells),
                    Data("offsets", "Int32", Enumerable.Range(1, count).Select(cell => cell * offsets.Length).ToArray()),
                Data("types", "UInt8", Enumerable.Repeat(CellTypes[varying.Length], count).ToArray()))));
    }

    private static XElement Root(string type, object content) => new(
        "VTKFile", new XAttribute("type", type), new XAttribute("version", "1.0"), new XAttribute("header_type", "UInt64"),
        new XAttribute("byte_order", BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian"), new XElement(type, content));

    private static XElement Data<T>(string name, string type, T[] values, int components = 1) where T : unmanaged
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan());
        return new(
            "DataArray", new XAttribute("Name", name), new XAttribute("type", type), components > 1
                ? new XAttribute("NumberOfComponents", components) : null,
            new XAttribute("format", "binary"), Convert.ToBase64String([.. BitConverter.GetBytes((ulong)bytes.Length), .. bytes]));
    }

    private static void Save(string path, XElement root) => AtomicFile.Write(path, stream =>
    {
        using var writer = XmlWriter.Create(stream, new() { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" });
        root.Save(writer);
    });
}
