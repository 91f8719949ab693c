using PdeDsl.Elements;

namespace PdeDsl.Solving;

/// <summary>A pass through a problem with one coordinate at most.</summary>
/// <param name="tolerance">The local tolerance.</param>
/// <param name="trajectory">Where the answer goes.</param>
/// <param name="scales">The unknowns' sizes.</param>
internal sealed class Pass(double tolerance, ElementTrajectory trajectory, UnknownScales scales) : PassOutcome(tolerance, scales)
{
    public override ElementTrajectory Trajectory { get; } = trajectory;

    public override int StepCount => Trajectory.StepCount;

    public override int MostElements => Trajectory.MostElements;
}
