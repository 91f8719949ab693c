using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>One group of equations at all its samples: the rows of numbers that its kernels read and write.</summary>
/// <remarks>The rows of all groups lie in one buffer, so that one sparse product serves them all.</remarks>
internal sealed unsafe class SampledGroup
{
    private readonly Dictionary<Sample, int> _indices = [];
    private readonly BoundKernel?[] _bound = new BoundKernel?[2];
    private readonly double[] _places;
    private readonly double[] _times;
    private readonly int _rows;

    /// <param name="layout">The system.</param>
    /// <param name="index">The group's index.</param>
    /// <param name="before">The group before it, whose rows its own follow.</param>
    public SampledGroup(Layout layout, int index, SampledGroup? before)
    {
        (Index, Group) = (index, layout.Shape.Groups[index]);
        List<Sample> samples = [];
        foreach (Row row in layout.Rows.Where(row => row.Group == index && row.Samples.Length > 0))
        {
            samples.AddRange(row.Samples.Select(static weighted => weighted.Sample)
                .Where(sample => _indices.TryAdd(sample, _indices.Count)));
            HasDifferential |= row.IsDifferential;
            HasConstraints |= !row.IsDifferential;
        }

        // Copies of the last sample fill up the last vector.
        Count = samples.Count <= 1 ? samples.Count : samples.Count <= 32 ? (samples.Count + 3) & -4 : (samples.Count + 7) & -8;
        Samples = [.. samples, .. Enumerable.Repeat(samples.LastOrDefault(), Count - samples.Count)];
        int placeRows = Math.Max(2 * layout.Shape.Axes.Length, 1);
        _places = [.. Enumerable.Range(0, placeRows).SelectMany(row => Samples.Select(sample => layout.PlaceRow(sample, row)))];
        _times = new double[Count];
        (SlotStart, ResultStart, EntryStart) = (before?.SlotEnd ?? 0, before?.ResultEnd ?? 0, before?.EntryEnd ?? 0);

        _rows = layout.Shape.Memory?.Groups[index].Rows ?? Group.Slots.Length;
        Dependence[] slots = [.. Group.Slots.Select(static slot => new Dependence(slot.TimeOrder > 0 ? Inputs.Rates : Inputs.Values)),
            .. Enumerable.Repeat(new Dependence(Inputs.Time | Inputs.Values), _rows - Group.Slots.Length)];
        (Dependence[] results, Dependence[] entries) = (new Dependence[Group.Equations.Length], new Dependence[Group.Entries.Length]);
        double[] floors = new double[layout.Shape.Guards.Length];
        layout.Model.Residual(index, new Batch<Dependence>(new Dependence[placeRows], [new(Inputs.Time)], slots, results, floors));
        layout.Model.Jacobian(index, new Batch<Dependence>(new Dependence[placeRows], [new(Inputs.Time)], slots, entries, floors));
        ResultInputs = [.. results.Select(static result => result.On)];
        ReadsTime = ResultInputs.Any(static inputs => inputs.HasFlag(Inputs.Time));
        EntryInputs = [.. entries.Select(static entry => entry.On)];
        HasConstantEntries = EntryInputs.All(static inputs => inputs == Inputs.None);
    }

    public int Index { get; }

    public EquationGroup Group { get; }

    public Sample[] Samples { get; }

    /// <summary>The length of every row.</summary>
    public int Count { get; }

    public bool HasDifferential { get; }

    public bool HasConstraints { get; }

    /// <summary>Whether any equation holds <c>t</c> itself.</summary>
    public bool ReadsTime { get; }

    /// <summary>What each equation varies with.</summary>
    public Inputs[] ResultInputs { get; }

    /// <summary>What each of the Jacobian's entries varies with.</summary>
    public Inputs[] EntryInputs { get; }

    public bool HasConstantEntries { get; }

    public int SlotStart { get; }

    public int ResultStart { get; }

    public int EntryStart { get; }

    public int SlotEnd => SlotStart + (_rows * Count);

    public int ResultEnd => ResultStart + (Group.Equations.Length * Count);

    public int EntryEnd => EntryStart + (Group.Entries.Length * Count);

    public int IndexOf(Sample sample) => _indices[sample];

    /// <summary>Runs a kernel on this group's part of the slots' buffer, and writes whole rows.</summary>
    public void Run(KernelRunner runner, Kernel kernel, double time, double[] slots, Span<double> results, int resultRows)
    {
        bool isOfEquations = kernel is Kernel.Residual or Kernel.Jacobian;
        if ((ReadsTime || !isOfEquations) && Count > 0 && _times[0] != time)
        {
            _times.AsSpan().Fill(time);
        }

        fixed (double* places = _places, times = _times, slotRows = slots, written = results)
        {
            KernelRows rows = new(places, times, slotRows + SlotStart, _rows, written, resultRows, Count);
            if (isOfEquations)
            {
                (_bound[(int)kernel] ??= runner.Bind(kernel, Index, Count)).Run(rows);
            }
            else
            {
                runner.Run(kernel, Index, rows);
            }
        }
    }

    /// <summary>The equations on series.</summary>
    /// <param name="runner">The kernels.</param>
    /// <param name="time">The time, as a series.</param>
    /// <param name="slotAt">The series for a position in the slots' buffer.</param>
    public Series[] Expand(KernelRunner runner, Series time, Func<int, Series> slotAt)
    {
        (Series[] places, Series[] times) = (Array.ConvertAll(_places, static x => (Series)x), new Series[Count]);
        (Series[] slots, Series[] results) = (new Series[SlotEnd - SlotStart], new Series[ResultEnd - ResultStart]);
        Array.Fill(times, time);
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = slotAt(SlotStart + i);
        }

        runner.Model.Residual(Index, new Batch<Series>(places, times, slots, results, runner.Floors));
        return results;
    }
}
