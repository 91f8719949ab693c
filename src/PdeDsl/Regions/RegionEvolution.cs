using PdeDsl.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Features;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Regions;

/// <summary>
/// One pass through a problem in time on a region. The mesh is refined whenever a step needs it. The exception is a layer, along the
/// edge or a jump, just after its onset: no mesh could follow it from no thickness, and its errors die away as it thickens.
/// </summary>
internal sealed unsafe class RegionEvolution
{
    /// <summary>The thickness, as a share of the region, from which a layer is followed.</summary>
    private const double ThinnestLayer = 0.04;

    private readonly SolveContext _context;
    private readonly RegionPass _pass;
    private readonly Refiner _refiner;
    private readonly RegionStages _system;
    private readonly RadauStep _step;
    private readonly double _span;
    private StepController _controller;
    private double[] _values = [];
    private double[] _weights = [];
    private Octet[] _history = [];
    private double _time;
    private double _length;
    private int _attempts;

    // The start or the last jump: when, the steps stored by then, the values (none at the start), and how long a layer is excused.
    private (double Time, int Steps, Snapshot? Values, double LayerEnd) _onset;
    private double _sizeAtOnset;
    private bool _hasLayer;

    public RegionEvolution(SolveContext context, RegionPass pass, Refiner refiner, Workspace workspace)
    {
        (_context, _pass, _refiner, _time, _span) =
            (context, pass, refiner, context.Request.From, context.Request.Until - context.Request.From);
        _system = new() { Space = refiner.Build(pass.Cells, _time, null) };
        _step = new(_system, workspace);
        _controller = new(_span / 8);
    }

    private RegionSpace Space => _system.Space;

    private double ShortestStep => (1e-13 * Math.Abs(_time)) + (1e-16 * _span);

    /// <summary>Whether the solution has grown a millionfold, and now changes in a millionth of the time that it took.</summary>
    private bool IsRunningAway => _controller.Length < 1e-6 * (_time - _onset.Time) && _pass.Scales.Sizes.Max() > 1e6 * (1 + _sizeAtOnset);

    public void Run(List<Landmark> stops)
    {
        _time = stops.Aggregate(_time, (time, stop) => stop.Before <= time
            ? Math.Max(time, Math.Min(stop.After, _context.Request.Until)) : time);
        Begin(null);
        for (int next = 0; next < stops.Count; next++)
        {
            Landmark stop = stops[next];
            if (stop.Before - _time > ShortestStep)
            {
                // An attempt may go back to the onset, so the stops are gone through again from there.
                double before = _time;
                Attempt(_hasLayer && _onset.LayerEnd - _time > ShortestStep ? Math.Min(stop.Before, _onset.LayerEnd) : stop.Before);
                next = _time < before ? -1 : next - 1;
            }
            else if (stop.IsJump && stop.After > _onset.Time && _context.Request.Until - stop.After > ShortestStep)
            {
                _time = stop.After;
                Begin(new(Space.Layout, _values));
            }
        }

        _pass.Trajectory.Finish(_context.Request.Until, Space.Layout, _values);
    }

    private void Begin(Snapshot? values)
    {
        _onset = (_time, _pass.StepCount, values, _time);
        Rewind();

        // Waves and the like do not smooth a layer, and have no excuse.
        double diffusivity = RegionNewton.Diffusivities(Space, _time, _values)
            .Zip(RegionNewton.Diffusivities(Space, _time, _values, ofRates: true),
            static (diffusion, mass) => diffusion / mass).Where(static ratio => ratio > 0 && double.IsFinite(ratio)).DefaultIfEmpty().Min();
        double thickness = ThinnestLayer * Math.Sqrt(Space.Layout.Bases.Sum(static basis => basis.Area));
        _onset.LayerEnd += diffusivity > 0 ? Math.Min(_span / 20, thickness * thickness / diffusivity) : 0;
        double[] Unexcused(double[] excess) =>
            [.. excess.Select((over, element) => diffusivity > 0 && Space.Elements[element].Element.IsCrossed ? 0 : over)];
        while (values is null && _refiner.Refine(Space, Unexcused(new ElementErrors(Space, _pass, _time, _values, null).Excess),
            _time) is { } finer)
        {
            _system.Space = finer;
            Rewind();
        }

        NoteRoughStart();
        _sizeAtOnset = _pass.Scales.Sizes.Max();
    }

    /// <summary>Goes back to the onset, on the present mesh.</summary>
    private void Rewind()
    {
        (_time, _hasLayer) = (_onset.Time, false);
        _pass.Trajectory.Truncate(_onset.Steps);
        _pass.Layers.RemoveAll(layer => layer.From == _time);
        _controller = new(_controller.Length);
        Resume(_onset.Values is null ? Space.Start(_time) : Space.Fit(_onset.Values));
        NoteRoughStart();
    }

    /// <summary>Excuses a layer from the outset where initial values jump within an element.</summary>
    private void NoteRoughStart()
    {
        double excess = new ElementErrors(Space, _pass, _time, _values, null).Excess.Where((_, element) =>
            Space.Elements[element].Element.IsCrossed).DefaultIfEmpty().Max();
        if (excess > 1 && _onset.Values is null && _onset.LayerEnd > _time)
        {
            NoteLayer(excess);
        }
    }

    private void NoteLayer(double excess)
    {
        _hasLayer = true;
        _pass.Layers.Add((_onset.Time, _onset.LayerEnd, excess * _pass.Tolerance > _context.Request.Tolerance));
    }

    private void Resume(double[] values)
    {
        (_values, _weights, _history, _system.IsStale) = (values, new double[Space.Size], new Octet[Space.Size], true);
        ElementErrors.Observe(Space, _values, _pass.Scales);
        SolveConstraints();
        _pass.Scales.ExpectZerosToGrow();
        new ElementErrors(Space, _pass, _time, _values, null).SpreadWeights(_weights);
        _step.Forget();
    }

    /// <summary>Takes the fields that have no time derivative from an implicit Euler step too short to move the others.</summary>
    private void SolveConstraints()
    {
        Slot[] slots = _context.Shape.Groups[0].Slots;
        int[] constrained = [.. Enumerable.Range(0, Space.Fields).Where(field => !slots.Contains(new(field, 0, 1)))];
        if (constrained.Length == 0)
        {
            return;
        }

        double[] solved = new RegionNewton(_context, Space, _pass.Tolerance, _time, 1e13 / Math.Max(_span, 1e-100)).Solve(_values)
            ?? throw RegionChecks.NonFinite(Space, _time, _values) ?? Failures.NoConsistentStart(_time);
        for (int element = 0; element < Space.Elements.Length; element++)
        {
            Array.ForEach(constrained, field => Space.Layout.Of(solved, element, field).CopyTo(Space.Layout.Of(_values, element, field)));
        }

        ElementErrors.Observe(Space, _values, _pass.Scales);
    }

    private void Attempt(double stop)
    {
        if (++_attempts > _context.Limits.MaxSteps)
        {
            throw Failures.StepLimit(_context.Limits.MaxSteps, _time);
        }

        // A step only a little longer than the last is not worth new factors.
        double end = _controller.NextEnd(_time, stop);
        end = end < stop && (end - _time) / _length is > 1 and < 1.5 && !_system.IsStale ? _time + _length : end;
        _length = end - _time >= ShortestStep && !IsRunningAway ? end - _time : throw Stall();
        fixed (double* values = _values, weights = _weights)
        fixed (Octet* history = _history)
        {
            bool converged = Prepare(end, values, history) && _step.Iterate(values, weights);
            _context.Work.Iterations += _step.Iterations;
            _system.IsStale = !converged || _step.Contraction > 0.05;
            if (converged && Judge(end, weights) is double error)
            {
                _step.Accept(values, history);
                _controller.Accept(_length, error, _system.Reused ? 0 : _step.Contraction);
                Store(end);
                return;
            }

            _context.Work.RejectedSteps++;
            if (!converged && !_system.Reused)
            {
                _controller.Fail(_length);
            }
        }
    }

    /// <summary>False if the problem is not well posed at the predicted values, which may be the prediction's fault.</summary>
    private bool Prepare(double end, double* values, Octet* history)
    {
        bool extrapolate = _controller.Failures < 2;
        try
        {
            _step.Prepare(_time, end, values, history, extrapolate);
            return true;
        }
        catch (SolveException failure) when (extrapolate && failure.Reason is FailureReason.IllPosed or FailureReason.Singular)
        {
            return false;
        }
    }

    /// <summary>The step's error in time if the step is good. Otherwise null, and the next attempt is shorter or on a finer mesh.</summary>
    private double? Judge(double end, double* weights)
    {
        (double[] values, double[] rates) = (new double[Space.Size], new double[Space.Size]);
        for (int i = 0; i < values.Length; i++)
        {
            (values[i], rates[i]) = (_step.Stages[i].Last, _step.Rates[i].Last);
        }

        ElementErrors errors = new(Space, _pass, end, values, rates);
        errors.SpreadWeights(_weights, end < _onset.LayerEnd ? 10 : 1);
        double error = _step.EstimateError(weights);
        if (error > 1)
        {
            _controller.Reject(_length, error);
            return null;
        }

        int worst = _refiner.Worst(Space, errors.Excess);
        if (worst >= 0 && end < _onset.LayerEnd - ShortestStep
            && (_hasLayer || Space.Elements[worst].Element is { Edges: [_, ..] } or { IsCrossed: true }))
        {
            NoteLayer(errors.Excess[worst]);
        }
        else if (_refiner.Refine(Space, errors.Excess, _time) is { } finer)
        {
            Snapshot old = new(Space.Layout, _values);
            _system.Space = finer;
            if (_time == _onset.Time || (_hasLayer && _time < _onset.LayerEnd - ShortestStep))
            {
                Rewind();
            }
            else
            {
                Resume(finer.Fit(old));
            }

            return null;
        }

        _refiner.NoteSingularities(Space, errors.Excess);
        RegionChecks.CheckGuards(Space, end, values, worst >= 0 || _pass.Singularities.Count > 0 ? 1 : _pass.Tolerance);
        return error;
    }

    private void Store(double end)
    {
        _time = end;
        _pass.Trajectory.Add(end, Space.Layout, _values, _history);
        ElementErrors.Observe(Space, _values, _pass.Scales);
        _context.Report((_time - _context.Request.From) / _span, _time, Space.Elements.Length);
    }

    private SolveException Stall()
    {
        (int element, int field) = Enumerable.Range(0, Space.Elements.Length * Space.Fields)
            .Select(i => (Element: i / Space.Fields, Field: i % Space.Fields))
            .MaxBy(at => Math.Abs(_values[Space.Layout.Start(at.Element, at.Field)]));
        double value = _values[Space.Layout.Start(element, field)];
        Location place = new(Space.Kernels.Levels.Coordinates(Space.Layout.Samples[element][0]));
        bool hasGrown = _pass.StepCount > 0
            && Math.Abs(value) > 10 * (1 + Math.Abs(_pass.Trajectory.Read(new(field, 0, 0), place.Coordinates, _onset.Time)));
        return RegionChecks.NonFinite(Space, _time + (10 * ShortestStep), _values)
            ?? (hasGrown ? Failures.BlowUp(_context.Shape, field, value, unbounded: true, null, _time, place)
                : Failures.Stalled(_context.Shape, _time, _pass.StepCount == 0, default));
    }
}
