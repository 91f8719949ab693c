using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Kernels;

namespace PdeDsl.Memory;

/// <summary>What the terms with memory read: a discretisation's answer so far, and its present iterate.</summary>
/// <param name="runner">Runs the model's kernels.</param>
/// <param name="from">The start time.</param>
/// <param name="tolerance">The solve's local tolerance.</param>
internal abstract class MemorySource(KernelRunner runner, double from, double tolerance)
{
    public KernelRunner Runner { get; } = runner;

    public double From { get; } = from;

    public double Tolerance { get; } = tolerance;

    /// <summary>
    /// Why a term was last not a number. That is a failure only if an equation needs the term: an <c>if</c> may pass it by.
    /// </summary>
    public MemoryFault? Fault { get; set; }

    /// <summary>
    /// Rises whenever something is read that the next iterate may change. Integrals keep the parts during which it stood still.
    /// </summary>
    public int ProvisionalReads { get; set; }

    /// <summary>Changes with the iterate.</summary>
    public int Iterate { get; protected set; }

    /// <summary>Changes with the step or the mesh, after which nothing that was kept is of use.</summary>
    public int Epoch { get; protected set; }

    /// <summary>Whether it can be read outside the domain too, so that no history is used there.</summary>
    public virtual bool Extrapolates => false;

    /// <summary>The latest time that a term evaluated at some time may read.</summary>
    public virtual double Horizon(double now) => now;

    /// <summary>Reads a slot at places within the domain, and at times from the start to the horizon.</summary>
    public abstract void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values);

    /// <summary>Adds the ends of steps, or of the elements at a time, that lie between two values.</summary>
    public abstract void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks);

    /// <summary>Makes what computes an integral. A method with a quadrature of its own overrides it.</summary>
    public virtual TermEvaluator CreateIntegral(ScopeEvaluator scope, MemoryTerm term) => new AdaptiveIntegral(scope, term);
}

/// <summary>Takes the derivative of something by the readings that it is computed from.</summary>
internal interface ISensitivities
{
    /// <summary>Adds the derivative by a slot at a place and time.</summary>
    void Add(Slot slot, double x, double time, double weight);
}
