using System.Runtime.InteropServices;
using System.Text;

namespace PdeDsl.Files;

/// <summary>Writes the values of a saved file, little-endian. Whatever has a length starts with it.</summary>
internal sealed class FileWriter
{
    private readonly Stream _stream;

    public FileWriter(Stream stream) =>
        _stream = BitConverter.IsLittleEndian
            ? stream : throw new PlatformNotSupportedException("Saved files need a little-endian processor.");

    public FileWriter Integer(int value) => Raw(new ReadOnlySpan<int>(in value));

    public FileWriter Flag(bool value) => Integer(value ? 1 : 0);

    public FileWriter Number(double value) => Raw(new ReadOnlySpan<double>(in value));

    public FileWriter Numbers(ReadOnlySpan<double> values) => Integer(values.Length).Raw(values);

    public FileWriter Text(string text) => Integer(Encoding.UTF8.GetByteCount(text)).Raw<byte>(Encoding.UTF8.GetBytes(text));

    public FileWriter List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Integer(items.Count);
        foreach (T item in items)
        {
            write(item);
        }

        return this;
    }

    private FileWriter Raw<T>(ReadOnlySpan<T> values) where T : unmanaged
    {
        _stream.Write(MemoryMarshal.AsBytes(values));
        return this;
    }
}
