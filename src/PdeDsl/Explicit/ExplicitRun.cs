using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PdeDsl.Boxes;
using PdeDsl.Features;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Explicit;

/// <summary>One attempt at a pass on one grid. It ends early if the grid proves too coarse, or the problem unsuited.</summary>
internal sealed unsafe class ExplicitRun : IDisposable
{
    /// <summary>The interpolation error that the grid may have, in local tolerances.</summary>
    private const double DefectAllowed = 1;

    /// <summary>A condition that the values miss by more local tolerances than this has jumped.</summary>
    private const double Clash = 30;

    private const int CheckEvery = 6;

    private readonly SolveContext _context;
    private readonly ExplicitPass _pass;
    private readonly DifferenceGrid _grid;
    private readonly Workspace _workspace;
    private readonly Interior _interior;
    private readonly KernelRunner _runner;
    private readonly double[] _scales;
    private readonly double* _start;
    private readonly double _span;
    private Face[] _faces = [];
    private double _time;
    private double _stable;
    private int _attempts;

    public ExplicitRun(SolveContext context, ExplicitPass pass, DifferenceGrid grid)
    {
        (_context, _pass, _grid, _workspace, _runner) = (context, pass, grid, new(context.Limits.MaxBytes), new(context.Model));
        (_time, _span, _scales) = (context.Request.From, context.Request.Until - context.Request.From, new double[grid.Fields]);
        (_interior, Excess) = (new(grid, _runner, _workspace), new double[grid.Axes]);
        _start = _workspace.Allocate<double>(grid.Size);
    }

    /// <summary>For each coordinate, the interpolation error over what is allowed.</summary>
    public double[] Excess { get; }

    /// <summary>The steps that stability alone would ask for, by the last check.</summary>
    public double StableSteps => _span / _stable;

    public void Dispose() => _workspace.Dispose();

    /// <summary>
    /// Samples the initial values, and tells whether the grid resolves them. If they are not numbers, neither is <see cref="StableSteps"/>.
    /// </summary>
    public bool Begin()
    {
        _interior.Start(_time, _start);
        bool isResolved = Check(_start);
        _stable = Vectors.AllFinite(_start, _grid.Size) ? _stable : double.NaN;
        return isResolved;
    }

    /// <summary>Whether the conditions are of the form that it takes, and the initial values meet them.</summary>
    public bool MeetsConditions()
    {
        List<Face> faces = [];
        for (int face = 0; face < 2 * _grid.Axes; face++)
        {
            if (!_grid.Lines[face / 2].IsPeriodic)
            {
                faces.Add(new(_grid, face / 2, face % 2, _runner, _workspace));
                faces[^1].Sample(_time, 0);
            }
        }

        _faces = [.. faces];
        return faces.TrueForAll(static face => face.IsSound) && Project(_start);
    }

    /// <summary>Steps to the end, and returns the answer; or null if the grid is too coarse.</summary>
    /// <exception cref="DeclinedException">It takes too many steps or too much memory, or the data jump.</exception>
    [MethodImpl(Jit.Hot)]
    public Snapshots? Advance(double mostSteps)
    {
        (DormandPrince stepper, Snapshots snapshots) = (new(_grid, _interior, _faces, _start, _workspace), new(_grid));
        (double wanted, double unstored, int steps, bool isFresh) = (Math.Min(_stable, _span / 64), 0, 0, true);
        foreach (Landmark stop in BoxLandmarks.StopsOf(_context))
        {
            // Each stretch between jumps needs four snapshots of its own.
            double gap = Math.Min(_span / 12, stop.IsJump || isFresh ? (stop.Before - _time) / 3 : _span);
            double longest = Math.Min(_pass.LongestStep, gap);
            for (; stop.Before - _time > 1e-13 * (Math.Abs(_time) + _span); isFresh = false)
            {
                double length = (stop.Before - _time) / Math.Ceiling(
                    (stop.Before - _time) / Math.Min(wanted, Math.Min(_stable, longest)) * (1 - 1e-12));
                if (isFresh)
                {
                    stepper.Begin(_time, length);
                    snapshots.Add(snapshots.Times is [.., double last] ? last : _time, stepper.Values, stepper.Rates);
                }

                _context.Request.CancellationToken.ThrowIfCancellationRequested();
                if (!(++_attempts <= Math.Min(2 * mostSteps, _context.Limits.MaxSteps)
                    && length > 1e-9 * Math.Min(_span, stop.Before - _time))
                    || snapshots.Bytes > _context.Limits.MaxBytes / 2)
                {
                    throw new DeclinedException();
                }

                double error = stepper.Try(_time, length, _scales) / _pass.Tolerance;
                double share = Math.Pow(error, 0.2);
                wanted = length * Math.Clamp(0.85 / share, 0.2, 4);
                if (error > 1)
                {
                    _context.Work.RejectedSteps++;
                    continue;
                }

                stepper.Accept();
                bool isAtStop = stop.Before - _time < 1.5 * length;
                (_time, unstored, _pass.Longest) =
                    (isAtStop ? stop.Before : _time + length, unstored + share, Math.Max(_pass.Longest, length));
                if ((++steps is 1 or 2 or 4 || steps % CheckEvery == 0 || isAtStop) && !Check(stepper.Values))
                {
                    return null;
                }

                if (!Project(stepper.Values) || !((_context.Request.Until - _time) / _stable <= 1.5 * mostSteps))
                {
                    throw new DeclinedException();
                }

                if (isAtStop || unstored + share >= 1.4 || _time - snapshots.Times[^1] + length > 1.01 * gap)
                {
                    snapshots.Add(_time, stepper.Values, stepper.Rates);
                    _context.Report((_time - _context.Request.From) / _span, _time, ExplicitPass.ElementsOf(_grid));
                    unstored = 0;
                }
            }

            (_time, isFresh) = stop.IsJump ? (Math.Max(stop.After, _time), true) : (_time, isFresh);
        }

        snapshots.Times[^1] = _context.Request.Until;
        return snapshots;
    }

    [MethodImpl(Jit.Hot)]
    private static double Largest(double* values, int count)
    {
        Vector256<double> largest = default;
        for (int i = 0; i < count; i += 4)
        {
            largest = Vector256.MaxNative(largest, Vector256.Abs(Vector256.Load(values + i)));
        }

        return new Octet(largest, largest).Largest();
    }

    [MethodImpl(Jit.Hot)]
    private bool Project(double* values)
    {
        bool holds = true;
        foreach (Face face in _faces)
        {
            holds &= face.Project(values, _scales) <= Clash * _pass.Tolerance;
        }

        return holds;
    }

    /// <summary>Takes the fields' sizes and the stable step, and tells whether the grid resolves the values.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Check(double* values)
    {
        Array.Clear(Excess);
        bool isResolved = true;
        for (int field = 0; field < _scales.Length; field++)
        {
            _pass.Scales.Observe(field, Largest(values + (field * _grid.Points), _grid.Points));
            if (values == _start && _attempts == 0 && field == _scales.Length - 1)
            {
                _pass.Scales.ExpectZerosToGrow();
            }
        }

        for (int i = 0; i < _scales.Length * _grid.Axes; i++)
        {
            (int field, int axis) = Math.DivRem(i, _grid.Axes);
            double defect = _interior.Defect(axis, values + (field * _grid.Points), _scales[field] = _pass.Scales.Scale(field));
            isResolved &= (Excess[axis] = Math.Max(Excess[axis], defect / (DefectAllowed * _pass.Tolerance))) <= 1;
        }

        _stable = DormandPrince.Reach / _interior.Stiffness(_time, values);
        return isResolved;
    }
}
