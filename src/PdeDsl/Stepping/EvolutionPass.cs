using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Features;
using PdeDsl.LinearAlgebra;
using PdeDsl.Memory;
using PdeDsl.Solving;

namespace PdeDsl.Stepping;

/// <summary>One pass through a problem in time, adapting the step and the mesh to the pass's local tolerance.</summary>
internal sealed unsafe class EvolutionPass
{
    private readonly SolveContext _context;
    private readonly SolveRequest _request;
    private readonly Pass _pass;
    private readonly Collocation _space;
    private readonly Allowances _allowances;
    private readonly GuardMonitor _guards;
    private readonly ConsistentStart _start;
    private readonly CollocationStages _system;
    private readonly RadauStep _step;
    private readonly StepController _controller;
    private readonly StepAudit _audit;
    private readonly Excuses _excuses;
    private readonly MeshBuilder _builder;
    private readonly MeshFollower _follower;
    private readonly MovingFeatures? _moving;
    private readonly MemoryStepper? _memory;
    private readonly MeshState<Real> _state;
    private readonly MeshState<Octet> _history;

    // The increments of a step that failed in space alone, from which it is repeated on a finer mesh.
    private readonly MeshState<Octet> _repeat;
    private Buffer<double> _noise;
    private bool _repeating;
    private double _contraction;
    private double _time;
    private double _restarted;
    private int _stepsSinceRestart;
    private int _attempts;
    private int _setbacks;

    public EvolutionPass(SolveContext context, Pass pass, Collocation space, Pass? earlier)
    {
        (_context, _request, _pass, _space, _time) = (context, context.Request, pass, space, context.Request.From);
        _allowances = new(space, pass.Tolerance, pass.Scales);
        _guards = new(space, pass.Scales);
        _start = new(context, pass, space, _allowances, _guards);
        _system = new(space, pass.Scales);
        _step = new(space.Memory is { } memory ? new KrylovStages(_system, memory, space.Workspace) : _system, space.Workspace);
        _controller = new(earlier?.StepCount > 0 ? 0.7 * (earlier.Trajectory.EndOf(0) - _request.From) : Span / 16);
        _audit = new(context, pass, space, _guards);
        _excuses = new(context, space, _guards);
        _builder = new(context.Limits.MaxElements, context.TravellingJumps?.Narrowest ?? 0);
        _follower = new(space, _allowances, _builder);
        _moving = MovingFeatures.For(context.Model, _request.From, _request.Until);
        _state = new(space.Layout, space.Workspace);
        _memory = space.Memory is null ? null : new(context, pass, space, _state);
        _history = new(space.Layout, space.Workspace);
        _repeat = new(space.Layout, space.Workspace);
    }

    private double* Values => (double*)_state.Values;

    private double Span => _request.Until - _request.From;

    /// <summary>The shortest step whose stages rounding still tells apart.</summary>
    private double ShortestStep => (2e-14 * Math.Abs(_time)) + ((_memory is null ? 1e-28 : MemoryStepper.ShortestShare) * Span);

    /// <summary>Whether a transient that a jump has set off may still be too quick for the rounding of time to follow.</summary>
    private bool IsJustAfterRestart => (_restarted != 0 || _memory is not null) && _time - _restarted < 100 * ShortestStep;

    public void Run()
    {
        List<Landmark> stops = _context.Landmarks.Stops;
        foreach (Landmark stop in stops)
        {
            _time = stop.Before <= _time ? Math.Max(_time, Math.Min(stop.After, _request.Until)) : _time;
        }

        _start.Begin(_time, _context.Landmarks.FirstMesh, _state, _excuses.Zones, _audit.Posedness);
        Restart();
        try
        {
            foreach (Landmark stop in stops)
            {
                AdvanceTo(stop);
            }
        }
        finally
        {
            if (_pass.StepCount == 0)
            {
                _pass.Trajectory.Add(_request.From, _state.Mesh, Values, null);
            }

            _excuses.AddWarnings(_pass.Warnings);
        }

        _pass.Trajectory.ExtendTo(_request.Until);
    }

    [MethodImpl(Jit.Hot)]
    private void AdvanceTo(Landmark stop)
    {
        if (stop.After <= _time)
        {
            return;
        }

        while (stop.Before - _time > ShortestStep)
        {
            Attempt(_repeating ? _step.Times.Last : _controller.NextEnd(_time, stop.Before));
        }

        if (stop.IsJump && _request.Until - stop.After > ShortestStep)
        {
            _time = stop.After;
            _start.Resume(_time, _state, _excuses.Zones);
            Restart();
        }
    }

    private void Restart()
    {
        (_restarted, _stepsSinceRestart) = (_time, 0);
        _history.Reset(_state.Mesh);
        _step.Forget();
        _memory?.Restart(_time, ShortestStep);
        _controller.Forget();
        _audit.Begin(_time, _state.Values, (Real*)_start.Rates, _excuses.Marks());
    }

    [MethodImpl(Jit.Hot)]
    private void Attempt(double end)
    {
        _request.CancellationToken.ThrowIfCancellationRequested();
        if (++_attempts > _context.Limits.MaxSteps)
        {
            throw Failures.StepLimit(_context.Limits.MaxSteps, _time);
        }

        if (end - _time < ShortestStep)
        {
            end = IsJustAfterRestart && _controller.Failures < 40
                ? _time + ShortestStep
                : throw _audit.Posedness?.Find(_time, Values)
                    ?? StallDiagnosis.Explain(_space, _step, _pass, _guards, _time, _audit.CrossedPole);
        }

        _builder.Begin(_space.Mesh);
        if (_moving?.Check(_space.Mesh, _space.Layout, _time, end, _builder) == false && end - _time > 1e-9 * Span)
        {
            _controller.Fail(end - _time);
            _repeating = false;
        }
        else if (!_builder.Splits && !TryStep(end))
        {
            SetBack();
        }

        if (_builder.Splits || _builder.Merges)
        {
            Remesh();
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool TryStep(double end)
    {
        end = _memory?.Begin(_time, end, _stepsSinceRestart == 0 ? _controller.Failures : 0, ShortestStep) ?? end;
        double length = end - _time;
        if (!SolveStages(end))
        {
            _controller.Fail(length, _step.Contraction);
            return false;
        }

        if (_memory?.Overshoots(_time, _step, _controller.Length) == true)
        {
            return false;
        }

        double error = _step.EstimateError(_allowances.Weights);
        bool tooQuickToFollow = IsJustAfterRestart && length < 2 * ShortestStep;
        if (!IsAccurate(length, error, _follower.Measure(_step.Stages), tooQuickToFollow))
        {
            return false;
        }

        bool[]? marks = _excuses.Marks();
        if (!_audit.Passes(_step, _time, marks, _controller.Failures > 0))
        {
            _controller.Fail(length);
            return false;
        }

        _step.Accept(Values, _history.Values);
        _controller.Accept(length, tooQuickToFollow ? 0.1 : error, Math.Max(_contraction, _step.Contraction));
        Store(end, marks);
        _memory?.Accept(_step, isExcused: tooQuickToFollow && error > 1);
        _follower.PlanNext(Values, _excuses.Zones);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool SolveStages(double end)
    {
        if (_repeating)
        {
            _step.Repeat(Values, _repeat.Values);
        }
        else
        {
            _step.Prepare(_time, end, Values, _history.Values, extrapolate: _controller.Failures < 2);
        }

        _repeating = false;
        _allowances.Update(Values, _system.Growth, _request.Until - _time);
        _excuses.Relax(_allowances);
        _allowances.SpreadWeights();
        bool converged = _step.Iterate(Values, _allowances.Weights);
        _context.Work.Factorizations++;
        _context.Work.Iterations += _step.Iterations;
        return converged;
    }

    /// <summary>Whether a step's errors are small enough. If not, it shortens the step, plans a finer mesh, or both.</summary>
    [MethodImpl(Jit.Hot)]
    private bool IsAccurate(double length, double timeError, double spaceError, bool tooQuickToFollow)
    {
        if (tooQuickToFollow)
        {
            return true;
        }

        if (timeError > 1)
        {
            _controller.Reject(length, timeError);
        }

        // A step far too long says little about the mesh.
        if (spaceError <= MeshFollower.WorstAccepted || timeError > 100)
        {
            return timeError <= 1;
        }

        if (_follower.PlanRepeat())
        {
            _repeating = timeError <= 1;
            _repeat.CopyFrom(_space.Mesh, _step.Increments);
            _contraction = _repeating ? Math.Max(_contraction, _step.Contraction) : 0;
            return false;
        }

        if (!_excuses.CoverNarrowest)
        {
            _controller.Fail(length);
        }

        return _excuses.CoverNarrowest && timeError <= 1;
    }

    [MethodImpl(Jit.Hot)]
    private void Store(double end, bool[]? marks)
    {
        _pass.Trajectory.Add(end, _space.Mesh, Values, _history.Values, marks);
        (_time, _contraction) = (end, 0);
        _stepsSinceRestart++;
        _allowances.Observe(Values);
        if (_excuses.AnyRelaxed)
        {
            _allowances.Update(Values, _system.Growth, _request.Until - _time);
            _follower.Measure(_step.Stages);
            _excuses.Review(_follower, marks!, _time);
        }

        _context.Report((_time - _request.From) / Span, _time, _space.Mesh.Count);
    }

    /// <summary>Counts a failed attempt. When they mount up, it checks whether the errors are only rounding.</summary>
    private void SetBack()
    {
        _context.Work.RejectedSteps++;
        if (!_step.MetNonFinite && (++_setbacks % 8 == 0 || _controller.Failures > 3))
        {
            _step.MeasureNoise(Values, _noise.Reserve(_space.Workspace, _space.Size));
            _allowances.RecordNoise(_noise.Values);
        }
    }

    private void Remesh()
    {
        Mesh mesh;
        try
        {
            mesh = _builder.Build(_time);
        }
        catch (SolveException limit)
        {
            // A mesh that never suffices is how an ill-posed problem shows.
            throw _audit.Posedness?.Find(_time, Values) ?? limit;
        }

        if (_stepsSinceRestart < 20)
        {
            _start.WatchForTravellingJump(mesh);
        }

        if (_pass.StepCount == 0 && !_excuses.Zones.Any)
        {
            // The initial values can be read afresh, without the errors of the coarser mesh.
            _start.Begin(_time, mesh, _state, _excuses.Zones, null);
            _history.Reset(_state.Mesh);
            _repeating = false;
            return;
        }

        if (_repeating)
        {
            _repeat.MoveTo(mesh);
        }

        _state.MoveTo(mesh);
        _history.MoveTo(mesh);
        _space.Use(mesh);
    }
}
