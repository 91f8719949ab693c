using System.Numerics;

namespace PdeDsl.Parts;

/// <summary>Advances the values of one solve by one step. The steps come in order, so it may remember earlier ones.</summary>
/// <param name="from">The step's start.</param>
/// <param name="to">The step's end.</param>
/// <param name="values">The values at the start, to be replaced by those at the end.</param>
public delegate void TimeStep(double from, double to, Span<double> values);

/// <summary>A rule for stepping through given times. It holds settings only, so one stepper serves many solves at once.</summary>
public abstract class Stepper
{
    /// <summary>Sets what every stepper has.</summary>
    /// <param name="times">The times to step through.</param>
    /// <param name="order">The order of accuracy, which is also the degree of the interpolation between steps.</param>
    protected Stepper(TimeMesh times, int order)
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        (Times, Order) = (times, order);
    }

    /// <summary>
    /// For a rule with a stability limit, the factor by which a step multiplies the solution of <c>y' = lambda*y</c>, as a
    /// function of <c>lambda</c> times the step. A solve then warns when the step is past the limit.
    /// </summary>
    public virtual Func<Complex, Complex>? StabilityFunction => null;

    internal TimeMesh Times { get; }

    internal int Order { get; }

    /// <summary>The terms with memory that it can advance.</summary>
    internal virtual MemoryKinds Remembers => MemoryKinds.Values;

    /// <summary>Whether each step is one polynomial of degree <see cref="Order"/>, whose inner levels it hands to the system.</summary>
    internal virtual bool StepsInBlocks => false;

    /// <summary>Makes the step for one solve, with any working memory that it needs.</summary>
    /// <param name="system">The problem, discrete in space.</param>
    /// <exception cref="UnsuitableMethodException">The rule cannot advance this system.</exception>
    public abstract TimeStep Begin(DiscreteSystem system);
}
