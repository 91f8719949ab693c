using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>The whole matrix of a <see cref="Collocation"/> whose equations read other places, as one front.</summary>
internal sealed unsafe class DenseMatrix<T> : MemoryRows<T> where T : unmanaged, IEntry<T>
{
    // Beyond this size a step does better to leave the other places to the iteration, where it can.
    private const int LargestForSpeed = 400;

    private readonly ElementLayout _layout;
    private readonly int[][] _indices;
    private readonly bool _isNeeded;
    private readonly int _hidden;
    private readonly List<int> _touched = [];
    private Front<T> _front;
    private int _firstRow;
    private double[] _functions = [];
    private bool[] _isTouched = [];
    private Buffer<T> _entries;
    private Buffer<T> _moments;
    private Buffer<T> _solution;
    private Buffer<int> _order;
    private Buffer<double> _scales;

    public DenseMatrix(Collocation space)
        : base(space)
    {
        _layout = space.Layout;
        _indices = [.. Enumerable.Range(0, _layout.FieldCount).Select(field => ValueIndices.InElement(_layout, field))];
        EquationGroup interior = space.Shape.Groups[0];
        MemoryScope[] scopes = space.Shape.Memory!.Groups;
        _hidden = space.Shape.Memory.FindHidden(space.Shape);
        _isNeeded = Array.Exists(scopes[1..], static scope => scope.Terms.Length > 0) || Array.Exists(scopes[0].Slopes.Entries, term =>
            !Array.Exists(interior.Entries, entry => entry.Equation == term.Equation && interior.Slots[entry.Slot].TimeOrder > 0));
    }

    /// <summary>Whether to use it on the present mesh. A short step outweighs the terms of an equation with a time derivative.</summary>
    public bool IsWanted => _isNeeded || Space.Size <= LargestForSpeed;

    protected override bool ReachesOtherPlaces => true;

    private T* PresentRow => _front.Row(_firstRow + Row);

    /// <summary>The same as <see cref="CollocationMatrix{T}.Factor"/>.</summary>
    public void Factor(double time, double* values, double* rates, T shift, ReadOnlySpan<double> magnitudes, GrowthRates? growth)
    {
        Begin(shift);
        for (int element = 0; element < Space.Mesh.Count; element++, _firstRow += _layout.Stride)
        {
            double* partials = (double*)Space.OnElement(Kernel.Jacobian, element, new Real(time), (Real*)values, (Real*)rates);
            growth?.RecordInterior(element, partials);
            Write(0, element, partials, Space.RowLength<Real>());
        }

        for (int group = 1; group < Space.Shape.Groups.Length; _firstRow += Space.Shape.Groups[group++].Equations.Length)
        {
            double* partials = (double*)Space.OnGroup(Kernel.Jacobian, group, new Real(time), (Real*)values, (Real*)rates);
            growth?.RecordGroup(group, partials);
            Write(group, -1, partials, 1);
        }

        for (int i = 0; Space.Shape.IsPeriodic && i < _layout.NodeSize; i++)
        {
            _front.Row(_firstRow + i)[(Space.Mesh.Count * _layout.Stride) + i] = T.Shifted(1, 0, shift);
            _front.Row(_firstRow + i)[i] = T.Shifted(-1, 0, shift);
        }

        double* scales = ColumnScales(magnitudes);
        _front.Factor(scales, scales + Space.Size);
        if (_hidden >= 0)
        {
            CheckPivots(scales, scales + Space.Size);
        }
    }

    public void Solve(T* vector)
    {
        T* solution = _solution.Reserve(Space.Workspace, Space.Size);
        _front.Forward(vector, solution);
        _front.Backward(solution);
        Vectors.Copy(solution, vector, Space.Size);
    }

    protected override void AddHere(Slot slot, T factor)
    {
        if (slot.Unknown >= _layout.FieldCount)
        {
            PresentRow[_layout.Lumped(Space.Mesh, slot.Unknown)] += factor;
            return;
        }

        FieldLayout field = _layout.Fields[slot.Unknown];
        (int shared, double radius) = (field.Basis.Shared, Space.Mesh.Radius(Element));
        double* functions = field.Basis.Derivatives(slot.SpaceOrder) + (Point * field.Basis.PaddedTerms);
        T* row = PresentRow + (Element * _layout.Stride);
        factor = Collocation.DerivativeScale(radius, slot.SpaceOrder) * factor;
        for (int i = 0; i < field.BubbleCount; i++)
        {
            row[field.Bubbles + i] += functions[(2 * shared) + i] * factor;
        }

        for (int i = 0; i < shared; i++, factor = radius * factor)
        {
            row[field.Node + i] += functions[i] * factor;
            row[_layout.Stride + field.Node + i] += functions[shared + i] * factor;
        }
    }

    // A row gathers its weights on each element's Legendre polynomials, and turns them into weights on the values at its end.
    protected override void AddAt(Slot slot, double x, T factor)
    {
        int element = Space.Mesh.Locate(x);
        int cell = (element * _layout.FieldCount) + slot.Unknown;
        T* moments = _moments.Values + (cell * Legendre.MaxTerms);
        Span<double> polynomials = stackalloc double[_indices[slot.Unknown].Length];
        Legendre.Values(Space.Mesh.Local(element, x), slot.SpaceOrder, polynomials);
        if (!_isTouched[cell])
        {
            _isTouched[cell] = true;
            _touched.Add(cell);
            Vectors.Clear(moments, polynomials.Length);
        }

        factor = Collocation.DerivativeScale(Space.Mesh.Radius(element), slot.SpaceOrder) * factor;
        for (int degree = 0; degree < polynomials.Length; degree++)
        {
            moments[degree] = T.MultiplyAdd(polynomials[degree], factor, moments[degree]);
        }
    }

    protected override void EndRow()
    {
        foreach (int cell in _touched)
        {
            int[] indices = _indices[cell % _layout.FieldCount];
            T* moments = _moments.Values + (cell * Legendre.MaxTerms);
            T* row = PresentRow + (cell / _layout.FieldCount * _layout.Stride);
            for (int i = 0; i < indices.Length; i++)
            {
                ReadOnlySpan<double> series = Function(cell, i);
                for (int degree = 0; degree < indices.Length; degree++)
                {
                    row[indices[i]] = T.MultiplyAdd(series[degree], moments[degree], row[indices[i]]);
                }
            }

            _isTouched[cell] = false;
        }

        _touched.Clear();
    }

    /// <summary>The Legendre series that one of a field's values on an element multiplies.</summary>
    private Span<double> Function(int cell, int value) =>
        _functions.AsSpan(((cell * Legendre.MaxTerms) + value) * Legendre.MaxTerms, Legendre.MaxTerms);

    private void Begin(T shift)
    {
        (int size, int cells) = (Space.Size, Space.Mesh.Count * _layout.FieldCount);
        T* entries = _entries.Reserve(Space.Workspace, (long)size * size);
        Vectors.Clear(entries, size * size);
        int* order = _order.Reserve(Space.Workspace, size);
        _front = new() { Entries = entries, Order = order, Rows = size, OwnRows = size, Columns = size, Pivots = size };
        (Shift, _firstRow) = (shift, 0);
        _moments.Reserve(Space.Workspace, cells * Legendre.MaxTerms);
        if (_isTouched.Length < cells)
        {
            (_isTouched, _functions) = (new bool[cells], new double[cells * Legendre.MaxTerms * Legendre.MaxTerms]);
        }

        Real* unit = stackalloc Real[_layout.Stride + _layout.NodeSize];
        for (int cell = 0; cell < cells; cell++)
        {
            int[] indices = _indices[cell % _layout.FieldCount];
            for (int i = 0; i < indices.Length; i++)
            {
                unit[indices[i]] = new(1);
                fixed (double* series = Function(cell, i))
                {
                    _layout.Series(cell % _layout.FieldCount, unit, Space.Mesh.Radius(cell / _layout.FieldCount), (Real*)series);
                }

                unit[indices[i]] = default;
            }
        }
    }

    private void Write(int group, int element, double* partials, int length)
    {
        EquationGroup own = Space.Shape.Groups[group];
        foreach (JacobianEntry entry in own.Entries)
        {
            for (int point = 0; point < PointsOf(element, entry.Equation); point++)
            {
                MoveTo(group, element, entry.Equation, point);
                AddHere(own.Slots[entry.Slot], partials[point] * Unit(own.Slots[entry.Slot]));
            }

            partials += length;
        }

        foreach (AddedTerm term in element < 0 ? [] : Space.AddedTerms)
        {
            for (int point = 0; point < PointsOf(element, term.Equation); point++)
            {
                MoveTo(group, element, term.Equation, point);
                AddHere(term.Slot, term.Coefficient * Unit(term.Slot));
            }
        }

        WriteTerms(group, element);
    }

    // A smooth kernel of the first kind has no inverse to speak of, and two passes could agree on the same noise.
    private void CheckPivots(double* columnScales, double* rowWeights)
    {
        (double least, double most) = (double.PositiveInfinity, 0);
        for (int column = 0; column < Space.Size; column++)
        {
            int row = _front.Order[column];
            double pivot = rowWeights[row] * columnScales[column] / T.Magnitude(_front.Row(row) + column);
            (least, most) = (Math.Min(least, pivot), Math.Max(most, pivot));
        }

        if (least < 1e-11 && most > 1e-6)
        {
            throw new SolveException(FailureReason.IllPosed,
                $"The problem is ill-posed: {Space.Shape.Unknowns[_hidden].Name} stands only under "
                + "integrals, which smooth away its detail. Regularise it by adding a small multiple of it to the equation.");
        }
    }

    private double* ColumnScales(ReadOnlySpan<double> magnitudes)
    {
        double* scales = _scales.Reserve(Space.Workspace, 2 * Space.Size);
        for (int unknown = 0; unknown < magnitudes.Length; unknown++)
        {
            foreach (int index in ValueIndices.Of(_layout, Space.Mesh, unknown))
            {
                int derivative = unknown < _layout.FieldCount && index % _layout.Stride < _layout.NodeSize
                    ? (index % _layout.Stride) - _layout.Fields[unknown].Node
                    : 0;
                double radius = Space.Mesh.Radius(Math.Min(index / _layout.Stride, Space.Mesh.Count - 1));
                scales[index] = magnitudes[unknown] * Collocation.DerivativeScale(radius, derivative);
            }
        }

        return scales;
    }
}
