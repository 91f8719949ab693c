using PdeDsl.Numbers;
using PdeDsl.Solutions;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>A scheme's coefficients at each stored level, read through its bases and a polynomial in time.</summary>
/// <param name="layout">The system.</param>
/// <param name="degree">The polynomial's degree.</param>
/// <param name="inBlocks">Whether each step stores as many levels as the degree, and has a polynomial of its own.</param>
/// <param name="maxBytes">The most memory for the levels.</param>
internal sealed class SchemeTrajectory(Layout layout, int degree, bool inBlocks, long maxBytes) : Trajectory
{
    private readonly int _levelsPerChunk = Math.Max(4096 / layout.Size, 1);
    private readonly List<double[]> _chunks = [];
    private readonly List<double> _times = [];
    private int _usedInChunk;

    public int Degree => degree;

    public bool InBlocks => inBlocks;

    public IReadOnlyList<double> LevelTimes => _times;

    public ReadOnlySpan<double> this[int level] =>
        _chunks[level / _levelsPerChunk].AsSpan(level % _levelsPerChunk * layout.Size, layout.Size);

    public bool HasLevels => _times.Count > 0;

    public ReadOnlySpan<double> Newest => _chunks[^1].AsSpan((_usedInChunk - 1) * layout.Size, layout.Size);

    public override double From => _times[0];

    public override double Until => _times[LastLevel];

    public override IReadOnlyList<double> Times =>
        field ??= inBlocks ? [.. _times.Where((_, level) => level % degree == 0)] : _times.AsReadOnly();

    /// <summary>A failure may leave a block unfinished.</summary>
    private int LastLevel => inBlocks ? (_times.Count - 1) / degree * degree : _times.Count - 1;

    public void Add(double time, ReadOnlySpan<double> values)
    {
        if (_chunks.Count == 0 || _usedInChunk == _levelsPerChunk)
        {
            if (8L * (_times.Count + 1) * layout.Size > maxBytes)
            {
                throw new SolveException(FailureReason.MemoryLimit,
                    Invariant($"The stored solution reached the memory limit of {maxBytes} bytes at t = {time:G6}. ") +
                    "Keep fewer levels with Method.StoreEvery, or raise SolveLimits.MaxBytes.", time);
            }

            _chunks.Add(GC.AllocateUninitializedArray<double>(_levelsPerChunk * layout.Size));
            _usedInChunk = 0;
        }

        values.CopyTo(_chunks[^1].AsSpan(_usedInChunk++ * values.Length));
        _times.Add(time);
    }

    public override IReadOnlyList<double> NodesAt(double time) => [.. layout.Nodes];

    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time) =>
        Read(layout.Read(new(unknown, spaceOrder, 0), new(x)), timeOrder, time);

    /// <summary>A time derivative of a weighted sum of columns.</summary>
    public double Read(Term[] terms, int timeOrder, double time)
    {
        int found = _times.BinarySearch(time);
        if (found >= 0 && timeOrder == 0)
        {
            return Sum(terms, found);
        }

        (int first, int last) = Window(Math.Clamp(found >= 0 ? found - 1 : ~found - 1, 0, Math.Max(LastLevel - 1, 0)), timeOrder);
        double[] weights = Lagrange.Weights([.. _times.GetRange(first, last - first + 1)], time, timeOrder);
        return weights.Select((weight, index) => weight * Sum(terms, first + index)).Sum();
    }

    /// <summary>
    /// The levels to interpolate in a step. They spread to the side whose steps are more like it, as a graded mesh needs.
    /// </summary>
    private (int First, int Last) Window(int step, int timeOrder)
    {
        if (inBlocks || LastLevel == 0)
        {
            return (step / degree * degree, Math.Min(((step / degree) + 1) * degree, LastLevel));
        }

        (int first, int last) = (step, step + 1);
        while (last - first < Math.Min(Math.Max(degree, timeOrder), LastLevel))
        {
            bool back = last == LastLevel || (first > 0 && Unlikeness(first - 1) <= Unlikeness(last));
            (first, last) = back ? (first - 1, last) : (first, last + 1);
        }

        return (first, last);

        double Unlikeness(int other) =>
            Math.Abs(Math.Log((_times[other + 1] - _times[other]) / (_times[step + 1] - _times[step]))) + (0.1 * Math.Abs(other - step));
    }

    private double Sum(Term[] terms, int level)
    {
        ReadOnlySpan<double> values = this[level];
        double sum = 0;
        foreach (Term term in terms)
        {
            sum += term.Weight * values[term.Coefficient];
        }

        return sum;
    }
}
