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

    private readonly Pass _pass;
    private readonly Collocation _space;
    private readonly CollocationMemory _memory;
    private readonly List<MovingDelay> _delays = [];
    private readonly List<(double Time, int Order)> _discontinuities;
    private double _limit = double.PositiveInfinity;

    public MemoryStepper(SolveContext context, Pass pass, Collocation space)
    {
        (_pass, _space, _memory) = (pass, space, space.Memory!);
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
    public double Begin(double start, double end)
    {
        end = Math.Min(end, _limit);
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
    public void Accept(RadauStep step, MeshState<Real> state)
    {
        _limit = double.PositiveInfinity;
        foreach (FractionalModes modes in _memory.Modes)
        {
            modes.Accept(modes.TimeOrder == 0 ? step.Stages : step.Rates);
        }

        if (_memory.Modes.Count > 0)
        {
            (_memory.Accepted ??= new(_space.Layout, _space.Workspace)).CopyFrom(state);
        }

        if (_pass.Trajectory.StepCount == 1)
        {
            WarnOfOverruledStart();
        }
    }

    /// <summary>Takes in the values after a jump in the data.</summary>
    public void Restart(double time, MeshState<Real> state, double shortest)
    {
        if (_pass.Trajectory.StepCount == 0)
        {
            FractionalDiffusion.Check(_space, time, state.Values);
        }
        else if (time > _discontinuities[^1].Time)
        {
            _discontinuities.Add((time, 0));
        }

        if (_memory.Accepted is { } accepted)
        {
            _memory.Modes.ForEach(modes => modes.Jump(accepted.Values, state.Values, shortest));
            accepted.CopyFrom(state);
        }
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
