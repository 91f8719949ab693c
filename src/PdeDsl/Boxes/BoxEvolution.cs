using PdeDsl.Diagnosis;
using PdeDsl.Features;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Boxes;

/// <summary>One pass through a problem in time on a box, adapting the step and the meshes to the pass's local tolerance.</summary>
internal sealed unsafe class BoxEvolution(SolveContext context, BoxPass pass, LineMesh[] firstMeshes, double firstStep) : IDisposable
{
    private readonly double _span = context.Request.Until - context.Request.From;
    private BoxSpace _space = new(context, pass, firstMeshes, null, context.Request.From);
    private StepController _controller = new(firstStep);
    private BoxStepper? _stepper;
    private double _time = context.Request.From;
    private double _startSize;
    private int _attempts;
    private int _setbacks;
    private int _stepsOnMesh;
    private string? _crossedPole;

    // While a jump settles: the values before it, and the steps that were stored then.
    private (BoxStep Before, int Steps)? _origin;

    private BoxStepper Stepper => _stepper ??= new(_space);

    private bool HasModes => Array.Exists(pass.Memories, static memory => memory is FractionalMemory);

    /// <summary>The shortest step whose stages rounding still tells apart.</summary>
    private double ShortestStep =>
        (2e-14 * Math.Abs(_time)) + ((HasModes ? Memory.MemoryStepper.ShortestShare : 1e-20) * _span);

    public void Dispose() => _space.Dispose();

    public void Run(List<Landmark> stops)
    {
        foreach (Landmark stop in stops)
        {
            _time = stop.Before <= _time ? Math.Max(_time, Math.Min(stop.After, context.Request.Until)) : _time;
        }

        Begin();
        BoxStep start = Snapshot() with { End = context.Request.From };
        try
        {
            stops.ForEach(AdvanceTo);
        }
        catch (SolveException failure) when (failure.Reason is FailureReason.ElementLimit or FailureReason.MemoryLimit
            && BlowUp() is { } blowUp)
        {
            throw blowUp;
        }
        finally
        {
            if (pass.StepCount == 0)
            {
                pass.Trajectory.Add(start);
            }
        }

        pass.Trajectory.ExtendTo(context.Request.Until);
    }

    /// <summary>Finds meshes for the initial values, and then for what the constraints make of them.</summary>
    private void Begin()
    {
        for (int round = 0; ; round++)
        {
            _space.SampleStart(_time);
            _space.Observe();
            pass.Scales.ExpectZerosToGrow();
            Resolution resolution = new(_space, [_space.Values], innerOnly: true);
            if (resolution.Worst <= 4)
            {
                MakeConsistent();
                bool isConsistent = Array.TrueForAll(context.Shape.Unknowns, static unknown => unknown.HasStart);
                resolution = isConsistent ? resolution : new(_space, [_space.Values], innerOnly: true);
                if (resolution.Worst <= 4)
                {
                    break;
                }
            }

            Use(MeshPlanner.Plan(_space, resolution, 2, coarsen: round < 8));
        }

        _startSize = pass.Scales.Magnitudes.Max();
        NoteClash(Snapshot());
    }

    private BoxStep Snapshot() => new(_time, _space.Grid.Meshes, _space.Series(_space.Values), null);

    private void MakeConsistent()
    {
        if (!_space.Newton.Solve(_time, 1e14 / (_span > 0 ? _span : 1)))
        {
            throw BoxChecks.NonFiniteTerm(_space, _time, _space.Values, _space.Rates) ?? Failures.NoConsistentStart(_time);
        }
    }

    /// <summary>
    /// Values that are smooth within the elements but not up to their ends start a layer that is thinner than any mesh. The errors
    /// of following it coarsely have no low moments and die out, so for a short while more is allowed.
    /// </summary>
    private void NoteClash(BoxStep before)
    {
        if (new Resolution(_space, [_space.Values], Slack(_time + ShortestStep)).Worst > 30 && _span > 0)
        {
            double duration = _span * (_space.Grid.Axes == 2 ? 1e-3 : 1e-2);
            pass.Settling.Add((_time, _time + duration));
            pass.Warnings.AddRange(pass.Settling.Count <= 10 ? [BoxFailures.Clash(_time, _time + duration)] : []);
            _controller = AfterClash();

            // A fractional derivative's past cannot be wound back, except to nothing.
            _origin = !HasModes || pass.StepCount == 0 ? (before, pass.StepCount) : null;
        }
    }

    private StepController AfterClash() => new((pass.Settling[^1].Until - _time) * Math.Cbrt(10 * pass.Tolerance));

    private double Slack(double time) => pass.Settling is [.., var (from, until)] && time < until
        ? Math.Max(1, Math.Min(Math.Pow((until - from) / (time - from), 3), 0.2 / pass.Tolerance))
        : 1;

    private void AdvanceTo(Landmark stop)
    {
        if (stop.After <= _time)
        {
            return;
        }

        while (stop.Before - _time > ShortestStep)
        {
            Attempt(_controller.NextEnd(_time, stop.Before));
        }

        if (stop.IsJump && context.Request.Until - stop.After > ShortestStep)
        {
            (_time, _origin) = (stop.After, null);
            BoxStep before = Snapshot();
            MakeConsistent();
            Stepper.Forget();
            _controller.Forget();
            NoteClash(before);
        }
    }

    private void Attempt(double end)
    {
        double length = end - _time;
        if (++_attempts > context.Limits.MaxSteps)
        {
            throw Failures.StepLimit(context.Limits.MaxSteps, _time);
        }

        if (length < Math.Max(ShortestStep, 1e-9 * (_time - context.Request.From)) && BlowUp() is { } blowUp)
        {
            throw blowUp;
        }

        if (length < ShortestStep)
        {
            throw BoxChecks.NonFiniteTerm(_space, end, Stepper.End, _space.Rates)
                ?? Failures.Stalled(context.Shape, _time, pass.StepCount == 0, null);
        }

        double slack = Slack(end);
        double? error = Stepper.Try(_time, end, extrapolate: _controller.Failures < 2) / slack;
        Resolution? resolution = error < 100 ? Stepper.Measure(slack) : null;
        if (error is not double known
            || (known <= 1 && resolution!.Worst <= 2 && CrossesPole(end, slack > 1 || resolution.Corners.Length > 0)))
        {
            _controller.Fail(length);
            SetBack();
        }
        else if (known > 1 || resolution!.Worst > 2)
        {
            Reject(length, known, resolution);
        }
        else
        {
            Accept(end, known, resolution);
        }
    }

    private bool CrossesPole(double end, bool isRough)
    {
        BoxChecks.WellPosed(_space, _time);
        return (_crossedPole = BoxChecks.Guards(_space, end, isRough, Stepper.End)) is not null;
    }

    private void Reject(double length, double error, Resolution? resolution)
    {
        if (error > 1)
        {
            // Where the data are not smooth at a start, the error is only in proportion to the step.
            _controller.Reject(length, pass.StepCount == 0 && _controller.Failures > 0 ? Math.Pow(1.5 * error, 2.7) : error);
        }

        SetBack();
        if (resolution?.Worst > 2)
        {
            Use(MeshPlanner.Plan(_space, resolution, 0.5, coarsen: false));

            // The errors of a mesh that was too coarse for the layer would outlast it.
            if (_origin is var (before, steps))
            {
                pass.Trajectory.Truncate(steps);
                _space.Sample(before.Meshes, before.Values);
                _time = before.End;
                _controller = AfterClash();
            }

            if (pass.StepCount == 0)
            {
                _space.SampleStart(_time);
                Array.ForEach(pass.Memories, static memory => memory.Forget());
            }

            MakeConsistent();
            BoxChecks.WellPosed(_space, _time);
        }
    }

    private void Accept(double end, double error, Resolution resolution)
    {
        pass.Trajectory.Add(Stepper.Accept(_time, end));
        _controller.Accept(end - _time, error, Stepper.Contraction);
        _time = end;
        _space.Observe();
        bool isSettled = Slack(end) == 1;
        _origin = isSettled ? null : _origin;
        pass.Excuse(isSettled ? resolution.Corners : []);
        context.Report((_time - context.Request.From) / _span, _time, _space.Grid.Elements);

        // A new mesh costs about as much as a step, so one that only saves points must save many.
        if (_time < context.Request.Until && isSettled && (resolution.Worst > 1 || ++_stepsOnMesh % 3 == 0))
        {
            LineMesh[] meshes = MeshPlanner.Plan(_space, resolution, 0.5, coarsen: true);
            if (resolution.Worst > 1 || Extent.Of(meshes, static mesh => mesh.Count).Count < 0.75 * _space.Grid.Points)
            {
                Use(meshes);
                MakeConsistent();
            }
        }
    }

    /// <summary>Counts a failed attempt. When they mount up, it checks whether the errors are only rounding.</summary>
    private void SetBack()
    {
        context.Work.RejectedSteps++;
        if (++_setbacks % 4 == 0 || _controller.Failures > 2)
        {
            Stepper.MeasureNoise();
        }
    }

    private void Use(LineMesh[] meshes) => (_space, _stepper, _stepsOnMesh) = (_space.MoveTo(meshes, _time), null, 0);

    /// <summary>The failure for values that have grown hugely while the steps have shrunk, or null.</summary>
    private SolveException? BlowUp()
    {
        if (pass.Trajectory.Steps is not [.., var last] || _controller.Length > 1e-3 * (_time - context.Request.From))
        {
            return null;
        }

        (int field, double value, double[] place) = last.Peak();
        return Math.Abs(value) > 100 * _startSize || _crossedPole is not null
            ? Failures.BlowUp(context.Shape, field, value, _crossedPole is null, _crossedPole, _time, new(place))
            : null;
    }
}
