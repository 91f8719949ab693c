using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.Features;
using PdeDsl.LinearAlgebra;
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
    private readonly MeshBuilder _builder;
    private readonly MeshFollower _follower;
    private readonly MovingFeatures? _moving;
    private readonly TravellingJumps? _travelling;
    private readonly JumpZones _zones;
    private readonly MeshState<Real> _state;
    private readonly MeshState<Octet> _history;
    private readonly MeshState<Octet> _repeat;
    private readonly WellPosedness? _posedness;
    private Buffer<double> _noise;
    private bool _repeating;
    private double _contraction;
    private double _restarted;
    private double _time;
    private int _attempts;
    private int _stepsSinceRestart;
    private int _setbacks;
    private string? _crossedPole;

    public EvolutionPass(SolveContext context, Pass pass, Collocation space, Pass? earlier)
    {
        (_context, _request, _pass, _space) = (context, context.Request, pass, space);
        double span = _request.Until - _request.From;
        _travelling = context.TravellingJumps;
        _allowances = new(space, pass.Tolerance, pass.Scales);
        _guards = new(space, pass.Scales);
        _start = new(context, pass, space, _allowances, _guards);
        _system = new(space, pass.Scales);
        _step = new(_system, space.Workspace);
        _controller = new(earlier?.Trajectory.StepCount > 0 ? 0.7 * (earlier.Trajectory.EndOf(0) - _request.From) : span / 16);
        _builder = new(context.Limits.MaxElements, _travelling?.Narrowest ?? 0);
        _follower = new(space, _allowances, _builder);
        _moving = MovingFeatures.For(context.Model, _request.From, _request.Until);
        _zones = new(1e-4 * span, 3e-3 * (context.Model.Right - context.Model.Left));
        _state = new(space.Layout, space.Workspace);
        _history = new(space.Layout, space.Workspace);
        _repeat = new(space.Layout, space.Workspace);
        _posedness = WellPosedness.For(space, _request.From, _request.Until);
        _time = _request.From;
    }

    private double* Values => (double*)_state.Values;

    /// <summary>The shortest step whose stages rounding still tells apart.</summary>
    private double ShortestStep => (2e-14 * Math.Abs(_time)) + (1e-28 * (_request.Until - _request.From));

    /// <summary>Whether a transient that a jump has set off may still be too quick for the rounding of time to follow.</summary>
    private bool IsJustAfterRestart => _restarted != 0 && _time - _restarted < 100 * ShortestStep;

    public void Run()
    {
        List<Landmark> stops = _context.Landmarks.Stops;
        foreach (Landmark stop in stops)
        {
            _time = stop.Before <= _time ? Math.Max(_time, Math.Min(stop.After, _request.Until)) : _time;
        }

        _start.Begin(_time, _context.Landmarks.FirstMesh, _state, _zones, _posedness);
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
            if (_pass.Trajectory.StepCount == 0)
            {
                _pass.Trajectory.Add(_request.From, _state.Mesh, Values, null);
            }
        }

        _pass.Trajectory.ExtendTo(_request.Until);
        if (_travelling is not null)
        {
            _pass.Warnings.Add(Cautions.TravellingJump());
        }

        if (_guards.IsDegenerate)
        {
            _pass.Warnings.Add(Cautions.DegenerateEdge());
        }
    }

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
            _start.Resume(_time, _state, _zones);
            Restart();
        }
    }

    private void Restart()
    {
        _history.Reset(_state.Mesh);
        (_restarted, _stepsSinceRestart) = (_time, 0);
        _step.Forget();
        _controller.Forget();
        if (_space.Shape.Guards.Length > 0)
        {
            _guards.Read(new Real(_time), _state.Values, (Real*)_start.Rates, Unresolved());
            _guards.Accept(_pass.Tolerance);
            if (_guards.Violation(_pass.Tolerance, _time) is { } violation)
            {
                throw violation;
            }
        }
    }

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
                : throw _posedness?.Find(_time, Values) ?? StallDiagnosis.Explain(_space, _step, _pass, _guards, _time, _crossedPole);
        }

        _builder.Begin(_space.Mesh);
        if (_moving?.Check(_space.Mesh, _space.Layout, _time, end, _builder) == false && end - _time > 1e-9 * (_request.Until - _request.From))
        {
            _controller.Fail(end - _time);
        }
        else if (!_builder.Splits && TryStep(end))
        {
            _follower.PlanNext(Values, _zones);
        }

        if (_builder.Splits || _builder.Merges)
        {
            Remesh();
        }
    }

    private bool TryStep(double end)
    {
        double length = end - _time;
        _context.Work.Factorizations++;
        if (_repeating)
        {
            _step.Repeat(Values, _repeat.Values);
        }
        else
        {
            _step.Prepare(_time, end, Values, _history.Values, extrapolate: _controller.Failures < 2);
        }

        _repeating = false;
        Weigh(excuse: true);
        _allowances.SpreadWeights();
        bool converged = _step.Iterate(Values, _allowances.Weights);
        _context.Work.Iterations += _step.Iterations;
        if (!converged)
        {
            _controller.Fail(length);
            return SetBack();
        }

        double error = _step.EstimateError(_allowances.Weights);
        bool meshFails = _follower.Measure(_step.Stages) > MeshFollower.WorstAccepted;
        if (IsJustAfterRestart && length < 2 * ShortestStep)
        {
            (error, meshFails) = (Math.Min(error, 0.1), false);
        }

        if (error > 1)
        {
            _controller.Reject(length, error);
        }

        // A step far too long says little about the mesh.
        if (meshFails && error < 100 && !_follower.PlanRepeat() && (meshFails = _travelling is null))
        {
            _controller.Fail(length);
        }
        else if (meshFails && error <= 1)
        {
            _repeating = true;
            _repeat.CopyFrom(_space.Mesh, _step.Increments);
            _contraction = Math.Max(_contraction, _step.Contraction);
        }

        bool[]? unresolved = null;
        if (error > 1 || meshFails || !GuardsHold(length, out unresolved) || !StaysWellPosed(end))
        {
            return SetBack();
        }

        _step.Accept(Values, _history.Values);
        _controller.Accept(length, error, Math.Max(_contraction, _step.Contraction));
        _contraction = 0;
        Store(end, unresolved);
        return true;
    }

    private void Weigh(bool excuse)
    {
        _allowances.Update(Values, _system.Growth, _request.Until - _time);
        for (int element = 0; excuse && (_zones.Any || _travelling is not null) && element < _space.Mesh.Count; element++)
        {
            if (_travelling?.Excuses(_space.Mesh, element) ?? _zones.Excuses(_space.Mesh, element))
            {
                _allowances.Relax(element, _travelling is null ? 0.5 : 0.02);
            }
        }
    }

    private bool[]? Unresolved()
    {
        bool[]? unresolved = _zones.Any || _guards.IsDegenerate || _travelling is not null ? new bool[_space.Mesh.Count] : null;
        if (_zones.Any)
        {
            _zones.Mark(_space.Mesh, unresolved!);
        }

        return unresolved;
    }

    private bool GuardsHold(double length, out bool[]? unresolved)
    {
        unresolved = Unresolved();
        if (_space.Shape.Guards.Length == 0)
        {
            return true;
        }

        _guards.Read(_step.Times, _step.Stages, _step.Rates, unresolved);
        _crossedPole = _guards.CrossedPole();

        // Shorter steps close in on the time at which a root's argument leaves its range.
        SolveException? violation = _guards.Violation(_pass.Tolerance, _time);
        if (_crossedPole is not null || violation is not null)
        {
            _pass.Scales.Caution *= _crossedPole is not null && _controller.Failures > 0 && _pass.Scales.Caution > 1e-12 ? 0.1 : 1;
            _controller.Fail(violation is not null && IsShort(length) ? throw violation : length);
            return false;
        }

        _guards.Accept(_pass.Tolerance);
        return true;
    }

    private bool StaysWellPosed(double end)
    {
        if (_posedness is not { CanChange: true })
        {
            return true;
        }

        double* values = _noise.Reserve(_space.Workspace, _space.Size);
        for (int i = 0; i < _space.Size; i++)
        {
            values[i] = _step.Stages[i].Last;
        }

        if (_posedness.Find(end, values) is not { } failure)
        {
            return true;
        }

        _controller.Fail(IsShort(end - _time) ? throw failure : end - _time);
        return false;
    }

    /// <summary>Whether a step is short enough to date a failure by.</summary>
    private bool IsShort(double length) => length <= (1e-4 * (_time - _request.From)) + (1e-9 * (_request.Until - _request.From)) + (100 * ShortestStep);

    private void Store(double end, bool[]? unresolved)
    {
        _pass.Trajectory.Add(end, _space.Mesh, Values, _history.Values, unresolved);
        _time = end;
        _allowances.Observe(Values);
        _stepsSinceRestart++;
        if (_zones.Any || _travelling is not null)
        {
            Weigh(excuse: false);
            _follower.Measure(_step.Stages);
            _zones.Review(_space.Mesh, _follower.AtEnd, _time);
            _travelling?.Mark(_space.Mesh, _follower.Worst, unresolved!, _time);
        }

        _context.Report((_time - _request.From) / (_request.Until - _request.From), _time, _space.Mesh.Count);
    }

    /// <summary>Counts a failed attempt. When they mount up, it checks whether the errors are only rounding.</summary>
    private bool SetBack()
    {
        _context.Work.RejectedSteps++;
        if (!_step.MetNonFinite && !_repeating && (++_setbacks % 8 == 0 || _controller.Failures > 3))
        {
            _step.MeasureNoise(Values, _noise.Reserve(_space.Workspace, _space.Size));
            _allowances.RecordNoise(_noise.Values);
        }

        return false;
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
            throw _posedness?.Find(_time, Values) ?? limit;
        }

        if (_stepsSinceRestart < 20)
        {
            _start.WatchForTravellingJump(mesh);
        }

        if (_pass.Trajectory.StepCount == 0 && !_zones.Any)
        {
            // The initial values can be read afresh, without the errors of the coarser mesh.
            _start.Begin(_time, mesh, _state, _zones, null);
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
