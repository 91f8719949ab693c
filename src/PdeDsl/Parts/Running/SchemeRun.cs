using PdeDsl.CompilerServices;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Parts;

/// <summary>One solve with chosen parts.</summary>
internal sealed class SchemeRun
{
    /// <summary>How many steps pass between looks at the guards and reports of progress.</summary>
    private const int WatchEvery = 64;

    /// <summary>How often in a run the stability limit, which moves with the solution, is estimated.</summary>
    private const int StabilityChecks = 4;

    private readonly Method _method;
    private readonly SolveRequest _request;
    private readonly DiscreteSystem _system;
    private readonly SchemeTrajectory _trajectory;
    private readonly GuardWatch _guards;
    private int _steps;

    public SchemeRun(Method method, Model model, SolveRequest request)
    {
        (_method, _request, _system) = (method, request, new(method, model, request));
        _trajectory = new(_system.Layout, method.Time?.Order ?? AdaptiveStepper.Stages,
            inBlocks: method.Time is null or { StepsInBlocks: true }, _system.Limits.MaxBytes);
        _guards = new(_system);
    }

    private int Elements => _system.Layout.Elements;

    public SolutionData Solve()
    {
        double[] values = StartValues.Interpolate(_system, _request.From);
        _system.Assembler.Memory?.Past.Restart(_request.From, values);
        Suitability.CheckStart(_system, _request.From, values);
        try
        {
            if (!_system.Layout.Shape.HasTime)
            {
                SolveSteady(values);
            }
            else if (_method.Time is { } stepper)
            {
                March(stepper, values);
            }
            else
            {
                Adapt(values);
            }
        }
        catch (SolveException failure) when (_trajectory.HasLevels)
        {
            failure.Found = Result();
            throw;
        }

        _guards.Look(_request.Until, values);
        _request.Progress?.Report(new(1, 1, _request.Until, Elements));
        return Result();
    }

    private void SolveSteady(double[] values)
    {
        double[] guess = [.. values];
        try
        {
            _system.Implicit.Pose(0, 0, guess);
            _system.Nonlinear.Solve(_system.Implicit, values);
        }
        finally
        {
            _trajectory.Add(0, Spans.AllFinite(values) ? values : guess);
        }

        if (!Spans.AllFinite(values))
        {
            throw SchemeFailures.NotFinite(_system, 0, guess);
        }
    }

    private void March(Stepper stepper, double[] values)
    {
        TimeMesh.Levels levels = stepper.Times.Lay(_request.From, _request.Until);
        if (levels.Steps > _system.Limits.MaxSteps)
        {
            throw new SolveException(FailureReason.StepLimit, Invariant(
                $"The stepper needs {levels.Steps} steps, and the limit is {_system.Limits.MaxSteps}. Raise SolveLimits.MaxSteps, or lengthen the step."), _request.From);
        }

        TimeStep step = stepper.Begin(_system);
        StartValues.Settle(_system, _request.From, levels.Steps > 0 ? levels.At(1) - _request.From : 1e-3, values);
        _trajectory.Add(_request.From, values);
        PastLevels? past = _system.Assembler.Memory?.Past;
        past?.Restart(_request.From, values);
        _system.KeepInnerLevel = (time, level) =>
        {
            past?.Settle(time, level);
            _trajectory.Add(time, level);
        };
        double[] before = new double[values.Length];
        long betweenChecks = (levels.Steps + StabilityChecks - 1) / StabilityChecks;
        (long nextCheck, long nextStored) = (stepper.StabilityFunction is null ? -1 : 0, _method.StoreEvery);
        bool isStored = true;
        for (double time = _request.From; _steps < levels.Steps;)
        {
            if (_steps == nextCheck)
            {
                nextCheck += betweenChecks;
                StabilityLimit.Check(_system, stepper, time, levels.Longest(_steps, nextCheck), values);
            }

            double end = levels.At(_steps + 1);
            if (!isStored)
            {
                values.AsSpan().CopyTo(before);
            }

            ReadOnlySpan<double> start = isStored ? _trajectory.Newest : before;
            step(time, end, values);
            if (!Spans.AllFinite(values))
            {
                throw SchemeFailures.NotFinite(_system, end, [.. start]);
            }

            past?.Settle(end, values);
            Count(time = end, values);
            isStored = _steps == nextStored || _steps == levels.Steps;
            if (isStored)
            {
                nextStored += _method.StoreEvery;
                _trajectory.Add(time, values);
            }
        }
    }

    private void Adapt(double[] values)
    {
        double tolerance = Math.Max(_request.Tolerance, AdaptiveStepper.TightestTolerance);
        if (tolerance > _request.Tolerance)
        {
            _system.Warnings.Add(
                new(WarningKind.Rounding, Invariant(
                    $"With a chosen space part, rounding limits the tolerance in time to {tolerance:G2}.")));
        }

        // Local errors add up, so each step is held to a share of the tolerance.
        using AdaptiveStepper stepper = new(_system, Math.Max(0.1 * tolerance, AdaptiveStepper.TightestTolerance), _trajectory.Add, Count);
        StartValues.Settle(_system, _request.From, _request.Until > _request.From ? 1e-3 * (_request.Until - _request.From) : 1e-3, values);
        _trajectory.Add(_request.From, values);
        stepper.Advance(_request.From, _request.Until, values);
    }

    private void Count(double time, ReadOnlySpan<double> values)
    {
        _request.CancellationToken.ThrowIfCancellationRequested();
        if (++_steps % WatchEvery == 0 || _method.Time is null)
        {
            _guards.Look(time, values);
            _request.Progress?.Report(new(1, (time - _request.From) / (_request.Until - _request.From), time, Elements));
        }
    }

    private SolutionData Result() => Result(new(_method.Space, _system.Layout, _trajectory));

    private SolutionData Result(StoredLevels levels) => new(_system.Layout.Model, levels.Readable())
    {
        Levels = levels,
        Warnings = [.. _system.Warnings],
        Statistics = new()
        {
            Steps = _steps,
            Elements = Elements,
            RejectedSteps = _system.Work.RejectedSteps,
            Iterations = _system.Work.Iterations,
            Factorizations = _system.Work.Factorizations,
            Passes = 1,
        },
    };
}
