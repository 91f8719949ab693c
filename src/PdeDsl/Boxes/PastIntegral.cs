using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Memory;
using PdeDsl.Numbers;

namespace PdeDsl.Boxes;

/// <summary>
/// An integral over time at every point of a grid, by one adaptive rule for all of them. It breaks at the ends of the steps; beside a limit
/// or a switch, where a kernel may be singular or steep, it uses the tanh-sinh rule. The panels that read only the past are summed once.
/// </summary>
internal sealed class PastIntegral
{
    private const int Deepest = 40;
    private const int SwitchSamples = 64;

    private readonly PastReader _reader;
    private readonly MemoryTerm _term;
    private readonly MemoryScope _integrand;
    private readonly double _now;
    private readonly double _sign;
    private readonly double[] _settled;
    private readonly double[] _rows;
    private readonly double[] _results;
    private readonly List<RulePoint> _provisional = [];
    private double _size;

    public PastIntegral(PastReader reader, MemoryTerm term, double now, double lower, double upper)
    {
        (_reader, _term, _integrand, _now, _sign) = (reader, term, term.Integrand!, now, upper < lower ? -1 : 1);
        int points = reader.Space.Grid.Points;
        (_settled, _rows, _results) = (new double[points], new double[_integrand.Rows * points],
            new double[_integrand.Value.Rows * points]);
        (lower, upper) = (Math.Min(lower, upper), Math.Max(lower, upper));
        if (!double.IsFinite(upper - lower))
        {
            throw reader.Fault(FaultKind.NotIntegrable, term, now, upper - lower);
        }

        double[] sharp = [lower, upper, .. Switches(lower, upper)];
        double margin = 1e-9 * (upper - lower);
        double[] breaks = [.. StepEnds(lower, upper)
            .Where(at => at > lower && at < upper && sharp.All(other => Math.Abs(at - other) > margin))
            .Concat(sharp).Distinct().Order()];

        // From the last, which is mostly the largest and so sets the error allowed.
        for (int i = breaks.Length - 1; i > 0; i--)
        {
            Add(breaks[i - 1], breaks[i], sharp.Contains(breaks[i - 1]), sharp.Contains(breaks[i]), 0);
        }
    }

    public double[] Value()
    {
        double[] sum = [.. _settled];
        Spans.AddScaled(sum, 1, Sum(_provisional));
        return sum;
    }

    private void Add(double from, double to, bool isSharpBelow, bool isSharpAbove, int depth)
    {
        int before = _reader.ProvisionalReads;
        bool isSharp = isSharpBelow || isSharpAbove;
        List<RulePoint> rule = [.. isSharp ? RulePoint.TanhSinh(from, to, 0.25, 0) : RulePoint.Gauss(from, to, 9)];
        List<RulePoint> other = [.. isSharp ? RulePoint.TanhSinh(from, to, 0.25, 0.125) : RulePoint.Gauss(from, to, 6)];
        (double[] sum, double[] rival) = (Sum(rule), Sum(other));
        _size = Math.Max(_size, Spans.Largest(sum));
        Spans.AddScaled(rival, -1, sum);

        // The mean of two interleaved tanh-sinh rules has about twice their digits.
        double tolerance = Math.Max(0.03 * _reader.Space.Pass.Tolerance, 1e-14);
        if (Spans.Largest(rival) > (isSharp ? Math.Pow(tolerance, 0.75) : tolerance) * _size)
        {
            double middle = depth < Deepest
                ? 0.5 * (from + to) : throw _reader.Fault(isSharp ? FaultKind.NotIntegrable : FaultKind.Unresolved, _term, _now, to);
            Add(middle, to, false, isSharpAbove, depth + 1);
            Add(from, middle, isSharpBelow, false, depth + 1);
        }
        else if (_reader.ProvisionalReads > before)
        {
            _provisional.AddRange(isSharp ? rule.Concat(other).Select(static point => point with { Weight = 0.5 * point.Weight }) : rule);
        }
        else
        {
            Spans.AddScaled(_settled, 1, sum);
            Spans.AddScaled(_settled, isSharp ? 0.5 : 0, rival);
        }
    }

    private double[] Sum(List<RulePoint> rule)
    {
        _reader.Space.Context.Request.CancellationToken.ThrowIfCancellationRequested();
        (double[] sum, double[] times) = (new double[_settled.Length], Array.ConvertAll(_integrand.Terms, static _ => double.NaN));
        foreach ((double anchor, double offset, double weight) in rule)
        {
            _rows.AsSpan(0, sum.Length).Fill(anchor);
            _rows.AsSpan(sum.Length, sum.Length).Fill(offset);
            foreach ((int index, MemoryTerm reading) in _integrand.Terms.Index())
            {
                // Close to an end, many points read the same time.
                if (TimeOf(reading, anchor, offset) is var time && time != times[index])
                {
                    _reader.Read(reading, _now, times[index] = time).CopyTo(_rows, (2 + index) * sum.Length);
                }
            }

            _reader.Run(_integrand.Value, _now, _rows, _results);
            Span<double> guards = _results.AsSpan(sum.Length);
            if (guards.ContainsAnyInRange(double.MinValue, -(30 * _reader.Space.Pass.Tolerance * Spans.Largest(guards)) - 1e-300))
            {
                throw _reader.Fault(FaultKind.NegativeArgument, _term, _now, anchor + offset);
            }

            Spans.AddScaled(sum, _sign * weight, _results.AsSpan(0, sum.Length));
        }

        return sum;
    }

    private double TimeOf(MemoryTerm reading, double anchor, double offset) => _reader.Scalars(reading.Arguments, _now, anchor, offset)[1];

    /// <summary>Where a reading passes from one step to the next, taking its time to be linear in the variable.</summary>
    private IEnumerable<double> StepEnds(double lower, double upper) =>
        from reading in _integrand.Terms
        let first = TimeOf(reading, lower, 0)
        let last = TimeOf(reading, upper, 0)
        from time in _reader.Space.Pass.Trajectory.Times
        select lower + ((time - first) / (last - first) * (upper - lower));

    private IEnumerable<double> Switches(double lower, double upper)
    {
        double[] places = [.. Enumerable.Range(0, _integrand.Switches.Rows > 0 ? SwitchSamples + 1 : 0)
            .Select(sample => double.Lerp(lower, upper, Math.Clamp((double)sample / SwitchSamples, 1e-9, 1 - 1e-9)))];
        double[][] marks = Array.ConvertAll(places, at => _reader.Scalars(_integrand.Switches, _now, at, 0));
        for (int i = 0; i < (places.Length - 1) * _integrand.Switches.Rows; i++)
        {
            (int sample, int row) = Math.DivRem(i, _integrand.Switches.Rows);
            (double low, double high, bool startsBelow) = (places[sample], places[sample + 1], marks[sample][row] < 0);
            if (marks[sample + 1][row] < 0 != startsBelow)
            {
                for (double middle; (middle = 0.5 * (low + high)) > low && middle < high;)
                {
                    (low, high) = _reader.Scalars(_integrand.Switches, _now, middle, 0)[row] < 0 == startsBelow
                        ? (middle, high) : (low, middle);
                }

                yield return startsBelow ? high : low;
            }
        }
    }
}
