using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>The arguments of a generated <c>Solve</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SolveRequest
{
    /// <summary>The start time.</summary>
    public double From { get; init; }

    /// <summary>The end time.</summary>
    public double Until { get; init; }

    /// <summary>The error allowed in the answer.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>The parts to solve with, or null for the default method.</summary>
    public Method? Method { get; init; }

    /// <summary>What to watch for, keep and start from, or null for a plain solve.</summary>
    public RunPlan? Plan { get; init; }

    /// <summary>Where to give up, or null for the defaults.</summary>
    public SolveLimits? Limits { get; init; }

    /// <summary>Told of each step.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Stops the solve.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Passes over the explicit path, for work that needs the elements or a full Newton iteration.</summary>
    internal bool PrefersImplicit { get; init; }

    /// <summary>Asks for the default method's coarse pass alone, to compare a whole solve with.</summary>
    internal bool IsCoarse { get; init; }
}
