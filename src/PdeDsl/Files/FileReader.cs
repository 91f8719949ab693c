using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace PdeDsl.Files;

/// <summary>Reads what <see cref="FileWriter"/> wrote. No length is believed unless the rest of the file could hold it.</summary>
internal sealed class FileReader(Stream stream, string path)
{
    private readonly long _length = stream.Length;

    public long Remaining => _length - stream.Position;

    public InvalidDataException Refusal(string cause) => new($"{path} {cause}");

    public InvalidDataException Damaged() =>
        Refusal("is damaged: its content does not match its checksum or its own sizes. Copy it again, or solve again.");

    public void Require(bool condition)
    {
        if (!condition)
        {
            throw Damaged();
        }
    }

    public int Integer() => Raw<int>(1)[0];

    public int Integer(int least, int most) => Integer() is var value && value >= least && value <= most ? value : throw Damaged();

    public bool Flag() => Integer(0, 1) == 1;

    public double Number() => Raw<double>(1)[0];

    public double[] Numbers() => Raw<double>(Integer());

    public double[] Numbers(long expected) => Numbers() is var values && values.Length == expected ? values : throw Damaged();

    /// <summary>At least one finite number, none of them below the one before.</summary>
    public double[] Rising() => Numbers() is [_, ..] values && values.All(double.IsFinite)
        && values.Zip(values.Skip(1)).All(static pair => pair.First <= pair.Second)
        ? values : throw Damaged();

    public string Text() => Encoding.UTF8.GetString(Raw<byte>(Integer()));

    public List<T> List<T>(Func<T> read)
    {
        List<T> items = [];
        for (int count = Integer(0, int.MaxValue); items.Count < count;)
        {
            items.Add(read());
        }

        return items;
    }

    private T[] Raw<T>(int count) where T : unmanaged
    {
        Require(count >= 0 && (long)count * Unsafe.SizeOf<T>() <= Remaining);
        T[] values = new T[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
