using PdeDsl.Numbers;

namespace PdeDsl.Parts;

/// <summary>The levels that a scheme has settled, and after them those that it is trying, with a polynomial in time between them.</summary>
/// <param name="degree">The polynomial's degree.</param>
/// <param name="inBlocks">Whether each step has as many levels as the degree, and a polynomial of its own.</param>
internal sealed class PastLevels(int degree, bool inBlocks)
{
    private readonly List<double> _times = [];
    private readonly List<double[]> _values = [];
    private (double Time, int Order, int First, double[]? Weights) _last;

    public bool InBlocks => inBlocks;

    /// <summary>How many levels are settled.</summary>
    public int Settled { get; private set; }

    public double SettledUntil => _times[Settled - 1];

    /// <summary>The ends of the steps.</summary>
    public IEnumerable<double> Breaks => _times.Where((_, level) => !inBlocks || level % degree == 0);

    public double[] this[int level] => _values[level];

    public void Restart(double time, ReadOnlySpan<double> values)
    {
        Settled = 0;
        Settle(time, values);
    }

    public void Settle(double time, ReadOnlySpan<double> values)
    {
        Propose([time], [[.. values]]);
        Settled++;
    }

    /// <summary>Replaces the levels that are being tried.</summary>
    public void Propose(ReadOnlySpan<double> times, ReadOnlySpan<double[]> values)
    {
        _times.RemoveRange(Settled, _times.Count - Settled);
        _values.RemoveRange(Settled, _values.Count - Settled);
        _times.AddRange(times);
        _values.AddRange(values);
        _last = default;
    }

    /// <summary>A time derivative as a weighted sum of levels. At a level it is that of the step before.</summary>
    public (int First, double[] Weights) At(double time, int order)
    {
        if (_last.Weights is null || _last.Time != time || _last.Order != order)
        {
            int found = _times.BinarySearch(time - (1e-14 * (Math.Abs(time) + Math.Abs(_times[^1]))));
            int step = Math.Clamp((found >= 0 ? found : ~found) - 1, 0, Math.Max(_times.Count - 2, 0));
            int limit = !inBlocks && step + 1 < Settled ? Settled - 1 : _times.Count - 1;
            int first = inBlocks ? step / degree * degree : Math.Clamp(step - ((degree - 1) / 2), 0, Math.Max(limit - degree, 0));
            _last = (time, order, first, Lagrange.Weights([.. _times.GetRange(first, Math.Min(degree, limit - first) + 1)], time, order));
        }

        return (_last.First, _last.Weights!);
    }
}
