using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Features;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Memory;

/// <summary>
/// Gives the terms with memory the default method's stored steps and, after them, the polynomial through the present iterate.
/// </summary>
internal sealed unsafe class ElementSource(Collocation space, ElementTrajectory trajectory, double tolerance)
    : MemorySource(space.Runner, trajectory.From, tolerance)
{
    // The Legendre coefficients of degrees 1 to 8 over a step of length 1, from the slopes at its stages.
    private static readonly double[] RatesToLegendre =
        (Matrix<double>.Build.Dense(8, 8, [.. RadauTableau.ToLegendre]) * Matrix<double>.Build.Dense(8, 8, [.. RadauTableau.Slopes])
            .Inverse()).ToColumnMajorArray();

    private readonly StepReader _reader = new(trajectory);
    private StepView _live;
    private double[] _chunk = [];

    /// <summary>Drops what the terms have kept, for another step or another mesh.</summary>
    public void Renew() => Epoch++;

    /// <summary>Whether a time is after the stored steps.</summary>
    public bool IsProvisional(double time) => time > trajectory.Until || trajectory.StepCount == 0;

    /// <summary>Takes the stages of a step, or else values and rates at one time, as the iterate over the length before an end.</summary>
    public void Bind<T>(double end, double length, T* values, T* rates) where T : unmanaged, IEntry<T>
    {
        int size = space.Size;
        _chunk = _chunk.Length < 9 * size ? new double[18 * size] : _chunk;
        fixed (double* chunk = _chunk, toLegendre = RatesToLegendre)
        {
            Octet* history = (Octet*)(chunk + size);
            for (int i = 0; i < size; i++)
            {
                chunk[i] = ((double*)(values + i))[T.Lanes - 1];
                history[i] = T.Lanes == 1 ? default : length * Octet.Transform((Octet*)toLegendre, (Octet*)rates + i);
                *(double*)(history + i) += T.Lanes == 1 ? 0.5 * length * ((double*)rates)[i] : 0;
            }
        }

        _live = new(new(space.Mesh, _chunk, 0, true, null), end, 0.5 * length, -++Iterate);
    }

    public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
    {
        for (int first = 0, end; first < values.Length; first = end)
        {
            StepView step = At(time[first], out double low, out double high);
            for (end = first + 1; end < values.Length && time[end] > low && time[end] <= high; end++)
            {
            }

            ProvisionalReads += step.Stamp < 0 ? 1 : 0;
            _reader.Read(step, slot, x[first..end], time[first..end], values[first..end]);
        }
    }

    public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks)
    {
        if (axis == Axis.Space)
        {
            foreach (double node in At(time, out _, out _).Step.Mesh.Nodes)
            {
                Add(node);
            }

            return;
        }

        Add(From);
        int first = trajectory.StepCount == 0 ? 0 : trajectory.StepAt(low);
        for (int step = first; step < trajectory.StepCount && trajectory.EndOf(step) < high; step++)
        {
            Add(trajectory.EndOf(step));
        }

        void Add(double at)
        {
            if (at > low && at < high)
            {
                breaks.Add(at);
            }
        }
    }

    private StepView At(double time, out double low, out double high)
    {
        if (IsProvisional(time))
        {
            (low, high) = (trajectory.StepCount == 0 ? double.NegativeInfinity : trajectory.Until, double.PositiveInfinity);
            return _live;
        }

        int step = trajectory.StepAt(time);
        (low, high) = (trajectory.EndOf(step - 1), trajectory.EndOf(step));
        return new(trajectory[step], high, 0.5 * (high - low), step + 1);
    }
}
