using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Memory;

namespace PdeDsl.Elements;

/// <summary>
/// The matrix <c>dF/dy + shift*dF/dy'</c> of a <see cref="Collocation"/>, eliminated from left to right with one
/// <see cref="Front{T}"/> for each element and a last one that closes the system. The cost is linear in the elements.
/// </summary>
/// <remarks>
/// An element's columns are its bubbles, its left node, its right node and the border: the unknowns that are not fields and,
/// in a periodic domain, a copy of the first node. The last front has the last node and the border.
/// </remarks>
internal sealed unsafe class CollocationMatrix<T> where T : unmanaged, IEntry<T>
{
    private readonly Collocation _space;
    private readonly ElementLayout _layout;
    private readonly RowAssembler<T> _assembler;
    private readonly FrontRows<T>? _memoryRows;
    private readonly DenseMatrix<T>? _dense;
    private readonly int _node;
    private readonly int _joined;
    private readonly int _border;
    private readonly int _columns;
    private readonly double* _columnScales;
    private readonly double* _rowWeights;
    private readonly T* _rightSide;
    private readonly T* _values;
    private Buffer<Front<T>> _fronts;
    private Buffer<T> _entries;
    private Buffer<int> _orders;

    public CollocationMatrix(Collocation space)
    {
        (_space, _layout, _node) = (space, space.Layout, space.Layout.NodeSize);
        _joined = space.Shape.IsPeriodic ? _node : 0;
        _border = _layout.LumpedCount + _joined;
        _columns = _layout.Stride + _node + _border;
        _assembler = new(space);
        _memoryRows = space.Memory is null ? null : new(space, _assembler);
        _dense = space.Shape.Memory is { CouplesPlaces: true } ? new(space) : null;
        _columnScales = space.Workspace.Allocate<double>(_columns);
        _rowWeights = space.Workspace.Allocate<double>(_columns);
        _rightSide = space.Workspace.Allocate<T>(_columns);
        _values = space.Workspace.Allocate<T>(_columns);
    }

    /// <summary>Assembles and factors the matrix.</summary>
    /// <param name="time">The time at which to linearise.</param>
    /// <param name="values">The values there.</param>
    /// <param name="rates">Their time derivatives.</param>
    /// <param name="shift">The factor of <c>dF/dy'</c>.</param>
    /// <param name="magnitudes">A typical size of each unknown, for the choice of pivots.</param>
    /// <param name="growth">If given, is shown the partial derivatives.</param>
    [MethodImpl(Jit.Hot)]
    public void Factor(double time, double* values, double* rates, T shift, ReadOnlySpan<double> magnitudes, GrowthRates? growth = null)
    {
        if (_dense is { IsWanted: true })
        {
            _dense.Factor(time, values, rates, shift, magnitudes, growth);
            return;
        }

        Mesh mesh = _space.Mesh;
        EquationGroup[] groups = _space.Shape.Groups;
        Front<T>* fronts = PlanFronts();
        for (int element = 0; element <= mesh.Count; element++)
        {
            ref Front<T> front = ref fronts[element];
            Vectors.Clear(front.Entries, front.Rows * front.Columns);
            int row = 0;
            if (element < mesh.Count)
            {
                double* partials = (double*)_space.OnElement(Kernel.Jacobian, element, new Real(time), (Real*)values, (Real*)rates);
                _assembler.WriteInterior(element, partials, shift, front);
                _memoryRows?.Write(0, element, shift, front, 0);
                growth?.RecordInterior(element, partials);
                row = _layout.Stride;
            }

            for (int group = _space.FirstPointGroup; group < groups.Length; group++)
            {
                if (FrontOf(group) == element)
                {
                    double* partials = (double*)_space.OnGroup(Kernel.Jacobian, group, new Real(time), (Real*)values, (Real*)rates);
                    _assembler.WriteGroup(group, partials, shift, front, row);
                    _memoryRows?.Write(group, -1, shift, front, row);
                    growth?.RecordGroup(group, partials);
                    row += groups[group].Equations.Length;
                }
            }

            WriteCarriedRows(element);
            ScaleColumns(element, front, magnitudes);
            front.Factor(_columnScales, _rowWeights);
        }
    }

    /// <summary>Replaces a residual by the values that the matrix maps to it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Solve(T* vector)
    {
        if (_dense is { IsWanted: true })
        {
            _dense.Solve(vector);
            return;
        }

        int count = _space.Mesh.Count;
        int stride = _layout.Stride;
        int bubbles = stride - _node;
        Front<T>* fronts = _fronts.Values;
        T* tail = vector + (count * stride);
        Vectors.Clear(_values + stride, _joined);
        for (int element = 0; element <= count; element++)
        {
            Front<T>* front = fronts + element;
            int rows = element < count ? stride : 0;
            Move(vector + (element * stride), _rightSide, rows);
            if (front->OwnRows > rows)
            {
                GatherGroupRows(element, tail, _rightSide + rows);
            }

            Move(_values + stride, _rightSide + front->OwnRows, front->Rows - front->OwnRows);
            front->Forward(_rightSide, _values);
            Move(_values, vector + (element * stride), rows);
        }

        fronts[count].Backward(_values);
        Move(_values, tail, _node + _layout.LumpedCount);
        Vectors.Copy(_values + _node, _values + stride + _node, _border);
        for (int element = count - 1; element >= 0; element--)
        {
            T* own = vector + (element * stride);
            Move(own, _values, stride + _node);
            fronts[element].Backward(_values);
            Move(_values + bubbles, own, _node);
            Move(_values, own + _node, bubbles);
        }
    }

    // For a few entries a loop beats a call of the library's copy.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(T* source, T* target, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            target[i] = source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FrontOf(int group) => _space.Shape.Groups[group].Kind == GroupKind.Point ? _space.ElementOf(group) : _space.Mesh.Count;

    [MethodImpl(Jit.Hot)]
    private Front<T>* PlanFronts()
    {
        int count = _space.Mesh.Count;
        Front<T>* fronts = _fronts.Reserve(_space.Workspace, count + 1);
        for (int element = 0; element < count; element++)
        {
            fronts[element] =
                new() { OwnRows = _layout.Stride, Columns = _columns, Pivots = _layout.Stride, OwnColumns = _layout.Stride - _node };
        }

        fronts[count] = new() { OwnRows = _joined, Columns = _node + _border, Pivots = _node + _border };
        for (int group = _space.FirstPointGroup; group < _space.Shape.Groups.Length; group++)
        {
            fronts[FrontOf(group)].OwnRows += _space.Shape.Groups[group].Equations.Length;
        }

        long rows = 0;
        for (int element = 0, carried = _joined; element <= count; element++)
        {
            rows += fronts[element].Rows = fronts[element].OwnRows + carried;
            carried = fronts[element].Rows - fronts[element].Pivots;
        }

        T* entries = _entries.Reserve(_space.Workspace, rows * _columns);
        int* order = _orders.Reserve(_space.Workspace, rows);
        for (Front<T>* front = fronts; front <= fronts + count; front++)
        {
            front->Entries = entries;
            front->Order = order;
            entries += (long)front->Rows * front->Columns;
            order += front->Rows;
        }

        return fronts;
    }

    [MethodImpl(Jit.Hot)]
    private void WriteCarriedRows(int element)
    {
        Front<T> front = _fronts.Values[element];
        if (element == 0)
        {
            WriteJoins(front, front.OwnRows);
            return;
        }

        if (element == _space.Mesh.Count)
        {
            WriteJoins(front, front.OwnRows - _joined);
        }

        Front<T> before = _fronts.Values[element - 1];
        for (int i = 0; i < front.Rows - front.OwnRows; i++)
        {
            T* source = before.Row(before.Order[before.Pivots + i]) + before.Pivots;
            T* target = front.Row(front.OwnRows + i);
            Move(source, target + front.OwnColumns, _node);
            Move(source + _node, target + front.Columns - _border, _border);
        }
    }

    /// <summary>Ties a front's left node to the border's copy of the first node.</summary>
    private void WriteJoins(Front<T> front, int firstRow)
    {
        for (int i = 0; i < _joined; i++)
        {
            front.Row(firstRow + i)[front.OwnColumns + i] = T.Shifted(1, 0, default);
            front.Row(firstRow + i)[front.Columns - _joined + i] = T.Shifted(-1, 0, default);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ScaleColumns(int element, in Front<T> front, ReadOnlySpan<double> magnitudes)
    {
        bool last = element == _space.Mesh.Count;
        for (int index = 0; index < _layout.FieldCount; index++)
        {
            FieldLayout field = _layout.Fields[index];
            double scale = magnitudes[index];
            for (int i = 0; !last && i < field.BubbleCount; i++)
            {
                _columnScales[field.Bubbles - _node + i] = scale;
            }

            for (int i = field.Node; i < field.Node + field.Basis.Shared; i++)
            {
                _columnScales[front.OwnColumns + i] = _columnScales[front.Columns - _border - _node + i] = scale;
                if (_joined > 0)
                {
                    _columnScales[front.Columns - _joined + i] = scale;
                }

                scale /= _space.Mesh.Radius(last ? element - 1 : element);
            }
        }

        for (int i = 0; i < _layout.LumpedCount; i++)
        {
            _columnScales[front.Columns - _border + i] = magnitudes[_layout.FieldCount + i];
        }
    }

    [MethodImpl(Jit.Hot)]
    private void GatherGroupRows(int element, T* tail, T* target)
    {
        EquationGroup[] groups = _space.Shape.Groups;
        for (int group = _space.FirstPointGroup; group < groups.Length; group++)
        {
            int rows = groups[group].Equations.Length;
            if (FrontOf(group) == element)
            {
                Move(tail, target, rows);
                target += rows;
            }

            tail += rows;
        }

        Move(tail, target, element == _space.Mesh.Count ? _joined : 0);
    }
}
