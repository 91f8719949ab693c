using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;
using PdeDsl.Stepping;
using static System.FormattableString;

namespace PdeDsl.Memory;

/// <summary>What the terms with memory add to each step of an <see cref="EvolutionPass"/>.</summary>
internal sealed unsafe class MemoryStepper
{
    /// <summary>
    /// The shortest step as a share of the span. A start like <c>t^a</c> needs a first step of about <c>tolerance^(1/a)</c>.
    /// </summary>
    public const double ShortestShare = 1e-80;

    private readonly MeshState<Real> _state;
    private readonly Pass _pass;
    private readonly Collocation _space;
    private readonly CollocationMemory _memory;
    private readonly List<MovingDelay> _delays = [];
    private readonly List<(double Time, int Order)> _discontinuities;
    private Mesh? _startMesh;
    private bool _hasWarned;
    private double _limit = double.PositiveInfinity;

    public MemoryStepper(SolveContext context, Pass pass, Collocation space, MeshState<Real> state)
    {
        (_pass, _space, _memory, _state) = (pass, space, space.Memory!, state);
        _discontinuities = [(context.Request.From, 0)];
        for (int group = 0; group < space.Shape.Groups.Length; group++)
        {
            EquationGroup own = space.Shape.Groups[group];
            double x = own.Kind == GroupKind.Point ? context.Model.Place(group) : context.Model.Left;
            _delays.AddRange(_memory.Scopes[group].Scope.Delays.Where(static delay => delay.DependsOnState)
                .Select(delay => new MovingDelay(_memory.Scopes[group], own.Slots, x, delay, _discontinuities)));
        }
    }

    /// <summary>Begins an attempt at a step, and returns its end, which a discontinuity ahead may bring forward.</summary>
    /// <param name="start">The step's start.</param>
    /// <param name="end">The end that the control of the step asks for.</param>
    /// <param name="failures">How often the first step from a discontinuity has failed, if this is one.</param>
    /// <param name="shortest">The shortest step.</param>
    public double Begin(double start, double end, int failures, double shortest)
    {
        // The error of a start like t^0.05 hardly falls with the step, so the usual cuts would take hundreds of attempts.
        end = Math.Min(failures > 8 ? Math.Min(end, start + Math.Max(1e-3 * (end - start), shortest)) : end, _limit);
        if (_pass.Trajectory.StepCount == 0 && _memory.Modes.Count > 0 && _space.Mesh.Count > 0 && _startMesh != _space.Mesh)
        {
            RememberStart(shortest);
        }

        _memory.BeginStep(start, end);
        return end;
    }

    /// <summary>
    /// Whether a delay that depends on the state passes a discontinuity within the converged step. The next attempt then ends just
    /// before it, so a few steps close in on it, each on a polynomial that is smooth.
    /// </summary>
    public bool Overshoots(double start, RadauStep step, double usualLength)
    {
        if (_delays.Count == 0)
        {
            return false;
        }

        _memory.Bind(step.Times, step.Stages, step.Rates);
        double margin = Math.Max(_pass.Tolerance * usualLength, 1e-12 * (Math.Abs(start) + usualLength));
        double? first = null;
        foreach (MovingDelay delay in _delays)
        {
            first = delay.Crossing(start, step.Times, margin) is double crossing && !(crossing > first) ? crossing : first;
        }

        _limit = first is double time ? start + (0.999 * (time - start)) : _limit;
        return first is not null;
    }

    /// <summary>Takes in a step that has been stored.</summary>
    /// <param name="step">The step.</param>
    /// <param name="isExcused">Whether it missed the tolerance, though it was as short as rounding allows.</param>
    public void Accept(RadauStep step, bool isExcused)
    {
        if (isExcused && !_hasWarned)
        {
            _hasWarned = true;
            _pass.Warnings.Add(
                new(WarningKind.Jump, Invariant($"The solution is singular at t = {_discontinuities[^1].Time:G6}, and changes too ")
                + "quickly there for the rounding of time. The tolerance does not hold just after it, nor after later points of the kind."));
        }

        _limit = double.PositiveInfinity;
        foreach (FractionalModes modes in _memory.Modes)
        {
            modes.Accept(modes.TimeOrder == 0 ? step.Stages : step.Rates);
        }

        if (_memory.Modes.Count > 0)
        {
            (_memory.Accepted ??= new(_space.Layout, _space.Workspace)).CopyFrom(_state);
        }

        if (_pass.Trajectory.StepCount == 1)
        {
            WarnOfOverruledStart();
        }
    }

    /// <summary>Takes in the values after a jump in the data.</summary>
    public void Restart(double time, double shortest)
    {
        if (_pass.Trajectory.StepCount == 0)
        {
            FractionalDiffusion.Check(_space, time, _state.Values);
        }
        else if (time > _discontinuities[^1].Time)
        {
            _discontinuities.Add((time, 0));
        }

        if (_memory.Accepted is { } accepted)
        {
            _memory.Modes.ForEach(modes => modes.Jump(accepted.Values, _state.Values, shortest));
            accepted.CopyFrom(_state);
        }
    }

    /// <summary>
    /// Takes the move from the initial values to consistent ones as a jump. It vanishes at the collocation points, but a later
    /// mesh has other points, where the modes would otherwise remember a start that never was.
    /// </summary>
    private void RememberStart(double shortest)
    {
        MeshState<Real> stated = new(_space.Layout, _space.Workspace);
        new StartSampler(_space, _pass.Trajectory.From).Project(_startMesh = _space.Mesh, _pass.Scales, stated);
        _memory.Modes.ForEach(modes => modes.Jump(stated.Values, _state.Values, shortest));
    }

    private void WarnOfOverruledStart()
    {
        Model model = _space.Runner.Model;
        double from = _pass.Trajectory.From;
        double[] stated = new double[model.Shape.Unknowns.Length];
        foreach (int unknown in model.Shape.Memory!.MayJump)
        {
            foreach (double share in (ReadOnlySpan<double>)[0.382, 0.618, 0.137, 0.854])
            {
                double x = model.Left + (share * (model.Right - model.Left));
                _space.Runner.At(Kernel.Start, 0, x, from, [], stated);
                double found = _pass.Trajectory.Read(unknown, 0, 0, x, from);
                if (Math.Abs(found - stated[unknown]) > 100 * _pass.Tolerance * _pass.Scales.Magnitudes[unknown])
                {
                    _pass.Warnings.Add(new(WarningKind.Jump,
                        Invariant($"{model.Shape.Unknowns[unknown].Name} jumps at the start from {stated[unknown]:G6} to {found:G6}: ")
                        + "its fractional derivative has a bounded kernel, so the equation fixes its first value."));
                    break;
                }
            }
        }
    }
}
