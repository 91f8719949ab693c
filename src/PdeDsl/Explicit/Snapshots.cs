using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Explicit;

/// <summary>
/// A grid's values and time derivatives at some of the steps. Between them it is the polynomial that matches four. A time that is stored
/// twice is a break, which no polynomial crosses.
/// </summary>
internal sealed unsafe class Snapshots(DifferenceGrid grid)
{
    private const int Matched = 4;
    private const int WidestWindow = 16;

    private readonly List<double[]> _states = [];

    public DifferenceGrid Grid => grid;

    public List<double> Times { get; } = [];

    /// <summary>For each time, the values and then the rates.</summary>
    public IReadOnlyList<double[]> States => _states;

    /// <summary>Every few nodes along a coordinate.</summary>
    public double[] Breaks(int axis) => [.. Enumerable.Range(0, grid.Lines[axis].Nodes.Length)
        .Where(node => node == grid.Lines[axis].Nodes.Length - 1 || (node % 8 == 0 && node < grid.Lines[axis].Nodes.Length - 4))
        .Select(node => grid.Coordinate(axis, node))];

    public long Bytes => 16L * grid.Size * Times.Count;

    [MethodImpl(Jit.Hot)]
    public void Add(double time, double* values, double* rates)
    {
        double[] state = GC.AllocateUninitializedArray<double>(2 * grid.Size);
        new ReadOnlySpan<double>(values, grid.Size).CopyTo(state);
        new ReadOnlySpan<double>(rates, grid.Size).CopyTo(state.AsSpan(grid.Size));
        _states.Add(state);
        Times.Add(time);
    }

    public ReadOnlySpan<double> FieldAt(int snapshot, int field) => _states[snapshot].AsSpan(field * grid.Points, grid.Points);

    /// <summary>Writes a whole field at any time.</summary>
    [MethodImpl(Jit.Hot)]
    public void Sample(int field, double time, Span<double> values)
    {
        Span<double> weights = stackalloc double[2 * Matched];
        (int first, int count) = Weigh(time, 0, weights);
        values.Clear();
        for (int i = 0; i < 2 * count; i++)
        {
            Spans.AddScaled(values, weights[i], _states[first + (i / 2)].AsSpan((i % 2 * grid.Size) + (field * grid.Points), grid.Points));
        }
    }

    [MethodImpl(Jit.Hot)]
    public double Read(Slot slot, ReadOnlySpan<double> place, double time)
    {
        double* weights = stackalloc double[3 * WidestWindow];
        int* offsets = stackalloc int[3 * WidestWindow];
        int* widths = stackalloc int[3] { 1, 1, 1 };
        (weights[WidestWindow], weights[2 * WidestWindow]) = (1, 1);
        double scale = 1;
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            (DifferenceLine line, int order) = (grid.Lines[axis], slot.Along(axis));
            int start = line.Read((place[axis] - grid.Model.EndOf(axis, 0)) / grid.Lengths[axis], order,
                new(weights + (axis * WidestWindow), line.Window));
            (widths[axis], scale) = (line.Window, order == 0 ? scale : scale / Math.Pow(grid.Lengths[axis], order));
            for (int k = 0; k < line.Window; k++)
            {
                offsets[(axis * WidestWindow) + k] =
                    (line.IsPeriodic ? (start + k + line.Count) % line.Count : start + k) * grid.Strides[axis];
            }
        }

        Span<double> shares = stackalloc double[2 * Matched];
        ((int first, int count), double sum) = (Weigh(time, slot.TimeOrder, shares), 0);
        for (int i = 0; i < 2 * count; i++)
        {
            fixed (double* field = &_states[first + (i / 2)][(i % 2 * grid.Size) + (slot.Unknown * grid.Points)])
            {
                sum += shares[i] == 0 ? 0 : shares[i] * Sum(field, weights, offsets, widths);
            }
        }

        return scale * sum;
    }

    [MethodImpl(Jit.Hot)]
    private static double Sum(double* field, double* weights, int* offsets, int* widths)
    {
        double sum = 0;
        for (int k = 2 * WidestWindow; k < (2 * WidestWindow) + widths[2]; k++)
        {
            for (int j = WidestWindow; j < WidestWindow + widths[1]; j++)
            {
                double* line = field + offsets[k] + offsets[j];
                double along = 0;
                for (int i = 0; i < widths[0]; i++)
                {
                    along += weights[i] * line[offsets[i]];
                }

                sum += weights[k] * weights[j] * along;
            }
        }

        return sum;
    }

    /// <summary>
    /// Writes the factors of each nearby snapshot's values and rates. With the Lagrange polynomial <c>L</c> of a snapshot and the time
    /// <c>d</c> since it, they are <c>(1 - 2*L'(0)*d)*L^2</c> and <c>d*L^2</c>, multiplied out as series round the time that is read.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private (int First, int Count) Weigh(double time, int order, Span<double> weights)
    {
        int found = Times.BinarySearch(time);
        if (found >= 0 && order == 0)
        {
            (weights[0], weights[1]) = (1, 0);
            return (found, 1);
        }

        int last = Math.Clamp(found >= 0 ? found : ~found, 1, Times.Count - 1);
        last -= Times[last] == Times[last - 1] ? 1 : 0;
        int first = last - 1;
        while (last - first + 1 < Matched)
        {
            (bool back, bool on) = (first > 0 && Times[first - 1] < Times[first], last + 1 < Times.Count && Times[last + 1] > Times[last]);
            if (!back && !on)
            {
                break;
            }

            (first, last) = back && (!on || time - Times[first - 1] < Times[last + 1] - time) ? (first - 1, last) : (first, last + 1);
        }

        Span<double> square = stackalloc double[order + 1];
        for (int j = first; j <= last; j++)
        {
            double slope = 0;
            square.Clear();
            square[0] = 1;
            for (int i = 2 * first; i <= (2 * last) + 1; i++)
            {
                double inverse = i / 2 == j ? 0 : 1 / (Times[j] - Times[i / 2]);
                slope += inverse;
                for (int k = order; k >= 0 && inverse != 0; k--)
                {
                    square[k] = ((square[k] * (time - Times[i / 2])) + (k > 0 ? k * square[k - 1] : 0)) * inverse;
                }
            }

            double onRate = (square[order] * (time - Times[j])) + (order > 0 ? order * square[order - 1] : 0);
            (weights[2 * (j - first)], weights[(2 * (j - first)) + 1]) = (square[order] - (slope * onRate), onRate);
        }

        return (first, last - first + 1);
    }
}
