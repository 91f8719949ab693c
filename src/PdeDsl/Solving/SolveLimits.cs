namespace PdeDsl;

/// <summary>Where a solve gives up with a <see cref="SolveException"/>, so that it never hangs or exhausts the machine.</summary>
public sealed record SolveLimits
{
    /// <summary>The most time steps of one pass, rejected ones included.</summary>
    public int MaxSteps { get; init; } = 1_000_000;

    /// <summary>The most elements of a mesh.</summary>
    public int MaxElements { get; init; } = 4_000;

    /// <summary>The most bytes for the stored solution of one pass, and again for the matrices.</summary>
    public long MaxBytes { get; init; } = 1L << 30;
}
