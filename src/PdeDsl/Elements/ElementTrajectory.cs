using System.Runtime.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solutions;

namespace PdeDsl.Elements;

/// <summary>
/// The default method's answer: for each step its mesh, the values at its end and their Legendre series over the step.
/// A steady answer is one step of no length.
/// </summary>
internal sealed unsafe class ElementTrajectory(ElementLayout layout, double from, long maxBytes) : Trajectory
{
    // Small enough to stay off the large-object heap.
    private const int LargestChunk = 10_000;

    private readonly List<double> _times = [from];
    private readonly List<StoredStep> _steps = [];
    private double[] _chunk = [];
    private int _used;
    private long _bytes;

    public ElementLayout Layout { get; } = layout;

    public override double From => _times[0];

    public override double Until => _times[^1];

    public override IReadOnlyList<double> Times => _times.AsReadOnly();

    public int StepCount => _steps.Count;

    public int MostElements { get; private set; }

    public StoredStep this[int step] => _steps[step];

    /// <summary>A step's values, and then its history if it has one.</summary>
    public ReadOnlySpan<double> NumbersOf(in StoredStep step) =>
        step.Chunk.AsSpan(step.Offset, Layout.Size(step.Mesh) * (step.HasHistory ? 9 : 1));

    public double EndOf(int step) => _times[step + 1];

    /// <summary>Stores a step.</summary>
    /// <param name="end">Its end.</param>
    /// <param name="mesh">Its mesh.</param>
    /// <param name="values">The values at its end.</param>
    /// <param name="history">Their Legendre coefficients over it, or null for a step of no length.</param>
    /// <param name="unresolved">The elements in which the tolerance does not hold, if any.</param>
    [MethodImpl(Jit.Hot)]
    public void Add(double end, Mesh mesh, double* values, Octet* history, bool[]? unresolved = null)
    {
        int size = Layout.Size(mesh);
        int length = history is null ? size : 9 * size;
        _bytes += (8L * length) + 48;
        if (_bytes > maxBytes)
        {
            throw Failures.SolutionMemoryLimit(maxBytes, Until, _steps.Count, mesh);
        }

        if (_used + length > _chunk.Length)
        {
            _chunk = GC.AllocateUninitializedArray<double>(length * Math.Clamp(LargestChunk / length, 1, 4 + _steps.Count));
            _used = 0;
        }

        new ReadOnlySpan<double>(values, size).CopyTo(_chunk.AsSpan(_used));
        new ReadOnlySpan<double>(history, length - size).CopyTo(_chunk.AsSpan(_used + size));
        _steps.Add(new(mesh, _chunk, _used, history is not null, unresolved));
        _times.Add(end);
        _used += length;
        MostElements = Math.Max(MostElements, mesh.Count);
    }

    /// <summary>Stretches the last step over the few roundings that part it from the far side of a jump.</summary>
    public void ExtendTo(double time) => _times[^1] = time;

    public override IReadOnlyList<double> NodesAt(double time) => _steps[StepAt(time)].Mesh.Nodes.AsReadOnly();

    public override Trajectory StepAround(double time)
    {
        int index = StepAt(time);
        (StoredStep step, ElementTrajectory copy) = (_steps[index], new(Layout, _times[index], long.MaxValue));
        copy._steps.Add(step with { Chunk = NumbersOf(step).ToArray(), Offset = 0 });
        copy._times.Add(_times[index + 1]);
        return copy;
    }

    /// <summary>The step that holds a time; where two meet, the earlier.</summary>
    [MethodImpl(Jit.Hot)]
    public int StepAt(double time)
    {
        (int first, int last) = (0, _steps.Count - 1);
        while (first < last)
        {
            int middle = (first + last) / 2;
            (first, last) = time <= _times[middle + 1] ? (first, middle) : (middle + 1, last);
        }

        return first;
    }

    /// <summary>What each Legendre coefficient of a step adds to a time derivative of the value at the step's end.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public Octet TimeWeights(int step, double time, int timeOrder)
    {
        double radius = 0.5 * (_times[step + 1] - _times[step]);
        if (radius == 0 || (timeOrder == 0 && time == _times[step + 1]))
        {
            return default;
        }

        Span<double> values = stackalloc double[9];
        Legendre.Values(((time - _times[step]) / radius) - 1, timeOrder, values);
        return timeOrder == 0 ? Octet.Load(values[1..]) - Octet.Fill(1)
            : Collocation.DerivativeScale(radius, timeOrder) * Octet.Load(values[1..]);
    }

    /// <summary>One stored value, or a time derivative of it, at the time that the weights are for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueAt(in StoredStep step, int index, Octet weights, int timeOrder)
    {
        double value = timeOrder == 0 ? step.Chunk[step.Offset + index] : 0;
        return step.HasHistory ? value + (weights * Octet.Load(step.Chunk.AsSpan(step.Offset + Layout.Size(step.Mesh) + (8 * index), 8)))
            .Sum() : value;
    }

    /// <summary>A field's Legendre series on an element, at the time that the weights are for.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public void SeriesAt(in StoredStep step, int element, int field, Octet weights, int timeOrder, double* series)
    {
        FieldLayout layout = Layout.Fields[field];
        int first = element * Layout.Stride;
        double* values = stackalloc double[Layout.Stride + Layout.NodeSize];
        for (int i = layout.Node; i < layout.Node + layout.Basis.Shared; i++)
        {
            values[i] = ValueAt(step, first + i, weights, timeOrder);
            values[Layout.Stride + i] = ValueAt(step, first + Layout.Stride + i, weights, timeOrder);
        }

        for (int i = layout.Bubbles; i <= layout.Top; i++)
        {
            values[i] = ValueAt(step, first + i, weights, timeOrder);
        }

        Layout.Series(field, (Real*)values, step.Mesh.Radius(element), (Real*)series);
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Hot)]
    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time)
    {
        int index = StepAt(time);
        StoredStep step = _steps[index];
        Octet weights = TimeWeights(index, time, timeOrder);
        if (unknown >= Layout.FieldCount)
        {
            return spaceOrder > 0 ? 0 : ValueAt(step, Layout.Lumped(step.Mesh, unknown), weights, timeOrder);
        }

        int element = step.Mesh.Locate(x);
        double* series = stackalloc double[Legendre.MaxTerms];
        SeriesAt(step, element, unknown, weights, timeOrder, series);
        return Collocation.DerivativeScale(step.Mesh.Radius(element), spaceOrder)
            * Legendre.Sum(new(series, Layout.Fields[unknown].Basis.Terms), step.Mesh.Local(element, x), spaceOrder);
    }
}

/// <summary>One step of an <see cref="ElementTrajectory"/>.</summary>
/// <param name="Mesh">Its mesh.</param>
/// <param name="Chunk">The array that holds its values and then their history.</param>
/// <param name="Offset">Where they begin.</param>
/// <param name="HasHistory">Whether it has a length.</param>
/// <param name="Unresolved">The elements in which the tolerance does not hold, if any.</param>
internal readonly record struct StoredStep(Mesh Mesh, double[] Chunk, int Offset, bool HasHistory, bool[]? Unresolved);
