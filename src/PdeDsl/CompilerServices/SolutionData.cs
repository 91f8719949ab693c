using System.ComponentModel;
using PdeDsl.Solutions;

namespace PdeDsl.CompilerServices;

/// <summary>Everything that a solve found, on its way into a problem's own solution type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolutionData
{
    internal SolutionData(Model model, Trajectory trajectory)
    {
        Model = model;
        Trajectory = trajectory;
    }

    internal Model Model { get; }

    internal Trajectory Trajectory { get; }

    internal SolveStatistics Statistics { get; init; } = new();

    internal IReadOnlyList<SolveWarning> Warnings { get; init; } = [];

    internal double? ErrorEstimate { get; init; }

    /// <summary>The same with one more warning, if there is one.</summary>
    internal SolutionData With(SolveWarning? warning) => warning is null
        ? this
        : new(Model, Trajectory) { Statistics = Statistics, Warnings = [.. Warnings, warning], ErrorEstimate = ErrorEstimate };
}
