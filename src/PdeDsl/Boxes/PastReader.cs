using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Memory;
using PdeDsl.Numbers;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>
/// Reads a slot on the whole of one grid at an earlier time: from the history, the stored steps, or the step that is being solved.
/// </summary>
internal sealed unsafe class PastReader(BoxSpace space)
{
    private static readonly double[] Shares = [0, .. RadauTableau.Nodes];

    private readonly KernelRunner _runner = new(space.Context.Model);
    private readonly Dictionary<(BoxStep, int Field), (double[] End, Octet[] History)> _sampled = [];

    public BoxSpace Space => space;

    /// <summary>The start and the length of the step that is being solved.</summary>
    public (double Start, double Length) Step { get; set; }

    /// <summary>Its present iterate; null before there is one.</summary>
    public Octet* Stages { get; set; }

    /// <summary>Rises whenever that step is read.</summary>
    public int ProvisionalReads { get; private set; }

    /// <summary>Runs a formula that does not vary in space. Its first rows are given, and any others are zero.</summary>
    public double[] Scalars(Formula formula, double now, params ReadOnlySpan<double> inputs)
    {
        (double[] results, double[] rows) =
            (new double[formula.Rows], new double[64 + inputs.Length + space.Equations.Patches[0].Group.Slots.Length]);
        inputs.CopyTo(rows);
        fixed (double* place = (double[])[.. space.Grid.PlaceOf(space.Grid.Points / 2), 0, 0, 0], slots = rows, written = results)
        {
            _runner.Run(Kernel.Formula, formula.Kernel, new(place, &now, slots, rows.Length, written, formula.Rows, 1));
        }

        return results;
    }

    /// <summary>Runs a formula at every point, on rows that lie one after another.</summary>
    public void Run(Formula formula, double time, double[] rows, double[] results)
    {
        Real*[] slots = new Real*[rows.Length / space.Grid.Points];
        fixed (double* inputs = rows, written = results)
        {
            for (int row = 0; row < slots.Length; row++)
            {
                slots[row] = (Real*)inputs + (row * space.Grid.Points);
            }

            space.Equations.Patches[0].Run(Kernel.Formula, new(time), slots, (Real*)written, formula.Rows, formula.Kernel);
        }
    }

    /// <exception cref="SolveException">The time is later than the present, or before the start with no history.</exception>
    public double[] Read(MemoryTerm term, double now, double time)
    {
        (double from, double[] values) = (space.Context.Request.From, new double[space.Grid.Points]);
        double rounding = 1e-14 * (Math.Abs(now) + Math.Abs(from));
        if (time < from && term.History.Rows > 0)
        {
            Run(term.History, time, [], values);
            return values;
        }

        if (!(time >= from - rounding && time <= now + rounding))
        {
            throw Fault(time < from ? FaultKind.BeforeStart : FaultKind.Advanced, term, now, time);
        }

        if (time < Step.Start && space.Pass.StepCount > 0)
        {
            ReadStored(term.Slot, Math.Max(time, from), values);
        }
        else
        {
            ReadPresent(term.Slot, time, values);
        }

        for (int axis = 0; axis < space.Grid.Axes; axis++)
        {
            values = term.Slot.Along(axis) == 0 ? values : Differentiate(term.Slot, axis, values);
        }

        return values;
    }

    public SolveException Fault(FaultKind kind, MemoryTerm term, double now, double value) =>
        new MemoryFault(kind, term with { UsesSpace = false }, 0, now, value).Explain(space.Context.Shape);

    private double[] Differentiate(Slot slot, int axis, double[] values)
    {
        double[] derivative = new double[values.Length];
        fixed (double* source = values, target = derivative)
        {
            space.Grid.Extent.Apply(space.Grid.Derivative(slot.Unknown, axis, slot.Along(axis)), axis, source, target);
        }

        return derivative;
    }

    [MethodImpl(Jit.Hot)]
    private void ReadPresent(Slot slot, double time, double[] values)
    {
        ProvisionalReads++;
        double* start = space.Field(Stages is null && slot.TimeOrder > 0 ? space.Rates : space.Values, slot.Unknown);
        if (Stages is null)
        {
            new ReadOnlySpan<double>(start, values.Length).CopyTo(values);
            return;
        }

        double[] weights = Lagrange.Weights(Shares, (time - Step.Start) / Step.Length, slot.TimeOrder);
        (Octet later, double scale) = (Octet.Load(weights.AsSpan(1)), Math.Pow(Step.Length, -slot.TimeOrder));
        Octet* stages = Stages + ((long)slot.Unknown * values.Length);
        for (int point = 0; point < values.Length; point++)
        {
            values[point] = scale * ((weights[0] * start[point]) + (later * stages[point]).Sum());
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ReadStored(Slot slot, double time, double[] values)
    {
        (BoxStep step, Octet weights) = space.Pass.Trajectory.At(time, slot.TimeOrder);
        if (!_sampled.TryGetValue((step, slot.Unknown), out (double[] End, Octet[] History) known))
        {
            if (72L * values.Length * _sampled.Count > space.Context.Limits.MaxBytes / 4)
            {
                _sampled.Clear();
            }

            LineMatrix[] sampling = step.Sampling(space.Grid.Meshes);
            fixed (double* history = step.History![slot.Unknown])
            {
                double[] lanes = step.Extent.Apply(sampling, history, Octet.Lanes);
                _sampled[(step, slot.Unknown)] = known =
                    (step.Sample(slot.Unknown, sampling, default),
                        System.Runtime.InteropServices.MemoryMarshal.Cast<double, Octet>(lanes).ToArray());
            }
        }

        for (int point = 0; point < values.Length; point++)
        {
            values[point] = (slot.TimeOrder == 0 ? known.End[point] : 0) + (weights * known.History[point]).Sum();
        }
    }
}
