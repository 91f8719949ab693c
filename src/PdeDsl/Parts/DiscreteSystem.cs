using PdeDsl.CompilerServices;

namespace PdeDsl.Parts;

/// <summary>
/// A problem that is discrete in space, <c>F(t, y, y') = 0</c>, with the solvers chosen for it. Some of its rows may be
/// constraints without <c>y'</c>, as boundary conditions are. It belongs to one solve.
/// </summary>
public sealed class DiscreteSystem
{
    internal DiscreteSystem(Method method, Model model, SolveRequest request)
    {
        Request = request;
        Limits = request.Limits ?? new();
        Layout = Layout.For(model, method.Space, Limits);
        Assembler = new(Layout, method, request.From, Limits.MaxBytes);
        Nonlinear = method.Nonlinear ?? new Newton();
        Linear = method.Linear ?? method.Space?.OwnSolver ?? new BandedLu();
    }

    /// <summary>The number of values, and of equations.</summary>
    public int Size => Layout.Size;

    internal SolveRequest Request { get; }

    internal SolveLimits Limits { get; }

    internal Layout Layout { get; }

    internal Assembler Assembler { get; }

    internal NonlinearSolver Nonlinear { get; }

    internal LinearSolver Linear { get; }

    internal WorkCounter Work { get; } = new();

    internal List<SolveWarning> Warnings { get; } = [];

    /// <summary>Takes the levels inside a step from a stepper that works in blocks.</summary>
    internal Action<double, ReadOnlySpan<double>>? KeepInnerLevel { get; set; }

    internal ImplicitEquations Implicit => field ??= new(this);

    internal ExplicitForm Explicit => field ??= new(this);

    /// <summary>Finds the time derivative <c>y'</c>, with the constraints differentiated in time.</summary>
    /// <param name="time">The time.</param>
    /// <param name="values">The values.</param>
    /// <param name="rates">Receives their derivatives.</param>
    /// <exception cref="UnsuitableMethodException">The equations do not determine it.</exception>
    public void Rates(double time, ReadOnlySpan<double> values, Span<double> rates)
    {
        CheckLengths(values, rates);
        Explicit.Rates(time, values, rates);
    }

    /// <summary>Restores the constraints after an explicit step, and leaves alone all that the equations differentiate in time.</summary>
    /// <param name="time">The time.</param>
    /// <param name="values">The values to correct.</param>
    /// <exception cref="UnsuitableMethodException">The equations do not determine the correction.</exception>
    public void Constrain(double time, Span<double> values)
    {
        CheckLengths(values, values);
        Explicit.Constrain(time, values);
    }

    /// <summary>
    /// Solves <c>F(time, y, (y - baseline)/length) = 0</c> with the chosen solvers. Backward Euler, the backward
    /// differentiation formulas and diagonally implicit Runge-Kutta stages all have this form.
    /// </summary>
    /// <param name="time">The time.</param>
    /// <param name="length">The divisor, such as the step's length.</param>
    /// <param name="baseline">What is subtracted, such as the values at the step's start.</param>
    /// <param name="values">A prediction of <c>y</c>, to be replaced by the solution.</param>
    public void SolveImplicit(double time, double length, ReadOnlySpan<double> baseline, Span<double> values)
    {
        CheckLengths(baseline, values);
        Implicit.Pose(time, 1 / length, baseline);
        Nonlinear.Solve(Implicit, values);
    }

    private void CheckLengths(ReadOnlySpan<double> input, ReadOnlySpan<double> values)
    {
        if (input.Length != Size || values.Length != Size)
        {
            throw new ArgumentException($"Every vector must hold {Size} values, the size of the system.", nameof(values));
        }
    }
}
