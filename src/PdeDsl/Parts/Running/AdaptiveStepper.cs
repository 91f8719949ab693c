using PdeDsl.Boxes;
using PdeDsl.Diagnosis;
using PdeDsl.Features;
using PdeDsl.LinearAlgebra;
using PdeDsl.Numbers;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Parts;

/// <summary>Told of the values at some time.</summary>
internal delegate void LevelSink(double time, ReadOnlySpan<double> values);

/// <summary>The default stepper, Radau IIA with steps chosen for a local tolerance, on the fixed mesh of a space part.</summary>
internal sealed unsafe class AdaptiveStepper : IDisposable
{
    public const int Stages = 8;
    public const double TightestTolerance = 1e-11;

    private readonly DiscreteSystem _system;
    private readonly double _tolerance;
    private readonly LevelSink? _onStage;
    private readonly LevelSink? _onStep;
    private readonly Workspace _workspace;
    private readonly SchemeStages _stages;
    private readonly RadauStep _step;
    private readonly double* _values;
    private readonly double* _weights;
    private readonly Octet* _history;
    private readonly double[] _sizes;
    private readonly double[] _level;
    private StepController _controller = new(0);
    private double _time;
    private double _recorded;
    private double _shortest;
    private int _attempts;

    public AdaptiveStepper(DiscreteSystem system, double tolerance, LevelSink? onStage = null, LevelSink? onStep = null)
    {
        (_system, _tolerance, _onStage, _onStep) = (system, tolerance, onStage, onStep);
        _workspace = new(system.Limits.MaxBytes);
        _step = new(_stages = new(system.Assembler, _workspace), _workspace);
        _values = _workspace.Allocate<double>(system.Size);
        _weights = _workspace.Allocate<double>(system.Size);
        _history = _workspace.Allocate<Octet>(system.Size);
        (_sizes, _level) = (new double[system.Layout.Shape.Unknowns.Length], new double[system.Size]);
    }

    private Span<double> Values => new(_values, _system.Size);

    public void Advance(double from, double until, Span<double> values)
    {
        values.CopyTo(Values);
        (_time, _recorded, _controller) = (from, from, new((until - from) / 64));
        _shortest = 1e-28 * (until - from);
        bool restart = true;
        SolveContext context = new(_system.Layout.Model, _system.Request with { From = from, Until = until });
        foreach (Landmark stop in BoxLandmarks.StopsOf(context))
        {
            if (restart && IsAhead(stop.Before))
            {
                Restart(stop.Before);
                restart = false;
            }

            while (IsAhead(stop.Before))
            {
                Attempt(_controller.NextEnd(_time, stop.Before));
            }

            restart |= stop.IsJump;
            _time = stop.IsJump ? Math.Clamp(stop.After, _time, until) : _time;
        }

        if (_recorded < until)
        {
            RecordJump([.. Values], until);
        }

        Values.CopyTo(values);
    }

    public void Dispose() => _workspace.Dispose();

    private bool IsAhead(double time) => time - _time > _shortest + (1e-13 * Math.Abs(_time));

    /// <summary>
    /// Values that clash with the constraints jump in any step, however short. Two tiny steps of backward Euler let them.
    /// </summary>
    private void Restart(double stop)
    {
        _step.Forget();
        _controller.Forget();
        if (!_system.Assembler.IsDifferential.Contains(false))
        {
            return;
        }

        double[] before = [.. Values];
        double brief = Math.Min(1e-3 * (stop - _time), 0.1 / _stages.FastestRate(_time, Values));
        double length = Math.Min(Math.Max(Math.Min(Math.Sqrt(_tolerance), 1e-4) * brief, 1e-12 * Math.Abs(_time)), 0.25 * (stop - _time));
        for (int step = 0; step < 2; step++)
        {
            // Newton's method, since a jump in a nonlinear constraint is too much for the stages' simplified iteration.
            _system.Implicit.Pose(_time += length, 1 / length, Values);
            new Newton().Solve(_system.Implicit, Values);
        }

        RecordJump(before, _time);

        // Hidden constraints are still off by the tiny steps' own errors. A step too brief to need an error test removes them.
        if (!_system.Explicit.ExistsAt(_time, Values) && IsAhead(_time + brief))
        {
            Attempt(_time + brief, isTested: false);
            _step.Forget();
            _controller.Forget();
        }
    }

    private void Attempt(double end, bool isTested = true)
    {
        _system.Request.CancellationToken.ThrowIfCancellationRequested();
        if (++_attempts > _system.Limits.MaxSteps)
        {
            throw Failures.StepLimit(_system.Limits.MaxSteps, _time);
        }

        if (!IsAhead(end))
        {
            throw _step.MetNonFinite ? SchemeFailures.NotFinite(_system, end, Values) : new(FailureReason.NotConverged,
                $"The time step has shrunk to nothing{Failures.Where(_system.Layout.Shape, _time, null)}. The solution may blow up there; the default method can tell.", _time);
        }

        double length = end - _time;
        _step.Prepare(_time, end, _values, _history, extrapolate: _controller.Failures < 2);
        bool hasScale = Weigh();
        bool converged = _step.Iterate(_values, _weights);
        _system.Work.Factorizations++;
        _system.Work.Iterations += _step.Iterations;
        if (!converged)
        {
            _system.Work.RejectedSteps++;
            _controller.Fail(length);
            return;
        }

        for (int i = 0; i < _system.Size; i++)
        {
            ref double size = ref _sizes[_system.Layout.UnknownOf[i]];
            size = Math.Max(size, Math.Abs(_step.Stages[i].Last));
        }

        // The first step away from zero only shows how large the values are.
        if (Weigh() == hasScale || !isTested)
        {
            double error = _step.EstimateError(_weights);
            Judge(end, isTested ? error : 0);
        }
    }

    private void Judge(double end, double error)
    {
        if (error > 1)
        {
            _system.Work.RejectedSteps++;
            _controller.Reject(end - _time, error);
            return;
        }

        for (int stage = 0; stage < Stages && _onStage is not null; stage++)
        {
            for (int i = 0; i < _level.Length; i++)
            {
                _level[i] = _step.Stages[i][stage];
            }

            _onStage(_step.Times[stage], _level);
        }

        _step.Accept(_values, _history);
        _controller.Accept(end - _time, error, _step.Contraction);
        _time = _recorded = end;
        _onStep?.Invoke(end, Values);
    }

    /// <summary>Sets the reciprocals of the errors allowed, and tells whether any value has been other than zero.</summary>
    private bool Weigh()
    {
        int[] unknownOf = _system.Layout.UnknownOf;
        for (int i = 0; i < unknownOf.Length; i++)
        {
            _sizes[unknownOf[i]] = Math.Max(_sizes[unknownOf[i]], Math.Abs(_values[i]));
        }

        (double overall, double rounding) = (_sizes.Max(), 1e-14 * Spans.Largest(Values));
        for (int i = 0; i < unknownOf.Length; i++)
        {
            double scale = overall == 0 ? 1 : Math.Min(Math.Max(_sizes[unknownOf[i]], 1e-6 * overall), 1);
            _weights[i] = 1 / ((_tolerance * (Math.Abs(_values[i]) + scale)) + rounding);
        }

        return overall > 0;
    }

    /// <summary>Stores a straight passage from some earlier values to the present ones, as one step.</summary>
    private void RecordJump(double[] before, double end)
    {
        for (int stage = 0; stage < Stages && _onStage is not null; stage++)
        {
            double share = RadauTableau.Nodes[stage];
            for (int i = 0; i < _level.Length; i++)
            {
                _level[i] = before[i] + (share * (_values[i] - before[i]));
            }

            _onStage(share == 1 ? end : _recorded + (share * (end - _recorded)), _level);
        }

        _recorded = end;
    }
}
