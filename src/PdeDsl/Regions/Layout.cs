using PdeDsl.Regions.Geometry;

namespace PdeDsl.Regions;

/// <summary>Where the coefficients of each element and field are in a vector. It is all that a stored answer keeps of a mesh.</summary>
internal sealed class Layout
{
    private readonly int[] _starts;
    private readonly int _fields;
    private readonly Partition? _partition;
    private Atlas? _atlas;

    public Layout(Partition partition, Element[] elements, int fields)
        : this(null, Array.ConvertAll(elements, static element => element.Basis),
            Array.ConvertAll(elements, static element => element.Samples), fields) =>
        _partition = partition;

    public Layout(Atlas? atlas, Basis[] bases, Point[][] samples, int fields)
    {
        (_atlas, Bases, Samples, _fields, _starts) = (atlas, bases, samples, fields, new int[bases.Length + 1]);
        for (int element = 0; element < bases.Length; element++)
        {
            _starts[element + 1] = _starts[element] + (fields * Bases[element].Count);
        }
    }

    public Partition Partition => _partition ?? throw new InvalidOperationException("A stored layout has only its atlas.");

    public Atlas Atlas => _atlas ??= Atlas.Of(Partition);

    /// <summary>The same without the tree of cells, which is large.</summary>
    public Layout Stored => _partition is null ? this : field ??= new(Atlas, Bases, Samples, _fields);

    public Basis[] Bases { get; }

    public Point[][] Samples { get; }

    public int Size => _starts[^1];

    public int Start(int element, int field) => _starts[element] + (field * Bases[element].Count);

    public Span<T> Of<T>(T[] vector, int element, int field) => vector.AsSpan(Start(element, field), Bases[element].Count);
}

/// <summary>The unknowns at one time, for reading at many places.</summary>
internal sealed class Snapshot(Layout layout, double[] values)
{
    private readonly Dictionary<(int Element, int Field), double[]> _series = [];

    public Layout Layout { get; } = layout;

    public double At(int element, int field, Point place)
    {
        if (!_series.TryGetValue((element, field), out double[]? series))
        {
            _series[(element, field)] = series = Layout.Bases[element].SeriesOf(Layout.Of(values, element, field));
        }

        return Layout.Bases[element].Sum(series, place);
    }
}
