using PdeDsl.Elements;
using PdeDsl.Solutions;

namespace PdeDsl.Solving;

/// <summary>One solve of the whole problem with its local errors held to a tolerance, whatever the discretisation.</summary>
/// <param name="tolerance">The local tolerance.</param>
/// <param name="scales">The unknowns' sizes.</param>
internal abstract class PassOutcome(double tolerance, UnknownScales scales)
{
    public double Tolerance { get; } = tolerance;

    public UnknownScales Scales { get; } = scales;

    /// <summary>Where the answer goes.</summary>
    public abstract Trajectory Trajectory { get; }

    /// <summary>The steps that are stored; one for a steady answer.</summary>
    public abstract int StepCount { get; }

    public abstract int MostElements { get; }

    public List<SolveWarning> Warnings { get; } = [];

    /// <summary>Why it stopped short, if it did.</summary>
    public SolveException? Failure { get; set; }
}
