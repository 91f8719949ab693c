using System.Runtime.CompilerServices;
using PdeDsl.Diagnosis;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Stepping;

/// <summary>
/// Checks that an accurate step is also a sound one: that it crosses no pole, leaves no root's range, and keeps the problem well
/// posed. A step that does not is refused, so that shorter ones close in on the time of the failure.
/// </summary>
internal sealed unsafe class StepAudit(SolveContext context, Pass pass, Collocation space, GuardMonitor guards)
{
    private Buffer<double> _end;

    public WellPosedness? Posedness { get; } = WellPosedness.For(space, context.Request.From, context.Request.Until);

    /// <summary>The term whose pole the last step audited would have crossed.</summary>
    public string? CrossedPole { get; private set; }

    /// <summary>Checks the values at a start.</summary>
    public void Begin(double time, Real* values, Real* rates, bool[]? marks)
    {
        if (space.Shape.Guards.Length > 0)
        {
            guards.Read(new Real(time), values, rates, marks);
            guards.Accept(pass.Tolerance);
            if (guards.Violation(pass.Tolerance, time) is { } violation)
            {
                throw violation;
            }
        }
    }

    /// <summary>Whether a step may be accepted. Throws if it fails and is short enough to date the failure by.</summary>
    /// <param name="step">The step.</param>
    /// <param name="start">Its start.</param>
    /// <param name="marks">Its excused elements, to which those at a degenerate edge are added.</param>
    /// <param name="isRetry">Whether an attempt from this start has failed before.</param>
    [MethodImpl(Jit.Hot)]
    public bool Passes(RadauStep step, double start, bool[]? marks, bool isRetry)
    {
        SolveException? failure = null;
        if (space.Shape.Guards.Length > 0)
        {
            guards.Read(step.Times, step.Stages, step.Rates, marks);
            failure = guards.Violation(pass.Tolerance, start);
            CrossedPole = guards.CrossedPole();

            // If a shorter step does not help, the errors that the tolerance allows reach across the pole.
            pass.Scales.Caution *= CrossedPole is not null && isRetry && pass.Scales.Caution > 1e-12 ? 0.1 : 1;
        }

        failure ??= Posedness is { CanChange: true } ? Posedness.Find(step.Times.Last, EndOf(step)) : null;
        if (failure is not null || CrossedPole is not null)
        {
            double shortest = (1e-4 * (start - context.Request.From)) + (1e-9 * (context.Request.Until - context.Request.From))
                + (1e-11 * Math.Abs(start));
            return failure is not null && step.Times.Last - start <= shortest ? throw failure : false;
        }

        guards.Accept(pass.Tolerance);
        return true;
    }

    private double* EndOf(RadauStep step)
    {
        double* values = _end.Reserve(space.Workspace, space.Size);
        for (int i = 0; i < space.Size; i++)
        {
            values[i] = step.Stages[i].Last;
        }

        return values;
    }
}
