namespace PdeDsl.Generators.Diagnostics;

/// <summary>One mistake, found at one site.</summary>
internal sealed record Finding(Mistake Mistake, Site Site, string Message)
{
    /// <summary>The member to point at, in place of the site.</summary>
    public string? Member { get; init; }

    /// <summary>Text that a code fix may put in place of the site's.</summary>
    public string? Replacement { get; init; }

    /// <summary>A second text that a code fix may put there, where the site has two meanings.</summary>
    public string? Alternative { get; init; }

    /// <summary>The name of a parameter that a code fix may add.</summary>
    public string? MissingParameter { get; init; }
}
