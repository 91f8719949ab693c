using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Memory;

namespace PdeDsl.Elements;

/// <summary>
/// Collocation at Gauss points (de Boor and Swartz, 1973, Collocation at Gaussian points): reads the slots from the stored
/// values, an element at a time, and runs the kernels on them.
/// </summary>
/// <remarks>
/// The residual holds each element's equations, then the other groups' in order, then what joins periodic ends.
/// </remarks>
internal sealed unsafe class Collocation
{
    private readonly EquationGroup[] _groups;
    private readonly double* _x;
    private readonly double* _time;
    private readonly double* _slots;
    private readonly double* _results;
    private readonly double* _coefficients;

    public Collocation(KernelRunner runner, ElementLayout layout, Workspace workspace)
    {
        (Runner, Layout, Workspace, Shape) = (runner, layout, workspace, runner.Model.Shape);
        _groups = Shape.Groups;
        FirstPointGroup = layout.FieldCount > 0 ? 1 : 0;
        GroupNodes = new int[_groups.Length];
        int slotRows = Shape.Memory?.Groups.Max(static scope => scope.Rows) ?? 0;
        int resultRows = 0;
        foreach (EquationGroup group in _groups)
        {
            slotRows = Math.Max(slotRows, group.Slots.Length);
            resultRows = Math.Max(resultRows,
                Math.Max(Math.Max(group.Equations.Length, group.Entries.Length), Math.Max(group.Guards.Length, group.Terms.Length)));
        }

        int row = (layout.FieldCount > 0 ? layout.Points : 1) * Octet.Lanes;
        _x = workspace.Allocate<double>(row);
        _time = workspace.Allocate<double>(row);
        _slots = workspace.Allocate<double>((slotRows + 1) * row);
        _results = workspace.Allocate<double>(resultRows * row);
        _coefficients = workspace.Allocate<double>(Legendre.MaxTerms * Octet.Lanes);
    }

    public KernelRunner Runner { get; }

    public ModelShape Shape { get; }

    public ElementLayout Layout { get; }

    public Workspace Workspace { get; }

    /// <summary>What supplies the terms with memory, if the problem has any.</summary>
    public CollocationMemory? Memory { get; set; }

    public Mesh Mesh { get; private set; } = Mesh.Empty;

    /// <summary>The number of values, and of equations.</summary>
    public int Size { get; private set; }

    /// <summary>The first group that is not the interior one.</summary>
    public int FirstPointGroup { get; }

    /// <summary>The node at which each point group holds.</summary>
    public int[] GroupNodes { get; }

    /// <summary>Linear terms that are added to the interior equations, to lead a steady problem to its solution.</summary>
    public AddedTerm[] AddedTerms { get; set; } = [];

    /// <summary>The places of the points last evaluated, one for each lane.</summary>
    public double* Places => _x;

    [MethodImpl(Jit.Hot)]
    public void Use(Mesh mesh)
    {
        (Mesh, Size) = (mesh, Layout.Size(mesh));
        for (int group = FirstPointGroup; group < _groups.Length; group++)
        {
            GroupNodes[group] = _groups[group].Kind == GroupKind.Point ? mesh.NearestNode(Runner.Model.Place(group)) : 0;
        }

        Memory?.Follow();
    }

    /// <summary>The element whose polynomials a point group reads.</summary>
    public int ElementOf(int group) => Math.Max(GroupNodes[group] - 1, 0);

    /// <summary>The point of that element at which it reads them.</summary>
    public int PointOf(int group) => Layout.GaussPoints + Math.Min(GroupNodes[group], 1);

    /// <summary>The entries in a row of <see cref="OnElement"/>: single values are padded to fill whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowLength<T>() where T : unmanaged, IEntry<T> => T.Lanes == 1 ? (Layout.Points + 3) & -4 : Layout.Points;

    [MethodImpl(Jit.Hot)]
    public void Residual<T>(T time, T* values, T* rates, T* residual) where T : unmanaged, IEntry<T>
    {
        int length = RowLength<T>();
        for (int element = 0; element < Mesh.Count; element++)
        {
            T* results = OnElement(Kernel.Residual, element, time, values, rates);
            foreach (AddedTerm term in AddedTerms)
            {
                AddTerm(term, element, term.Slot.TimeOrder == 0 ? values : rates, results + (term.Equation * length));
            }

            foreach (FieldLayout field in Layout.Fields)
            {
                for (int point = 0; point < field.Rows; point++)
                {
                    *residual++ = results[point];
                }

                results += length;
            }
        }

        for (int group = FirstPointGroup; group < _groups.Length; group++)
        {
            T* results = OnGroup(Kernel.Residual, group, time, values, rates);
            for (int equation = 0; equation < _groups[group].Equations.Length; equation++)
            {
                *residual++ = results[equation];
            }
        }

        for (int i = 0; Shape.IsPeriodic && i < Layout.NodeSize; i++)
        {
            residual[i] = values[(Mesh.Count * Layout.Stride) + i] - values[i];
        }
    }

    /// <summary>Runs a kernel of the interior group at an element's points. The results last until the next call.</summary>
    [MethodImpl(Jit.Hot)]
    public T* OnElement<T>(Kernel kernel, int element, T time, T* values, T* rates) where T : unmanaged, IEntry<T>
    {
        int length = RowLength<T>();
        double radius = Mesh.Radius(element);
        Slot[] slots = _groups[0].Slots;
        Slot gathered = new(-1, 0, 0);
        T* row = (T*)_slots;
        foreach (Slot slot in slots)
        {
            T* source = slot.TimeOrder == 0 ? values : rates;
            if (slot.Unknown >= Layout.FieldCount)
            {
                new Span<T>(row, length).Fill(source[Layout.Lumped(Mesh, slot.Unknown)]);
            }
            else
            {
                if (slot.Unknown != gathered.Unknown || slot.TimeOrder != gathered.TimeOrder)
                {
                    Layout.Gather(slot.Unknown, source + (element * Layout.Stride), radius, (T*)_coefficients);
                    gathered = slot;
                }

                ReadAtPoints(slot, radius, length, row);
            }

            row += length;
        }

        FillCoordinates(element, time, length);
        int terms = Memory?.Fill(0, element, time, values, rates, (T*)_slots, length) ?? 0;
        Runner.Run(kernel, 0, new(_x, _time, _slots, slots.Length + terms, _results, RowsOf(kernel, 0), length * T.Lanes));
        return (T*)_results;
    }

    /// <summary>Runs a kernel of a point or lumped group. The results, one for each row, last until the next call.</summary>
    [MethodImpl(Jit.Hot)]
    public T* OnGroup<T>(Kernel kernel, int group, T time, T* values, T* rates) where T : unmanaged, IEntry<T>
    {
        Slot[] slots = _groups[group].Slots;
        for (int i = 0; i < slots.Length; i++)
        {
            Slot slot = slots[i];
            T* source = slot.TimeOrder == 0 ? values : rates;
            ((T*)_slots)[i] = slot.Unknown >= Layout.FieldCount ? source[Layout.Lumped(Mesh, slot.Unknown)]
                : ReadAtNode(slot, group, source);
        }

        bool atPoint = _groups[group].Kind == GroupKind.Point;
        *(T*)_x = T.Fill(atPoint ? Mesh.Nodes[GroupNodes[group]] : 0);
        *(T*)_time = time;
        int terms = Memory?.Fill(group, -1, time, values, rates, (T*)_slots, 1) ?? 0;
        KernelRows rows = new(_x, _time, _slots, slots.Length + terms, _results, RowsOf(kernel, group), T.Lanes);
        if (atPoint && kernel != Kernel.Terms)
        {
            Runner.RunWithLimits(kernel, group, rows);
        }
        else
        {
            Runner.Run(kernel, group, rows);
        }

        return (T*)_results;
    }

    /// <summary>What turns a derivative in an element's own coordinate into one in the problem's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DerivativeScale(double radius, int derivative)
    {
        double power = 1;
        for (int i = 0; i < derivative; i++)
        {
            power *= radius;
        }

        return 1 / power;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowsOf(Kernel kernel, int group) => kernel switch
    {
        Kernel.Residual => _groups[group].Equations.Length,
        Kernel.Jacobian => _groups[group].Entries.Length,
        Kernel.Guards => _groups[group].Guards.Length,
        _ => _groups[group].Terms.Length,
    };

    [MethodImpl(Jit.Hot)]
    private void FillCoordinates<T>(int element, T time, int length) where T : unmanaged, IEntry<T>
    {
        double[] points = Layout.Fields[0].Basis.Points;
        double left = Mesh.Nodes[element];
        double radius = Mesh.Radius(element);
        for (int point = 0; point < length; point++)
        {
            ((T*)_x)[point] = T.Fill(left + (radius * (1 + points[Math.Min(point, Layout.GaussPoints - 1)])));
            ((T*)_time)[point] = time;
        }

        if (Layout.Points > Layout.GaussPoints)
        {
            // Just inside, so that a coefficient which jumps at a node has this element's value.
            double inset = 4e-15 * (Math.Abs(left) + Mesh.Length);
            ((T*)_x)[Layout.GaussPoints] = T.Fill(left + inset);
            ((T*)_x)[Layout.GaussPoints + 1] = T.Fill(Mesh.Nodes[element + 1] - inset);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ReadAtPoints<T>(Slot slot, double radius, int length, T* row) where T : unmanaged, IEntry<T>
    {
        ElementBasis basis = Layout.Fields[slot.Unknown].Basis;
        double scale = DerivativeScale(radius, slot.SpaceOrder);
        nint terms = basis.Terms;
        if (T.Lanes == 1)
        {
            double* columns = basis.Transposed(slot.SpaceOrder);
            for (int lane = 0; lane < length; lane += 4)
            {
                Vector256<double> sum = default;
                for (nint i = 0; i < terms; i++)
                {
                    sum = Vector256.MultiplyAddEstimate(Vector256.Create(_coefficients[i]),
                        Vector256.Load(columns + (i * basis.PaddedPoints) + lane), sum);
                }

                (sum * scale).Store((double*)row + lane);
            }

            return;
        }

        T* coefficients = (T*)_coefficients;
        double* readings = basis.Readings(slot.SpaceOrder);
        int point = 0;

        // Four rows at a time keep enough sums in flight to hide the latency of each.
        for (; point + 4 <= length; point += 4, readings += 4 * terms)
        {
            (T first, T second, T third, T fourth) = (default, default, default, default);
            double* lower = readings + (2 * terms);
            for (nint i = 0; i < terms; i++)
            {
                T coefficient = coefficients[i];
                first = T.MultiplyAdd(readings[i], coefficient, first);
                second = T.MultiplyAdd(readings[terms + i], coefficient, second);
                third = T.MultiplyAdd(lower[i], coefficient, third);
                fourth = T.MultiplyAdd(lower[terms + i], coefficient, fourth);
            }

            row[point] = scale * first;
            row[point + 1] = scale * second;
            row[point + 2] = scale * third;
            row[point + 3] = scale * fourth;
        }

        if (point < length)
        {
            (T first, T second) = (default, default);
            for (nint i = 0; i < terms; i++)
            {
                T coefficient = coefficients[i];
                first = T.MultiplyAdd(readings[i], coefficient, first);
                second = T.MultiplyAdd(readings[terms + i], coefficient, second);
            }

            row[point] = scale * first;
            row[point + 1] = scale * second;
        }
    }

    [MethodImpl(Jit.Hot)]
    private T ReadAtNode<T>(Slot slot, int group, T* source) where T : unmanaged, IEntry<T>
    {
        FieldLayout field = Layout.Fields[slot.Unknown];
        if (slot.SpaceOrder < field.Basis.Shared)
        {
            return source[(GroupNodes[group] * Layout.Stride) + field.Node + slot.SpaceOrder];
        }

        double radius = Mesh.Radius(ElementOf(group));
        Layout.Gather(slot.Unknown, source + (ElementOf(group) * Layout.Stride), radius, (T*)_coefficients);
        double* readings = field.Basis.Readings(slot.SpaceOrder) + (PointOf(group) * field.Basis.Terms);
        T sum = default;
        for (int i = 0; i < field.Basis.Terms; i++)
        {
            sum = T.MultiplyAdd(readings[i], ((T*)_coefficients)[i], sum);
        }

        return DerivativeScale(radius, slot.SpaceOrder) * sum;
    }

    private void AddTerm<T>(AddedTerm term, int element, T* source, T* results) where T : unmanaged, IEntry<T>
    {
        Layout.Gather(term.Slot.Unknown, source + (element * Layout.Stride), Mesh.Radius(element), (T*)_coefficients);
        ReadAtPoints(term.Slot, Mesh.Radius(element), RowLength<T>(), (T*)_slots);
        for (int point = 0; point < Layout.Points; point++)
        {
            results[point] = T.MultiplyAdd(term.Coefficient, ((T*)_slots)[point], results[point]);
        }
    }
}

/// <summary>A constant times a reading of a field, added to an interior equation.</summary>
internal readonly record struct AddedTerm(int Equation, Slot Slot, double Coefficient);
