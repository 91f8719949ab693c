using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Regions.Geometry;
using PdeDsl.Solutions;

namespace PdeDsl.Regions;

/// <summary>The stored answer on a region: for each step, the coefficients at its end and their Legendre series in time.</summary>
internal sealed class RegionTrajectory(Levels levels, double from, long maxBytes) : SpatialTrajectory
{
    private readonly List<double> _times = [from];
    private readonly List<(Layout Layout, double[] Values, Octet[]? History, long BytesSoFar)> _steps = [];

    public override double From => _times[0];

    public override double Until => _times[^1];

    public override IReadOnlyList<double> Times => _times;

    public int StepCount => _steps.Count;

    public IEnumerable<(Layout Layout, double[] Values, Octet[]? History)> Steps =>
        _steps.Select(static step => (step.Layout, step.Values, step.History));

    /// <summary>Those of the last mesh, since meshes only get finer.</summary>
    public int MostElements => _steps.Count == 0 ? 0 : _steps[^1].Layout.Bases.Length;

    public void Add(double end, Layout layout, double[] values, Octet[]? history)
    {
        long bytes = (_steps.Count == 0 ? 0 : _steps[^1].BytesSoFar) + (9L * sizeof(double) * layout.Size);
        _steps.Add(bytes <= maxBytes ? (layout, values[..layout.Size], history?[..layout.Size], bytes)
            : throw RegionFailures.SolutionMemoryLimit(bytes, maxBytes, end));
        _times.Add(end);
    }

    /// <summary>Keeps only the first steps.</summary>
    public void Truncate(int steps)
    {
        _times.RemoveRange(steps + 1, _steps.Count - steps);
        _steps.RemoveRange(steps, _steps.Count - steps);
    }

    /// <summary>Stretches the last step over the rounding that is left, or stores the start if there was no step.</summary>
    public void Finish(double until, Layout layout, double[] values)
    {
        if (_steps.Count == 0)
        {
            Add(until, layout, values, null);
        }

        _times[^1] = until;
    }

    public Snapshot At(double time)
    {
        int step = StepAt(time);
        return new(_steps[step].Layout, Coefficients(step, time, 0, 0, _steps[step].Layout.Size));
    }

    public override double Read(Slot slot, ReadOnlySpan<double> place, double time)
    {
        (int step, Point point) = (StepAt(time), levels.ToUnit(place));
        Layout layout = _steps[step].Layout;
        int element = layout.Atlas.ElementAt(point) ?? throw RegionFailures.TooThin(levels, point);
        Basis basis = layout.Bases[element];
        double[] series = basis.SeriesOf(Coefficients(step, time, slot.TimeOrder, layout.Start(element, slot.Unknown), basis.Count));
        return PatchKernels.ScaleOf(levels, slot) * basis.Sum(series, point, slot.Along(0), slot.YOrder);
    }

    public override Trajectory StepAround(double time)
    {
        int index = StepAt(time);
        RegionTrajectory copy = new(levels, _times[index], long.MaxValue);
        copy.Add(_times[index + 1], _steps[index].Layout.Stored, _steps[index].Values, _steps[index].History);
        return copy;
    }

    public override IEnumerable<double[]> SamplesAt(double time) =>
        _steps[StepAt(time)].Layout.Samples.SelectMany(static samples => samples).Select(levels.Coordinates);

    private int StepAt(double time)
    {
        int index = _times.BinarySearch(time);
        return Math.Clamp((index < 0 ? ~index : index) - 1, 0, _steps.Count - 1);
    }

    private double[] Coefficients(int step, double time, int order, int start, int count)
    {
        double[] coefficients = order == 0 ? _steps[step].Values[start..(start + count)] : new double[count];
        if (_steps[step].History is { } history)
        {
            // u = u(end) + sum of h(k)*(P(k) - 1), for the degrees k from 1 to 8.
            double radius = 0.5 * (_times[step + 1] - _times[step]);
            Span<double> legendre = stackalloc double[9];
            Legendre.Values(((time - _times[step]) / radius) - 1, order, legendre);
            Octet weights = Math.Pow(radius, -order) * (Octet.Load(legendre[1..]) - Octet.Fill(legendre[0]));
            for (int i = 0; i < count; i++)
            {
                coefficients[i] += (weights * history[start + i]).Sum();
            }
        }

        return coefficients;
    }
}
