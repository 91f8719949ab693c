using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Models;
using PdeDsl.Numbers;

namespace PdeDsl.Derivatives;

/// <summary>
/// A model's linearisation on a <see cref="Collocation"/>. One sweep records the Jacobian and the variations at every point. Each
/// later sweep visits the points in the same order, so it needs no kernel. It belongs to one thread.
/// </summary>
internal sealed unsafe class LinearModel(Model inner) : ForwardingModel(inner)
{
    private readonly List<double[]> _tapes = [];
    private IReadOnlyList<Direction> _directions = [];
    private bool _isRecording;
    private bool _isFinite;
    private int _direction;
    private int _element;

    /// <summary>Linearises about some values, and tells whether all derivatives there are numbers.</summary>
    public bool Record<T>(Collocation space, T time, T* values, T* rates, T* scratch, IReadOnlyList<Direction> directions)
        where T : unmanaged, IEntry<T>
    {
        (_isRecording, _isFinite, _directions, _element) = (true, true, directions, 0);
        space.Residual(time, values, rates, scratch);
        _isRecording = false;
        return _isFinite;
    }

    /// <summary>Writes <c>dF/dy*values + dF/dy'*rates</c>, plus the scaled variation of a direction unless that is -1.</summary>
    public void Apply<T>(Collocation space, T time, T* values, T* rates, T* result, int direction) where T : unmanaged, IEntry<T>
    {
        (_direction, _element) = (direction, 0);
        space.Residual(time, values, rates, result);
    }

    [MethodImpl(Jit.Hot)]
    public override void Residual<T>(int group, in Batch<T> batch)
    {
        EquationGroup equations = Shape.Groups[group];
        (int count, int rows, JacobianEntry[] entries) = (batch.Count, equations.Equations.Length, equations.Entries);
        int index = equations.Kind == GroupKind.Interior ? Shape.Groups.Length + _element++ : group;
        if (_isRecording)
        {
            Record(group, batch, Tape(index,
                (entries.Length + (_directions.Count * rows)) * count * (Unsafe.SizeOf<T>() / sizeof(double))));
            return;
        }

        ReadOnlySpan<T> tape = MemoryMarshal.Cast<double, T>(_tapes[index]);
        for (int row = 0; row < rows; row++)
        {
            if (_direction < 0)
            {
                batch.Result(row).Clear();
            }
            else
            {
                tape.Slice((entries.Length + (_direction * rows) + row) * count, count).CopyTo(batch.Result(row));
            }
        }

        for (int entry = 0; entry < entries.Length; entry++)
        {
            Span<T> result = batch.Result(entries[entry].Equation);
            ReadOnlySpan<T> slot = batch.Slot(entries[entry].Slot), partials = tape.Slice(entry * count, count);
            for (int point = 0; point < result.Length; point++)
            {
                result[point] += partials[point] * slot[point];
            }
        }
    }

    private double[] Tape(int index, int length)
    {
        while (_tapes.Count <= index)
        {
            _tapes.Add([]);
        }

        return _tapes[index].Length == length ? _tapes[index] : _tapes[index] = new double[length];
    }

    [MethodImpl(Jit.Hot)]
    private void Record<T>(int group, in Batch<T> batch, double[] tape) where T : struct, IKernelNumber<T>
    {
        Span<T> rest = MemoryMarshal.Cast<double, T>(tape.AsSpan());
        Inner.Jacobian(group, batch.Into(rest));
        rest = rest[(Shape.Groups[group].Entries.Length * batch.Count)..];
        int rows = Shape.Groups[group].Equations.Length;
        for (int direction = 0; direction < _directions.Count; direction++, rest = rest[(rows * batch.Count)..])
        {
            _directions[direction].Variation.Residual(group, batch.Into(rest));
            T scale = _directions[direction].Scale;
            foreach (ref T value in rest[..(rows * batch.Count)])
            {
                value *= scale;
            }
        }

        for (int row = 0; row < rows; row++)
        {
            batch.Result(row).Clear();
        }

        _isFinite &= Spans.AllFinite(tape);
    }
}
