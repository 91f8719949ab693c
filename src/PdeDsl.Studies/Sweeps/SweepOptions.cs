namespace PdeDsl.Studies;

/// <summary>How to run a sweep.</summary>
public sealed record SweepOptions
{
    /// <summary>Where the points are solved; null for all of this machine's cores.</summary>
    public SweepRunner? Runner { get; init; }

    /// <summary>
    /// A file that gets each point as it finishes. If it exists, its points are not solved again. It cannot see a change in your own
    /// code, so delete it once the results are safe.
    /// </summary>
    public string? Journal { get; init; }

    /// <summary>Told how many points are finished, by one thread at a time.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Stops the sweep, once the points in hand are finished.</summary>
    public CancellationToken CancellationToken { get; init; }
}
