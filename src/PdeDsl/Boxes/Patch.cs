using System.Buffers;
using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>A group of equations with the points at which it is evaluated: the whole grid, or one plane of it.</summary>
internal sealed unsafe class Patch
{
    /// <summary>See <see cref="Group"/>.</summary>
    public const int FirstTerm = 2;

    private const int ChunkLength = 256;

    private readonly KernelRunner _runner;
    private readonly Grid _grid;
    private readonly LineMatrix?[] _rows = new LineMatrix?[3];

    /// <summary>Makes the patch of the whole grid or, given an axis, of the plane at the end of a segment along it.</summary>
    public Patch(KernelRunner runner, Grid grid, Workspace workspace, int group, int axis = -1, SegmentEnd end = default)
    {
        (_runner, _grid, Index, Axis, End) = (runner, grid, group, axis, end);
        (Group, Scope) = (runner.Model.Shape.Groups[group], group == 0 ? runner.Model.Shape.Memory?.Groups[0] : null);
        Group = Scope is null ? Group : WithTerms(Group, Scope);
        Extent = axis < 0 ? grid.Extent : grid.Extent.With(axis, 1);
        Entries = workspace.Allocate<double>((long)Group.Entries.Length * Count);
    }

    /// <summary>
    /// The group. Each term with memory is one more slot of it, whose order in time is <see cref="FirstTerm"/> plus its index.
    /// </summary>
    public EquationGroup Group { get; }

    /// <summary>Its terms with memory, if the problem has any.</summary>
    public MemoryScope? Scope { get; }

    /// <summary>The group's index.</summary>
    public int Index { get; }

    public int Axis { get; }

    public SegmentEnd End { get; }

    public Extent Extent { get; }

    public int Count => Extent.Count;

    /// <summary>A row for each of the group's Jacobian entries, from the last linearisation.</summary>
    public double* Entries { get; }

    /// <summary>The grid's index of one of the patch's points.</summary>
    public int GridPoint(int point) => Axis < 0 ? point : _grid.Extent.PointOn(Axis, point, End.Point);

    /// <summary>Whether what is computed at a point is used. Where planes meet, that of the last coordinate has its way.</summary>
    public bool Holds(int point) => _grid.IsInner(GridPoint(point), Axis + 1);

    /// <summary>The row of an equation's partial derivative by a slot, or null where that is zero.</summary>
    public double* Entry(int equation, Slot slot) =>
        Group.FindEntry(equation, slot) is >= 0 and int entry ? Entries + ((long)entry * Count) : null;

    /// <summary>The matrix that gives a derivative across the plane, on the plane.</summary>
    public LineMatrix Across(int order) => _rows[order] ??= new(_grid.Lines[Axis].RowAt(End.Point, order), _grid.Extent[Axis]);

    /// <summary>Runs a kernel at every point.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="time">The time in each lane.</param>
    /// <param name="slots">Each slot's row.</param>
    /// <param name="results">Where the rows go.</param>
    /// <param name="rows">How many the kernel writes.</param>
    /// <param name="formula">For <see cref="Kernel.Formula"/>, which one.</param>
    public void Run<T>(Kernel kernel, T time, T*[] slots, T* results, int rows, int formula = 0) where T : unmanaged, IEntry<T>
    {
        int points = ChunkLength / T.Lanes;
        Cores.For((Count + points - 1) / points, ChunkLength * 8L * (slots.Length + rows), (first, end) =>
        {
            double[] scratch = ArrayPool<double>.Shared.Rent(ChunkLength * (7 + slots.Length + rows));
            fixed (double* chunk = scratch)
            {
                for (int start = first * points; start < Math.Min(end * points, Count); start += points)
                {
                    RunChunk(kernel, kernel == Kernel.Formula
                        ? formula : Index, time, slots, results, rows, start, Math.Min(points, Count - start), (T*)chunk);
                }
            }

            ArrayPool<double>.Shared.Return(scratch);
        });
    }

    private static EquationGroup WithTerms(EquationGroup group, MemoryScope scope) => new()
    {
        Kind = group.Kind,
        Equations = group.Equations,
        Slots = [.. group.Slots, .. scope.Terms.Select(static (term, index) => new Slot(term.Slot.Unknown, 0, FirstTerm + index))],
        Entries = [.. group.Entries, .. scope.Slopes.Entries],
        Guards = group.Guards,
        Terms = group.Terms,
    };

    [MethodImpl(Jit.Hot)]
    private void RunChunk<T>(Kernel kernel, int index, T time, T*[] slots, T* results, int rows, int start, int count, T* chunk) where T
        : unmanaged, IEntry<T>
    {
        // Rows are filled up to whole vectors with copies of the last point.
        int length = ((count * T.Lanes) + 7) / 8 * 8 / T.Lanes;
        T* times = chunk + (6 * length);
        T* inputs = times + length;
        T* outputs = inputs + (slots.Length * length);
        WritePlaces(start, count, length, chunk);
        new Span<T>(times, length).Fill(time);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            Vectors.Copy(slots[slot] + start, inputs + (slot * length), count);
            new Span<T>(inputs + (slot * length) + count, length - count).Fill(slots[slot][start + count - 1]);
        }

        KernelRows batch = new((double*)chunk, (double*)times, (double*)inputs, slots.Length, (double*)outputs, rows, length * T.Lanes);
        int slopes = kernel == Kernel.Jacobian ? Scope?.Slopes.Entries.Length ?? 0 : 0;
        _runner.Run(kernel, index, batch);
        if (slopes > 0)
        {
            _runner.Run(Kernel.Formula, Scope!.Slopes.Kernel,
                new(batch.X, batch.Time, batch.Slots, slots.Length, (double*)(outputs + ((rows - slopes) * length)), slopes, batch.Count));
        }

        if ((Axis >= 0 || kernel == Kernel.Start) && kernel != Kernel.Terms
            && !Vectors.AllFinite(batch.Results, rows * batch.Count) && Vectors.AllFinite(batch.Slots, slots.Length * batch.Count))
        {
            TakeLimits(kernel, batch);
        }

        for (int row = 0; row < rows; row++)
        {
            Vectors.Copy(outputs + (row * length), results + ((long)row * Count) + start, count);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void WritePlaces<T>(int start, int count, int length, T* rows) where T : unmanaged, IEntry<T>
    {
        for (int axis = 0; axis < _grid.Axes; axis++)
        {
            ReadOnlySpan<double> places = _grid.Meshes[axis].Places.AsSpan(axis == Axis ? End.Point : 0, Extent[axis]);
            (int run, int index) = (Extent.Inner(axis), Extent.IndexOf(start, axis));
            T* row = rows + (axis * length);
            for (int point = 0, left = run - (start % run); point < length; point++)
            {
                row[point] = T.Fill(places[index]);
                if (point + 1 < count && --left == 0)
                {
                    (left, index) = (run, index + 1 == places.Length ? 0 : index + 1);
                }
            }

            if (Axis >= 0)
            {
                new Span<T>(rows + ((_grid.Axes + axis) * length), length).Fill(T.Fill(axis == Axis ? (2 * End.Side) - 1 : 0));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeLimits(Kernel kernel, in KernelRows batch)
    {
        int inputs = 7 + batch.SlotRows;
        fixed (double* column = new double[inputs + batch.ResultRows])
        {
            for (int point = 0; point < batch.Count; point++)
            {
                for (int row = 0; row < inputs; row++)
                {
                    column[row] = batch.X[(row * batch.Count) + point];
                }

                _runner.RunWithLimits(kernel, Index,
                    new(column, column + 6, column + 7, batch.SlotRows, column + inputs, batch.ResultRows, 1));
                for (int row = 0; row < batch.ResultRows; row++)
                {
                    batch.Results[(row * batch.Count) + point] = column[inputs + row];
                }
            }
        }
    }
}
