using System.ComponentModel;
using PdeDsl.Solutions;

namespace PdeDsl.CompilerServices;

/// <summary>Everything that a solve found, on its way into a problem's own solution type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SolutionData
{
    internal SolutionData(Model model, Trajectory trajectory) => (Model, Trajectory) = (model, trajectory);

    internal Model Model { get; init; }

    internal Trajectory Trajectory { get; }

    internal SolveStatistics Statistics { get; init; } = new();

    internal IReadOnlyList<SolveWarning> Warnings { get; init; } = [];

    internal IReadOnlyList<EventTime> Events { get; init; } = [];

    internal double? ErrorEstimate { get; init; }

    /// <summary>What the trajectory reads, where it is that of chosen parts.</summary>
    internal Parts.StoredLevels? Levels { get; init; }

    /// <summary>The same with one more warning, if there is one.</summary>
    internal SolutionData With(SolveWarning? warning) => warning is null ? this : this with { Warnings = [.. Warnings, warning] };
}
