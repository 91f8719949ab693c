using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>
/// Evaluates a discrete system on the generated kernels: reads the slots at every sample, runs the kernels on whole rows,
/// and sums the results into equations. <see cref="Read"/> sets the state that the other members work on.
/// </summary>
internal sealed class Assembler
{
    private readonly KernelRunner _runner;
    private readonly SparseMap _values;
    private readonly SparseMap _rates;
    private readonly SparseMap _tests;
    private readonly SparseMap _links;
    private readonly double[] _results;
    private readonly MemoryJacobian? _memoryJacobian;
    private bool _hasConstantEntries;

    public Assembler(Layout layout, Method method, double from, long maxBytes)
    {
        (Layout, _runner, Groups) = (layout, new(layout.Model), new SampledGroup[layout.Shape.Groups.Length]);
        (List<SparseMap.Entry> values, List<SparseMap.Entry> rates) = ([], []);
        List<Term[]> readings = [];
        for (int index = 0; index < Groups.Length; index++)
        {
            SampledGroup group = Groups[index] = new(layout, index, index > 0 ? Groups[index - 1] : null);
            foreach (Slot slot in group.Group.Slots)
            {
                double[]? fit = DiffusionFit.Factors(layout, group, slot, _runner);
                foreach ((int at, Sample sample) in group.Samples.Index())
                {
                    Term[] terms = layout.Read(slot, sample);
                    terms = fit is null ? terms : Array.ConvertAll(terms, term => term with { Weight = fit[at] * term.Weight });
                    (slot.TimeOrder > 0 ? rates : values)
                        .AddRange(terms.Select(term => new SparseMap.Entry(readings.Count, term.Coefficient, term.Weight)));
                    readings.Add(terms);
                }
            }

            // The rows of the terms with memory follow the slots.
            readings.AddRange(Enumerable.Repeat<Term[]>([], group.SlotEnd - readings.Count));
        }

        // A link is read like a slot, after all the groups' own, and added to its row as it is.
        List<SparseMap.Entry> links = [];
        foreach ((int index, Row row) in layout.Rows.Index().Where(static pair => pair.Item.Link.Length > 0))
        {
            values.AddRange(row.Link.Select(term => new SparseMap.Entry(Groups[^1].SlotEnd + links.Count, term.Coefficient, term.Weight)));
            links.Add(new(index, Groups[^1].SlotEnd + links.Count, 1));
        }

        Slots = new double[Groups[^1].SlotEnd + links.Count];
        (_values, _rates, _links) = (new(values, Slots.Length), new(rates), new(links));
        _tests = new([.. layout.Rows.SelectMany((row, index) => row.Samples.Select(weighted => new SparseMap.Entry(
            index, Groups[row.Group].ResultStart + (row.Equation * Groups[row.Group].Count) + Groups[row.Group].IndexOf(weighted.Sample),
                weighted.Weight)))], layout.Size);
        (_results, Entries) = (new double[Groups[^1].ResultEnd], new double[Groups[^1].EntryEnd]);
        Matrices = layout is SpatialLayout spatial
            ? new SparseAssembler(spatial, Groups, readings, Entries, maxBytes)
            : new BandAssembler(layout, Groups, readings, Entries, maxBytes);
        IsDifferential = [.. layout.Rows.Select(static row => row.IsDifferential)];
        if (layout.Shape.Memory?.FirstTerm is not null)
        {
            Memory = new(layout, Groups, method, from);
            Matrices.Memory = _memoryJacobian = new(layout, Groups, Memory, Matrices.Pattern.Band);
        }
    }

    /// <summary>The terms with memory, or null if the equations have none.</summary>
    public SchemeMemory? Memory { get; }

    public Layout Layout { get; }

    public SampledGroup[] Groups { get; }

    public MatrixAssembler Matrices { get; }

    /// <summary>For each row, whether it reads a time derivative.</summary>
    public bool[] IsDifferential { get; }

    /// <summary>The slots at every sample.</summary>
    public double[] Slots { get; }

    /// <summary>The partial derivatives at every sample, from which <see cref="Matrices"/> are built.</summary>
    public double[] Entries { get; }

    public double Time { get; private set; }

    /// <summary>Reads the slots. Empty rates stand for zeros.</summary>
    public void Read(double time, ReadOnlySpan<double> values, ReadOnlySpan<double> rates)
    {
        Time = time;
        Fill(Slots, values, rates);
        Memory?.Fill(time, values, rates, Slots);
    }

    /// <summary>Evaluates the equations. With a filter, the other rows may hold anything.</summary>
    public void Residual(Span<double> residual, RowFilter filter = RowFilter.All)
    {
        foreach (SampledGroup group in Groups)
        {
            if (filter == RowFilter.All || (filter == RowFilter.Differential ? group.HasDifferential : group.HasConstraints))
            {
                group.Run(_runner, Kernel.Residual, Time, Slots, _results.AsSpan(group.ResultStart), group.Group.Equations.Length);
            }
        }

        Sum(residual);
        _links.AddTo(residual, 1, Slots);
    }

    /// <summary>Evaluates the partial derivatives.</summary>
    public void Differentiate()
    {
        foreach (SampledGroup group in Groups)
        {
            if (!(_hasConstantEntries && group.HasConstantEntries))
            {
                Differentiate(group, Entries.AsSpan(group.EntryStart));
            }
        }

        _hasConstantEntries = true;
        _memoryJacobian?.Update();
    }

    public void Differentiate(SampledGroup group, Span<double> entries) =>
        group.Run(_runner, Kernel.Jacobian, Time, Slots, entries, group.Group.Entries.Length);

    /// <summary>Evaluates a group's guards, a row for each.</summary>
    public double[] Guards(SampledGroup group)
    {
        double[] guards = new double[group.Group.Guards.Length * group.Count];
        group.Run(_runner, Kernel.Guards, Time, Slots, guards, group.Group.Guards.Length);
        return guards;
    }

    /// <summary>Evaluates the constraints' partial derivatives by <c>t</c>. The other rows may hold anything.</summary>
    public void ConstraintDrift(Span<double> drift)
    {
        if (Memory is not null && Array.Exists(Layout.Rows, row => !row.IsDifferential && MemoryJacobian.Remembers(Layout, row)))
        {
            throw new UnsuitableMethodException(
                "An explicit stepper differentiates the constraints in time, and one of them has a term with memory. Choose an implicit stepper.");
        }

        _results.AsSpan().Clear();
        foreach (SampledGroup group in Groups)
        {
            if (group is { HasConstraints: true, ReadsTime: true })
            {
                Keep(group, group.Expand(_runner, Series.Variable(Time, 1), slot => Slots[slot]), 1);
            }
        }

        Sum(drift);
    }

    /// <summary>Evaluates the equations on power series, and gives the coefficients of each power.</summary>
    /// <param name="time">The time.</param>
    /// <param name="values">The values' coefficients, a vector for each power.</param>
    /// <param name="rates">The same for the time derivatives; missing powers are zero.</param>
    public double[][] Expand(Series time, IReadOnlyList<double[]> values, IReadOnlyList<double[]> rates)
    {
        (double[][] slots, double[][] powers) = (new double[values.Count][], new double[values.Count][]);
        for (int power = 0; power < slots.Length; power++)
        {
            Fill(slots[power] = new double[Slots.Length], values[power], power < rates.Count ? rates[power] : []);
        }

        Series[][] results = Array.ConvertAll(Groups, group => group.Expand(_runner, time, SeriesAt));
        for (int power = 0; power < powers.Length; power++)
        {
            foreach (SampledGroup group in Groups)
            {
                Keep(group, results[group.Index], power);
            }

            Sum(powers[power] = new double[Layout.Size]);
            _links.AddTo(powers[power], 1, slots[power]);
        }

        return powers;

        Series SeriesAt(int slot)
        {
            double[] terms = new double[slots.Length];
            for (int power = 0; power < terms.Length; power++)
            {
                terms[power] = slots[power][slot];
            }

            return new(terms);
        }
    }

    private void Fill(Span<double> slots, ReadOnlySpan<double> values, ReadOnlySpan<double> rates)
    {
        _values.Multiply(values, slots);
        _rates.AddTo(slots, rates.IsEmpty ? 0 : 1, rates);
    }

    private void Keep(SampledGroup group, Series[] results, int power)
    {
        for (int i = 0; i < results.Length; i++)
        {
            _results[group.ResultStart + i] = results[i][power];
        }
    }

    private void Sum(Span<double> rows) => _tests.Multiply(_results, rows);
}

/// <summary>Which rows of a residual are wanted.</summary>
internal enum RowFilter
{
    All,
    Differential,
    Constraints,
}
