using PdeDsl.Elements;

namespace PdeDsl.Solving;

/// <summary>One solve of the whole problem with its local errors held to a tolerance.</summary>
/// <param name="tolerance">The local tolerance.</param>
/// <param name="trajectory">Where the answer goes.</param>
/// <param name="scales">The unknowns' sizes.</param>
internal sealed class Pass(double tolerance, ElementTrajectory trajectory, UnknownScales scales)
{
    public double Tolerance { get; } = tolerance;

    public ElementTrajectory Trajectory { get; } = trajectory;

    public UnknownScales Scales { get; } = scales;

    public List<SolveWarning> Warnings { get; } = [];

    /// <summary>Why it stopped short, if it did.</summary>
    public SolveException? Failure { get; set; }
}
