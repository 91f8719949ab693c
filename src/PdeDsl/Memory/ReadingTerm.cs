using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Memory;

/// <summary>A slot at another place or time: from the solution within its bounds, and from the history beyond them.</summary>
internal sealed unsafe class ReadingTerm(ScopeEvaluator scope, MemoryTerm term) : TermEvaluator(scope, term)
{
    private const double Rounding = 1e-14;

    private readonly Model _model = scope.Source.Runner.Model;
    private readonly bool _isField = scope.Source.Runner.Model.Shape.Unknowns[term.Slot.Unknown].IsField;
    private bool[] _isInside = [];

    protected override void Compute(Span<double> values)
    {
        Span<double> x = Argument(0);
        Span<double> time = Argument(1);
        _isInside = _isInside.Length < values.Length ? new bool[values.Length] : _isInside;
        bool hasHistory = false;
        for (int point = 0; point < values.Length && _isField && _model.Shape.IsPeriodic; point++)
        {
            x[point] -= Math.Floor((x[point] - _model.Left) / (_model.Right - _model.Left)) * (_model.Right - _model.Left);
        }

        if (AreAllInside(x, time))
        {
            _isInside.AsSpan().Fill(true);
            Source.Read(Term.Slot, x, time, values);
            return;
        }

        for (int point = 0; point < values.Length; point++)
        {
            FaultKind? beyond = Locate(point, ref x[point], ref time[point]);
            _isInside[point] = beyond is null && !double.IsNaN(x[point] + time[point]);
            if (beyond is FaultKind.BeforeStart or FaultKind.OutsideDomain && Term.History.Rows > 0)
            {
                hasHistory = hasHistory || RunHistory(x, time, values);
            }
        }

        for (int first = 0, end; first < values.Length; first = end)
        {
            for (end = first + 1; end < values.Length && _isInside[end] && _isInside[first]; end++)
            {
            }

            if (_isInside[first])
            {
                Source.Read(Term.Slot, x[first..end], time[first..end], values[first..end]);
            }
            else if (Locate(first, ref x[first], ref time[first]) is not { } beyond)
            {
                values[first] = double.NaN;
            }
            else if (beyond == FaultKind.Advanced || !hasHistory)
            {
                values[first] = Fail(beyond, first, beyond == FaultKind.OutsideDomain ? x[first] : time[first]);
            }
        }
    }

    protected override void Differentiate(int point, double weight, Span<double> byArguments, ISensitivities readings)
    {
        (double x, double time, Slot slot) = (Argument(0)[point], Argument(1)[point], Term.Slot);
        if (!_isInside[point])
        {
            return;
        }

        readings.Add(slot, x, time, weight);
        for (int argument = 0; argument < 2; argument++)
        {
            if (DependsOnState(argument))
            {
                Slot raised = argument == 0 ? slot with { SpaceOrder = slot.SpaceOrder + 1 } : slot with { TimeOrder = slot.TimeOrder + 1 };
                Source.Read(raised, [x], [time], byArguments.Slice(argument, 1));
                byArguments[argument] *= weight;
            }
        }
    }

    private bool AreAllInside(ReadOnlySpan<double> x, ReadOnlySpan<double> time)
    {
        (double left, double right, double from) = _isField ? (_model.Left, _model.Right, Source.From) : (0, 0, Source.From);
        ReadOnlySpan<double> now = Scope.Time;
        bool inside = true;
        for (int point = 0; point < x.Length; point++)
        {
            inside &= (x[point] >= left) & (x[point] <= right) & (time[point] >= from) & (time[point] <= now[point]);
        }

        return inside;
    }

    /// <summary>Says which bound a reading is beyond, if any. One that is beyond only by an error is moved onto the bound.</summary>
    private FaultKind? Locate(int point, ref double x, ref double time)
    {
        double now = Scope.Time[point];
        if (time < Source.From || time > now)
        {
            double slack = Rounding * (Math.Abs(now) + Math.Abs(Source.From));
            double error = slack + (Term.Slopes is null ? 0 : 100 * Source.Tolerance * (now - Source.From));
            if (time > Source.Horizon(now) + error)
            {
                return FaultKind.Advanced;
            }

            if (time < Source.From - (Term.History.Rows > 0 ? 0 : error))
            {
                return FaultKind.BeforeStart;
            }

            time = Math.Max(Math.Min(time, Source.Horizon(now)), Source.From);
        }

        if (_isField && !Source.Extrapolates && (x < _model.Left || x > _model.Right))
        {
            double nearest = Math.Clamp(x, _model.Left, _model.Right);
            if (Math.Abs(x - nearest) > Rounding * (Math.Abs(_model.Left) + Math.Abs(_model.Right)))
            {
                return FaultKind.OutsideDomain;
            }

            x = nearest;
        }

        return null;
    }

    private bool RunHistory(Span<double> x, Span<double> time, Span<double> values)
    {
        fixed (double* places = x, times = time, results = values)
        {
            Source.Runner.Run(Kernel.Formula, Term.History.Kernel, new(places, times, null, 0, results, 1, values.Length));
        }

        return true;
    }
}
