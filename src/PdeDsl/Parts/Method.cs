using PdeDsl.CompilerServices;
using PdeDsl.Parts;

namespace PdeDsl;

/// <summary>A choice of parts to solve with, in place of the default method. The published parts are in PdeDsl.Schemes.</summary>
/// <remarks>
/// The mesh is the one chosen, so no error is estimated. Without a stepper, the default adaptive one is used, and the
/// tolerance covers the error in time alone.
/// </remarks>
public sealed class Method
{
    /// <summary>Parts for a problem with space.</summary>
    /// <param name="space">The discretisation in space.</param>
    /// <param name="time">The stepper; null for the default adaptive one, and for a steady problem.</param>
    /// <param name="nonlinear">The nonlinear solver; null for Newton's method.</param>
    /// <param name="linear">The linear solver; null for LU, in the form that suits the space part.</param>
    public Method(SpacePart space, Stepper? time = null, NonlinearSolver? nonlinear = null, LinearSolver? linear = null)
    {
        ArgumentNullException.ThrowIfNull(space);
        (Space, Time, Nonlinear, Linear) = (space, time, nonlinear, linear);
    }

    /// <summary>Parts for ordinary differential equations in time.</summary>
    /// <param name="time">The stepper.</param>
    /// <param name="nonlinear">The nonlinear solver; null for Newton's method.</param>
    /// <param name="linear">The linear solver; null for banded LU.</param>
    public Method(Stepper time, NonlinearSolver? nonlinear = null, LinearSolver? linear = null)
    {
        ArgumentNullException.ThrowIfNull(time);
        (Time, Nonlinear, Linear) = (time, nonlinear, linear);
    }

    /// <summary>A part for a problem with <c>[Minimize]</c>.</summary>
    /// <param name="control">The way to find the minimum.</param>
    public Method(ControlPart control)
    {
        ArgumentNullException.ThrowIfNull(control);
        Control = control;
    }

    /// <summary>
    /// Keeps only every so many of a chosen stepper's levels, and the last, to save memory. The solution is interpolated between them.
    /// </summary>
    public int StoreEvery
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(StoreEvery));
            field = value;
        }
    } = 1;

    internal ControlPart? Control { get; }

    internal SpacePart? Space { get; }

    internal Stepper? Time { get; }

    internal NonlinearSolver? Nonlinear { get; }

    internal LinearSolver? Linear { get; }

    /// <summary>The parts' names.</summary>
    public override string ToString() => string.Join(", ", new object?[] { Control, Space, Time, Nonlinear, Linear }.OfType<object>());

    internal SolutionData Solve(Model model, SolveRequest request)
    {
        if (Control is not null || model.Lagrangian is not null)
        {
            return Control is not null && model.Lagrangian is not null ? Control.Solve(new(model, request))
                : throw new UnsuitableMethodException(
                Control is null
                    ? $"{model.Shape.Name} has a [Minimize], which these parts do not solve. Choose one of Optimal, or leave the method out."
                    : $"{model.Shape.Name} has nothing to minimise. Add a [Minimize], or choose other parts.");
        }

        Suitability.CheckParts(this, model.Shape);
        return new SchemeRun(this, model, request).Solve();
    }
}
