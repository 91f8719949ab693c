using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>Evaluates a grid's equations, and multiplies by their Jacobian, line by line and with no matrix of the whole.</summary>
internal sealed unsafe class BoxOperator<T> where T : unmanaged, IEntry<T>
{
    private readonly BoxEquations _equations;
    private readonly Grid _grid;
    private readonly T*[] _results;
    private readonly T*[][] _slots;
    private readonly T* _room;
    private readonly T* _plane;

    public BoxOperator(BoxEquations equations, Workspace workspace)
    {
        (_equations, _grid) = (equations, equations.Grid);
        List<Patch> patches = equations.Patches;
        _results = new T*[patches.Count];
        _slots = new T*[patches.Count][];
        long room = 0;
        for (int index = 0; index < patches.Count; index++)
        {
            Patch patch = patches[index];
            _results[index] = index == 0 ? null : workspace.Allocate<T>((long)patch.Group.Equations.Length * patch.Count);
            _slots[index] = new T*[patch.Group.Slots.Length];
            room = Math.Max(room, (1L + patch.Group.Slots.Count(slot => index > 0 || slot.SpaceOrder > 0)) * patch.Count);
        }

        int terms = patches[0].Scope?.Terms.Length ?? 0;
        Terms = workspace.Allocate<T>((long)terms * _grid.Points);
        TermFactors = new T[terms];
        _room = workspace.Allocate<T>(room);
        _plane = workspace.Allocate<T>(_grid.Points / _grid.Meshes.Min(static mesh => mesh.Count));
    }

    /// <summary>A row for each fractional term, which the caller fills.</summary>
    public T* Terms { get; }

    /// <summary>What a change of a field is multiplied by in each of those.</summary>
    public T[] TermFactors { get; }

    public void Residual(T time, T* values, T* rates, T* residual)
    {
        _results[0] = residual;
        for (int patch = 0; patch < _results.Length; patch++)
        {
            Run(Kernel.Residual, patch, time, values, rates, _results[patch], _equations.Patches[patch].Group.Equations.Length);
        }

        WriteEnds(values, residual);
    }

    /// <summary>Runs a kernel on one patch.</summary>
    public void Run(Kernel kernel, int patch, T time, T* values, T* rates, T* results, int rows) =>
        _equations.Patches[patch].Run(kernel, time, Read(patch, values, rates, Terms), results, rows);

    /// <summary>Multiplies by <c>dF/dy + shift*dF/dy'</c>, as of the last linearisation.</summary>
    public void Multiply(T shift, T* vector, T* product)
    {
        _results[0] = product;
        for (int index = 0; index < _results.Length; index++)
        {
            Patch patch = _equations.Patches[index];
            T*[] slots = Read(index, vector, vector, null);
            T* results = _results[index];
            Cores.For(patch.Count, 2L * T.Lanes * (1 + patch.Group.Entries.Length), (first, end) =>
                Combine(patch, shift, slots, vector, results, first, end));
        }

        WriteEnds(vector, product);
    }

    [MethodImpl(Jit.Hot)]
    private void Combine(Patch patch, T shift, T*[] slots, T* vector, T* results, int first, int end)
    {
        const int Run = 512;
        JacobianEntry[] entries = patch.Group.Entries;
        for (int start = first; start < end; start += Run)
        {
            int count = Math.Min(Run, end - start);
            for (int equation = 0; equation < patch.Group.Equations.Length; equation++)
            {
                long offset = ((long)equation * patch.Count) + start;
                T* sum = results + offset;
                Vectors.Clear(sum, count);
                if (patch.Axis < 0 && _equations.Damping[equation] != 0)
                {
                    Flat.AddMultiple(_equations.Damping[equation], (double*)(vector + offset), (double*)sum, count * T.Lanes);
                }
            }

            for (int entry = 0; entry < entries.Length; entry++)
            {
                double* factors = patch.Entries + ((long)entry * patch.Count) + start;
                T* slot = slots[entries[entry].Slot] + start;
                T* sum = results + ((long)entries[entry].Equation * patch.Count) + start;
                int order = patch.Group.Slots[entries[entry].Slot].TimeOrder;
                T multiplier = order >= Patch.FirstTerm ? TermFactors[order - Patch.FirstTerm] : shift;
                for (int i = 0; i < count; i++)
                {
                    sum[i] = T.MultiplyAdd(factors[i], order > 0 ? T.Product(multiplier, slot[i]) : slot[i], sum[i]);
                }
            }
        }
    }

    private T*[] Read(int index, T* values, T* rates, T* terms)
    {
        Patch patch = _equations.Patches[index];
        T* free = _room;
        for (int i = 0; i < _slots[index].Length; i++)
        {
            Slot slot = patch.Group.Slots[i];
            T* source = slot.TimeOrder >= Patch.FirstTerm && terms is not null
                ? terms + ((long)(slot.TimeOrder - Patch.FirstTerm) * _grid.Points)
                : (slot.TimeOrder > 0 ? rates : values) + ((long)slot.Unknown * _grid.Points);
            int steps = patch.Axis < 0 ? 0 : 1;
            for (int axis = 0; axis < _grid.Axes; axis++)
            {
                steps += axis != patch.Axis && slot.Along(axis) > 0 ? 1 : 0;
            }

            // The steps go back and forth between this slot's room and the next, and end in its own.
            T* own = free;
            T* next = free + patch.Count;
            free += steps > 0 ? patch.Count : 0;
            Extent extent = _grid.Extent;
            for (int turn = patch.Axis < 0 ? 0 : -1; turn < _grid.Axes; turn++)
            {
                if (turn < 0 || (turn != patch.Axis && slot.Along(turn) > 0))
                {
                    T* target = --steps % 2 == 0 ? own : next;
                    LineMatrix matrix = turn < 0
                        ? patch.Across(slot.Along(patch.Axis)) : _grid.Derivative(slot.Unknown, turn, slot.Along(turn));
                    extent = extent.Apply(matrix, turn < 0 ? patch.Axis : turn, (double*)source, (double*)target, T.Lanes);
                    source = target;
                }
            }

            _slots[index][i] = source;
        }

        return _slots[index];
    }

    [MethodImpl(Jit.Hot)]
    private void WriteEnds(T* values, T* results)
    {
        Extent extent = _grid.Extent;
        for (int axis = 0; axis < _grid.Axes; axis++)
        {
            SegmentEnd[] ends = _grid.Meshes[axis].Ends;
            (int outer, int inner) = (extent.Outer(axis), extent.Inner(axis));
            for (int field = 0; field < _grid.Fields; field++)
            {
                for (int end = 0; end < ends.Length; end++)
                {
                    EndRule rule = _equations.Rules[axis][field, end];
                    rule.Row?.Apply((double*)(values + ((long)field * extent.Count)), (double*)_plane, outer, inner * T.Lanes);
                    T* plane = rule.Row is null ? _results[rule.Patch] + (rule.Equation * outer * inner) : _plane;
                    T* opposite = rule.Opposite < 0 ? null : _results[rule.Opposite] + (rule.Equation * outer * inner);
                    T* target = results + ((long)field * extent.Count) + (ends[end].Point * inner);
                    for (int slab = 0, point = 0; slab < outer; slab++, target += extent[axis] * inner)
                    {
                        for (int i = 0; i < inner; i++, point++)
                        {
                            target[i] = opposite is null ? plane[point] : plane[point] - opposite[point];
                        }
                    }
                }
            }
        }
    }
}
