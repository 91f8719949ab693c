using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Kernels;

namespace PdeDsl.Memory;

/// <summary>Finds the times at which delays that do not depend on the state bring back the start and the jumps of the data.</summary>
internal sealed unsafe class Echoes
{
    /// <summary>A jump in a higher derivative than this is left to the control of the step.</summary>
    public const int Smoothest = 6;

    private const int Samples = 512;
    private const int MostEchoes = 5000;

    private readonly KernelRunner _runner;
    private readonly double[] _slots;
    private readonly double[] _times = new double[Samples];
    private readonly List<(DelayInfo Delay, double X, double[] Earlier)> _delays = [];

    // The discontinuities, rising, each with the lowest derivative that may jump.
    private readonly List<(Landmark At, int Order)> _found = [];

    private Echoes(Model model, double from, double until)
    {
        MemoryScope[] scopes = model.Shape.Memory!.Groups;
        (_runner, _slots) = (new(model), new double[scopes.Max(static scope => scope.Rows) + 1]);
        for (int i = 0; i < Samples; i++)
        {
            // A little past the end, since an echo that falls on the end must still be met from its near side.
            _times[i] = from + ((until - from) * (1 + 1e-9) * i / (Samples - 1));
        }

        for (int group = 0; group < scopes.Length; group++)
        {
            double x = model.Shape.Groups[group].Kind == GroupKind.Point ? model.Place(group) : model.Left;
            foreach (DelayInfo delay in scopes[group].Delays.Where(static delay => !delay.DependsOnState))
            {
                _delays.Add((delay, x, Array.ConvertAll(_times, time => Earlier(delay, x, time))));
            }
        }
    }

    /// <summary>Adds the echoes to the landmarks in time, and keeps those rising.</summary>
    public static void AddTo(List<Landmark> stops, Model model, double from, double until, CancellationToken cancellation)
    {
        if (model.Shape.Memory is null || !(until > from) || new Echoes(model, from, until) is not { _delays.Count: > 0 } echoes)
        {
            return;
        }

        echoes._found.Add((new(from, from, IsJump: true, InStartOnly: true), 0));
        echoes._found.AddRange(stops.Where(stop => stop.IsJump && stop.Before > from).Select(static stop => (stop, 0)));
        for (int index = 0, most = echoes._found.Count + MostEchoes; index < echoes._found.Count && echoes._found.Count < most; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            echoes.Follow(index);
        }

        stops.RemoveAll(stop => stop.IsJump && stop.Before > from);
        stops.AddRange(echoes._found.Skip(1).Select(static found => found.At).Where(stop => stop.Before < until));
        stops.Sort(static (first, second) => first.Before.CompareTo(second.Before));
    }

    private void Follow(int index)
    {
        (Landmark source, int order) = _found[index];
        foreach ((DelayInfo delay, double x, double[] earlier) in _delays)
        {
            for (int i = 1; i < Samples && order + delay.Smoothing <= Smoothest; i++)
            {
                if (earlier[i] > source.Before != earlier[i - 1] > source.Before)
                {
                    Add(Locate(delay, x, source.Before, _times[i - 1], _times[i]), order + delay.Smoothing, index);
                }
            }
        }
    }

    private Landmark Locate(DelayInfo delay, double x, double source, double low, double high)
    {
        bool isPastAbove = Earlier(delay, x, high) > source;
        double rounding = 2.3e-16 * Math.Max(Math.Max(Math.Abs(low), Math.Abs(high)), Math.Abs(source));
        while (high - low > rounding)
        {
            double middle = 0.5 * (low + high);
            (low, high) = Earlier(delay, x, middle) > source == isPastAbove ? (low, middle) : (middle, high);
        }

        return new(low - (2 * rounding), high + (2 * rounding), IsJump: true, InStartOnly: false);
    }

    // Echoes that differ only by rounding, as those of two delays taken in either order do, are one.
    private void Add(Landmark echo, int order, int source)
    {
        double rounding = 100 * (echo.After - echo.Before);
        int index = _found.Count;
        while (index > source && _found[index - 1].At.After >= echo.Before - rounding)
        {
            index--;
        }

        if (index == _found.Count || _found[index].At.Before > echo.After + rounding)
        {
            _found.InsertRange(index, index > source ? [(echo, order)] : []);
        }
        else if (index > source)
        {
            (Landmark other, int otherOrder) = _found[index];
            _found[index] = (other with { Before = Math.Min(other.Before, echo.Before), After = Math.Max(other.After, echo.After) },
                Math.Min(order, otherOrder));
        }
    }

    private double Earlier(DelayInfo delay, double x, double time)
    {
        double earlier;
        fixed (double* slots = _slots)
        {
            _runner.Run(Kernel.Formula, delay.Time.Kernel, new(&x, &time, slots, _slots.Length, &earlier, 1, 1));
        }

        return earlier;
    }
}
