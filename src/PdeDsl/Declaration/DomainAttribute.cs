namespace PdeDsl;

/// <summary>A space coordinate and its interval.</summary>
/// <param name="interval">For example <c>"x in [0, L]"</c>. The ends may use parameters.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class DomainAttribute(string interval) : Attribute
{
    /// <summary>The text as written.</summary>
    public string Interval { get; } = interval;

    /// <summary>Whether the two ends are joined. A periodic coordinate takes no boundary conditions.</summary>
    public bool Periodic { get; set; }
}
