namespace PdeDsl;

/// <summary>What a solve in time should watch for, keep, and start from.</summary>
public sealed record RunPlan
{
    /// <summary>
    /// A solution of the same problem, whose end replaces the initial values and the start time. The parameters may have changed.
    /// Its own error is carried along, and is not counted again.
    /// </summary>
    public Solution? Start { get; init; }

    /// <summary>
    /// The only times, besides the end, at which the answer is to be read. Memory then does not grow with the length of the run.
    /// </summary>
    public IReadOnlyList<double>? Keep { get; init; }

    /// <summary>The crossings to record, or to stop at.</summary>
    public IReadOnlyList<SolveEvent> Events { get; init; } = [];

    /// <summary>
    /// Stops after the first step in which <c>|u_t| &lt;= SteadyRate*(|u| + s)</c> everywhere, with the <c>s</c> of the tolerance.
    /// </summary>
    public double? SteadyRate { get; init; }

    /// <summary>A file to save the run's state in. If it exists the run resumes from it, and it is deleted when the run ends.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>The least time between checkpoints. One is also written when the run is cancelled.</summary>
    public TimeSpan CheckpointEvery { get; init; } = TimeSpan.FromSeconds(30);
}
